"""The trade-off between even loads and walking: a point for each plan on the front."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, Signal
from PySide6.QtWidgets import QWidget

from coin_desktop.ui.charts.front import FrontPlot
from coin_desktop.ui.drawing.wording import counted, seconds, tooltip
from solver import Score

_TODAY = "Today"


class ParetoPlot(FrontPlot):
    """A click or an arrow key emits `plan_picked`; Home picks the recommended plan."""

    plan_picked = Signal(int)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, "Press Solve to see the plans that trade even loads against walking.")
        self._scores: Sequence[Score] = ()
        self._named: dict[str, Score] = {}
        self.picked.connect(self.plan_picked)
        self.setAccessibleName("Trade-off between even loads and walking")
        self.set_titles("Walking, all workers (s)", "Uneven loads (deviation, s)")

    def show_front(
        self, scores: Sequence[Score], selected: int | None, edited: Score | None = None, today: Score | None = None
    ) -> None:
        """The first score is the recommended plan's. `edited` is the plan on show, if it is off the front.

        Today's plan is shown only beside another, since one point alone says nothing.
        """
        named = {"This plan": edited, _TODAY: today if scores or edited else None}
        self._scores, self._named = scores, {name: score for name, score in named.items() if score}
        others = {name: (score.walking, score.deviation) for name, score in self._named.items()}
        self.show_points([(score.walking, score.deviation) for score in scores], selected, others, muted=[_TODAY])

    def pixel_of_plan(self, index: int) -> QPoint:
        return self.pixel_of_index(index)

    def describe(self, point: int | str) -> str:
        if isinstance(point, str):
            name, score = point, self._named[point]
        else:
            name, score = f"Plan {point + 1}" if point else "Plan 1, recommended", self._scores[point]
        return tooltip(
            name,
            f"{counted(len(score.loads), '{} worker', '{} workers')}, cycle {seconds(score.cycle)}",
            f"Efficiency {score.efficiency:.0%}",
            f"Walking {seconds(score.walking)}",
            f"Deviation of the loads {score.deviation:.2f} s",
        )
