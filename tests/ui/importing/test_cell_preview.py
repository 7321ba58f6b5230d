"""Factors, skills and the sheets of a cell in the import preview."""

import pytest
from PySide6.QtCore import Qt

from coin_desktop.study.model import Bench
from tests.exchange.reading.pump import SECONDS, table, with_column, workbook
from tests.ui.importing.test_dialog import Preview


def test_a_rating_is_applied_on_request_and_its_sum_is_shown(qtbot, tmp_path):
    shown = Preview(qtbot, workbook(tmp_path, with_column("Rating", [110, 90])))
    assert shown.times == SECONDS
    assert not shown.guesses.level.isVisible()
    shown.choose(shown.view.role_box(4), "Rating")
    assert shown.times == pytest.approx([19.8, 24.3, *SECONDS[2:]])
    assert shown.index("A3").siblingAtColumn(5).data() == "27 s × 0.9 = 24.3 s, after 1"


def test_the_lowest_level_is_chosen_and_the_marks_that_count_are_shown(qtbot, tmp_path):
    skills = [["Name", 1, 2, 3], ["Fitter", "I", "U", "O"], ["Tester", "O", None, "L"]]
    shown = Preview(qtbot, workbook(tmp_path, table(), Skills=skills))
    assert shown.dialog.status.text().endswith("2 people")
    assert shown.guesses.level.currentText() == "I (guessed)"
    shown.choose(shown.guesses.level, "U")
    assert [member.can_do for member in shown.dialog.imported.staff] == [("2", "3"), ("1",)]
    shown.dialog.tabs.setCurrentIndex(1)
    said = [shown.index(cell).data(Qt.ItemDataRole.AccessibleDescriptionRole) for cell in ("B2", "C2")]
    assert said == ["Does not count as able.", "Counts as able."]
    assert any("count as able: U, O." in message for message in shown.messages)


def test_a_fault_among_the_stations_is_a_click_away_and_can_be_corrected(qtbot, tmp_path):
    shown = Preview(qtbot, workbook(tmp_path, table(), Stations=[["Station", "At (m)"], ["In", 0], ["Out", "far"]]))
    assert shown.dialog.import_button.isEnabled()
    assert shown.dialog.imported.benches == ()
    messages = shown.dialog.messages
    spot = messages.visualItemRect(messages.item(0)).center()
    qtbot.mouseClick(messages.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert (shown.view.cells.sheet.name, shown.view.currentIndex()) == ("Stations", shown.index("B3"))
    shown.type("B3", "2.5")
    assert shown.dialog.imported.benches == (Bench("In", 0.0), Bench("Out", 2.5))
