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
    """A task goes from today's worker `giver` to new worker number `worker`: today's `taker`, or a newcomer."""

    task: Task
    giver: str
    worker: int
    taker: str | None


@dataclass(frozen=True)
class TodayComparison:
    before: Report
    after: Report
    moves: tuple[Move, ...]

    def measures(self) -> Table:
        seconds = self.after.seconds
        columns: list[list[Cell]] = [
            [
                report.plan.workers,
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
        rows = [
            (move.task.id, move.task.name, move.giver, move.taker or "newcomer", move.worker) for move in self.moves
        ]
        who = "From and To name people as they are known today."
        notes = {0: "No task changes hands.", 1: f"1 task changes hands. {who}"}
        note = notes.get(len(rows), f"{len(rows):,} tasks change hands. {who}")
        return Table("List of changes", ("Task", "Name", "From", "To", "Who is now worker"), rows, note)


def comparison(report: Report) -> TodayComparison | None:
    """None where the study has no assignment for today."""
    study, today = report.study, report.problem.today
    before = today_report(with_settings(study, goal="takt", takt=report.takt))
    if today is None or before is None:
        return None
    names = tuple(map(str, range(1, today.workers + 1))) if study.baseline else worker_names(study)
    matched, old, new = changes(today, report.plan), today.worker_of_task(), report.plan.worker_of_task()
    takers = [names[was - 1] if was else None for was in matched.was]
    moves = (Move(study.tasks[row], names[old[row] - 1], new[row], takers[new[row] - 1]) for row in matched.moved)
    return TodayComparison(before, report, tuple(moves))
