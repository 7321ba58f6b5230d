"""The one plain function that scores a plan for everything the user sees."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from solver.balancing.model.geometry import Point
from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem, fitting


@dataclass(frozen=True)
class Score:
    """Seconds for each unit that the line builds.

    `work`, `walks`, `loads`, `spreads` and `workers` hold one value for each person, by worker number: a member of
    a team has their share of the job. `spreads` are the loads' standard deviations, and `workers` the worker numbers.
    `walking` counts each job's walk once. `pace` is the shortest takt that the plan holds, with its margins and
    the highest load allowed.
    """

    work: tuple[float, ...]
    walks: tuple[float, ...]
    loads: tuple[float, ...]
    deviation: float
    walking: float
    cycle: float
    spreads: tuple[float, ...] = ()
    workers: tuple[int, ...] = ()
    pace: float = 0.0

    @property
    def efficiency(self) -> float:
        """Task time as a share of the crew's time in one cycle. Walking counts as lost."""
        return sum(self.work) / (len(self.work) * self.cycle) if self.cycle else 1.0


def route_walks(problem: Problem, stops: Sequence[Point]) -> list[float]:
    """The seconds walked after each stop of a route; the last is the way back to the first."""
    return [problem.walk_between(start, end) for start, end in pairwise([*stops, *stops[:1]])]


def fits(seconds: float, takt: float) -> bool:
    """Whether a load, or a task by itself, holds takt."""
    return seconds <= fitting(takt)


def overloaded(problem: Problem, scored: Score) -> tuple[bool, ...]:
    """For each person, whether their load with its margin is over the highest allowed."""
    return tuple(load > problem.limit for load in padded_loads(problem, scored.loads, scored.spreads))


def padded_loads(problem: Problem, loads: Sequence[float], spreads: Sequence[float]) -> list[float]:
    """The loads with their margins: what must fit the problem's limit."""
    return [load + problem.z * spread for load, spread in zip(loads, spreads, strict=True)]


def score(problem: Problem, plan: Plan) -> Score:
    """Score any plan as it is, even one that breaks takt or whose walks cross."""
    points = problem.points_of(plan)
    rows, job_walks, turns = [], [], [0.0]
    for worker, route in enumerate(plan.routes(), 1):
        tasks, members = [plan.order[position] for position in route], plan.members(worker)
        job_walks.append(math.fsum(route_walks(problem, [points[position] for position in route])))
        for person in members:
            manual = math.fsum(problem.time_of(task, person) for task in tasks)
            spread = math.hypot(*(problem.spread_of(task, person) for task in tasks))
            rows.append((manual / len(members), job_walks[-1] / len(members), spread / len(members), worker))
        if problem.share:
            # At a shorter takt the longest task would need a larger team, however fast its people are.
            turns += [problem.padded_times[task] / len(members) for task in tasks]
    work, walks, spreads, workers = zip(*rows, strict=True)
    loads = tuple(manual + walk for manual, walk in zip(work, walks, strict=True))
    centre = problem.takt * problem.max_load if problem.deviation == "takt" else math.fsum(loads) / len(loads)
    deviation = math.sqrt(math.fsum((load - centre) ** 2 for load in loads) / len(loads))
    pace = max(*padded_loads(problem, loads, spreads), *turns) / problem.max_load
    return Score(work, walks, loads, deviation, math.fsum(job_walks), max(loads), spreads, workers, pace)
