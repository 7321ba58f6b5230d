"""Whom a line cannot do without, and what to train."""
