"""The Benches tab, and what edits of the benches and of the floor's picture do to the study."""
