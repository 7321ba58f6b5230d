"""Cells as seconds: the forms of a time, a table's unit, and a stated takt."""
