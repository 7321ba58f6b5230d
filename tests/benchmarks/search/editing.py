"""Solve as I edit: the crew soon after a change of takt, against that of a long search."""

from dataclasses import replace
from itertools import product

from solver import ProblemError, Stop, solve
from solver.balancing.plans.changes import changes
from solver.balancing.plans.succession import successor
from tests.benchmarks.search.harness import THREADS, note, row, watched

MOST_TASKS, SOON, LONG = 100, 0.3, 5


def editing(harness):
    """The start is the recommended plan of a search of 1 s. A takt below the longest task has no plan to compare."""
    met, met_afresh, moved, moved_afresh, longest = [], [], [], [], 0.0
    shown = {}
    for case, factor in product(harness.cases(), (0.95, 1.05)):
        problem = replace(case.problem, takt=case.problem.takt * factor)
        if len(problem.times) > MOST_TASKS:
            continue
        try:
            best = watched(problem, LONG, lambda result: result.proven)[-1].workers
        except ProblemError:
            continue
        if case.name not in shown:
            shown[case.name] = solve(case.problem, Stop(seconds=1), threads=THREADS).plans[0]
        start = shown[case.name]
        result = solve(problem, Stop(seconds=SOON), 1, threads=THREADS, start=[start])
        afresh = solve(problem, Stop(seconds=SOON), 1, threads=THREADS)
        if result.workers > best:
            note(case, f"takt × {factor}: {result.workers} workers, and {best} in {LONG} s")
        met.append(result.workers <= best)
        met_afresh.append(afresh.workers <= best)
        moved.append(len(changes(start, successor(result, start)).moved) / len(problem.times))
        moved_afresh.append(len(changes(start, afresh.plans[0]).moved) / len(problem.times))
        longest = max(longest, result.status.seconds)
    row(
        f"takt ±5%, {len(met)} cases, {SOON} s from the plan before",
        f"the crew of a {LONG} s search on {sum(met)} ({sum(met_afresh)} with no start), in at most {longest:.2f} s; "
        f"{sum(moved) / len(met):.0%} of the tasks change hands ({sum(moved_afresh) / len(met):.0%})",
    )
