"""Choosing the plan together with the sequence, for the least adw."""
