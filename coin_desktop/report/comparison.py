"""A plan beside today's: the measures before and after, and each task that changes hands."""

from dataclasses import dataclass

from coin_desktop.report.plan_report import Report
from coin_desktop.report.saved_plans import today_report
from coin_desktop.report.table import Cell, Figure, Table
from coin_desktop.study.model import Task
from coin_desktop.study.plans import worker_names
from coin_desktop.study.settings_edits import with_settings
from solver.balancing.plans.changes import changes


@dataclass(frozen=True)
class Move:
    """A task goes from today's worker `giver` to new worker number `worker`: today's `taker`, or a newcomer.

    Where benches stay, it goes `from_station` `to_station`, which may be the same.
    It is `forced` if someone who is away did it. A cap on moves does not count those.
    """

    task: Task
    giver: str
    worker: int
    taker: str | None
    from_station: str = ""
    to_station: str = ""
    forced: bool = False


@dataclass(frozen=True)
class TodayComparison:
    before: Report
    after: Report
    moves: tuple[Move, ...]

    def measures(self) -> Table:
        seconds = self.after.seconds
        columns: list[list[Cell]] = [
            [
                report.plan.crew,
                seconds(report.score.cycle),
                report.units_per_shift,
                Figure(report.score.efficiency, percent=True),
                seconds(report.score.walking),
                seconds(report.score.deviation, 1),
            ]
            for report in (self.before, self.after)
        ]
        names = ("Workers", "Cycle (s)", "Units a shift", "Efficiency", "Walking (s)", "Deviation (s)")
        return Table("Before and after", ("Measure", "Today", "This plan"), list(zip(names, *columns, strict=True)))

    def changes(self) -> Table:
        rows: list[tuple[Cell, ...]] = [
            (move.task.id, move.task.name, move.giver, move.taker or "newcomer", move.worker) for move in self.moves
        ]
        headers: tuple[str, ...] = ("Task", "Name", "From", "To", "Who is now worker")
        if any(move.from_station != move.to_station for move in self.moves):
            headers += ("From station", "To station")
            rows = [(*row, move.from_station, move.to_station) for row, move in zip(rows, self.moves, strict=True)]
        who = "From and To name people as they are known today."
        notes = {0: "No task changes hands.", 1: f"1 task changes hands. {who}"}
        note = notes.get(len(rows), f"{len(rows):,} tasks change hands. {who}")
        return Table("List of changes", headers, rows, note)


def comparison(report: Report) -> TodayComparison | None:
    """None where the study has no assignment for today."""
    study, today = report.study, report.problem.today
    before = today_report(with_settings(study, goal="takt", takt=report.takt))
    if today is None or before is None:
        return None
    names = tuple(map(str, range(1, today.workers + 1))) if study.baseline else worker_names(study)
    plan, problem = report.plan, report.problem
    matched, old = changes(today, plan, problem.present), today.worker_of_task()
    if plan.people and today.people:
        givers, takers = before.people, list[str | None](report.people)
    else:
        givers, takers = names, [names[was - 1] if was else None for was in matched.was]
    moves = []
    for row in sorted((*matched.moved, *matched.forced)):
        step = report.timeline.step_of(row)
        stations = (before.timeline.step_of(row).station, step.station) if today.station and plan.station else ("", "")
        giver = givers[old[row] - 1] if study.baseline else names[old[row] - 1]
        moves.append(Move(step.task, giver, step.worker, takers[step.worker - 1], *stations, row in matched.forced))
    return TodayComparison(before, report, tuple(moves))
