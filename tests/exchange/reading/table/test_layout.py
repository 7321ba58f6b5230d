"""Finding the table and its task rows."""

import pytest

from coin_desktop.exchange.reading import read_tasks
from tests.exchange.reading.pump import (
    CHAIN,
    HEADER,
    NAMES,
    SECONDS,
    changed,
    check,
    columns,
    noted,
    refusal,
    rows,
    table,
    workbook,
)

TOTAL = sum(SECONDS)
TITLES = [
    [["Pump line time study"], []],
    [["Time study", None, "Takt time", 80], ["Operator:", "Ann", "Station:", 4]],
    [["Product", "Operator", "Cycle time", "Date"], ["Pump", "Ann", 80, "2 May"], []],
    [["Operation", "Final assembly"], ["Time available (min)", 450], ["Shift", 2]],
    [["Task list", "Process name", "Time study no.", "Rev. B"]],
    [[f"Remark {number}", "see drawing"] for number in range(40)],
]


@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("header", [HEADER, ["Zork", "Blib", "Quux", "Frob"]])
def test_a_title_block_is_not_the_header(save, title, header):
    """Title blocks use the very words that headers do."""
    imported = check(save([*title, header, *rows()]))
    assert noted(imported, "header is in row", f" {len(title) + 1}.")


@pytest.mark.parametrize("title", [[], [["Pump line"], []], [["Shift:", 2], []]])
@pytest.mark.parametrize("id_", [int, lambda number: chr(64 + number), "OP{}0".format])
@pytest.mark.parametrize("none", [None, "-", 0, "none"])
def test_without_a_header_the_first_task_is_kept(save, title, id_, none):
    check(save([*title, *rows(id_=id_, none=none)]))


@pytest.mark.parametrize("kept", [(0, 2, 3), (0, 3, 2), (0, 1, 3, 2)])
def test_columns_without_a_header_are_told_apart_by_their_contents(save, kept):
    check(save(columns(rows(), *kept)))


@pytest.mark.parametrize("kept", [(0, 2), (1, 2), (0, 1, 2)])
def test_a_bare_list_of_times_is_a_chain(save, kept):
    assert noted(check(save(columns(rows(), *kept)), CHAIN), "chain")


def test_empty_rows_and_columns_do_not_end_the_table(save):
    spaced = [[None, None, row[0], None, *row[1:]] for row in table()]
    check(save([[], [], spaced[0], [], *spaced[1:5], [], [], [], *spaced[5:]]))


@pytest.mark.parametrize(
    "extra",
    [
        ["Wet end"],
        [None, "Wet end"],
        ["Section 2"],
        ["B", "Wet end"],
        ["II.", "Wet end"],
        [None, "Subtotal", sum(SECONDS[:4])],
        ["Subtotal 1", None, sum(SECONDS[:4])],
        [None, None, sum(SECONDS[:4])],
        [None, None, "Drive side"],
        [None, "Drive side", sum(SECONDS[4:])],
        HEADER,
    ],
)
def test_headings_and_subtotals_are_skipped_and_noted(save, extra):
    imported = check(save([*table()[:5], extra, *table()[5:]]))
    assert noted(imported, "Skipped", "row 6")


@pytest.mark.parametrize(
    "foot",
    [
        [["Total", None, TOTAL]],
        [[None, "Total work content", TOTAL + 5]],
        [[None, None, TOTAL]],
        [[12, "Total", TOTAL]],
        [["Yhteensä", None, TOTAL]],
        [[None, "合計", TOTAL, "秒"]],
        [[None, "Total", "=SUM(C2:C12)"]],
        [[], [None, "Takt time", 80], [None, "Workers needed", 4]],
        [[None, "Total", TOTAL], [None, "Pieces an hour", 45], ["Prepared by", "Ann", "Checked by", "Bo"]],
        [[12], [13], [14]],
        [["Σ", None, TOTAL]],
        [[], ["Station", "Tasks", "Load"], [1, "1, 2, 3", 58.5]],
    ],
)
def test_figures_under_the_table_are_not_tasks(save, foot):
    check(save([*table(), *foot]))


@pytest.mark.parametrize(
    "foot",
    [
        [["Total", TOTAL]],
        [["Yhteensä", TOTAL]],
        [["Total time (s)", TOTAL], ["Pieces an hour", 45]],
        [[], ["Takt time", 80]],
    ],
)
def test_totals_are_found_where_names_are_the_ids(save, foot):
    check(save([*columns(table(), 1, 2), *foot]), CHAIN)


def test_a_task_may_be_called_total(save):
    """A total is known by its figure and its place, never by a word alone."""
    cells = changed(table(), B10="Total", B11="Total inspection", B12="Sum check")
    check(save(cells))
    check(save(columns(cells, 1, 2)), CHAIN)


def test_a_name_without_a_time_is_a_fault_unless_it_looks_like_a_heading(save):
    cells = columns(table(), 1, 2)
    check(save([*cells[:4], ["WET END"], *cells[4:8], [], ["Drive"], *cells[8:]]), CHAIN)
    assert "B5: the time is missing" in refusal(save(changed(cells, B5=None)))


def test_a_row_with_a_time_and_no_id_is_a_fault(save):
    assert "A10: the task has no id" in refusal(save(changed(table(), A10=None)))


def test_outline_rows_that_sum_up_their_parts_are_headings(save):
    cells = table(id_=lambda number: f"1.{number}" if number < 5 else f"2.{number - 4}", join="; ".join)
    check(save([cells[0], [1, "Core", sum(SECONDS[:4])], *cells[1:5], [2, "Finish"], *cells[5:]]))


def test_merged_titles_headers_and_labels(tmp_path):
    cells = [["Pump line"], [*HEADER, "Station"], [], *([*row, None] for row in rows())]

    def merge(sheet):
        sheet["E4"], sheet["E8"] = "S1", "S2"
        for block in ("A1:E1", "E4:E7", "E8:E14", *(f"{letter}2:{letter}3" for letter in "ABCDE")):
            sheet.merge_cells(block)

    imported = check(workbook(tmp_path, cells, merge))
    assert [task.station for task in imported.tasks] == ["S1"] * 4 + ["S2"] * 7


def test_further_predecessors_may_continue_on_the_next_rows(save):
    cells = table(join=lambda ids: ids[0])
    more = {4: [3], 7: [6], 10: [8], 11: [9, 10]}
    check(save([line for row in cells for line in (row, *([None, None, None, n] for n in more.get(row[0], [])))]))


def test_the_table_is_found_on_a_later_sheet_and_not_on_a_hidden_one(tmp_path):
    def hide(sheet):
        sheet.sheet_state = "hidden"
        sheet.parent.active = 1

    sheets = {
        "Old": table(time=lambda seconds: 1),
        "Cover": [["Part", "Qty"], ["Bolt", 8], ["Seal", 1]],
        "New": table(),
    }
    path = workbook(tmp_path, dress=hide, **sheets)
    assert noted(check(path), '"New"')
    assert 'Choose from "Old", "Cover", "New"' in refusal(path, sheet="Newer")


def test_a_second_task_sheet_is_named_in_the_notes_and_can_be_chosen(tmp_path):
    path = workbook(tmp_path, Early=table(time=lambda seconds: 1), Late=table())
    assert noted(read_tasks(path), '"Early"', '"Late"', "--sheet")
    check(path, sheet="late")
    check(path, sheet="2")


def test_a_summary_beside_the_table_is_left_alone(save):
    side = [["Station", "Time"], [1, 70], [2, 72], *[[]] * 9]
    assert noted(check(save([[*row, None, *more] for row, more in zip(table(), side, strict=True)])), "Not used")


def test_an_empty_template_has_no_tasks_even_beside_an_example(tmp_path):
    assert "no tasks" in refusal(workbook(tmp_path, Tasks=[HEADER], Example=table()))


@pytest.mark.parametrize(
    ("line", "takt"),
    [(["Takt time (s):", 80], 80), (["Takt", 1.5, "min"], 90), (["Takt = 1:20"], 80), (["Takt time study", 7], None)],
)
def test_a_takt_above_the_table_is_offered(save, line, takt):
    assert check(save([line, [], *table()])).takt == takt


def test_places_name_the_cell_of_each_field(tmp_path):
    imported = check(workbook(tmp_path, [["Pump"], *([None, *row] for row in table())]))
    assert [task.name for task in imported.tasks] == NAMES
    assert [imported.place(3, field) for field in ("time", "predecessors", "pin")] == ["Line!D6", "Line!E6", "Line!B6"]
