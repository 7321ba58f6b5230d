"""Choosing the search for a sound problem, and running it."""

from collections.abc import Callable
from dataclasses import replace

from solver.balancing.bounds.packing import Bounds
from solver.balancing.kernels.arrays import arrays_of
from solver.balancing.kernels.seats import SeatCodec
from solver.balancing.model.problem import Layout, Problem
from solver.balancing.plans.result import Result
from solver.balancing.search.best_plans import BestPlans
from solver.balancing.search.conflicts import NoPlan
from solver.balancing.search.exact.fixed_layout import LayoutSpace
from solver.balancing.search.exact.search import ExactSearch, exact_space
from solver.balancing.search.goals import FewestWorkers, ShortestCycle
from solver.balancing.search.hybrid import HybridSearch
from solver.balancing.search.plain import SOUND_FOR, PlainSearch
from solver.coin.parameters import Parameters
from solver.coin.run import Run
from solver.coin.stop import Stop
from solver.errors import ProblemError
from solver.kernel import Ints

_LEAST_ARCHIVE = 100
_MOST_TASKS_IN_PLACE = 120


def run_search(
    problem: Problem,
    crew: int | None,
    stop: Stop,
    seed: int,
    progress: Callable[[Result], None] | None,
    parameters: Parameters,
    threads: int | None,
) -> Result:
    """For the fewest workers or, with a `crew`, for the shortest cycle. Raises NoPlan if it finds none."""
    with Run(stop, seed, threads) as run:
        searcher = _choose(problem, crew, stop, parameters, run)

        def report() -> None:
            if progress is not None and searcher.reached:
                progress(searcher.result(run.status))

        status = run.evolve(searcher, report)
        if not searcher.reached:
            raise NoPlan(status, searcher.impossible)
        return searcher.result(status)


def _choose(
    problem: Problem, crew: int | None, stop: Stop, parameters: Parameters, run: Run
) -> ExactSearch | PlainSearch:
    plain = parameters.algorithm == "coin-plain"
    if (problem.layout is not None or not plain) and (space := exact_space(problem)) is not None:
        return ExactSearch(problem, space, crew, run, stop)
    if not SOUND_FOR.covers(problem):
        raise ProblemError("No search can honour these settings together. Switch one of them off.")
    line = arrays_of(problem)
    bounds = Bounds(problem, line)
    goal = FewestWorkers(problem, bounds) if crew is None else ShortestCycle(problem, bounds, crew)
    best = BestPlans(problem, line, goal, max(_LEAST_ARCHIVE, parameters.population))
    if plain:
        return PlainSearch(line, best, parameters, run)
    known = _with_tasks_in_place(problem, best.codec, crew, stop, run)
    return HybridSearch(problem, line, bounds, best, parameters, run, known)


def _with_tasks_in_place(problem: Problem, codec: SeatCodec, crew: int | None, stop: Stop, run: Run) -> list[Ints]:
    """Under a cap, the best plans in today's order: the exact search counts moves better than annealing does."""
    if problem.max_moves is None or len(problem.times) > _MOST_TASKS_IN_PLACE:
        return []
    layout = Layout(tuple((task,) for task in codec.flow.tolist()))
    in_place = replace(problem, layout=layout)
    search = ExactSearch(in_place, LayoutSpace(in_place, layout), crew, run, stop)
    search.advance()
    return [codec.seats(plan) for plan in search.result(run.status).plans] if search.reached else []
