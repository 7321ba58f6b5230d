"""What the floor, the charts and the diagram share: marks, lettering, wording and dragging a task."""
