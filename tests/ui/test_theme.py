import pytest
from PySide6.QtGui import QColor

from coin_desktop.palette import ink_on, worker_colour
from coin_desktop.ui.charts.crew_chart import CrewChart
from coin_desktop.ui.charts.load_chart import LoadChart
from coin_desktop.ui.charts.pareto import ParetoPlot
from coin_desktop.ui.floor import FloorView
from coin_desktop.ui.meeting.comparison import Comparison
from coin_desktop.ui.planning.assignments import AssignmentTable
from coin_desktop.ui.precedence.diagram import PrecedenceDiagram
from coin_desktop.ui.theme import apply_theme, colours
from tests.ui.driving import painted, shown


@pytest.fixture
def app(qapp):
    yield qapp
    apply_theme(qapp, "light")


def contrast(*pair):
    """The ratio that the Web Content Accessibility Guidelines define."""

    def luminance(colour):
        linear = [v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4 for v in QColor(colour).getRgbF()[:3]]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    return max(map(luminance, pair)) / min(map(luminance, pair))


def test_every_view_follows_a_change_of_theme_by_itself(qtbot, app):
    kinds = (FloorView, LoadChart, ParetoPlot, AssignmentTable, PrecedenceDiagram, CrewChart, Comparison)
    views = [shown(qtbot, kind(), 620, 240) for kind in kinds]
    for theme in ("dark", "light"):
        apply_theme(app, theme)
        app.processEvents()
        assert colours().dark == (theme == "dark")
        assert all(painted(view, colours().background) > 620 * 240 / 2 for view in views)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_text_is_legible_on_what_it_is_written_on(app, theme):
    apply_theme(app, theme)
    look = colours()
    pairs = [(ink, look.background) for ink in (look.text, look.muted, look.accent, look.fault, look.good)]
    pairs += [(getattr(look, name), getattr(look, f"{name}_background")) for name in ("fault", "warning", "good")]
    pairs += [(look.on_accent, look.accent), *((ink_on(fill), fill) for fill in map(worker_colour, range(1, 9)))]
    assert min(contrast(*pair) for pair in pairs) >= 4.5
