"""A plan in plain Python: its score, what it breaks, how it differs from another, and edits by hand."""
