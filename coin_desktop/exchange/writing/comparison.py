"""A plan beside today's: the figures before and after, and each task that changes hands."""

from dataclasses import dataclass, replace

from coin_desktop.exchange.writing.facts import Facts
from coin_desktop.exchange.writing.table import Cell, Figure, Table
from coin_desktop.study.model import KeptPlan, Study, Task
from coin_desktop.study.plans import worker_names
from coin_desktop.study.report import Report
from coin_desktop.study.solving import problem_of
from solver import Problem
from solver.balancing.plans.changes import changes


@dataclass(frozen=True)
class Move:
    """A task goes from today's worker `giver` to new worker number `worker`: today's `taker`, or a newcomer."""

    task: Task
    giver: str
    worker: int
    taker: str | None


@dataclass(frozen=True)
class Comparison:
    before: Report
    after: Facts
    moves: tuple[Move, ...]

    def figures(self) -> Table:
        seconds = self.after.seconds
        columns: list[list[Cell]] = [
            [
                report.plan.workers,
                seconds(report.score.cycle),
                report.study.settings.units_per_shift(report.score.cycle),
                Figure(report.score.efficiency, percent=True),
                seconds(report.score.walking),
                seconds(report.score.deviation, 1),
            ]
            for report in (self.before, self.after.report)
        ]
        names = ("Workers", "Cycle (s)", "Units a shift", "Efficiency", "Walking (s)", "Deviation (s)")
        return Table("Before and after", ("Measure", "Today", "This plan"), list(zip(names, *columns, strict=True)))

    def changes(self) -> Table:
        rows = [
            (move.task.id, move.task.name, move.giver, move.taker or "newcomer", move.worker) for move in self.moves
        ]
        count = {0: "No task changes", 1: "1 task changes"}.get(len(rows), f"{len(rows):,} tasks change")
        note = f"{count} hands." + " From and To name people as they are known today." * bool(rows)
        return Table("List of changes", ("Task", "Name", "From", "To", "Who is now worker"), rows, note)


def comparison(facts: Facts) -> Comparison | None:
    """None where the study has no assignment for today."""
    report, study, today = facts.report, facts.report.study, facts.report.problem.today
    if today is None:
        return None
    names = tuple(map(str, range(1, today.workers + 1))) if study.baseline else worker_names(study)
    matched, old, new = changes(today, report.plan), today.worker_of_task(), report.plan.worker_of_task()
    takers = [names[was - 1] if was else None for was in matched.was]
    moves = (Move(study.tasks[row], names[old[row] - 1], new[row], takers[new[row] - 1]) for row in matched.moved)
    return Comparison(Report(study, _floor_of_today(report), today), facts, tuple(moves))


def _floor_of_today(report: Report) -> Problem:
    """A kept plan is scored on the kind of layout that it was made for."""
    kept = next((kept for kept in report.study.kept if kept.name == report.study.baseline), None)
    return kept_problem(report.study, kept, report.problem.takt) if kept and report.study.baseline else report.problem


def kept_problem(study: Study, kept: KeptPlan, takt: float) -> Problem:
    settings = replace(study.settings, goal="takt", takt=takt, keep_layout=kept.keep_layout)
    return problem_of(replace(study, settings=settings))
