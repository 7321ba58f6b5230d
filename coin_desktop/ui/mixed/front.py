"""The trade-off between changeovers and even loads: a point for each sequence on the front."""

import math
from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from coin_desktop.ui.charts.front import FrontPlot, Point
from coin_desktop.ui.drawing.wording import seconds, tooltip


class SequenceFront(FrontPlot):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, "Press Find sequences to see the orders that trade changeovers against even loads.")
        self._named: dict[str, Point] = {}
        self.setAccessibleName("Trade-off between setup and even loads")
        self.set_titles("Setup, all changeovers (s)", "Uneven loads (adw, s)")

    def show_front(self, points: Sequence[Point], chosen: Point | None) -> None:
        """`chosen` is the sequence on show, which need not be on the front."""
        selected = index_of(chosen, points)
        self._named = {"Chosen earlier": chosen} if chosen and points and selected is None else {}
        self.show_points(points, selected, self._named)

    def describe(self, point: int | str) -> str:
        if isinstance(point, str):
            name, (setup, adw) = point, self._named[point]
        else:
            name, (setup, adw) = f"Sequence {point + 1}" if point else "Sequence 1, recommended", self.points[point]
        return tooltip(name, f"Setup {seconds(setup)}", f"adw {seconds(adw)}")


def index_of(chosen: Point | None, points: Sequence[Point]) -> int | None:
    """Where the front has a sequence that scores as the chosen one does."""
    alike = (index for index, point in enumerate(points) if chosen and math.dist(point, chosen) < 1e-6)
    return next(alike, None)
