"""Looks over a workbook's sheets: which hold task lists, and which of them is most likely meant."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

from coin_desktop.exchange.reading.cells import Book, Sheet, text_of
from coin_desktop.exchange.reading.columns import words
from coin_desktop.exchange.reading.columns.headers import is_one_of, kinds_in, mentions
from coin_desktop.exchange.reading.columns.link_columns import holds_only_links
from coin_desktop.exchange.reading.columns.roles import LINK_ROLES, assign_roles
from coin_desktop.exchange.reading.findings import Findings
from coin_desktop.exchange.reading.further_sheets.cell_sheets import is_cell_table
from coin_desktop.exchange.reading.further_sheets.models import is_mix_sheet
from coin_desktop.exchange.reading.options import ReadOptions
from coin_desktop.exchange.reading.sources import Sheets
from coin_desktop.exchange.reading.table.locating import Table, exported_table, find_table, pointed_table
from coin_desktop.exchange.reading.table.ranges import parse_range
from coin_desktop.exchange.reading.table.rows import task_rows_of
from coin_desktop.exchange.reading.table.station_times import find_station_times
from coin_desktop.exchange.reading.table.tasks_across import runs_across, turned_table
from coin_desktop.exchange.reading.table.total_labels import may_be_figure
from coin_desktop.faults import InputError

_NOT_TASKS = f"{words.PREDECESSOR}, {words.LINKS}, example*, sample*, help"
# A list of settings or of stations seldom has more rows.
_SHORT = 8
# The rows that are enough to tell the columns apart for a count.
_GLANCE = 16


@dataclass(frozen=True)
class Candidate:
    """A sheet's table at a first look, before any cell is checked.

    `count` is 0 unless the table has times and ids or names. `timed` says that a header names the times.
    """

    table: Table
    count: int = 0
    timed: bool = False
    linked: bool = False
    merit: float = 0

    @property
    def name(self) -> str:
        return self.table.sheet.name

    @property
    def header(self) -> tuple[str, ...]:
        return tuple(filter(None, self.table.labels.values()))

    @property
    def is_declared(self) -> bool:
        """Whether the sheet says itself that it is the task list."""
        headed = len(kinds_in(self.table.labels.values())) > 1
        return self.table.exported or (headed and is_one_of(self.name, "tasks, task list"))


# The preview reads one book again after every click.
_SEEN: WeakKeyDictionary[Book, dict[object, Candidate | None]] = WeakKeyDictionary()


def table_on(sheet: Sheet, book: Book, options: ReadOptions) -> Table | None:
    if options.range:
        sheet = parse_range(options.range).crop(sheet)
        table = pointed_table(sheet, options.header_row)
    else:
        exported = exported_table(sheet, book.names) if options.header_row is None else None
        table = exported or find_table(sheet, options.header_row)
    settled = options.header_row is not None or sheet.lined or (table and table.exported)
    return (turned_table(sheet) if not settled and runs_across(sheet, table) else None) or table


def look_over(sheets: Sheets, names: Sequence[str], options: ReadOptions, findings: Findings) -> list[Candidate]:
    """The tables on these sheets, in the workbook's order."""
    seen = _SEEN.setdefault(sheets.book, {})
    found = {}
    # A workbook may be too large to load whole, so the sheets that say what they hold go first.
    ordered = sorted(names, key=lambda name: not (is_mix_sheet(name) or mentions(name, f"tasks, {_NOT_TASKS}")))
    for name in ordered:
        corrections = tuple(each for each in options.corrections if each.sheet == name)
        key = (name, options.header_row, options.range, corrections)
        if key not in seen:
            for sheet in sheets.readable([name], findings):
                table = table_on(sheet, sheets.book, options)
                seen[key] = _candidate(table) if table else None
        found[name] = seen.get(key)
    return [candidate for name in names if (candidate := found[name])]


def task_lists(candidates: Sequence[Candidate]) -> dict[str, int]:
    """The task count of each table that is a task list beyond much doubt."""
    best = max(candidates, key=lambda candidate: candidate.merit, default=None)
    return {
        each.name: each.count
        for each in candidates
        if best
        and each.count >= (1 if each.linked and each.timed else 3)
        and (each.linked or not is_mix_sheet(each.name))
        and (each.timed or each.linked or each.table.labels == best.table.labels)
    }


def ranked(candidates: Sequence[Candidate]) -> list[Candidate]:
    """The likeliest first. Merits are whole numbers, so that of two like sheets the first is taken."""
    longest = max((candidate.count for candidate in candidates), default=0)
    # Sheets under one header are equally likely; otherwise a faulty cell would send the reader to another product.
    fits: dict[tuple[str, ...], float] = {}
    for each in candidates:
        fits[each.header] = max(fits.get(each.header, 0), each.table.merit)

    def rank(candidate: Candidate) -> tuple[bool, float]:
        dwarfed = not candidate.linked and candidate.count <= min(_SHORT, longest / 2) and longest > 0
        lost = fits[candidate.header] - candidate.table.merit if candidate.count and candidate.table.header else 0
        return candidate.is_declared, round(candidate.merit + lost) - 6 * dwarfed

    return sorted(candidates, key=rank, reverse=True)


def _candidate(table: Table) -> Candidate:
    name, rows = table.sheet.name, len(table.sample) if table.body else 0
    headed = "time" in kinds_in(table.labels.values())
    stations = None if headed else find_station_times(table)
    timed = headed or stations is not None
    few = 6 if not rows else 3 if rows < 3 else 0
    doubts = few + 6 * (is_mix_sheet(name) or is_one_of(name, _NOT_TASKS))
    merit = table.merit + 3 * timed + 2 * is_one_of(name, words.TASK) - doubts
    if holds_only_links(table):
        return Candidate(table, merit=merit - 20)
    if is_cell_table(table, timed):
        return Candidate(table, merit=merit - 12)
    if _lists_figures(table):
        return Candidate(table, merit=merit - 6)
    candidate = Candidate(table, timed=timed, merit=merit)
    try:
        plain = stations.gathered() if stations else table
        columns = assign_roles(replace(plain, body=plain.body[:_GLANCE]), ReadOptions(), (), Findings())
        if not (columns.all("time") and columns.all("id", "name")):
            return candidate
        count = len(task_rows_of(plain, columns).tasks)
    except InputError:
        return candidate
    return replace(candidate, count=count, linked=bool(columns.all(*LINK_ROLES)))


def _lists_figures(table: Table) -> bool:
    """Whether the rows are settings, such as the takt and the demand."""
    rows = table.body[:20]
    labels = [text_of(next(iter(table.sheet.rows[row].values()))) for row in rows]
    return len(table.body) < 20 and 2 * sum(map(may_be_figure, labels)) > len(rows)
