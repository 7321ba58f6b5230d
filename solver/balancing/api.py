"""The questions that can be asked of a line.

The searches are imported on first use, so that scoring a plan or opening a window does not wait for numba.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.balancing.plans.result import Result
from solver.coin.parameters import Parameters
from solver.coin.stop import Stop

Progress = Callable[[Result], None]


def solve(
    problem: Problem,
    stop: Stop = Stop(),
    seed: int = 0,
    progress: Progress | None = None,
    *,
    parameters: Parameters = Parameters(),
    threads: int | None = None,
    start: Iterable[Plan] = (),
) -> Result:
    """The fewest workers that hold the takt, and the front of deviation and walking among their plans.

    `progress` gets the best so far, on the calling thread: at the first plan, then at most ten times a second.
    `start` holds plans to start from, the likeliest first. One that is not valid is repaired or serves as a hint,
    and one of other tasks is passed over. Raises ProblemError if the problem is faulty or no plan is found.
    """
    from solver.balancing.search.solving import search

    return search(problem, None, stop, seed, progress, parameters, threads, start)


def shortest_cycle(
    problem: Problem,
    workers: int,
    stop: Stop = Stop(),
    seed: int = 0,
    progress: Progress | None = None,
    *,
    parameters: Parameters = Parameters(),
    threads: int | None = None,
    start: Iterable[Plan] = (),
) -> Result:
    """The shortest cycle for a given crew, as the takt of the result's problem. `problem.takt` is ignored."""
    from solver.balancing.search.solving import search

    return search(replace(problem, takt=math.inf), workers, stop, seed, progress, parameters, threads, start)


def sweep(
    problem: Problem,
    crews: Iterable[int],
    stop: Stop = Stop(),
    seed: int = 0,
    progress: Callable[[int, Result], None] | None = None,
    *,
    parameters: Parameters = Parameters(),
    threads: int | None = None,
) -> dict[int, Result]:
    """The shortest cycle for each crew size. The steps share `stop.seconds`; `progress` gets each as it ends."""
    from solver.balancing.search.sweep import sweep_crews

    return sweep_crews(problem, crews, stop, seed, progress, parameters, threads)
