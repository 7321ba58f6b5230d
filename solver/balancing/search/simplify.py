"""The simplest problem with the same plans, so that the fastest search and the most proofs apply."""

from dataclasses import replace

from solver.balancing.model.problem import Problem
from solver.balancing.plans.resources import with_teams
from solver.balancing.plans.result import Result
from solver.balancing.plans.scoring import score


def simplified(problem: Problem, crew: int | None) -> Problem:
    """The highest load becomes the takt. Spreads that give no margin go, and so does sharing if no task is long."""
    changes: dict[str, object] = {}
    if problem.max_load != 1:
        changes |= {"takt": problem.takt * problem.max_load, "max_load": 1.0}
    if not problem.z and (problem.spreads or problem.confidence != 0.5):
        changes |= {"spreads": (), "confidence": 0.5}
    if problem.share and crew is None and max(problem.padded_times) <= problem.limit:
        changes |= {"share": False}
    return replace(problem, **changes) if changes else problem  # type: ignore[arg-type]


def restored(problem: Problem, crew: int | None, result: Result) -> Result:
    """A result of the simplified problem as one of the problem that was asked."""
    if crew is not None:
        problem = replace(problem, takt=result.problem.takt / problem.max_load)
    plans = tuple(with_teams(problem, plan) if problem.share and not plan.team else plan for plan in result.plans)
    bound = None if result.cycle_bound is None else result.cycle_bound / problem.max_load
    scores = tuple(score(problem, plan) for plan in plans)
    return replace(result, problem=problem, plans=plans, scores=scores, cycle_bound=bound)
