"""From a source to tasks, keeping every guess and fault for the preview."""

from dataclasses import dataclass, field, replace
from itertools import islice

from coin_desktop.exchange.reading import words
from coin_desktop.exchange.reading.cells import Sheet, quoted
from coin_desktop.exchange.reading.columns import LINK_ROLES, MODEL, Columns, assign_roles, describe_roles
from coin_desktop.exchange.reading.fields import Fields
from coin_desktop.exchange.reading.findings import CellFault, Findings, listed
from coin_desktop.exchange.reading.headers import is_one_of, kinds_in, meaning
from coin_desktop.exchange.reading.link_columns import holds_only_links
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
from coin_desktop.exchange.reading.rows import TaskRows, find_task_rows
from coin_desktop.exchange.reading.sources import Sheets, Source
from coin_desktop.exchange.reading.tables import Table, exported_table, find_table, lies_on_its_side
from coin_desktop.exchange.reading.takt import stated_takt
from coin_desktop.exchange.reading.time_units import chosen_unit
from coin_desktop.faults import Fault, InputError
from coin_desktop.limits import MAX_TASKS
from coin_desktop.study.checks import arcs_of, task_faults
from coin_desktop.study.model import Task
from solver.balancing.precedence import Arc, find_loops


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


def interpret(source: Source, options: ReadOptions) -> Reading:
    reading = Reading()
    try:
        _read(source, options, reading)
    except InputError as error:
        reading.findings.faults += error.faults
    order = {name: place for place, name in enumerate(reading.sheets)}
    reading.findings.faults = sorted(
        dict.fromkeys(reading.findings.faults),
        key=lambda fault: (order.get(fault.cell[0], 99), *fault.cell) if isinstance(fault, CellFault) else (-1,),
    )
    return reading


def _read(source: Source, options: ReadOptions, reading: Reading) -> None:
    findings = reading.findings
    chosen_unit(options)
    sheets = source.open(options)
    reading.sheet_names = sheets.book.names
    findings.notes += sheets.book.notes
    table = reading.table = _choose_table(source, sheets, options, reading)
    sheet = table.sheet
    if not table.exported and lies_on_its_side(sheet):
        raise InputError(
            f"The tasks on {sheet.name} run across the page, and each needs a row. "
            "Copy them, and in Excel choose Paste Special, Transpose."
        )
    forced = options.time_column or any(role == "time" for _, role in options.columns)
    models = None if forced else find_models(sheets, table, findings)
    model_columns = models.columns if models else ()
    columns = reading.columns = assign_roles(table, options, [c for c in model_columns if c is not None], findings)
    _note_layout(table, columns, findings)
    rows = reading.rows = _task_rows(table, columns, findings)
    mix = read_mix(sheets, models, table, options, findings) if models else None
    if models:
        check_unlisted_models(table, columns, models, findings)
    fields = Fields(without_model_names(table, models) if models else table, columns, rows.tasks, options, findings)
    reading.unit = fields.unit
    tasks = fields.tasks(mix, model_columns)

    index = TaskIndex([task.id for task in tasks], [task.name for task in tasks])
    precedence = Precedence(table, columns, rows, index, findings)
    precedence.read(source, sheets, options, [name for name in sheets.book.names if models and is_mix_sheet(name)])
    reading.precedence, reading.reversible = precedence.origin, precedence.sheet is not None
    reading.tasks = _linked(tasks, precedence.links.arcs)
    spots = _spots(table, columns, rows, precedence.links.arcs)
    _check(reading.tasks, spots, precedence.links.arcs, findings)

    mix_sheets = [name for name in sheets.book.names if models and (is_mix_sheet(name) or name == models.sheet.name)]
    shown = [precedence.sheet, *sheets.readable(mix_sheets, Findings())]
    reading.sheets |= {other.name: other for other in shown if other and other.name not in reading.sheets}
    if not findings.faults:
        outside = [*(row for row in islice(sheet.rows, 200) if row < table.top), *rows.skipped]
        longest = max(task.time or 0 for task in tasks)
        takt = sheets.book.takt or stated_takt(sheet, outside, fields.unit, longest, findings)
        places = {key: spot[0].place(*spot[1:]) for key, spot in spots.items()}
        reading.imported = Imported(reading.tasks, mix, tuple(findings.notes), takt, places)


def _choose_table(source: Source, sheets: Sheets, options: ReadOptions, reading: Reading) -> Table:
    book, findings = sheets.book, reading.findings
    if options.header_row is not None and options.header_row < 0:
        raise InputError(f"The header row is {options.header_row}. Give its number, or 0 if there is no header.")
    if options.sheet is not None:
        groups = [[sheets.named(options.sheet)]]
    else:
        visible = [name for name in book.names if name not in book.hidden]
        groups = [visible, [name for name in book.names if name in book.hidden]]
    tables: list[Table] = []
    for names in groups:
        # A sheet that is called "Tasks" and has a header spares us the loading of all the others.
        names = sorted(names, key=lambda name: not is_one_of(name, "tasks, task list"))
        for sheet in map(sheets.get, names) if len(names) == 1 else sheets.readable(names, findings):
            reading.sheets = reading.sheets or {sheet.name: sheet}
            table = exported_table(sheet, book.names) if options.header_row is None else None
            if table := table or find_table(sheet, options.header_row):
                tables.append(table)
                if is_one_of(sheet.name, "tasks, task list") and len(kinds_in(table.labels.values())) > 1:
                    tables = [table]
                    break
        if any(_has_times(table) for table in tables):
            break
    passed_over = [note for note in findings.notes if "was passed over" in note]
    if not tables or (passed_over and not any(map(_has_times, tables))):
        where = source.name if options.sheet is None else f'The sheet "{groups[0][0]}"'
        message = f"{where} has no task list. It needs a row for each task, with at least a name and a time."
        raise InputError(map(Fault, passed_over or [message]))
    best = max(tables, key=_merit)
    reading.sheets = {best.sheet.name: best.sheet}
    if len(book.names) > 1 and not best.sheet.lined:
        rivals = [
            quoted(t.sheet.name) for t in tables if t is not best and _has_times(t) and _merit(t) > _merit(best) - 5
        ]
        findings.note(
            f'The tasks come from the {"hidden " * (best.sheet.name in book.hidden)}sheet "{best.sheet.name}".'
            + (
                f" There may also be tasks on {listed(rivals)}; to read those, set the sheet (--sheet)."
                if rivals
                else ""
            )
        )
    return best


def _has_times(table: Table) -> bool:
    return any(meaning(label).kind == "time" for label in table.labels.values())


def _merit(table: Table) -> float:
    """Whole numbers, so that of two like sheets the first is taken."""
    name = table.sheet.name
    rows = len(table.sample) if table.body else 0
    few = 6 if not rows else 3 if rows < 3 else 0
    unlikely = is_mix_sheet(name) or is_one_of(name, f"{words.PREDECESSOR}, {words.LINKS}, example*, sample*, help")
    doubts = few + 6 * unlikely + 20 * holds_only_links(table)
    return round(table.merit + 3 * _has_times(table) + 2 * is_one_of(name, words.TASK) - doubts)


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
    sheet, times = table.sheet, columns.all("time", MODEL)
    if table.body and not times:
        message = "no column holds task times. Head one Time, or set the time column (--time-column)."
        findings.fault(sheet, table.top, min(table.labels), message)
        raise InputError(())
    count = sum(not sheet.rows[row].keys().isdisjoint(times) for row in table.body)
    if count <= 2 * MAX_TASKS:
        used = list(columns.roles)
        body = [row for row in table.body if not sheet.rows[row].keys().isdisjoint(used) or len(sheet.rows[row]) == 1]
        rows = find_task_rows(replace(table, body=body), columns) if body else TaskRows()
        count = len(rows.tasks)
    if count > MAX_TASKS:
        raise InputError(
            f"{sheet.name} has {count:,} tasks; the limit is {MAX_TASKS:,}. Split the line or merge tasks."
        )
    if not count:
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
