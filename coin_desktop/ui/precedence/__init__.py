"""The precedence diagram: its layout, its picture and its widget."""
