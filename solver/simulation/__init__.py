"""A plan run through time, with task times that vary."""
