"""Whom the line cannot do without, and what to train."""
