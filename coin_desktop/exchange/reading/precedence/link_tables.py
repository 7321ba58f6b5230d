"""Finds precedence that stands apart from the task rows: a list of pairs or arrows, or a matrix."""

from collections.abc import Sequence

from coin_desktop.exchange.reading.cells import Sheet
from coin_desktop.exchange.reading.precedence.id_lists import TaskIndex
from coin_desktop.exchange.reading.precedence.link_arrows import Arrows, find_arrows
from coin_desktop.exchange.reading.precedence.link_matrix import Matrix, bare_matrix, matrix_at
from coin_desktop.exchange.reading.precedence.link_pairs import Pairs, bare_pairs, pairs_at

_SEARCHED_ROWS = 40


def find_link_table(sheet: Sheet, index: TaskIndex, task_rows: Sequence[int] = ()) -> Pairs | Arrows | Matrix | None:
    """`task_rows` are given for the sheet that holds the tasks, where only a clear header starts a list."""
    rows = list(sheet.rows)
    starts = rows[:_SEARCHED_ROWS]
    if task_rows:
        starts += [row for row in rows if row > task_rows[-1]][:_SEARCHED_ROWS]
    for row in starts:
        if found := matrix_at(sheet, rows, row, index) or pairs_at(sheet, rows, row, index, task_rows):
            return found
    if task_rows:
        return None
    return bare_matrix(sheet, index) or find_arrows(sheet, index) or bare_pairs(sheet, rows, index)
