"""Choosing and running a search for plans."""
