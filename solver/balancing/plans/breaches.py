"""What a plan breaks, for plans that no search made: today's assignment and edits by hand."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.balancing.plans.changes import changes
from solver.balancing.plans.resources import machines_at, machines_used, teams_of
from solver.balancing.plans.scoring import padded_loads, score

Kind = Literal[
    "takt", "precedence", "crossing", "idle", "together", "apart", "pin", "station", "moves",
    "equipment", "machines", "team", "staff", "skill",
]  # fmt: skip


@dataclass(frozen=True)
class Breach:
    """One broken rule, with the task indexes and worker numbers that it concerns."""

    kind: Kind
    reason: str
    tasks: tuple[int, ...] = ()
    workers: tuple[int, ...] = ()


def breaches(problem: Problem, plan: Plan) -> tuple[Breach, ...]:
    """Everything that keeps the plan from being valid; empty for a valid plan."""
    checks = (_of_loads, _of_flow, _of_rules, _of_stations, _of_machines, _of_teams, _of_people)
    return tuple(breach for check in checks for breach in check(problem, plan))


def _excess(problem: Problem, load: float) -> str:
    """To about a tenth of a second like every other figure, unless that would read as zero."""
    length = problem.unit.seconds
    over, decimals = (load - problem.takt * problem.max_load) / length, 1 + round(math.log10(length))
    rounded = round(over, decimals) if over >= 10**-decimals else float(f"{over:.1g}")
    return problem.unit.brief(rounded * length)


def _of_loads(problem: Problem, plan: Plan) -> Iterator[Breach]:
    busy, figures = set(plan.worker), score(problem, plan)
    highest = dict(sorted(zip(figures.workers, padded_loads(problem, figures.loads, figures.spreads), strict=True)))
    for worker, load in highest.items():
        if load > problem.limit:
            yield Breach("takt", _overload(problem, worker, load), workers=(worker,))
        if worker not in busy:
            yield Breach("idle", f"Worker {worker} has no task.", workers=(worker,))


def _overload(problem: Problem, worker: int, load: float) -> str:
    over = _excess(problem, load)
    if problem.max_load < 1:
        return f"Worker {worker} is {over} over the highest load allowed."
    if problem.z:
        return f"With the margin for varying times, worker {worker} is {over} over takt."
    return f"Worker {worker} is {over} over takt."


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
    for task, person in problem.rules.person_pins:
        if person not in plan.members(worker[task]):
            name = problem.people[person].name
            reason = f"Worker {worker[task]} has {problem.name([task])}, which is pinned to {name}."
            yield Breach("pin", reason, (task,), (worker[task],))
    if problem.today is not None and problem.max_moves is not None:
        moved = changes(problem.today, plan, problem.present).moved
        if len(moved) > problem.max_moves:
            yield Breach("moves", f"{len(moved)} tasks change hands; the cap is {problem.max_moves}.", moved)


def _of_stations(problem: Problem, plan: Plan) -> Iterator[Breach]:
    if (stations := problem.stations) is None:
        return
    for task, station in zip(plan.order, plan.station, strict=True):
        for label in stations.lacking(task, station):
            reason = f"Station {stations.names[station]} lacks {label}, which {problem.name([task])} needs."
            yield Breach("equipment", reason, (task,))
    for position in range(1, len(plan.order)):
        (earlier, later), tasks = plan.station[position - 1 : position + 1], plan.order[position - 1 : position + 1]
        workers = plan.worker[position - 1 : position + 1]
        if later < earlier:
            reason = f"The work flows back from station {stations.names[earlier]} to {stations.names[later]}."
            yield Breach("precedence", reason, tasks)
        elif later == earlier and workers[0] != workers[1]:
            reason = f"Workers {workers[0]} and {workers[1]} both work at station {stations.names[later]}."
            yield Breach("station", reason, tasks, workers)


def _of_machines(problem: Problem, plan: Plan) -> Iterator[Breach]:
    if (stations := problem.stations) is None:
        return
    most = stations.machines_per_station
    for station, machines in machines_at(problem, plan).items():
        if most is not None and len(machines) > most:
            reason = f"Station {stations.names[station]} needs {len(machines)} kinds of machine; the cap is {most}."
            yield Breach(
                "machines", reason, tuple(t for t, at in zip(plan.order, plan.station, strict=True) if at == station)
            )
    used = machines_used(problem, plan)
    for label, count in stations.owned:
        if used.get(label, 0) > count:
            tasks = tuple(task for task in range(len(problem.times)) if label in stations.machines(task))
            yield Breach("machines", f"The plan uses {used[label]} of {label}, and the factory owns {count}.", tasks)


def _of_teams(problem: Problem, plan: Plan) -> Iterator[Breach]:
    for worker, (size, needed) in enumerate(zip(plan.teams, teams_of(problem, plan), strict=True), 1):
        if size != needed:
            reason = f"Worker {worker} is a team of {size}, but the job's longest task calls for {needed}."
            yield Breach("team", reason, workers=(worker,))


def _of_people(problem: Problem, plan: Plan) -> Iterator[Breach]:
    if not problem.people:
        return
    placed: set[int] = set()
    for worker, route in enumerate(plan.routes(), 1):
        for index in plan.members(worker):
            if index is None:
                yield Breach("staff", f"Nobody is named for a place in the job of worker {worker}.", workers=(worker,))
                continue
            person = problem.people[index]
            if not person.present:
                yield Breach("staff", f"{person.name} is away.", workers=(worker,))
            elif index in placed:
                yield Breach("staff", f"{person.name} has two jobs.", workers=(worker,))
            if beyond := tuple(plan.order[at] for at in route if person.times[plan.order[at]] is None):
                yield Breach("skill", f"{person.name} cannot do {problem.name(beyond)}.", beyond, (worker,))
            placed.add(index)
