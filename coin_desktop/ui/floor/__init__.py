"""The floor: the line's path on a grid, and a plan on it."""

from coin_desktop.ui.floor.view import FloorView

__all__ = ["FloorView"]
