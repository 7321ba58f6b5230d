"""One reading of one table, from its cells to tasks, keeping every guess and fault for the preview."""

from dataclasses import dataclass, field, replace
from itertools import islice

from coin_desktop.exchange.reading.cells import Sheet, quoted
from coin_desktop.exchange.reading.columns import LINK_ROLES, MODEL, Columns, assign_roles, describe_roles
from coin_desktop.exchange.reading.fields import Fields
from coin_desktop.exchange.reading.findings import Findings, listed
from coin_desktop.exchange.reading.hidden import bridged, report_hidden, visible_rows, without_hidden_twins
from coin_desktop.exchange.reading.links import Spot
from coin_desktop.exchange.reading.lists import TaskIndex
from coin_desktop.exchange.reading.mixed import (
    check_unlisted_models,
    find_models,
    is_mix_sheet,
    read_mix,
    without_model_names,
)
from coin_desktop.exchange.reading.options import Imported, ReadOptions
from coin_desktop.exchange.reading.precedence import Precedence
from coin_desktop.exchange.reading.rows import TaskRows, task_rows_of
from coin_desktop.exchange.reading.sources import Sheets, Source
from coin_desktop.exchange.reading.tables import Table, lies_on_its_side
from coin_desktop.exchange.reading.takt import stated_takt
from coin_desktop.faults import InputError
from coin_desktop.study.checks import arcs_of, task_faults
from coin_desktop.study.model import Task
from solver.balancing.model.precedence import Arc, find_loops


@dataclass
class Reading:
    """How far reading got. `sheets` are those worth showing, the tasks' first.

    `precedence` says where the links were found. `imported` is None if there are faults.
    `task_sheets` has the task count of each sheet that holds a task list. `hidden_rows` are the table's hidden rows.
    """

    findings: Findings = field(default_factory=Findings)
    sheet_names: tuple[str, ...] = ()
    sheets: dict[str, Sheet] = field(default_factory=dict)
    table: Table | None = None
    columns: Columns = field(default_factory=lambda: Columns({}))
    rows: TaskRows = field(default_factory=TaskRows)
    unit: str | None = None
    precedence: str = ""
    reversible: bool = False
    tasks: tuple[Task, ...] = ()
    imported: Imported | None = None
    task_sheets: dict[str, int] = field(default_factory=dict)
    hidden_rows: tuple[int, ...] = ()


@dataclass(frozen=True)
class Setting:
    """What all attempts at one file share. `others` are the sheets that may hold the table's links or models."""

    source: Source
    sheets: Sheets
    options: ReadOptions
    others: tuple[str, ...]


def attempt(setting: Setting, table: Table) -> Reading:
    whole = setting.sheets.get(table.sheet.name)
    reading = Reading(sheets={whole.name: whole}, table=table)
    try:
        _read(setting, table, reading)
    except InputError as error:
        reading.findings.faults += error.faults
    if reading.hidden_rows:
        report_hidden(table, reading.hidden_rows, setting.options.skip_hidden, reading.findings)
    reading.table = replace(table, sheet=whole)
    return reading


def _read(setting: Setting, table: Table, reading: Reading) -> None:
    sheets, options, findings = setting.sheets, setting.options, reading.findings
    others = [name for name in setting.others if name != table.sheet.name]
    if not table.exported and lies_on_its_side(table.sheet):
        raise InputError(
            f"The tasks on {table.sheet.name} run across the page, and each needs a row. "
            "Copy them, and in Excel choose Paste Special, Transpose."
        )
    forced = options.time_column or any(role == "time" for _, role in options.columns)
    models = None if forced else find_models(sheets, others, table, findings)
    model_columns = models.columns if models else ()
    columns = reading.columns = assign_roles(table, options, [c for c in model_columns if c is not None], findings)
    _note_layout(table, columns, findings)
    hidden = reading.hidden_rows = tuple(row for row in table.body if row in table.sheet.hidden_rows)
    if options.skip_hidden:
        table = without_hidden_twins(table, columns)
    rows = reading.rows = _task_rows(table, columns, findings)
    mix = read_mix(sheets, models, table, options, findings) if models else None
    if models:
        check_unlisted_models(table, columns, models, findings)
    fields = Fields(without_model_names(table, models) if models else table, columns, rows.tasks, options, findings)
    reading.unit = fields.unit
    tasks = fields.tasks(mix, model_columns)

    mix_sheets = [name for name in others if models and (is_mix_sheet(name) or name == models.sheet.name)]
    index = TaskIndex([task.id for task in tasks], [task.name for task in tasks])
    precedence = Precedence(table, columns, rows, index, findings)
    precedence.read(setting.source, sheets, options, [name for name in others if name not in mix_sheets])
    reading.precedence, reading.reversible = precedence.origin, precedence.sheet is not None
    shown = [precedence.sheet, *sheets.readable(mix_sheets, Findings())]
    reading.sheets |= {other.name: other for other in shown if other and other.name not in reading.sheets}

    arcs = precedence.links.arcs
    if options.skip_hidden and hidden:
        kept = [task for task, row in enumerate(rows.tasks) if row not in table.sheet.hidden_rows]
        if not kept:
            raise InputError(f"Every task on {table.sheet.name} is hidden. Do not skip hidden rows (--skip-hidden).")
        tasks, arcs = [tasks[task] for task in kept], bridged(arcs, len(tasks), kept)
        rows = reading.rows = visible_rows(rows, set(hidden))
    reading.tasks = _linked(tasks, arcs)
    spots = _spots(table, columns, rows, arcs)
    _check(reading.tasks, spots, arcs, findings)

    above = (row for row in islice(table.sheet.rows, 200) if row < table.top)
    outside = [*above, *(row for row in rows.skipped if not (options.skip_hidden and row in hidden))]
    longest = max(task.time or 0 for task in tasks)
    takt = None if options.range else sheets.book.takt
    takt = takt or stated_takt(table.sheet, outside, fields.unit, longest, findings)
    places = {key: spot[0].place(*spot[1:]) for key, spot in spots.items()}
    reading.imported = Imported(reading.tasks, mix, (), takt, places)


def _note_layout(table: Table, columns: Columns, findings: Findings) -> None:
    if table.sheet.lined:
        return
    if not table.header:
        findings.note(f"There is no header, so the tasks start in row {table.top + 1}.")
    else:
        rows = " and ".join(str(row + 1) for row in table.header)
        above = " What stands above it was skipped." if next(iter(table.sheet.rows), table.top) < table.top else ""
        findings.note(f"The header is in row{'s' * (len(table.header) > 1)} {rows}.{above}")
    findings.note(describe_roles(table, columns))


def _task_rows(table: Table, columns: Columns, findings: Findings) -> TaskRows:
    sheet = table.sheet
    if table.body and not columns.all("time", MODEL):
        message = "no column holds task times. Head one Time, or set the time column (--time-column)."
        findings.fault(sheet, table.top, min(table.labels), message)
        raise InputError(())
    rows = task_rows_of(table, columns)
    if not rows.tasks:
        raise InputError(f"{sheet.name} has no tasks below its header. Enter a row for each task, with its time.")
    for reason in dict.fromkeys(rows.skipped.values()):
        skipped = [row for row in rows.skipped if rows.skipped[row] == reason]
        described = (f"{row + 1} {quoted(next(iter(sheet.rows[row].values())))}" for row in skipped)
        findings.note(f"Skipped as a {reason}: row{'s' * (len(skipped) > 1)} {listed(described)}.")
    return rows


def _linked(tasks: list[Task], arcs: dict[Arc, Spot]) -> tuple[Task, ...]:
    before: list[list[str]] = [[] for _ in tasks]
    for first, second in arcs:
        before[second].append(tasks[first].id)
    return tuple(replace(task, predecessors=tuple(ids)) for task, ids in zip(tasks, before, strict=True))


def _spots(table: Table, columns: Columns, rows: TaskRows, arcs: dict[Arc, Spot]) -> dict[tuple[int, str], Spot]:
    """The cell of each field of each task."""
    fields = {role: column for column, role in sorted(columns.roles.items(), reverse=True) if role not in LINK_ROLES}
    if MODEL in fields:
        fields["time"] = fields["model_times"] = fields.pop(MODEL)
    fields.setdefault("id", fields.get("name", fields["time"]))
    spots = {
        (task, name): (table.sheet, row, column)
        for task, row in enumerate(rows.tasks)
        for name, column in fields.items()
    }
    return spots | {(second, "predecessors"): spot for (_, second), spot in reversed(arcs.items())}


def _check(
    tasks: tuple[Task, ...], spots: dict[tuple[int, str], Spot], arcs: dict[Arc, Spot], findings: Findings
) -> None:
    """The study's own checks, with each fault put at its cell."""
    faults = task_faults(tasks)
    loops = {loop[0]: loop for loop in find_loops(len(tasks), arcs_of(tasks))} if faults else {}
    for fault in faults:
        row = fault.row or 0
        spot = spots.get((row, fault.field), spots[row, "id"])
        if fault.field == "predecessors" and row in loops:
            # Task lists run mostly downwards, so the link that points furthest up is the likely slip.
            loop = loops[row]
            slip = max(zip(loop, (*loop[1:], loop[0]), strict=True), key=lambda arc: arc[0] - arc[1])
            spot = arcs.get(slip, spot)
        findings.fault(*spot, fault.message)
