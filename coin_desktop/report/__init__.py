"""What is said and drawn about a plan, worked out once for the window, the exports and the terminal. No Qt."""
