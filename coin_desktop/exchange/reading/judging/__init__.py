"""Weighs one guess against another: which sheet, which reading of it, and why a reading failed."""
