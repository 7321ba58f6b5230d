"""How fast the line must run: the takt, the demand, or the crew that is given."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QRadioButton

from coin_desktop.faults import Fault
from coin_desktop.limits import MAX_TASKS
from coin_desktop.study.model import Goal, Study
from coin_desktop.study.settings_edits import with_settings
from coin_desktop.ui.document import Document
from coin_desktop.ui.fields import duration, positive, whole
from coin_desktop.ui.messages import tipped
from coin_desktop.ui.settings.form import SettingsForm

_GOALS: dict[Goal, tuple[str, str]] = {
    "takt": ("Takt", "Find the fewest workers for a takt"),
    "demand": ("Demand", "Work out the takt from the demand and the shift time"),
    "crew": ("I have N people", "Find the shortest cycle for a given crew"),
}


class PaceForm(SettingsForm):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.goals = {goal: tipped(QRadioButton(text), tip) for goal, (text, tip) in _GOALS.items()}
        choices = QHBoxLayout()
        for goal, button in self.goals.items():
            button.clicked.connect(partial(self._choose, goal))
            choices.addWidget(button)
        choices.addStretch()
        choices.setSpacing(14)
        self.rows.setContentsMargins(6, 4, 6, 0)
        # The form stands on the window's lower edge, so a message above it moves no field from under the mouse.
        self.rows.addRow(self.notice)
        self.rows.addRow("Start from", choices)
        self.add_number("takt", "Takt", "The time for one unit. You may also type 1:30 or 1.5 min.", duration)
        self.add_number("demand", "Demand", "The units to build in one shift", positive)
        self.add_number("crew", "People", "The workers on the line", whole(1, MAX_TASKS))
        self.add_number("shift_minutes", "Shift time", "Working time without breaks", positive, "min")
        self.add_number("speed", "Walking speed", "About 1 m/s is usual on an assembly line", positive, "m/s")

    def refresh(self, faults: Sequence[Fault]) -> None:
        super().refresh(faults)
        settings = self.document.study.settings
        self.goals[settings.goal].setChecked(True)
        self.controls["speed"].setEnabled(settings.walking)
        takt = settings.target_takt
        known = takt is not None and 0 < takt < math.inf and math.isfinite(settings.shift_minutes)
        units = {
            "takt": f"s, for {settings.units_per_shift(takt):,} units a shift" if takt and known else "s",
            "demand": f"units a shift, for a takt of {takt:.1f} s" if known else "units a shift",
            "crew": "",
        }
        for row, goal in enumerate(_GOALS, 2):
            self.rows.setRowVisible(row, goal == settings.goal)
            self.units[goal].setText(units[goal])

    def edited(self, name: str, value: Any) -> Study:
        """A goal that has no figure yet starts from the present pace."""
        study = super().edited(name, value)
        if name != "goal" or getattr(study.settings, value) is not None:
            return study
        takt = self.document.study.settings.target_takt or (study.chosen.takt if study.chosen else None)
        figures = {
            "takt": takt and round(takt, 2),
            "demand": takt and float(study.settings.units_per_shift(takt)),
            "crew": study.chosen and max(study.chosen.worker, default=None),
        }
        return with_settings(study, **{value: figures[value] or None})

    def _choose(self, goal: Goal) -> None:
        self.change("goal", goal)
        self.controls[goal].setFocus()
        self.controls[goal].selectAll()
