"""The Simulation tab, and the replay on the floor."""
