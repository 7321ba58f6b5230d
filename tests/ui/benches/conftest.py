from dataclasses import replace

import pytest

from coin_desktop.study.model import Bench, Line, Settings, Study, Task
from tests.ui.driving import U

TASKS = (
    Task("A", "Cut", 10.0, station="In"),
    Task("B", "Drill", 10.0, ("A",), station="Mid", needs=("Drill",)),
    Task("C", "Press", 10.0, ("B",), station="Out", needs=("Press",)),
)
BENCHES = (Bench("In", 1.0), Bench("Mid", 3.0), Bench("Out", 12.0, ("Press",)))


@pytest.fixture
def cell(window, qtbot):
    """The window on three benches, with today's plan on show."""
    benches = tuple(replace(bench, width=1.0) for bench in BENCHES)
    window.document.load(Study(TASKS, Line(U), Settings(takt=30.0, keep_stations=True), benches=benches))
    qtbot.wait(1)
    return window.document


@pytest.fixture
def floor(window, cell):
    return window.pages.plan.floor
