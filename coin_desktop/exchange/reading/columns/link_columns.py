"""Tells from its cells whether a column or a table holds links."""

from itertools import islice

from coin_desktop.exchange.reading.cells import Cell, text_of
from coin_desktop.exchange.reading.columns.headers import meaning
from coin_desktop.exchange.reading.findings import CellError
from coin_desktop.exchange.reading.precedence.id_lists import TaskIndex
from coin_desktop.exchange.reading.table.locating import Table, heads_pairs
from coin_desktop.exchange.reading.times.seconds import is_time

# Headers of these kinds seem to say something else, as "Wait for" does, so only clear lists overrule them.
UNLIKELY_KINDS = ("other", "other time")


def link_role(index: TaskIndex, cells: list[Cell | None], kind: str) -> str:
    """A column lists predecessors if its cells name earlier tasks, and successors if they name later ones."""
    word = index.word_for_none(cells, 0) or index.word_for_none(cells, -1)
    earlier = later = itself = unknown = empty = lists = 0
    for own, cell in enumerate(cells):
        try:
            found = index.read(None if cell == word else cell, own)
        except CellError:
            unknown += 1
            continue
        tasks = found.tasks or [task for reading in found.readings[:1] for task in reading]
        unknown += bool(found.unknown)
        empty += not tasks and not found.unknown
        lists += len(found.tasks) > 1 and not is_time(cell)
        earlier += sum(task < own for task in tasks)
        later += sum(task > own for task in tasks)
        itself += own in tasks
    most, rest = max(earlier, later), min(earlier, later) + itself + unknown
    # Some task comes first, so a column of links has a gap; counts, grades and times have none.
    convincing = empty and most and (rest <= most / 2 if lists else not itself and rest <= most / 8)
    if not lists and earlier < later < len(cells) / 2:
        convincing = False
    if kind in UNLIKELY_KINDS and (not lists or rest > most / 8):
        convincing = False
    if not convincing and not (kind == "before" and unknown <= most):
        return ""
    return "predecessors" if earlier >= later else "successors"


def has_matrix(table: Table) -> bool:
    """Whether some column's cells come again as the headers of columns with marks in them."""
    labels = {label.casefold(): column for column, label in table.labels.items() if label}
    for key in list(table.labels)[:4]:
        ids = [text_of(cell).casefold() for cell in table.filled(key)]
        columns = {labels[id_] for id_ in ids if id_ in labels}
        marks = {text_of(cell) for column in columns for cell in table.filled(column)}
        if len(columns) > max(1, 0.7 * len(ids)) and all(len(mark) == 1 and mark not in "23456789" for mark in marks):
            return True
    return False


def holds_only_links(table: Table) -> bool:
    """Whether this is a list of pairs or a matrix, whose numbers must not be taken for times."""
    labels = list(table.labels.values())
    if len(labels) == 2:
        repeats = all(len(set(cells := table.filled(column))) < len(cells) for column in table.labels)
        return heads_pairs(labels) or (repeats and all(meaning(label).kind != "time" for label in labels))
    rows = [list(cells.values()) for cells in islice(table.sheet.rows.values(), 40)]
    top = max(range(min(len(rows), 10)), key=lambda row: len(set(rows[row])))
    across, below = set(map(text_of, rows[top])), rows[top + 1 :]
    if sum(text_of(cells[0]) in across for cells in below) <= max(2, 0.7 * len(below)):
        return False
    numbers = (text_of(cell) for cells in below for cell in cells[1:200] if is_time(cell))
    return sum(number not in ("0", "1", "-1") for number in numbers) < len(below) / 2
