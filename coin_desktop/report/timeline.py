"""A plan's jobs, step by step in time. Every chart, table and animation takes its seconds from here.

Nothing here decides a load or whether it fits: the solver's scoring does, and this module lays its figures out.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from coin_desktop.study.model import Study, Task
from solver import Plan, Problem, Score
from solver.balancing.model.geometry import Point
from solver.balancing.plans.scoring import overloaded, route_walks

Span = tuple[float, float]


@dataclass(frozen=True)
class Step:
    """A task and the walk after it. `number` counts along the route and `position` along the line, both from 1.

    `manual` is what the task takes in this job. Show that, and never the task's own time.
    """

    worker: int
    number: int
    position: int
    row: int
    task: Task
    point: Point
    start: float
    manual: float
    machine: float
    walk: float
    fixtures: int

    @property
    def done(self) -> float:
        """When the manual work ends, and both the machine and the walk start."""
        return self.start + self.manual

    @property
    def end(self) -> float:
        """When the worker reaches their next task."""
        return self.done + self.walk

    def machine_spans(self, period: float) -> list[Span]:
        """When the machine runs. What runs past the end of the period goes on at the start of the next."""
        end = self.done + self.machine
        spans = [(self.done, min(end, period)), (0.0, min(end - period, self.done))]
        return [(start, stop) for start, stop in spans if stop > start]


@dataclass(frozen=True)
class Job:
    """What one worker number does in a cycle."""

    worker: int
    steps: tuple[Step, ...]
    work: float
    walk: float
    load: float
    takt: float
    over: bool

    @property
    def waiting(self) -> float:
        """What the load leaves of takt; below zero for a job that is over."""
        return self.takt - self.load

    @property
    def share_of_takt(self) -> float:
        return self.load / (self.takt or 1)

    @property
    def period(self) -> float:
        """The seconds that a chart of the job must span: the takt, or a load that is longer. Never zero."""
        return max(self.takt, self.load) or 1.0

    def whereabouts(self, moment: float) -> tuple[int, float]:
        """The index of the step in hand, and the share of its walk that is behind: 0 during the manual work.

        A worker who has finished has walked all the way back from the last step, and waits there.
        """
        for index, step in enumerate(self.steps):
            if moment < step.done:
                return index, 0.0
            if moment < step.end:
                return index, (moment - step.done) / step.walk
        return len(self.steps) - 1, 1.0


@dataclass(frozen=True)
class Timeline:
    """`jobs` has one for each worker number, even for a number that is left with no task."""

    jobs: tuple[Job, ...]

    @cached_property
    def steps(self) -> list[Step]:
        """Every job's steps, in line order."""
        return sorted((step for job in self.jobs for step in job.steps), key=lambda step: step.position)

    @cached_property
    def stops(self) -> list[list[Step]]:
        """The steps in line order, grouped by their point on the floor. Only a station has several."""
        return [list(group) for _, group in groupby(self.steps, lambda step: step.point)]

    @cached_property
    def stop_points(self) -> NDArray[np.float64]:
        """As an array, since each worker's chart picks from all of them."""
        return np.array([stop[0].point for stop in self.stops])

    def step_of(self, row: int) -> Step:
        """The step in which the task of this row is done."""
        return self._by_row[row]

    @cached_property
    def _by_row(self) -> dict[int, Step]:
        return {step.row: step for step in self.steps}


def timeline_of(study: Study, problem: Problem, plan: Plan, scored: Score) -> Timeline:
    jobs, points = [], problem.points_of(plan)
    totals = zip(plan.routes(), scored.work, scored.walks, scored.loads, overloaded(problem, scored), strict=True)
    for worker, (route, work, walking, load, over) in enumerate(totals, 1):
        steps: list[Step] = []
        for position, walk in zip(route, route_walks(problem, [points[at] for at in route]), strict=True):
            row = plan.order[position]
            task, manual = study.tasks[row], problem.times[row]
            step = Step(
                worker=worker,
                number=len(steps) + 1,
                position=position + 1,
                row=row,
                task=task,
                point=points[position],
                start=steps[-1].end if steps else 0.0,
                manual=manual,
                machine=task.machine_time,
                walk=walk,
                fixtures=_fixtures(problem, manual + task.machine_time),
            )
            steps.append(step)
        jobs.append(Job(worker, tuple(steps), work, walking, load, problem.takt, over))
    return Timeline(tuple(jobs))


def _fixtures(problem: Problem, busy: float) -> int:
    """How many a task needs to keep up with takt, if each unit holds one for so many seconds."""
    return max(1, math.ceil(busy / problem.limit)) if problem.takt > 0 else 1
