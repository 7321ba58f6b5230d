"""What a plan breaks, for plans that no search made: today's assignment and edits by hand."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.balancing.plans.changes import changes
from solver.balancing.plans.scoring import overloaded, score

Kind = Literal["takt", "precedence", "crossing", "idle", "together", "apart", "pin", "station", "moves"]


@dataclass(frozen=True)
class Breach:
    """One broken rule, with the task indexes and worker numbers that it concerns."""

    kind: Kind
    reason: str
    tasks: tuple[int, ...] = ()
    workers: tuple[int, ...] = ()


def breaches(problem: Problem, plan: Plan) -> tuple[Breach, ...]:
    """Everything that keeps the plan from being valid; empty for a valid plan."""
    return (*_of_loads(problem, plan), *_of_flow(problem, plan), *_of_rules(problem, plan))


def over_takt(load: float, takt: float) -> str:
    """In tenths of a second like every other figure, unless that would read as zero."""
    over = load - takt
    return f"{round(over, 1) if over >= 0.1 else float(f'{over:.1g}'):g} s over takt"


def _of_loads(problem: Problem, plan: Plan) -> Iterator[Breach]:
    busy, scored = set(plan.worker), score(problem, plan)
    for worker, (load, over) in enumerate(zip(scored.loads, overloaded(problem, scored), strict=True), 1):
        if over:
            yield Breach("takt", f"Worker {worker} is {over_takt(load, problem.takt)}.", workers=(worker,))
        if worker not in busy:
            yield Breach("idle", f"Worker {worker} has no task.", workers=(worker,))


def _of_flow(problem: Problem, plan: Plan) -> Iterator[Breach]:
    position = {task: index for index, task in enumerate(plan.order)}
    for first, second in problem.arcs:
        if position[first] > position[second]:
            reason = f"The line has {problem.name([second])} before its predecessor, {problem.name([first])}."
            yield Breach("precedence", reason, (first, second))
    turn = plan.worker.index(plan.workers) if problem.crossover else len(plan.worker)
    for index in range(1, len(plan.worker)):
        earlier, later = plan.worker[index - 1 : index + 1]
        if later < earlier if index <= turn else later > earlier:
            task = plan.order[index]
            reason = f"Workers {earlier} and {later} are out of turn at {problem.name([task])}, so walks may cross."
            yield Breach("crossing", reason, (task,), (earlier, later))


def _of_rules(problem: Problem, plan: Plan) -> Iterator[Breach]:
    worker = plan.worker_of_task()
    together = "The {} must stay together, but have different workers."
    one_station = "The {} are one station, but have different workers."
    shared: list[tuple[Kind, tuple[int, ...], str]] = [
        *(("together", group, together) for group in problem.rules.together),
        *(("station", group, one_station) for group in (problem.layout.stations if problem.layout else ())),
    ]
    for kind, group, sentence in shared:
        if len(crew := sorted({worker[task] for task in group})) > 1:
            yield Breach(kind, sentence.format(problem.name(group)), group, tuple(crew))
    for group in problem.rules.apart:
        for number in sorted({worker[task] for task in group}):
            if len(clash := tuple(task for task in group if worker[task] == number)) > 1:
                yield Breach(
                    "apart", f"Worker {number} has {problem.name(clash)}, which must be apart.", clash, (number,)
                )
    for task, number in problem.rules.pins:
        if worker[task] != number:
            reason = f"Worker {worker[task]} has {problem.name([task])}, which is pinned to worker {number}."
            yield Breach("pin", reason, (task,), (worker[task],))
    if problem.today is not None and problem.max_moves is not None:
        moved = changes(problem.today, plan).moved
        if len(moved) > problem.max_moves:
            yield Breach("moves", f"{len(moved)} tasks change hands; the cap is {problem.max_moves}.", moved)
