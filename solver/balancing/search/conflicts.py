"""Saying why no plan was found, down to the few rules that conflict."""

from collections.abc import Callable
from dataclasses import replace

from solver.balancing.model.problem import Problem, Rules
from solver.balancing.model.rules import combined, single_rules
from solver.balancing.plans.breaches import breaches
from solver.coin.stop import Status
from solver.errors import ProblemError

# Whether a problem has a plan; None once there is no time left to find out.
Oracle = Callable[[Problem], bool | None]

_MOST_SHOWN = 8


class NoPlan(Exception):
    """A search ended with no plan. `impossible` says that none exists."""

    def __init__(self, status: Status, impossible: bool) -> None:
        super().__init__()
        self.status = status
        self.impossible = impossible


def explained(problem: Problem, crew: int | None, failure: NoPlan, solvable: Oracle) -> ProblemError:
    """What failed, why, and what to do, each as a sentence of its own."""
    cause, tasks = _cause(problem, solvable)
    sentences = [_verdict(problem, crew, failure.impossible), *cause]
    if crew is None:
        sentences.append("A longer takt may also help." if cause else "Raise the takt.")
    else:
        sentences.append("One more worker may also help." if cause else "Add a worker.")
    if not failure.impossible:
        sentences.append("A longer search may still find a plan.")
    return ProblemError(" ".join(sentences), tasks)


def _verdict(problem: Problem, crew: int | None, impossible: bool) -> str:
    if crew is not None:
        return f"No plan exists for a crew of {crew}." if impossible else f"No plan was found for a crew of {crew}."
    if impossible:
        return f"No plan exists at a takt of {problem.takt:g} s."
    return f"No plan was found at a takt of {problem.takt:g} s."


def _cause(problem: Problem, solvable: Oracle) -> tuple[list[str], list[int]]:
    """The sentences, and the tasks that they concern."""
    uncapped = replace(problem, max_moves=None)
    if problem.max_moves is not None and (not problem.rules or solvable(uncapped)):
        return _blame_the_cap(problem), []
    return _blame_the_rules(uncapped, solvable) if problem.rules else ([], [])


def _blame_the_cap(problem: Problem) -> list[str]:
    assert problem.today is not None
    if problem.max_moves == 1:
        sentences = ["The cap says that at most 1 task changes hands."]
    else:
        sentences = [f"The cap says that at most {problem.max_moves} tasks change hands."]
    over = [str(breach.workers[0]) for breach in breaches(problem, problem.today) if breach.kind == "takt"]
    if len(over) > _MOST_SHOWN:
        sentences.append(f"Over takt today: {len(over)} workers.")
    elif over:
        sentences.append(f"Over takt today: worker {', '.join(over)}.")
    return [*sentences, "Allow more moves."]


def _blame_the_rules(problem: Problem, solvable: Oracle) -> tuple[list[str], list[int]]:
    conflict = _conflict([], single_rules(problem.rules), lambda few: solvable(replace(problem, rules=combined(few))))
    rules = combined(conflict)
    tasks = {task for group in (*rules.together, *rules.apart) for task in group} | {task for task, _ in rules.pins}
    listed = "; ".join(_in_words(problem, rule) for rule in conflict[:_MOST_SHOWN])
    if len(conflict) == 1:
        sentences = [f"This rule cannot be kept: {listed}.", "Drop it."]
    elif len(conflict) <= _MOST_SHOWN:
        sentences = [f"These rules cannot all be kept: {listed}.", "Drop one."]
    else:
        sentences = [f"There are {len(conflict)} rules that cannot all be kept, among them: {listed}.", "Drop one."]
    return sentences, sorted(tasks)


def _conflict(held: list[Rules], suspects: list[Rules], solvable: Callable[[list[Rules]], bool | None]) -> list[Rules]:
    """The fewest suspects that still leave no plan beside the rules `held`: Junker's QuickXplain."""
    if len(suspects) <= 1:
        return suspects
    first, second = suspects[: len(suspects) // 2], suspects[len(suspects) // 2 :]
    if (verdict := solvable(held + first)) is None:
        return suspects
    needed = _conflict(held + first, second, solvable) if verdict else []
    if needed and solvable(held + needed) is False:
        return needed
    return _conflict(held + needed, first, solvable) + needed


def _in_words(problem: Problem, rule: Rules) -> str:
    for task, worker in rule.pins:
        return f"{problem.name([task])} pinned to worker {worker}"
    return f"{problem.name(rule.together[0])} together" if rule.together else f"{problem.name(rule.apart[0])} apart"
