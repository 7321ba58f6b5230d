"""A search from end to end: check the problem, run the search, and explain a failure."""

import time
from collections.abc import Callable, Iterable

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.balancing.model.validation import check_problem
from solver.balancing.plans.result import Result
from solver.balancing.search.choice import run_search
from solver.balancing.search.conflicts import NoPlan, Oracle, explained
from solver.balancing.search.simplify import restored, simplified
from solver.balancing.search.warm_up import load_kernels
from solver.coin.parameters import Parameters
from solver.coin.stop import Status, Stop

_SECONDS_TO_EXPLAIN = 5.0


def search(
    problem: Problem,
    crew: int | None,
    stop: Stop,
    seed: int,
    progress: Callable[[Result], None] | None,
    parameters: Parameters,
    threads: int | None,
    start: Iterable[Plan] = (),
) -> Result:
    check_problem(problem, crew)
    simple = simplified(problem, crew)
    load_kernels(simple)

    def as_asked(result: Result) -> Result:
        return result if simple is problem else restored(problem, crew, result)

    report = None if progress is None else lambda result: progress(as_asked(result))
    try:
        return as_asked(run_search(simple, crew, stop, seed, report, parameters, threads, start))
    except NoPlan as failure:
        raise explained(problem, crew, failure, _oracle(crew, stop, failure.status, seed, threads)) from None


def _oracle(crew: int | None, stop: Stop, status: Status, seed: int, threads: int | None) -> Oracle:
    """Short searches that tell whether a variant of the problem has a plan, for a few seconds in all."""
    deadline = time.perf_counter() + _SECONDS_TO_EXPLAIN

    def given_up() -> bool:
        return time.perf_counter() > deadline or (stop.when is not None and stop.when(status))

    def solvable(trial: Problem) -> bool | None:
        found: list[Result] = []
        until_found = Stop(generations=16, when=lambda _: bool(found) or given_up())
        try:
            return bool(
                run_search(simplified(trial, crew), crew, until_found, seed, found.append, Parameters(), threads)
            )
        except NoPlan:
            return None if given_up() else False

    return solvable
