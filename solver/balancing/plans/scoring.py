"""The one plain function that scores a plan for everything the user sees."""

import math
from dataclasses import dataclass
from itertools import pairwise

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem, fitting


@dataclass(frozen=True)
class Score:
    """Seconds. `work`, `walks` and `loads` hold one value for each worker."""

    work: tuple[float, ...]
    walks: tuple[float, ...]
    loads: tuple[float, ...]
    deviation: float
    walking: float
    cycle: float

    @property
    def efficiency(self) -> float:
        """Task time as a share of the crew's time in one cycle. Walking counts as lost."""
        return sum(self.work) / (len(self.work) * self.cycle) if self.cycle else 1.0


def fits(seconds: float, takt: float) -> bool:
    """Whether a load, or a task by itself, holds takt."""
    return seconds <= fitting(takt)


def overloaded(problem: Problem, scored: Score) -> tuple[bool, ...]:
    """For each worker, whether their job is over takt."""
    return tuple(not fits(load, problem.takt) for load in scored.loads)


def route_walks(problem: Problem, route: tuple[int, ...]) -> list[float]:
    """The seconds walked after each position of a route; the last is the way back to the first."""
    stops = [problem.points[position] for position in route]
    return [problem.walk_between(start, end) for start, end in pairwise(stops + stops[:1])]


def score(problem: Problem, plan: Plan) -> Score:
    """Score any plan as it is, even one that breaks takt or whose walks cross."""
    routes = plan.routes()
    work = tuple(math.fsum(problem.times[plan.order[position]] for position in route) for route in routes)
    walks = tuple(math.fsum(route_walks(problem, route)) for route in routes)
    loads = tuple(manual + walk for manual, walk in zip(work, walks, strict=True))
    centre = problem.takt if problem.deviation == "takt" else math.fsum(loads) / len(loads)
    deviation = math.sqrt(math.fsum((load - centre) ** 2 for load in loads) / len(loads))
    return Score(work, walks, loads, deviation, math.fsum(walks), max(loads))
