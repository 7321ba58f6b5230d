"""Turns a flood of faults into one message about their likely cause."""

from collections import Counter
from dataclasses import replace

from coin_desktop.exchange.reading.attempt import Reading
from coin_desktop.exchange.reading.cells import Damaged, column_letters
from coin_desktop.exchange.reading.columns.roles import LINK_ROLES, MODEL
from coin_desktop.exchange.reading.findings import CellFault, listed
from coin_desktop.exchange.reading.option_marks import options_marked
from coin_desktop.exchange.reading.table.locating import Table
from coin_desktop.exchange.reading.table.rearranged import is_turned
from coin_desktop.faults import Fault

_FEW, _SCREENFUL, _FLOOD = 5, 20, 100
POINT_AT_TABLE = "Set the range (--range) to the table and its header."
_CAUSES = {
    "time": "The column may not hold the times. Set the time column (--time-column) or the range (--range).",
    "id": "The column may not hold the ids, or the sheet may have several tables. "
    "Set the columns (--column) or the range (--range).",
    **dict.fromkeys(
        LINK_ROLES,
        "The links may name the tasks by other ids. Set the id column (--column), or the precedence (--precedence).",
    ),
}


def likely_cause(reading: Reading, has_other_lists: bool) -> list[Fault]:
    """The reading's faults, in order. If there are many, one stands for all that seem to have its cause."""
    faults, table = reading.findings.faults, reading.table
    cells = [fault for fault in faults if isinstance(fault, CellFault)]
    elsewhere = " If the tasks are on another sheet, set the sheet (--sheet)." * has_other_lists
    if table and not reading.rows.tasks and len(faults) == 1 and cells:
        return [
            replace(
                cells[0], message=f"{cells[0].message} If this is not the table, set the range (--range).{elsewhere}"
            )
        ]
    if not table or len(cells) <= _FEW:
        return faults
    field, count = Counter(_field_of(fault, table) for fault in cells).most_common(1)[0]
    alike = [fault for fault in cells if _field_of(fault, table) == field]
    sheet = reading.sheets.get(field[0])
    # The first fault's own remedy is the right one if it names an option, or if the cells have lost their values.
    answered = options_marked(alike[0].message) or (sheet and isinstance(sheet.cell(*alike[0].cell[1:]), Damaged))
    if not answered and (end := _earlier_end(reading, table, cells)):
        alike, cause = cells, f"The table may end above these rows. If so, set the range (--range) to {end}."
    elif len(cells) < min(len(reading.rows.tasks) / 2, _FLOOD) or (count <= _FEW and len(cells) <= _SCREENFUL):
        return faults
    elif len(cells) - count > _SCREENFUL or count <= _FEW:
        alike, cause = cells, "" if answered else f"This may not be the task list. {POINT_AT_TABLE}{elsewhere}"
    else:
        cause = "" if answered else _cause_in(reading, table, *field) + elsewhere
    places = listed((fault.place.rpartition("!")[2] for fault in alike[1:]), 8)
    summary = replace(alike[0], message=f"{alike[0].message} There are more faults, in {places}. {cause}".strip())
    covered = set(alike)
    rest = [fault for fault in faults if fault not in covered]
    return [summary, *(rest if len(rest) <= _FEW else rest[:1])]


def _field_of(fault: CellFault, table: Table) -> tuple[str, int]:
    """The fault's sheet and column, or its row where the tasks run across the page."""
    sheet, row, column = fault.cell
    return sheet, row if sheet == table.sheet.name and is_turned(table.sheet) else column


def _cause_in(reading: Reading, table: Table, sheet: str, column: int) -> str:
    if sheet == table.sheet.name:
        role = reading.columns.roles.get(column, "")
        return _CAUSES.get("time" if role == MODEL else role, "If the column is of no use, have it ignored (--column).")
    if reading.columns.all(MODEL):
        return f'If "{sheet}" does not list the models, set the time column (--time-column).'
    return f'If "{sheet}" does not hold the links, set the precedence (--precedence).'


def _earlier_end(reading: Reading, table: Table, faults: list[CellFault]) -> str:
    """The range of the sound tasks, if the faults fill the rows after a break in the table; otherwise nothing."""
    rows, faulty = reading.rows.tasks, {fault.cell[1] for fault in faults}
    if is_turned(table.sheet) or any(fault.cell[0] != table.sheet.name for fault in faults):
        return ""
    sound, rest = [row for row in rows if row < min(faulty)], [row for row in rows if row >= min(faulty)]
    if len(sound) < 3 or not rest or rest[0] == sound[-1] + 1 or len(faulty) < 0.6 * len(rest):
        return ""
    left, right = (column_letters(end(reading.columns.roles)) for end in (min, max))
    return f"{left}{table.top + 1}:{right}{sound[-1] + 1}"
