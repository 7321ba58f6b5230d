"""What the rules imply, and the conflicts that show without a search."""

from collections import defaultdict
from collections.abc import Iterable

from solver.balancing.model.problem import Problem, Rules
from solver.balancing.model.wording import load_limit, people_named
from solver.errors import ProblemError


def bundles(problem: Problem) -> list[tuple[int, ...]]:
    """The sets of tasks that must share a worker, by being together, in one station or pinned to one worker."""
    pinned: dict[tuple[str, int], list[int]] = defaultdict(list)
    for task, worker in problem.rules.pins:
        pinned["worker", worker].append(task)
    for task, person in problem.rules.person_pins:
        pinned["person", person].append(task)
    stations = problem.layout.stations if problem.layout else ()
    return merged((*problem.rules.together, *stations, *pinned.values()))


def merged(groups: Iterable[Iterable[int]]) -> list[tuple[int, ...]]:
    """Groups that share a task become one."""
    group_of: dict[int, frozenset[int]] = {}
    for group in groups:
        union = frozenset().union(*{group_of.get(task, frozenset([task])) for task in group})
        group_of.update(dict.fromkeys(union, union))
    return sorted(tuple(sorted(group)) for group in set(group_of.values()) if len(group) > 1)


def check_rules(problem: Problem, crew: int | None) -> None:
    pins = problem.rules.pins
    most_workers = min(problem.places, crew or problem.places, len(problem.present) or problem.places)
    short_of = "stations" if problem.stations and most_workers == problem.places else "workers"
    for task, worker in pins:
        if not 1 <= worker <= most_workers:
            message = f"The pin of {problem.name([task])} is worker {worker}. Pin it to one of 1 to {most_workers}."
            raise ProblemError(message, [task])
    for group in problem.rules.apart:
        if len(set(group)) > most_workers:
            raise ProblemError(
                f"The {problem.name(group)} need {len(set(group))} workers to be apart, but there can be only "
                f"{most_workers}. Drop a rule or add {short_of}.",
                group,
            )
    for bundle in bundles(problem):
        _check_bundle(problem, bundle)


def _check_bundle(problem: Problem, bundle: tuple[int, ...]) -> None:
    members = set(bundle)
    station = problem.layout is not None and bundle in problem.layout.stations
    names = problem.name(bundle)
    premise = f"The {names} are one station." if station else f"The {names} must share a worker."
    work = sum(map(problem.least_time, bundle))
    if work > problem.limit * max(map(problem.team_for, bundle)):
        taken = problem.unit.brief(work)
        fault = f"They take {taken}, more than {load_limit(problem)}. Part them or raise the takt."
        raise ProblemError(f"{premise} {fault}", bundle)
    if len(workers := sorted({worker for task, worker in problem.rules.pins if task in members})) > 1:
        raise ProblemError(f"{premise} They are pinned to workers {workers[0]} and {workers[1]}. Drop a pin.", bundle)
    for group in problem.rules.apart:
        if len(clash := sorted(members.intersection(group))) > 1:
            raise ProblemError(f"{premise} But {problem.name(clash)} must be apart. Drop one of these rules.", clash)
    if problem.people and (fault := _staffing_fault(problem, bundle)):
        raise ProblemError(f"{premise} {fault}", bundle)


def _staffing_fault(problem: Problem, bundle: tuple[int, ...]) -> str:
    """Everyone in a job does all of its tasks."""
    able = set.intersection(*(set(problem.able(task)) for task in bundle))
    pinned = {person for task, person in problem.rules.person_pins if task in bundle}
    if not able:
        return "Nobody who is present can do them all. Part them, or train someone."
    if unable := sorted(pinned - able):
        return f"They are pinned to {people_named(problem, unable)}, who cannot do them all. Drop a pin."
    if len(pinned) > 1 and not problem.share:
        return f"They are pinned to {people_named(problem, sorted(pinned))}. Drop a pin."
    if len(able) < (team := max(map(problem.team_for, bundle))):
        return (
            f"They need a team of {team}, but only {people_named(problem, sorted(able))} can do them all. "
            "Part them, or train someone."
        )
    return ""


def single_rules(rules: Rules) -> list[Rules]:
    return [
        *(Rules(together=(group,)) for group in rules.together),
        *(Rules(apart=(group,)) for group in rules.apart),
        *(Rules(pins=(pin,)) for pin in rules.pins),
        *(Rules(person_pins=(pin,)) for pin in rules.person_pins),
    ]


def combined(parts: list[Rules]) -> Rules:
    return Rules(
        together=tuple(group for part in parts for group in part.together),
        apart=tuple(group for part in parts for group in part.apart),
        pins=tuple(pin for part in parts for pin in part.pins),
        person_pins=tuple(pin for part in parts for pin in part.person_pins),
    )
