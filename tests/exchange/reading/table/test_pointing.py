"""The user's own choice of sheet, range and rows."""

from dataclasses import replace

import pytest

from coin_desktop.exchange.reading import ReadOptions, read_tasks
from coin_desktop.exchange.reading.cells import Book
from coin_desktop.exchange.reading.interpret import interpret
from coin_desktop.exchange.reading.judging import survey
from coin_desktop.exchange.reading.sources import Source
from tests.exchange.reading.pump import CHAIN, SECONDS, changed, check, columns, noted, refusal, rows, table, workbook


def cluttered(cells):
    """The table in B4:E15, with a takt, another table and figures that touch it."""
    above = [["Takt", 80], ["Task", "Time (min)", "Predecessors"], ["X", 3, None]]
    return [*above, *([f"x{n}", *row, 7.5 + n] for n, row in enumerate(cells)), [None, 12, "Spare", 5]]


@pytest.mark.parametrize("cells", ["B4:E15", "$b$4:$e$15", "E15:B4"])
def test_nothing_outside_a_range_is_read(save, cells):
    assert check(save(cluttered(table())), range=cells).takt is None


def test_a_range_may_start_with_a_task_or_have_its_header_set(save):
    path = save(cluttered(table()))
    check(path, range="B5:E15")
    check(path, range="B2:E15", header_row=4)


def test_a_range_may_name_its_sheet_and_shuts_out_the_others(tmp_path):
    links = [["From", "To"], [1, 3], [2, 3]]
    path = workbook(tmp_path, **{"Old": table(time=lambda _: 1), "It's new": table(), "Links": links})
    check(path, CHAIN, range="'It''s new'!A:C")
    check(path, [(1, 3), (2, 3)], range="It's new!A1:C12", precedence="Links")
    assert "Drop one" in refusal(path, range="Old!A1:C12", sheet="Links")


def test_a_range_keeps_the_real_places_and_the_whole_sheet(tmp_path):
    path = workbook(tmp_path, cluttered(changed(table(), C3="slow")))
    reading = interpret(Source(path), ReadOptions(range="B4:E15"))
    assert [fault.place for fault in reading.findings.faults] == ["Line!D6"]
    assert reading.table.sheet is reading.sheets["Line"]
    assert reading.sheets["Line"].text(0, 0) == "Takt"


@pytest.mark.parametrize(("cells", "message"), [("B5", "as in B5:F30"), ("B:7", "as in"), ("X1:Z9", "(--range)")])
def test_a_bad_range_is_refused(save, cells, message):
    assert message in refusal(save(table()), range=cells)


def with_hidden(tmp_path, cells, hidden, **options):
    source = Source(workbook(tmp_path, cells))
    sheet = replace(source.open(ReadOptions()).get("Line"), hidden_rows=frozenset(hidden))
    source._books = dict.fromkeys(source._books, Book.of(sheet))
    return interpret(source, ReadOptions(**options))


def test_hidden_rows_are_read_and_noted(tmp_path):
    reading = with_hidden(tmp_path, table(), {4, 5})
    assert (len(reading.tasks), reading.hidden_rows) == (11, (4, 5))
    assert noted(reading.imported, "hidden", "5, 6", "--skip-hidden")


@pytest.mark.parametrize("kept", [(0, 1, 2, 3), (1, 2, 3)])
def test_the_order_through_skipped_rows_holds_and_their_faults_do_not_count(tmp_path, kept):
    cells = columns(changed(table(), C5="old"), *kept)
    assert "--skip-hidden" in with_hidden(tmp_path, cells, {4, 5}).findings.faults[0].message
    tasks = with_hidden(tmp_path, cells, {4, 5}, skip_hidden=True).imported.tasks
    assert [task.time for task in tasks] == SECONDS[:3] + SECONDS[5:]
    assert sorted(tasks[4].predecessors) == ["2", "3", "6"]


def test_a_hidden_old_version_of_a_task_is_skipped(tmp_path):
    cells = [*table()[:2], [2, "Press bush", 99, None], *rows()[1:]]
    assert [task.time for task in with_hidden(tmp_path, cells, {2}, skip_hidden=True).imported.tasks] == SECONDS


def test_the_sheets_with_task_lists_are_counted_once(tmp_path, monkeypatch):
    parts = [["Part", "Qty"], ["Bolt", 8], ["Seal", 1], ["Nut", 8]]
    source = Source(workbook(tmp_path, Parts=parts, P1=[*table(), ["Total", None, sum(SECONDS)]], P2=table()[:6]))
    reading = interpret(source, ReadOptions())
    assert noted(reading.imported, '"P1" (11 tasks), "P2" (5 tasks)', "--sheet")
    monkeypatch.delattr(survey, "table_on")
    assert interpret(source, ReadOptions(sheet="P2")).task_sheets == reading.task_sheets == {"P1": 11, "P2": 5}


def test_another_products_links_are_not_borrowed(tmp_path):
    check(workbook(tmp_path, P1=table(), P2=columns(table(), 0, 1, 2)), CHAIN, sheet="P2")


def test_a_header_row_may_be_set_beside_an_empty_sheet(tmp_path):
    path = workbook(tmp_path, Chart=[], Data=[["Pump"], [], *table()])
    assert len(read_tasks(path, ReadOptions(header_row=3)).tasks) == 11
    assert '"Data" (11 tasks)' in refusal(path, header_row=3, sheet="Chart")
