"""Too few people, stations or machines for the work, as a count of seconds proves it.

Nobody carries more than the highest load, so some work and all who may take it bound each other. Walking and margins
are left out, which can only hide a shortage.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, chain
from typing import NamedTuple

from solver.balancing.model.precedence import flow_order, neighbours
from solver.balancing.model.problem import Problem
from solver.balancing.model.stations import Stations
from solver.balancing.model.wording import amount, capitalised, load_limit, people_named
from solver.errors import listed

# Each is compared with all the others, so on a long line only the narrowest choices are tried.
_MOST_CHOICES = 200
_ROUNDING = 1 + 1e-9


class Cause(NamedTuple):
    """Sentences that say why there is no plan and what to do, and the tasks that they concern."""

    sentences: list[str]
    tasks: list[int]


class _Squeeze(NamedTuple):
    """Tasks that only these people or stations can take, and their least seconds."""

    takers: list[int]
    tasks: list[int]
    work: float


def shortage(problem: Problem) -> Cause | None:
    """The plainest proof that a problem, which has passed its checks, has no plan at its takt."""
    if problem.takt == math.inf or not (problem.people or problem.stations):
        return None
    times = [problem.least_time(task) for task in range(len(problem.times))]
    causes = _of_people(problem, times) if problem.people else iter(())
    if stations := problem.stations:
        causes = chain(causes, _of_stations(problem, stations, times), _of_machines(problem, stations, times))
    return next(causes, None)


def _of_people(problem: Problem, times: list[float]) -> Iterator[Cause]:
    everyone = _bits(problem.present)
    choices = [_bits(problem.able(task)) for task in range(len(times))]
    for takers, tasks, work in _squeezes(everyone, choices, times, lambda count: count * problem.limit):
        away = [
            index
            for index, person in enumerate(problem.people)
            if not person.present and any(person.times[task] is not None for task in tasks)
        ]
        calling = [f"Away, and able to help: {people_named(problem, away)}."] if away else []
        needed = math.ceil(work / problem.limit / _ROUNDING)
        taken = amount(problem, work)
        if len(takers) == len(problem.present):
            fault = f"The work takes at least {taken}, so with {load_limit(problem)} it needs {needed} people."
            yield Cause([fault, f"People present: {len(takers)}.", *calling, "Call in more people."], [])
        else:
            sentences = [
                f"Of those present, only {people_named(problem, takers)} can do {problem.name(tasks)}.",
                f"That work takes at least {taken}, so with {load_limit(problem)} it needs {needed} people.",
            ]
            yield Cause([*sentences, *calling, "Call in or train someone." if away else "Train someone."], tasks)


def _of_stations(problem: Problem, stations: Stations, times: list[float]) -> Iterator[Cause]:
    """A station has one job, but that may have the team of a long task at another station."""
    teams = sorted(map(problem.team_for, range(len(times))), reverse=True)
    people = list(accumulate([0, *teams, *[1] * problem.places]))
    everywhere = _bits(range(problem.places))
    choices = _open_stations(problem, stations)
    for takers, tasks, work in _squeezes(everywhere, choices, times, lambda count: people[count] * problem.limit):
        room = f"{amount(problem, people[len(takers)] * problem.limit)} with {load_limit(problem)}"
        if len(takers) == problem.places:
            fault = f"The work takes at least {amount(problem, work)}, but the stations hold at most {room}."
            yield Cause([fault, f"Stations: {len(takers)}.", "Add stations."], [])
        else:
            names = listed([f'"{stations.names[station]}"' for station in takers])
            where = f"station {names}" if len(takers) == 1 else f"stations {names}"
            sentences = [
                f"Fixed equipment and precedence hold {problem.name(tasks)} at {where}.",
                f"That work takes at least {amount(problem, work)}, but there is room for {room}.",
                "Add a station there, or put the equipment at a further one.",
            ]
            yield Cause(sentences, tasks)


def _of_machines(problem: Problem, stations: Stations, times: list[float]) -> Iterator[Cause]:
    """Each machine has one person, also in a team."""
    users: dict[str, list[int]] = defaultdict(list)
    for task in range(len(times)):
        for label in stations.machines(task):
            users[label].append(task)
    for label, count in stations.owned:
        tasks = users.get(label, [])
        if (work := math.fsum(times[task] for task in tasks)) > count * problem.limit * _ROUNDING:
            needed = math.ceil(work / problem.limit / _ROUNDING)
            sentences = [
                f"{capitalised(problem.name(tasks))} need {label} for at least {amount(problem, work)}.",
                f"With {load_limit(problem)} that takes {needed} of them, but the factory owns {count}.",
                "Raise the count in the equipment list.",
            ]
            yield Cause(sentences, tasks)
    if (most := stations.machines_per_station) is not None and len(users) > most * problem.places:
        sentences = [
            f"The tasks need {len(users)} kinds of movable machine.",
            f"With at most {most} at a station, there is room for {most * problem.places}.",
            "Allow more machines at a station, or add stations.",
        ]
        yield Cause(sentences, [])


def _squeezes(whole: int, choices: list[int], times: list[float], room: Callable[[int], float]) -> Iterator[_Squeeze]:
    """Hall's condition, for the whole and for each task's own choice of takers. A choice has a bit for each taker."""
    work_of: dict[int, float] = defaultdict(float)
    for choice, time in zip(choices, times, strict=True):
        work_of[choice] += time
    for takers in (whole, *sorted(work_of, key=int.bit_count)[:_MOST_CHOICES]):
        work = sum(seconds for choice, seconds in work_of.items() if choice | takers == takers)
        if work > room(takers.bit_count()) * _ROUNDING:
            tasks = [task for task, choice in enumerate(choices) if choice | takers == takers]
            yield _Squeeze([index for index in range(takers.bit_length()) if takers >> index & 1], tasks, work)


def _open_stations(problem: Problem, stations: Stations) -> list[int]:
    """The stations that have a task's equipment, and leave room for the tasks before and after it."""
    count, everywhere = len(problem.times), _bits(range(problem.places))
    choices = [_bits(stations.fit_for(task)) if stations.fixed_needs(task) else everywhere for task in range(count)]
    before, after = neighbours(count, problem.arcs)
    flow = flow_order(count, problem.arcs)
    for task in flow:
        choices[task] &= -max((choices[other] & -choices[other] for other in before[task]), default=1)
    for task in reversed(flow):
        choices[task] &= (1 << min((choices[other].bit_length() for other in after[task]), default=problem.places)) - 1
    return choices


def _bits(indexes: Iterable[int]) -> int:
    return sum(1 << index for index in indexes)
