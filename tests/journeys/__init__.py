"""Clicks through the whole window, from a task list to what is handed out."""
