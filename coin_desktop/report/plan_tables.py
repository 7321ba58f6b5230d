"""The tables of a plan that the workbook, the PDF and the terminal share."""

from coin_desktop.report.plan_report import Report
from coin_desktop.report.table import Cell, Figure, Table
from coin_desktop.report.timeline import Job, Step

_TIME_HEADERS = ("Manual (s)", "Machine (s)", "Walk (s)")


def load_table(report: Report) -> Table:
    """A row for each person."""
    turns = report.timeline.turns
    rows: list[tuple[Cell, ...]] = [
        (
            job.worker,
            len(job.steps),
            *map(report.seconds, (job.work, job.walk, job.load, job.takt, job.waiting)),
            Figure(job.share_of_takt, 0, percent=True),
        )
        for job in turns
    ]
    headers = ("Worker", "Tasks", "Manual (s)", "Walking (s)", "Load (s)", "Takt (s)", "Waiting (s)", "Of takt")
    return Table("Loads", headers, rows, marked=frozenset(row for row, job in enumerate(turns) if job.over))


def assignment_table(report: Report) -> Table:
    rows = [
        (
            job.worker,
            step.number,
            step.position,
            step.task.id,
            step.task.name,
            *_times(report, step),
            *(Figure(metres, 2) for metres in step.point),
        )
        for job in report.jobs
        for step in job.steps
    ]
    headers = ("Worker", "Step", "Position", "Task", "Name", *_TIME_HEADERS, "x (m)", "y (m)")
    note = "Positions count from the entry. A walk leads to the worker's next task, or back to the first."
    return Table("Assignments", headers, rows, note)


def combination_table(report: Report, job: Job) -> Table:
    rows = [(step.number, step.task.id, step.task.name, *_times(report, step)) for step in job.steps]
    return Table("Combination table", ("Step", "Task", "Name", *_TIME_HEADERS), rows)


def capacity_table(report: Report) -> Table:
    settings, steps = report.study.settings, report.timeline.steps
    rows: list[tuple[Cell, ...]] = []
    for step in steps:
        busy = step.manual + step.machine
        units = settings.units_per_shift(busy / (step.fixtures * step.team)) if busy else None
        times = (*_times(report, step)[:2], report.seconds(busy))
        rows.append((step.position, step.task.id, step.task.name, step.worker, *times, step.fixtures, units))
    headers = ("Position", "Task", "Name", "Worker", *_TIME_HEADERS[:2], "Total (s)", "Fixtures", "Units a shift")
    note = (
        f"In a shift of {settings.shift_minutes:g} min the takt asks for "
        f"{settings.units_per_shift(report.takt):,} units, and the workers can build "
        f"{report.units_per_shift:,}. A task whose manual plus machine time exceeds "
        "takt needs more than one fixture; its units are those of all its fixtures."
    )
    marked = frozenset(row for row, step in enumerate(steps) if step.fixtures > 1)
    return Table("Capacity sheet", headers, rows, note, marked)


def station_table(report: Report) -> Table | None:
    """What stands and is done at each bench, where benches stay."""
    if (stations := report.problem.stations) is None:
        return None
    steps_at: dict[str, list[Step]] = {name: [] for name in stations.names}
    for step in report.timeline.steps:
        steps_at[step.station].append(step)
    rows: list[tuple[Cell, ...]] = []
    for index, name in enumerate(stations.names):
        steps, fixed = steps_at[name], stations.has[index] if stations.has else ()
        tasks, movable = ", ".join(step.task.id for step in steps), _counted(report.machines_at.get(index, {}))
        rows.append((name, steps[0].worker if steps else None, ", ".join(fixed), movable, tasks))
    note = f"Movable machines in all: {_counted(report.equipment)}." if report.equipment else ""
    return Table("Stations", ("Station", "Worker", "Fixed equipment", "Movable machines", "Tasks"), rows, note)


def _counted(machines: dict[str, int]) -> str:
    return ", ".join(f"{count} × {label}" if count > 1 else label for label, count in machines.items())


def front_table(report: Report) -> Table | None:
    """The plans of the search, if there was one, with this report's plan marked."""
    result, seconds = report.result, report.seconds
    if result is None:
        return None
    rows = []
    for index, (plan, score) in enumerate(zip(result.plans, result.scores, strict=True)):
        remarks = ["recommended"] * (index == 0) + ["chosen"] * (plan == report.plan)
        times = (seconds(score.cycle, 1), seconds(score.deviation, 1), seconds(score.walking, 1))
        rows.append((index + 1, plan.crew, *times, Figure(score.efficiency, percent=True), ", ".join(remarks)))
    headers = ("Plan", "Workers", "Cycle (s)", "Deviation (s)", "Walking (s)", "Efficiency", "Remark")
    note = "Less deviation means more even loads. No plan here beats another on both deviation and walking."
    if result.exact:
        note += " The front is proven complete."
    marked = frozenset(index for index, plan in enumerate(result.plans) if plan == report.plan)
    return Table("Plans on the front", headers, rows, note, marked)


def _times(report: Report, step: Step) -> tuple[Cell, Cell, Cell]:
    machine = report.seconds(step.machine) if step.machine else None
    return report.seconds(step.manual), machine, report.seconds(step.walk)
