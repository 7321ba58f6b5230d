"""Rows that sum up others: totals with an allowance, and the summary rows of an outline."""

import pytest

from coin_desktop.exchange.reading import read_tasks
from tests.exchange.reading.pump import CHAIN, SECONDS, arcs, check, columns, noted, table


@pytest.mark.parametrize("allowance", [1, 1.07, 1.15, 1.35])
@pytest.mark.parametrize("below", [[], [[], [None, "Personas", None, 4], [None, "Salida ideal", None, 139]]])
def test_an_unlabelled_total_with_an_allowance_is_no_task(save, allowance, below):
    assert noted(check(save([*table(), [None, None, allowance * sum(SECONDS)], *below])), "total", "row 13")


@pytest.mark.parametrize("kept", [(0, 2), (1, 2), (0, 1, 2)])
def test_a_total_may_be_followed_by_its_allowance_and_their_sum(save, kept):
    figures = [[None, None, share * sum(SECONDS), None] for share in (1, 0.15, 1.15)]
    check(save(columns([*table(), *figures], *kept)), CHAIN)


@pytest.mark.parametrize("start", [[12, None], [None, "Mit Zuschlag"]])
def test_a_padded_total_may_have_a_number_or_an_unknown_label(save, start):
    check(save([*table(), [*start, 1.12 * sum(SECONDS)]]))


def test_a_whole_task_as_long_as_all_others_is_kept_with_a_note(save):
    imported = read_tasks(save([*table(), [12, "Cure glue", 1.1 * sum(SECONDS), 11]]))
    assert len(imported.tasks) == 12
    assert noted(imported, "C13", "--range")


def outline(link_of_summary, link_of_task=None):
    return [
        ["ID", "Outline Level", "Task Name", "Duration", "Predecessors"],
        [1, 1, "Body", "30 secs", None],
        [2, 2, "Clamp", "10 secs", None],
        [3, 2, "Press", "12 secs", 2],
        [4, 2, "Seal", "8 secs", 2],
        [5, 1, "Finish", "20 secs", link_of_summary],
        [6, 2, "Test", "15 secs", link_of_task],
        [7, 2, "Crate", "5 secs", 6],
    ]


@pytest.mark.parametrize(
    ("cells", "links"),
    [(outline(1), [(2, 4), (3, 4)]), (outline(3), [(2, 4)]), (outline(None, 1), [(2, 4), (3, 4)])],
)
def test_a_link_of_a_summary_row_holds_for_its_tasks(save, cells, links):
    imported = read_tasks(save(cells))
    assert [task.time for task in imported.tasks] == [10, 12, 8, 15, 5]
    assert arcs(imported) == sorted([(1, 2), (1, 3), (4, 5), *links])
    assert noted(imported, "summary row")


def test_a_summary_row_may_be_known_by_its_dotted_parts(save):
    cells = [
        ["Nr.", "Vorgang", "Zeit (s)", "Vorgänger"],
        ["A", "Gehäuse", None, None],
        ["A.1", "Spannen", 10, None],
        ["A.2", "Pressen", 12, "A.1"],
        ["B", "Abschluss", None, "A"],
        ["B.1", "Prüfen", 15, None],
        ["B.2", "Packen", 5, None],
    ]
    assert arcs(read_tasks(save(cells))) == [(1, 2), (2, 3), (2, 4)]


def test_a_summary_row_may_be_the_only_one_with_a_link(save):
    cells = [[*row[:4], row[4] if row[0] in ("ID", 5) else None] for row in outline(1)]
    assert arcs(read_tasks(save(cells))) == [(first, second) for first in (1, 2, 3) for second in (4, 5)]


def test_an_unlabelled_total_may_stand_above_the_tasks(save):
    header, *body = table()
    check(save([header, [None, None, 1.15 * sum(SECONDS)], *body]))


@pytest.mark.parametrize("below", [[["Standard time", 350]], [[], ["Station", "Load"], ["S1", 160], ["S2", 144.5]]])
def test_a_list_of_names_may_end_in_a_standard_time_or_in_the_stations_loads(save, below):
    check(save([*columns(table(), 1, 2), *below]), CHAIN)
