"""Precedence that stands apart from the task rows: a list of pairs, or a matrix."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from coin_desktop.exchange.reading.cells import Cell, Damaged, Sheet, column_letters, quoted, text_of
from coin_desktop.exchange.reading.columns import words
from coin_desktop.exchange.reading.columns.headers import is_one_of, meaning, mentions, starts_with
from coin_desktop.exchange.reading.findings import CellError
from coin_desktop.exchange.reading.precedence.id_lists import TaskIndex, dash_meaning, means_none
from coin_desktop.exchange.reading.precedence.link_arrows import Arrows, find_arrows
from coin_desktop.exchange.reading.precedence.links import Links, Spot
from coin_desktop.exchange.reading.table.locating import heads_pairs
from coin_desktop.exchange.reading.table.rearranged import is_turned
from coin_desktop.limits import MAX_ARCS
from solver.balancing.model.precedence import Arc

_MARKS = frozenset(("1", "1.0", "+1", "yes", "true", "ja", *"x×yvp✓✔√●○〇◯•*→"))
_PAIR_KINDS = ("", "task", "id", "name", "number", "predecessors", "successors", "before")
_SEARCHED_ROWS = 40
_HALF = "one task of the pair is missing. Enter it or empty the row."
_TURN = "If that is the wrong way round, reverse the links (--reverse-links)."


@dataclass(frozen=True)
class Pairs:
    """Tasks in column `first` come before those in `seconds`, or after them if `backward`.

    If the direction is not `stated`, the order of the tasks decides. `fit` is the share of cells that name tasks.
    """

    sheet: Sheet
    rows: Sequence[int]
    first: int
    seconds: tuple[int, ...]
    stated: bool = True
    backward: bool = False
    fit: float = 1.0

    def read(self, links: Links, reverse: bool) -> None:
        arcs = self._arcs(links)
        backward = (self.backward if self.stated else _mostly_backward([arc for arc, _ in arcs])) != reverse
        _add(links, arcs, backward)
        ends = [column_letters(self.first), ", ".join(map(column_letters, self.seconds))][:: -1 if backward else 1]
        if not self.sheet.lined:
            links.findings.note(
                f'Precedence comes from the list on "{self.sheet.name}": column {ends[0]} before column {ends[1]}.'
                + ("" if self.stated else f" {_TURN}")
            )

    def _arcs(self, links: Links) -> list[tuple[Arc, Spot]]:
        arcs: list[tuple[Arc, Spot]] = []
        halves: list[tuple[int, Spot]] = []
        columns = (self.first, *self.seconds)
        dashes = dash_meaning(self.sheet.cell(row, column) for row in self.rows[:1000] for column in columns)
        for row in self.rows:
            alone = all(self.sheet.spread(row, column) is None for column in self.seconds)
            text = self.sheet.text(row, self.first)
            if alone and not text[:1].isdigit() and links.index.find(text) is None:
                continue
            firsts = self._tasks(links, (self.sheet, row, self.first), dashes)
            for column in self.seconds:
                seconds = self._tasks(links, spot := (self.sheet, row, column), dashes)
                arcs += islice((((first, second), spot) for second in seconds for first in firsts), MAX_ARCS + 1)
                if seconds and arcs and self.sheet.spread(row, self.first) is None:
                    links.findings.fault(self.sheet, row, self.first, _HALF)
            halves += [(task, (self.sheet, row, self.seconds[0])) for task in firsts if alone]
            if len(arcs) > 2 * MAX_ARCS:
                break
        # A task with no link may be listed with nothing beside it.
        linked = {first for (first, _), _ in arcs}
        for spot in (spot for task, spot in halves if task in linked):
            links.findings.fault(*spot, _HALF)
        return arcs

    def _tasks(self, links: Links, spot: Spot, dashes: str) -> Sequence[int]:
        cell = self.sheet.cell(*spot[1:])
        text = text_of(cell)
        if (task := links.index.find(text)) is not None and (isinstance(cell, str) or "." not in text):
            return [task]
        found = links.read(spot, None, "the linked task", dashes)
        if len(found.readings) > 1:
            links.report_doubt(spot, found.readings)
        return found.readings[0] if len(found.readings) == 1 else found.tasks


@dataclass(frozen=True)
class Matrix:
    """The task of each row and column. `label` is the text in the corner and above, which may give the direction."""

    sheet: Sheet
    rows: dict[int, int]
    columns: dict[int, int]
    label: str = ""
    strangers: tuple[tuple[int, int], ...] = ()
    fit: float = 1.0

    def read(self, links: Links, reverse: bool) -> None:
        arcs: list[tuple[Arc, Spot]] = []
        for row, first in self.rows.items():
            for column, cell in self.sheet.rows.get(row, {}).items():
                if cell in (0.0, "0") or self.columns.get(column, first) == first:
                    continue
                if _is_mark(cell):
                    arcs.append(((first, self.columns[column]), (self.sheet, row, column)))
                elif isinstance(cell, Damaged):
                    links.findings.fault(self.sheet, row, column, CellError.of(cell, "1 or 0"))
                elif not _is_blank(cell):
                    links.findings.fault(self.sheet, row, column, f"{quoted(cell)} is no mark. Enter 1, 0 or nothing.")
        for row, column in self.strangers:
            message = f"{quoted(self.sheet.cell(row, column))} is not a task. Correct the cell or add the task."
            links.findings.fault(self.sheet, row, column, message)
        stated = starts_with(self.label, "from, von, de, desde") and not starts_with(self.label, "from col*")
        backward = (not stated and _mostly_backward([arc for arc, _ in arcs])) != reverse
        _add(links, arcs, backward)
        ends = ("column", "row") if backward != is_turned(self.sheet) else ("row", "column")
        links.findings.note(
            f'Precedence comes from the matrix on "{self.sheet.name}": a mark puts the task of its {ends[0]} before '
            f"that of its {ends[1]}."
            + ("" if stated or reverse else f" That best fits the order of the tasks. {_TURN}")
        )


def _is_mark(cell: Cell) -> bool:
    return text_of(cell).casefold() in _MARKS


def _is_blank(cell: Cell) -> bool:
    return means_none(text_of(cell)) or text_of(cell).casefold() in ("n", "nein", "·")


def _mostly_backward(arcs: Sequence[Arc]) -> bool:
    return 2 * sum(first > second for first, second in arcs) > len(arcs)


def _add(links: Links, arcs: Sequence[tuple[Arc, Spot]], backward: bool) -> None:
    for (first, second), spot in arcs:
        links.add(*((second, first) if backward else (first, second)), spot)


def find_link_table(sheet: Sheet, index: TaskIndex, task_rows: Sequence[int] = ()) -> Pairs | Arrows | Matrix | None:
    """`task_rows` are given for the sheet that holds the tasks, where only a clear header starts a list."""
    rows = list(sheet.rows)
    starts = rows[:_SEARCHED_ROWS]
    if task_rows:
        starts += [row for row in rows if row > task_rows[-1]][:_SEARCHED_ROWS]
    for row in starts:
        if found := _matrix_at(sheet, rows, row, index) or _pairs_at(sheet, rows, row, index, task_rows):
            return found
    if task_rows:
        return None
    return _bare_matrix(sheet, index) or find_arrows(sheet, index) or _bare_pairs(sheet, rows, index)


def _matrix_at(sheet: Sheet, rows: list[int], top: int, index: TaskIndex) -> Matrix | None:
    enough = max(2, len(index.ids) // 2)
    if len(sheet.rows[top]) < enough:
        return None
    columns = {col: task for col, cell in sheet.rows[top].items() if (task := index.find(text_of(cell))) is not None}
    if len(set(columns.values())) < max(enough, len(columns) - 1):
        return None
    below = rows[rows.index(top) + 1 :][: 2 * len(index.ids) + 10]
    left = min(columns)
    for key in range(max(left - 8, 0), left):
        tasks = {row: task for row in below if (task := index.find(sheet.text(row, key))) is not None}
        cells = ((tasks[row], col, cell) for row in islice(tasks, 200) for col, cell in sheet.rows[row].items())
        # The diagonal may be filled with anything. An unknown sign is reported later; a number is a distance or so.
        inner = [cell for task, col, cell in cells if columns.get(col, task) != task]
        plain = sum(_is_mark(cell) or _is_blank(cell) or bool(re.fullmatch(r"\D", text_of(cell))) for cell in inner)
        if len(set(tasks.values())) >= enough and plain >= 0.7 * len(inner):
            marks = {
                (row, col) for row in below for col, cell in sheet.rows[row].items() if col >= left and _is_mark(cell)
            }
            strangers = {(row, key) for row, col in marks if row not in tasks and col in columns}
            strangers |= {(top, col) for row, col in marks if row in tasks and col not in columns}
            label = " ".join(sheet.text(top, col) for col in range(key, left))
            return Matrix(
                sheet, tasks, columns, label, tuple(sorted(filter(lambda at: _is_stranger(sheet, *at), strangers)))
            )
    return None


def _is_stranger(sheet: Sheet, row: int, column: int) -> bool:
    """A label with marks that is no task, unless it heads sums or other data."""
    text = sheet.text(row, column)
    return bool(text) and not mentions(text, words.TOTAL) and (not meaning(text).kind or text[-1].isdigit())


def _bare_matrix(sheet: Sheet, index: TaskIndex) -> Matrix | None:
    """A square of 0 and 1 with no labels down the side, in the order of the tasks."""
    count = len(index.ids)
    rows = [row for row, cells in sheet.rows.items() if len(cells) == count]
    if len(rows) == count + 1 and [index.find(text_of(cell)) for cell in sheet.rows[rows[0]].values()] == [
        *range(count)
    ]:
        rows = rows[1:]
    if len(rows) != count or any(text_of(cell) not in ("0", "1") for cell in sheet.rows[rows[0]].values()):
        return None
    columns = sheet.rows[rows[0]]
    return Matrix(sheet, dict(zip(rows, range(count), strict=True)), dict(zip(columns, range(count), strict=True)))


def _end_named(text: str) -> str:
    """Which end of a link a header names: "from", "to", "task" (whichever the other is not) or ""."""
    kind = meaning(text).kind
    if is_one_of(text, words.AFTER):
        return "after"
    if kind in ("predecessors", "before") or (starts_with(text, words.FROM) and kind in ("", "task", "id", "name")):
        return "before" if kind == "before" else "from"
    if kind == "successors" or (starts_with(text, words.TO) and kind in ("", "task", "id", "name")):
        return "to"
    return "task" if kind in ("id", "task", "number", "name") else ""


def _pairs_at(sheet: Sheet, rows: list[int], top: int, index: TaskIndex, task_rows: Sequence[int]) -> Pairs | None:
    ends: dict[str, list[int]] = {}
    for column, cell in islice(sheet.rows[top].items(), 100):
        if isinstance(cell, str) and len(cell) < 40 and index.find(cell) is None:
            ends.setdefault(_end_named(cell), []).append(column)
    for left, right, backward, stated in _PAIRINGS:
        if left in ends and right in ends and not (task_rows and left == "task" and top < task_rows[-1]):
            below = rows[rows.index(top) + 1 :]
            first = max(ends[left], key=lambda column: _share(sheet, below, column, index))
            seconds = tuple(ends[right] if left == "task" else ends[right][:1])
            while left == "task" and (more := seconds[-1] + 1) not in sheet.rows[top]:
                if _share(sheet, below, more, index) <= 0.5:
                    break
                seconds += (more,)
            named = sheet.lined or mentions(sheet.name, f"{words.PREDECESSOR}, {words.LINKS}")
            named = named or (not task_rows and heads_pairs([text_of(cell) for cell in sheet.rows[top].values()]))
            fit = min(_share(sheet, below, column, index) for column in (first, seconds[0]))
            if fit > 0.3 or named:
                return Pairs(sheet, below, first, seconds, stated, backward, fit)
    return None


# The two headers; whether the second column comes first in the flow; whether the headers leave no doubt of that.
_PAIRINGS = (
    ("from", "to", False, True),
    ("before", "after", False, True),
    ("from", "before", False, True),
    ("task", "from", True, True),
    ("task", "after", True, True),
    ("task", "to", False, True),
    ("task", "before", False, False),
)


def _share(sheet: Sheet, rows: Sequence[int], column: int, index: TaskIndex) -> float:
    return index.share(sheet.cell(row, column) for row in rows[:100])


def _bare_pairs(sheet: Sheet, rows: list[int], index: TaskIndex) -> Pairs | None:
    """Two columns of tasks under unknown headers or none."""
    used = sorted({column for row in rows[:100] for column in sheet.rows[row]})
    columns = [column for column in used[:10] if _share(sheet, rows, column, index) >= 0.5]
    # A third column in front may count the pairs.
    if len(columns) == 3 and sheet.cell(rows[-1], columns[0]) in (len(rows), len(rows) - 1):
        columns = columns[1:]
    if len(columns) != 2:
        return None
    tasks = {row: [index.find(sheet.text(row, column)) for column in columns] for row in rows[:100]}
    start = next((row for row, pair in tasks.items() if None not in pair), None)
    if start is None:
        return None
    start = next(row for row, pair in tasks.items() if pair != [None, None])
    above = [sheet.text(row, column) for row in rows if row < start for column in columns]
    # A list of tasks and their stations or grades may look the same, but pairs a task with itself.
    if any(meaning(text).kind not in _PAIR_KINDS for text in above[-2:]) or (
        not mentions(sheet.name, f"{words.PREDECESSOR}, {words.LINKS}")
        and any(a == b is not None for a, b in tasks.values())
    ):
        return None
    return Pairs(sheet, rows[rows.index(start) :], columns[0], (columns[1],), stated=False)
