"""Untidy workbooks, taken through the preview with mouse and keys."""

import pytest
from PySide6.QtCore import Qt

from tests.ui.factories import FAN_AFTER, SHIRT, fans, gearboxes, shirts
from tests.ui.importing.test_dialog import Preview


def sheets_on_offer(shown):
    box = shown.guesses.sheet
    return [box.itemText(item) for item in range(1, box.count())]


def test_one_gearbox_without_its_hidden_step(qtbot, tmp_path):
    shown = Preview(qtbot, gearboxes(tmp_path))
    assert sheets_on_offer(shown) == ["GT 40 (7 tasks)", "GT 63 (10 tasks)", "GT 80 (9 tasks)", "Deckblatt"]
    shown.choose(shown.guesses.sheet, "GT 63")
    shown.press(shown.dialog.pointing.skip_hidden)
    imported = shown.dialog.imported
    assert shown.times == [12.5, 18, 22.4, 15, 9.6, 31, 14, 26, 7.5]
    assert (imported.tasks[5].id, imported.tasks[5].predecessors, imported.takt) == ("70", ("40", "50"), 60)


def test_a_bulletin_in_minutes_without_its_sections_and_machines(qtbot, tmp_path):
    shown = Preview(qtbot, shirts(tmp_path))
    assert sheets_on_offer(shown) == ["Camisa (9 tasks)", "Blusa (7 tasks)", "Resumen"]
    assert [task.name for task in shown.dialog.imported.tasks] == [step[1] for step in SHIRT]
    assert shown.times == pytest.approx([21, 33, 15, 36, 24, 45, 42, 30, 27])
    shown.choose(shown.guesses.sheet, "Blusa")
    assert sum(shown.times) == pytest.approx(216)


def test_the_second_of_two_tables_is_read_by_a_drag_and_enter(qtbot, tmp_path):
    shown = Preview(qtbot, fans(tmp_path))
    assert "a second table stands beside the first. To read one of them, set the range." in shown.messages[0]
    assert "drag over" in shown.dialog.status.text()
    shown.drag("G4", "J10")
    qtbot.keyClick(shown.view, Qt.Key.Key_Return)
    shown.wait()
    assert shown.times == FAN_AFTER
    assert [task.predecessors for task in shown.dialog.imported.tasks] == [(), *zip("ABCDE")]
    qtbot.keyClick(shown.view, Qt.Key.Key_Return)
    assert shown.dialog.result() == shown.dialog.DialogCode.Accepted
