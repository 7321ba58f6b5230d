"""The import preview, used with mouse and keys."""

import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication, QComboBox, QFileDialog, QLineEdit

from coin_desktop.ui.importing.dialog import ImportDialog, ask_import
from tests.exchange.reading.pump import (
    ARCS,
    CHAIN,
    SECONDS,
    arcs,
    as_text,
    changed,
    columns,
    rows,
    table,
    text_file,
    workbook,
)


class Preview:
    def __init__(self, qtbot, source):
        self.qtbot, self.dialog = qtbot, ImportDialog(None, source)
        self.view, self.guesses = self.dialog.view, self.dialog.guesses
        qtbot.addWidget(self.dialog)
        self.dialog.show()
        self.wait()

    def wait(self):
        self.qtbot.waitUntil(lambda: not self.dialog.reading, timeout=30_000)

    def choose(self, box, text):
        item = box.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert item >= 0
        assert box.isVisible()
        box.setCurrentIndex(item)
        box.activated.emit(item)
        self.wait()

    def index(self, address):
        return self.view.cells.index_of(int(address[1:]) - 1, ord(address[0]) - ord("A"))

    def click(self, address):
        spot = self.view.visualRect(self.index(address)).center()
        self.qtbot.mouseClick(self.view.viewport(), Qt.MouseButton.LeftButton, pos=spot)

    def drag(self, first, last):
        start, end = (self.view.visualRect(self.index(address)).center() for address in (first, last))
        self.qtbot.mousePress(self.view.viewport(), Qt.MouseButton.LeftButton, pos=start)
        for point in ((start + end) / 2, end):
            self.qtbot.mouseMove(self.view.viewport(), point)
        self.qtbot.mouseRelease(self.view.viewport(), Qt.MouseButton.LeftButton, pos=end)

    def press(self, button):
        assert button.isVisible()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton, pos=QPoint(8, button.height() // 2))
        self.wait()

    def type(self, address, text):
        self.click(address)
        self.qtbot.keyClick(self.view, Qt.Key.Key_F2)
        editor = next(editor for editor in self.view.findChildren(QLineEdit) if editor.isVisible())
        self.qtbot.keyClicks(editor, text)
        self.qtbot.keyClick(editor, Qt.Key.Key_Return)
        self.qtbot.waitUntil(lambda: self.index(address).data(Qt.ItemDataRole.EditRole) == text, timeout=30_000)

    @property
    def messages(self):
        return [self.dialog.messages.item(row).text() for row in range(self.dialog.messages.count())]

    @property
    def times(self):
        return [task.time for task in self.dialog.imported.tasks]


@pytest.fixture
def preview(qtbot):
    return lambda source: Preview(qtbot, source)


def test_the_guesses_are_shown(preview, tmp_path):
    shown = preview(workbook(tmp_path, [["Pump"], *table(), ["Total", None, sum(SECONDS)]]))
    assert shown.guesses.header.currentText() == "Row 2 (guessed)"
    assert [shown.view.role_box(column).currentText() for column in range(4)] == ["Id", "Name", "Time", "Predecessors"]
    assert [shown.index(cell).siblingAtColumn(4).data() for cell in ("A6", "A14")] == [
        "33 s, after 2, 3",
        "skipped: total",
    ]
    assert shown.dialog.status.text() == "11 tasks · 304.5 s of work · 14 links"
    assert shown.dialog.minimumSizeHint().width() < 1366
    assert shown.dialog.height() < 700


def test_each_guess_can_be_changed(preview, tmp_path):
    other = [["Zork", "Blib", "Quux", "Frob", "Wib"], *([*row, 0.5] for row in rows())]
    shown = preview(workbook(tmp_path, table(), Other=other))
    shown.choose(shown.guesses.sheet, "Other")
    assert not shown.dialog.import_button.isEnabled()
    assert "--" not in "".join(shown.messages)
    shown.choose(shown.view.role_box(4), "Time")
    shown.choose(shown.guesses.unit, "Minutes")
    shown.choose(shown.guesses.precedence, "Order of the rows")
    assert (shown.times, arcs(shown.dialog.imported)) == ([30] * 11, CHAIN)
    shown.choose(shown.guesses.header, "Row 2")
    assert len(shown.times) == 10


def test_the_user_points_at_a_table_and_goes_back_to_the_guess(preview, tmp_path):
    small = [["Zork", "Blib"], ["Glue", 4], ["Press", 5]]
    cells = [[*row, None, *(small[at] if at < 3 else ())] for at, row in enumerate(table())]
    shown = preview(workbook(tmp_path, cells))
    pointing = shown.dialog.pointing
    assert not pointing.use_button.isEnabled()
    shown.drag("G3", "F1")
    assert pointing.use_button.text() == "Read &only F1:G3"
    shown.press(pointing.use_button)
    shown.choose(shown.view.role_box(6), "Time")
    assert shown.times == [4, 5]
    assert shown.index("A9").isValid(), "the whole sheet stays in sight, so that the user can point again"
    assert not shown.view.role_box(2).isEnabled()
    shown.press(pointing.guess_button)
    assert (shown.times, pointing.guess_button.isVisible()) == (SECONDS, False)


def test_the_sheets_with_task_lists_come_first_with_their_counts(preview, tmp_path):
    shown = preview(workbook(tmp_path, table(), Notes=[["Checked in May"]], Valve=table()[:4]))
    box = shown.guesses.sheet
    texts = [box.itemText(item) for item in range(1, box.count())]
    assert texts[0].endswith(" (11 tasks)")
    assert texts[1:] == ["Valve (3 tasks)", "Notes"]


def test_hidden_rows_are_marked_and_left_out_with_a_tick(preview, tmp_path):
    book = openpyxl.load_workbook(path := workbook(tmp_path, columns(table(), 0, 1, 2)))
    book.active.row_dimensions[4].hidden = True
    book.save(path)
    shown = preview(path)
    assert shown.view.cells.headerData(3, Qt.Orientation.Vertical).split() == ["hidden", "4"]
    assert shown.times == SECONDS
    assert "hidden" in shown.dialog.status.text()
    shown.press(shown.dialog.pointing.skip_hidden)
    assert shown.times == SECONDS[:2] + SECONDS[3:]
    assert "hidden" not in shown.dialog.status.text()
    assert shown.index("A4").siblingAtColumn(3).data() == "skipped: hidden"


def test_tasks_across_the_page_give_the_columns_no_roles(preview, tmp_path):
    shown = preview(workbook(tmp_path, [["Task", *"ABCD"], ["Time", 5, 7, 4, 9], ["Predecessors", None, *"AAC"]]))
    assert shown.times == [5, 7, 4, 9]
    assert shown.guesses.header.currentText() == "Column A (guessed)"
    assert (shown.view.cells.columnCount(), shown.view.findChildren(QComboBox)) == (5, [])


def test_faults_are_marked_and_corrected_without_touching_the_file(preview, qtbot, tmp_path):
    path = workbook(tmp_path, changed(table(), C4=None, D12=9.1))
    before = path.read_bytes()
    shown = preview(path)
    assert shown.view.currentIndex() == shown.index("C4")
    assert (shown.index("C4").data(), shown.index("D12").data()) == ("⚠", "⚠ 9.1")
    assert "time is missing" in shown.index("C4").data(Qt.ItemDataRole.ToolTipRole)
    shown.type("C4", "13,5")
    assert shown.dialog.imported is None
    shown.type("D12", "8, 9, 10")
    assert shown.dialog.isVisible()
    assert (shown.times, arcs(shown.dialog.imported)) == (SECONDS, ARCS)
    assert path.read_bytes() == before
    qtbot.mouseClick(shown.dialog.undo_button, Qt.MouseButton.LeftButton)
    shown.wait()
    assert shown.index("D12").data() == "⚠ 9.1"


def test_delete_empties_a_row_that_is_no_task(preview, qtbot):
    cells = columns(table(), 1, 2)
    shown = preview(as_text([*cells[:4], ["Wet end"], *cells[4:]], "\t"))
    shown.click("A5")
    qtbot.keyClick(shown.view, Qt.Key.Key_Delete)
    shown.wait()
    assert shown.times == SECONDS


def test_precedence_from_a_second_file_is_corrected_on_its_own_tab(preview, tmp_path, monkeypatch):
    links = text_file(tmp_path, changed([["From", "To"], *ARCS], B2=77), name="links.csv")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(links), ""))
    shown = preview(text_file(tmp_path, columns(table(), 0, 1, 2)))
    shown.choose(shown.guesses.precedence, "A second file")
    assert shown.dialog.tabs.tabText(shown.dialog.tabs.currentIndex()) == "⚠ links.csv"
    shown.type("B2", "2")
    assert arcs(shown.dialog.imported) == ARCS


def test_tasks_across_the_page_are_shown_as_they_stand_and_can_be_corrected(preview, tmp_path):
    shown = preview(workbook(tmp_path, list(zip(*changed(table(), C5="slow"), strict=True))))
    assert shown.guesses.header.currentText().startswith("Column A")
    assert not shown.view.cells.holds_tasks
    assert shown.view.cells.is_faulty(shown.index("E3"))
    shown.view.cells.setData(shown.index("E3"), "33")
    shown.wait()
    assert [task.time for task in shown.dialog.imported.tasks] == SECONDS


def test_a_wrong_code_page_can_be_replaced(preview, tmp_path):
    shown = preview(text_file(tmp_path, changed(table(), B2="Vŕtať"), "cp1250"))
    shown.choose(shown.guesses.encoding, "Western")
    assert shown.dialog.imported is None
    shown.choose(shown.guesses.encoding, "Central")
    assert shown.dialog.imported.tasks[0].name == "Vŕtať"


def test_a_file_that_cannot_be_opened_says_why(preview, tmp_path):
    shown = preview(tmp_path / "<b>gone.xlsx")
    assert "<b>gone.xlsx does not exist" in shown.messages[0]
    assert not shown.dialog.import_button.isEnabled()


@pytest.mark.parametrize("confirm", [True, False])
def test_only_import_gives_the_tasks(qtbot, confirm):
    def answer():
        dialog = QApplication.activeModalWidget()
        if dialog and not confirm:
            qtbot.keyClick(dialog, Qt.Key.Key_Escape)
        elif dialog and dialog.imported:
            qtbot.mouseClick(dialog.import_button, Qt.MouseButton.LeftButton)

    timer = QTimer(interval=10)
    timer.timeout.connect(answer)
    timer.start()
    outcome = ask_import(None, as_text(table(), "\t"))
    timer.stop()
    assert (outcome and arcs(outcome.reading.imported)) == (ARCS if confirm else None)
