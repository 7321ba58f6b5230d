"""Finds the table on a sheet: its header, if it has one, and the rows below."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from coin_desktop.exchange.reading.cells import Cell, Damaged, Row, Sheet, column_letters, quoted, text_of
from coin_desktop.exchange.reading.columns import words
from coin_desktop.exchange.reading.columns.headers import is_one_of, kinds_in, meaning, unit_in, unit_named
from coin_desktop.exchange.reading.precedence.id_lists import means_none
from coin_desktop.exchange.reading.table.rearranged import is_turned
from coin_desktop.exchange.reading.times.seconds import is_time

_SEARCHED_ROWS = 120
_SAMPLE_ROWS = 200
_WIDEST = 200
_LINKS_TITLE = re.compile(r"preceden(ce|cia)s?( (matrix|relation\w*|list|table))?:?$", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    """`header` has no row, one, or two where labels are stacked. `merit` compares the tables of a workbook.

    An `exported` table was written by this program, so every row with an id and a time is a task, whatever it says.
    """

    sheet: Sheet
    header: tuple[int, ...]
    labels: dict[int, str]
    body: Sequence[int]
    merit: float
    exported: bool = False

    @cached_property
    def sample(self) -> list[int]:
        """The first rows that look like tasks, which are enough to tell what a column holds."""
        rows = [row for row in self.body[: 5 * _SAMPLE_ROWS] if _is_data(self.sheet.rows[row])]
        full = [row for row in rows if not any(is_one_of(text, words.TOTAL) for text in _texts(self.sheet.rows[row]))]
        return (full or list(self.body))[:_SAMPLE_ROWS]

    def filled(self, column: int) -> list[Cell]:
        return list(self._sample_cells.get(column, ()))

    @cached_property
    def _sample_cells(self) -> dict[int, list[Cell]]:
        cells: dict[int, list[Cell]] = {}
        for row in self.sample:
            for column, cell in self.sheet.rows[row].items():
                cells.setdefault(column, []).append(cell)
        return cells

    def describe(self, column: int) -> str:
        label = self.labels.get(column)
        if is_turned(self.sheet):
            return f"{quoted(label)} (row {column + 1})"
        return column_letters(column) + (f" {quoted(label)}" if label else "")

    @property
    def top(self) -> int:
        return self.header[0] if self.header else self.body[0]


def exported_table(sheet: Sheet, sheet_names: Sequence[str]) -> Table | None:
    """The Tasks sheet of an exported workbook, or an exported CSV file."""
    labels = {column: text_of(cell) for column, cell in sheet.rows.get(0, {}).items()}
    texts = list(labels.values())
    in_report = sheet.name == "Tasks" and {"Summary", "Assignments", "Loads"} <= set(sheet_names)
    if texts[:2] != ["Task", "Name"] or "Predecessors" not in texts:
        return None
    if not in_report and texts[-2:] != ["Position", "Worker"]:
        return None
    body = list(sheet.rows)[1:]
    return Table(sheet, (0,), dict.fromkeys(_used_columns(sheet, body), "") | labels, body, 20, exported=True)


def find_table(sheet: Sheet, header_row: int | None = None) -> Table | None:
    """`header_row` counts from 1; 0 says that there is no header and None that it must be found."""
    rows = list(sheet.rows)
    if not rows:
        return None
    if header_row or (sheet.lined and header_row is None):
        return _headed(sheet, rows, header_row - 1 if header_row else rows[0], 10)
    if header_row is None and (merits := _likely_headers(sheet)):
        best = next(iter(merits))
        # A long list repeats its header on each page.
        first = next(row for row in rows if sheet.rows[row] == sheet.rows[best])
        return _headed(sheet, rows, first - _is_hints(sheet, first), merits[best])
    data = [row for row in _wide_rows(sheet) if _is_data(sheet.rows[row])]
    if not data:
        return None
    # A title line such as "Shift: 2" has a number too, but not where the tasks have theirs.
    usual = _common_columns([sheet.rows[row] for row in data], 0.8)
    first = next((row for row in data if not _is_title(sheet.rows[row], usual)), data[0])
    body = _until_links(sheet, rows[rows.index(first) :])
    return Table(sheet, (), dict.fromkeys(_used_columns(sheet, body), ""), body, min(len(data), 9) / 10)


def pointed_table(sheet: Sheet, header_row: int | None) -> Table | None:
    """The table that fills a range. Its first row is the header, unless that plainly is a task or a title."""
    rows = list(sheet.rows)
    if header_row or not rows or (header_row is None and len(sheet.rows[rows[0]]) < 2):
        return find_table(sheet, header_row)
    first = sheet.rows[rows[0]]
    named = any(is_one_of(text, words.PREDECESSOR) for text in _texts(first))
    wide = _wide_rows(sheet)
    if header_row is None and (not _is_data(first) or named or _header_merit(sheet, wide, 0) > 0):
        return _headed(sheet, rows, rows[0], 10)
    return Table(sheet, (), dict.fromkeys(_used_columns(sheet, rows), ""), rows, 1)


def other_tables(table: Table) -> list[Table]:
    """The sheet under the next likeliest headers, and under none if the table's own header says little."""
    sheet, rows = table.sheet, list(table.sheet.rows)
    tables = [_headed(sheet, rows, row, merit) for row, merit in _likely_headers(sheet).items()]
    others = [other for other in tables if other.header != table.header and other.labels != table.labels][:3]
    bare = find_table(sheet, 0) if table.header and len(kinds_in(table.labels.values())) < 2 else None
    return [*others, bare] if bare else others


def _wide_rows(sheet: Sheet) -> list[int]:
    return [row for row in islice(sheet.rows, 20 * _SEARCHED_ROWS) if len(sheet.rows[row]) > 1][: _SEARCHED_ROWS + 12]


def _likely_headers(sheet: Sheet) -> dict[int, float]:
    """The rows that could be the header, with their merits, the likeliest first."""
    wide = _wide_rows(sheet)
    numeric = [{column for column, cell in sheet.rows[row].items() if is_time(cell)} for row in wide]
    merits, ranks = {}, {}
    for place, row in enumerate(wide[:_SEARCHED_ROWS]):
        cells, above = sheet.rows[row], range(max(place - 3, 0), place)
        # Numbers that go on from those of the rows above are a task's, whatever the row's words say.
        goes_on = all(
            numeric[place] <= numeric[other] and min(sheet.rows[wide[other]]) == min(cells) for other in above
        )
        if len(above) > 1 and goes_on and numeric[place] and not _counts_up([cells[c] for c in sorted(numeric[place])]):
            continue
        if (merit := _header_merit(sheet, wide, place)) > 0:
            # A line of a summary may use the words of a header, but has few rows below it.
            merits[row], ranks[row] = merit, merit + 0.3 * sum(map(bool, numeric[place + 1 : place + 11])) * (merit > 1)
    return {row: merits[row] for row in sorted(ranks, key=ranks.__getitem__, reverse=True)}


def _texts(cells: Row) -> list[str]:
    return [cell for cell in islice(cells.values(), _WIDEST) if isinstance(cell, str)]


def _is_data(cells: Row) -> bool:
    return len(cells) > 1 and any(map(is_time, cells.values()))


def _is_labels(cells: Row) -> bool:
    texts = _texts(cells)
    return len(texts) == len(cells) > 2 and not any(re.search(r"\d|^[A-Za-z]$", t) or means_none(t) for t in texts)


def _is_title(cells: Row, usual: set[int]) -> bool:
    texts = _texts(cells)
    return (
        any(text.endswith((":", "：")) or is_one_of(text, f"{words.TAKT}, takt time, date") for text in texts)
        or len(usual - cells.keys()) > len(usual) / 3
    )


def _common_columns(rows: Sequence[Row], share: float) -> set[int]:
    counts = Counter(column for cells in rows for column in islice(cells, _WIDEST))
    return {column for column, count in counts.items() if count >= share * len(rows)}


def _is_hints(sheet: Sheet, row: int) -> bool:
    """Whether the row only explains the header above it, as a template's "in seconds" does."""
    upper, lower = sheet.rows.get(row - 1, {}), sheet.rows[row]
    if upper.keys() != lower.keys() or not _is_labels(lower) or not _is_labels(upper):
        return False
    return {"time", "predecessors"} <= kinds_in(_texts(upper)) and "predecessors" not in kinds_in(_texts(lower))


def _is_first_task(sheet: Sheet, row: int) -> bool:
    """Whether the row follows a row of labels and starts a run of ids, although its time may be faulty."""
    upper, column = sheet.rows.get(row - 1, {}), min(sheet.rows[row])
    own, following = sheet.text(row, column), sheet.text(row + 1, column)
    if not _is_labels(upper) or not sheet.rows[row].keys() <= upper.keys():
        return False
    shapes = {re.sub(r"\d+", "9", text) for text in (own, following)}
    return own != following and (len(shapes) == 1 or (own + following).upper() == "AB")


def _counts_up(cells: Sequence[Cell]) -> bool:
    """Whether these are 1, 2, 3 and so on, as over the columns of stopwatch readings."""
    return len(cells) > 1 and all(text_of(cell) == str(number) for number, cell in enumerate(cells, 1))


def _header_merit(sheet: Sheet, wide: list[int], place: int) -> float:
    """Above 0 for a row that could be the header: known words, text above numbers, a label for each column."""
    cells = sheet.rows[wide[place]]
    texts = [text for text in _texts(cells) if not is_time(text)]
    numbers = [cell for cell in cells.values() if is_time(cell)]
    stray = bool(numbers) and not _counts_up(numbers)
    above = [sheet.rows[row] for row in wide[max(place - 3, 0) : place]]
    if _is_first_task(sheet, wide[place]):
        return 0
    # Beside a number or in a run of letters, H and S are ids and not units.
    lettered = all(re.fullmatch("[A-Z]", sheet.text(row, min(cells))) for row in wide[place : place + 2])
    labels = [text for text in texts if not ((stray or lettered) and re.fullmatch(r"[A-Za-z](\W+[A-Za-z])*", text))]
    kinds = kinds_in(text for text in labels if not text.endswith((":", "：")) or len(texts) == len(cells))
    if not texts or (numbers and len(kinds) < 2 and not (_counts_up(numbers) and (kinds or len(numbers) > 2))):
        return 0
    below = [sheet.rows[row] for row in wide[place + 1 : place + 11]]
    data = [row for row in below if _is_data(row)]
    usual = _common_columns(data, 0.5)
    numeric = {column for column in usual if sum(is_time(row.get(column)) for row in data) > len(data) / 2}
    # Where each time stands in its station's column, no one column is mostly filled.
    scattered = {column for row in data for column in row if column not in usual and is_time(row[column])}
    timed_below = numeric or (scattered if scattered <= cells.keys() and not numbers else set())
    headed = [cell for column in timed_below if isinstance(cell := cells.get(column), str) and not is_time(cell)]
    if all(map(means_none, headed)) and not kinds & {"time", "number"} and not (kinds and _counts_up(numbers)):
        return 0
    if not headed and len(kinds) < 2 and not _counts_up(numbers):
        return 0
    if len(kinds) < 2 and len(above) == 3 and all(is_time(row.get(column)) for row in above for column in numeric):
        return 0
    coverage = len(usual & cells.keys()) / len(usual) if usual else 0
    if len(kinds) < 2 and coverage < 0.6:
        return 0
    # Labels over one or two rows of values, and then another row of labels, are a title block.
    if any(not _is_data(row) and usual <= row.keys() and row != cells and _is_labels(row) for row in below[1:3]):
        return 0.1
    # A calculation beside the table has no header, and may start in any row.
    wanted = numeric & cells.keys() or numeric
    fitting = sum(all(is_time(row.get(column)) for column in wanted) for row in below[:2]) if numeric else 0
    timed = any(meaning(text).kind == "time" for text in headed)
    own = kinds_in(text for column in (usual or cells) if isinstance(text := cells.get(column), str))
    return max(len(own) + 0.5 * len(kinds) + 2 * timed + 4 * coverage + 2 * fitting - 3 * stray, 0.1)


def _headed(sheet: Sheet, rows: list[int], row: int, merit: float) -> Table:
    header: tuple[int, ...] = (row,)
    if not sheet.lined and _continues_header(sheet, row):
        header = (row, row + 1)
    body = _until_links(sheet, rows[bisect_right(rows, header[-1]) :])
    columns = _used_columns(sheet, [*(row for row in header if row in sheet.rows), *body])
    own = {column: _label(sheet, row, column) for column in columns}
    if len(header) == 2:
        labels = _stacked(own, {column: sheet.text(row + 1, column) for column in columns}, groups_only=False)
    elif _tops_header(sheet, row, own):
        header = (row - 1, row)
        labels = _stacked({column: _label(sheet, row - 1, column) for column in columns}, own, groups_only=True)
    else:
        labels = own
    return Table(sheet, header, labels, body, merit)


def _label(sheet: Sheet, row: int, column: int) -> str:
    return " ".join(text_of(sheet.spread(row, column)).split())


def _continues_header(sheet: Sheet, row: int) -> bool:
    """Whether the next row holds units, the numbers of readings, or the header again in a second language."""
    upper, lower = sheet.rows.get(row), sheet.rows.get(row + 1)
    if not upper or not lower or any(isinstance(cell, Damaged) for cell in lower.values()):
        return False
    numbers = [cell for cell in lower.values() if is_time(cell)]
    indented = min(upper) not in lower
    if numbers:
        return indented and _counts_up(numbers) and not all(column in upper for column in lower)
    texts = _texts(lower)
    if any(unit_named(text) or (text[0] in "([" and unit_in(text)) or unit_in(text) == "mm:ss" for text in texts):
        return indented or not any(len(text) == 1 and text.isupper() for text in texts)
    translates = upper.keys() == lower.keys() and _is_labels(lower)
    return len(lower) > 1 and (indented or translates or len(kinds_in(texts)) > 2 or {"time"} < kinds_in(texts))


def _tops_header(sheet: Sheet, row: int, labels: dict[int, str]) -> bool:
    """Whether the row before holds labels of groups of columns, such as "Observed time (s)", and not a title."""
    upper = sheet.rows.get(row - 1, {})
    if not upper or any(not isinstance(cell, str) or is_time(cell) or cell.endswith(":") for cell in upper.values()):
        return False
    first = min(labels, default=0)
    if first in upper and sheet.cell(row, first) is not None:
        return False
    return any(meaning(text).kind or unit_in(text) for text in _texts(upper))


def _stacked(upper: dict[int, str], lower: dict[int, str], groups_only: bool) -> dict[int, str]:
    labels, group = {}, ""
    for column, below in lower.items():
        below = " ".join(below.split())
        # Saved as text, a merged label stands over only the first of its columns.
        group = upper[column] or (group if below else "")
        kind = meaning(below).kind
        is_whole = kind not in ("", "time") and not (kind == "name" and meaning(group).kind == "task")
        if not groups_only and meaning(upper[column]).kind == "predecessors" and kind != "successors":
            is_whole = False
        if below and (below == group or (is_whole and (groups_only or not upper[column] or kind != "other"))):
            labels[column] = below if kind != "other time" or groups_only else f"{group} {below}"
        else:
            labels[column] = f"{group} ({below})" if group and unit_named(below) else f"{group} {below}".strip()
    return labels


def _used_columns(sheet: Sheet, rows: Sequence[int]) -> list[int]:
    return sorted({column for row in rows[: 50 * _SAMPLE_ROWS] for column in sheet.rows[row]})[: 30 * _WIDEST]


def _until_links(sheet: Sheet, body: list[int]) -> list[int]:
    """The rows before a from/to list or a matrix that stands below the tasks."""
    for place, row in enumerate(body[: 100 * _SAMPLE_ROWS]):
        if place and row - 1 not in sheet.rows:
            texts = _texts(sheet.rows[row])
            titled = len(sheet.rows[row]) == 1 and texts and _LINKS_TITLE.match(texts[0])
            if titled or heads_pairs(texts) or _heads_matrix(sheet, row, body[:place]):
                return body[:place]
    return body


def _heads_matrix(sheet: Sheet, row: int, above: list[int]) -> bool:
    cells = sheet.rows[row]
    if len(cells) < max(4, 0.7 * len(above)):
        return False
    ids = {text_of(next(iter(sheet.rows[other].values()))) for other in above}
    return len(ids & set(map(text_of, cells.values()))) >= max(4, len(cells) - 1)


def heads_pairs(texts: Sequence[str]) -> bool:
    """Whether these headers are just those of a from/to list."""
    if len(texts) != 2:
        return False
    kinds = [meaning(text).kind for text in texts]
    return kinds == ["predecessors", "successors"] or (
        is_one_of(texts[0], words.FROM) and is_one_of(texts[1], words.TO)
    )
