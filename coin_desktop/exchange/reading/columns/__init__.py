"""What each column holds, by its header or its cells, and the tasks' fields read from it."""
