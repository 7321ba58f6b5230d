"""The People tab, and planning again when someone is away."""
