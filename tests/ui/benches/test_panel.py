import pytest
from PySide6.QtWidgets import QApplication

from coin_desktop.ui.benches.tables import AT, HAS, IN_PLAN, NAME, OWNED, WIDTH


@pytest.fixture
def panel(window, user, cell):
    user.open_tab(window.inputs.tabs, window.inputs.benches)
    return window.inputs.benches


def enter(user, table, row, column, text):
    user.focus(table)
    table.setCurrentIndex(table.model().index(row, column))
    user.keys("F2")
    user.type(QApplication.focusWidget(), text)


def test_what_is_typed_shows_on_the_floor(user, panel, floor):
    for column, text in ((NAME, "Saw bench"), (WIDTH, "1.5"), (HAS, "Saw"), (AT, "5")):
        enter(user, panel.table, 0, column, text)
    shape = floor.display.benches.shapes[1]
    assert (shape.name, shape.width, shape.has, shape.at) == ("Saw bench", 1.5, ("Saw",), pytest.approx(5))


@pytest.mark.parametrize(("column", "text"), [(AT, "99"), (AT, "far"), (WIDTH, "0"), (NAME, "mid")])
def test_a_bad_entry_is_refused_with_its_reason(user, cell, panel, column, text):
    enter(user, panel.table, 0, column, text)
    assert (cell.modified, panel.notice.tone, panel.notice.isVisible()) == (False, "error", True)


def test_the_buttons_add_a_bench_and_remove_it(user, cell, panel):
    before = cell.study
    user.click(panel.add_button)
    assert len(cell.study.benches) == 4
    user.click(panel.remove_button)
    assert cell.study == before


def test_owning_too_few_machines_shows_as_a_breach(window, user, panel):
    assert panel.machines.model().index(0, IN_PLAN).data() == "1"
    enter(user, panel.machines, 0, OWNED, "0")
    assert "Drill" in window.banner.notice.text()
