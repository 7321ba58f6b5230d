"""Each worker's job in a plan: its steps in time, as a combination table shows them."""

from dataclasses import dataclass

from coin_desktop.study.model import Task
from coin_desktop.study.report import Report
from solver.balancing.model.geometry import Point
from solver.balancing.plans.scoring import route_walks

Span = tuple[float, float]


@dataclass(frozen=True)
class Step:
    """`number` counts along the worker's route and `position` along the line, both from 1. `walk` follows the task."""

    number: int
    position: int
    task: Task
    point: Point
    start: float
    manual: float
    walk: float
    fixtures: int

    @property
    def done(self) -> float:
        return self.start + self.manual

    def machine_spans(self, period: float) -> list[Span]:
        """When the machine runs. What runs past the end of the period goes on at the start of the next."""
        end = self.done + self.task.machine_time
        spans = [(self.done, min(end, period)), (0.0, min(end - period, self.done))]
        return [(start, stop) for start, stop in spans if stop > start]


@dataclass(frozen=True)
class Job:
    """`period` is the takt, or the load where that is `over` takt."""

    worker: int
    steps: tuple[Step, ...]
    work: float
    walk: float
    load: float
    period: float
    over: bool


def jobs_of(report: Report) -> tuple[Job, ...]:
    problem, score = report.problem, report.score
    jobs = []
    for index, route in enumerate(report.plan.routes()):
        steps: list[Step] = []
        clock = 0.0
        for position, walk in zip(route, route_walks(problem, route), strict=True):
            row = report.plan.order[position]
            task, point, manual = report.study.tasks[row], problem.points[position], problem.times[row]
            steps.append(Step(len(steps) + 1, position + 1, task, point, clock, manual, walk, report.fixtures(row)))
            clock += manual + walk
        load = score.loads[index]
        period = max(problem.takt, load) or 1.0
        jobs.append(
            Job(index + 1, tuple(steps), score.work[index], score.walks[index], load, period, load > problem.limit)
        )
    return tuple(jobs)
