"""Lists, successors, from/to tables, matrices, and what Excel does to lists."""

import datetime
import random

import pytest

from coin_desktop.exchange.reading import parse_ids, read_tasks
from tests.exchange.reading.pump import (
    ARCS,
    BEFORE,
    CHAIN,
    HEADER,
    NAMES,
    arcs,
    changed,
    check,
    columns,
    noted,
    refusal,
    rows,
    table,
    text_file,
    workbook,
)

NUMBERS = range(1, 12)
AFTER = [[second for first, second in ARCS if first == number] for number in NUMBERS]
TIMES = columns(table(), 0, 1, 2)
PAIRS = [list(arc) for arc in ARCS]


@pytest.mark.parametrize("separator", [",", "; ", " ", "|", "/", " & ", "+", "\n", "、", " and ", "-", ". "])
@pytest.mark.parametrize("brackets", ["{}", "[{}]", "({})"])
def test_any_usual_separator_and_brackets(save, separator, brackets):
    check(save(table(join=lambda ids: brackets.format(separator.join(ids)))))


@pytest.mark.parametrize("none", ["-", "—", "--", 0, "0", "None", "n/a", "N.A.", "nil", "keine", "なし", "[]", "Start"])
def test_ways_of_saying_none(save, none):
    check(save(table(none=none)))


@pytest.mark.parametrize("text", ["8-10", "8..10", "8 to 10", "8~9, 10", "8FS+2 min,9,10FS", "Task 8, Task 9, #10"])
def test_ranges_and_other_shorthand(save, text):
    check(save(changed(table(), D12=text)))


def test_a_dash_that_could_be_a_range_or_a_separator_is_asked_about(save):
    cells = changed(table(join="-".join), D9=6, D12=10)
    assert 'D11: "3-8" could be two tasks or a range' in refusal(save(cells))


@pytest.mark.parametrize("labels", [["Pred 1", "Pred 2", "Pred 3"], ["Predecessors", None, None], ["P1", "P2", "P3"]])
def test_several_predecessor_columns(save, labels):
    check(save([[*HEADER[:3], *labels], *([*row[:3], *before] for row, before in zip(rows(), BEFORE, strict=True))]))


@pytest.mark.parametrize("label", ["Immediate successors", "Followed by", "Precedes", "Nachfolger", "Before", "Zork"])
def test_successors(save, label):
    check(save(changed(table(links=AFTER), D1=label)))


@pytest.mark.parametrize("label", ["Tasks that must follow", "Following", "Can start after", "Linked tasks"])
@pytest.mark.parametrize("links", [BEFORE, AFTER])
def test_the_cells_settle_a_header_that_could_mean_either_direction(save, label, links):
    check(save(changed(table(links=links), D1=label)))


def test_a_task_repeated_for_each_of_its_predecessors(save):
    pairs = zip(rows(), BEFORE, strict=True)
    check(save([HEADER, *([*row[:3], other] for row, before in pairs for other in before or [None])]))


def test_a_blank_column_of_predecessors_means_any_order(save):
    assert noted(check(save([HEADER, *TIMES[1:]]), []), "any order")


def test_the_precedence_can_be_overruled(save):
    check(save(table()), CHAIN, precedence="chain")
    check(save(TIMES), [], precedence="none")


LINK_TABLES = [
    [["From", "To"], *PAIRS],
    [["Pump links"], [], ["No.", "Predecessor", "Successor"], *([n, *pair] for n, pair in enumerate(PAIRS, 1))],
    [["To task", "From task"], *(pair[::-1] for pair in PAIRS)],
    [["Before", "After"], *PAIRS],
    [["Task", "Predecessor"], *(pair[::-1] for pair in PAIRS)],
    columns(table(), 0, 3),
    [["Von", "Nach"], *([NAMES[first - 1], NAMES[second - 1]] for first, second in ARCS)],
    [["Zork", "Blib"], *PAIRS],
    PAIRS,
]


def matrix(mark=1, empty=None, corner=None, turned=False):
    def has(row, column):
        return ((column, row) if turned else (row, column)) in ARCS

    return [[corner, *NUMBERS], *([row, *(mark if has(row, col) else empty for col in NUMBERS)] for row in NUMBERS)]


MATRICES = [
    matrix(),
    matrix("x", "-", "From \\ To"),
    [["Precedence matrix"], [], *matrix(1, 0, "Task", turned=True)],
    [row[1:] for row in matrix(1, 0)[1:]],
]


@pytest.mark.parametrize("links", [*LINK_TABLES, *MATRICES])
def test_links_on_another_sheet_or_in_a_second_file(tmp_path, links):
    assert noted(check(workbook(tmp_path, Other=links, Line=TIMES)), "Precedence comes from", '"Other"')
    check(text_file(tmp_path, TIMES), precedence=text_file(tmp_path, links, name="links.csv"))


@pytest.mark.parametrize("links", [LINK_TABLES[0], matrix(), matrix(1, 0)])
def test_links_on_the_same_sheet(save, links):
    check(save([*TIMES, [], *links]))
    beside = [None] * (len(links[0]) == 2)
    padded = TIMES + [[None] * 3] * len(links)
    check(save([[*row, *beside, *more[not beside :]] for row, more in zip(padded, links, strict=False)]))


def test_a_matrix_can_be_reversed(tmp_path):
    check(workbook(tmp_path, TIMES, Matrix=matrix()), sorted(arc[::-1] for arc in ARCS), reverse_links=True)


def test_a_table_of_stations_is_not_taken_for_links(tmp_path):
    check(workbook(tmp_path, TIMES, Today=[["Task", "Station"], *([n, 2 + n // 4] for n in NUMBERS)]), CHAIN)


def test_faults_in_link_tables_name_their_own_cells(tmp_path):
    def message(links):
        return refusal(workbook(tmp_path, TIMES, Links=links))

    assert 'Links!B4: the linked task "77" is not a task' in message(changed(LINK_TABLES[0], B4=77))
    assert "Links!A4: one task of the pair is missing" in message(changed(LINK_TABLES[0], A4=None))
    assert "Links!B4: one task of the pair is missing" in message(changed(LINK_TABLES[0], B4=None))
    assert 'Links!D3: "7" is no mark' in message(changed(matrix(), D3=7))
    assert 'Links!A3: "22" is not a task' in message(changed(matrix(), A3=22))
    assert "Links!B9: the predecessors form a loop" in message(changed(matrix(), B9=1))
    assert "names none of these tasks" in message([["Zork", "Blib"], ["P", "Q"]])


def test_a_list_that_became_a_number_is_read_where_one_reading_is_valid(save):
    assert noted(check(save(changed(table(), D5=2.3))), "D5", '"2, 3"')
    # "2, 10" would close a loop, so 2.1 can only have been "2, 1".
    assert read_tasks(save(changed(table(), D5=2.1))).tasks[3].predecessors == ("2", "1")
    assert 'D12: Excel made the number 9.1 of what was typed, which could have been "9, 1" or "9, 10"' in refusal(
        save(changed(table(), D12=9.1))
    )


def test_a_list_that_became_thousands(tmp_path):
    cells = changed(table(id_=lambda number: 100 + number), D5=102103, D12=108109110)
    check(workbook(tmp_path, cells))


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (datetime.date(2025, 3, 2), "date"),
        ("02-Mar", "date"),
        ("#REF!", "error #REF!"),
        (77, '"77" is not a task'),
        ("2, ?", '"?" is not a task'),
        (4, "loop: 4 → 4"),
        ("2, 8", "loop: 4 → 5 → 7 → 8 → 4"),
    ],
)
def test_a_spoilt_list_is_reported_at_its_cell(save, cell, words):
    message = refusal(save(changed(table(), D5=cell)))
    assert "!D5: " in message
    assert words in message


def test_all_faults_are_reported_at_once_in_the_order_of_the_sheet(tmp_path):
    message = refusal(workbook(tmp_path, changed(table(), C3=None, D4=99, C6=-2, C7="long", A12=10)))
    assert [line[5:].split(":")[0] for line in message.splitlines()] == ["C3", "D4", "C6", "C7", "A12"]


def test_unquoted_lists_spill_into_further_cells(tmp_path):
    text = "\n".join(",".join(str(cell or "") for cell in row) for row in table())
    assert arcs(read_tasks(text_file(tmp_path, text))) == ARCS


def test_any_list_of_any_ids_parses_back():
    chance = random.Random(6)
    styles = [
        str,
        "{}0".format,
        "T-{}".format,
        "2.{}".format,
        "Op {}".format,
        lambda n: chr(64 + n),
        "fit part {}".format,
    ]
    for _ in range(400):
        ids = list(map(chance.choice(styles), range(1, 25)))
        wanted = chance.sample(ids, chance.randrange(5))
        typed = [chance.choice([id_, id_.upper(), f" {id_} ", f'"{id_}"']) for id_ in wanted]
        text = chance.choice(["{}", "[{}]", "({})"]).format(chance.choice([",", ";", " ", " / ", "|"]).join(typed))
        assert parse_ids(text, ids) == tuple(wanted), text


def test_a_typed_id_that_is_unknown_is_kept_for_the_checks_to_mark():
    assert parse_ids("b, 77", ["A", "B"]) == ("B", "77")
