"""Tasks that run across the page, a column for each, as in many textbooks."""

from dataclasses import replace
from itertools import islice

from coin_desktop.exchange.reading.cells import Sheet, gather
from coin_desktop.exchange.reading.headers import meaning, unit_in
from coin_desktop.exchange.reading.rearranged import Rearranged
from coin_desktop.exchange.reading.tables import Table, find_table
from coin_desktop.exchange.reading.time_units import title_unit
from coin_desktop.exchange.reading.times import is_time

_SEARCHED_ROWS, _MOST_FIELDS, _FEWEST_TASKS = 40, 300, 3
_NAMING = ("task", "id", "number", "name")


def runs_across(sheet: Sheet) -> bool:
    """Whether headers of tasks and of times stand one below the other, each at the start of its values."""
    kinds: set[str] = set()
    for cells in islice(sheet.rows.values(), _SEARCHED_ROWS):
        label, *values = islice(cells.values(), 200)
        kind = meaning(label).kind if isinstance(label, str) else ""
        if kind in ("time", *_NAMING) and len(values) < _FEWEST_TASKS:
            continue
        if kind != "time" or sum(map(is_time, values)) >= 0.7 * len(values):
            # A task's name between them shows an upright table with a line of totals.
            kinds = kinds | {kind} if kind else set()
        if "time" in kinds and not kinds.isdisjoint(_NAMING):
            return True
    return False


def turned_table(sheet: Sheet) -> Table | None:
    """The table that the sheet holds if its first column is the header."""
    rows = dict(islice(sheet.rows.items(), _MOST_FIELDS))
    widest = max(map(len, rows.values()), default=0)
    if widest <= _FEWEST_TASKS:
        return None
    top = next(row for row, cells in rows.items() if 2 * len(cells) > widest and len(cells) > _FEWEST_TASKS)
    moved = ((column, row, cell) for row, cells in rows.items() if row >= top for column, cell in cells.items())
    merges = tuple((left, first, right, last) for first, left, last, right in sheet.merges if first >= top)
    cells = gather(sheet.name, moved)
    turned = Rearranged(
        sheet.name, cells, merges, sheet.separator, base=sheet, origin=lambda row, column: (column, row), turned=True
    )
    table = find_table(turned) or find_table(turned, min(cells) + 1)
    if table and (title := title_unit(sheet, top)):
        bare = [
            column for column, label in table.labels.items() if meaning(label).kind == "time" and not unit_in(label)
        ]
        table = replace(
            table, labels=table.labels | {column: f"{table.labels[column]} ({title[0]})" for column in bare}
        )
    return table
