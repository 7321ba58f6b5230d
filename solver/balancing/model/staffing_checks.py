"""The faults of people and teams that show without a search."""

import math

from solver.balancing.model.problem import Problem
from solver.balancing.model.wording import people_named, rounded_up
from solver.errors import ProblemError, TooLong

MAX_PEOPLE = 500
MAX_TEAM = 20
_MAX_OWN_SECONDS = 1e12


def check_people(problem: Problem) -> None:
    people, tasks = problem.people, range(len(problem.times))
    if len(people) > MAX_PEOPLE:
        raise ProblemError(f"There are {len(people):,} people. List at most {MAX_PEOPLE}.")
    for person in people:
        if len(person.times) != len(tasks):
            raise ProblemError(
                f"{person.name} has {len(person.times)} times for {len(tasks)} tasks. Give one for each."
            )
        if bad := [task for task in tasks if not 0 <= (person.times[task] or 0) <= _MAX_OWN_SECONDS]:
            raise ProblemError(f"The time of {person.name} for {problem.name(bad)} is unusable. Give 0 s or more.", bad)
    if people and not problem.present:
        raise ProblemError("Nobody is present. Mark the people who are here today.")
    if people and (uncovered := [task for task in tasks if not problem.able(task)]):
        raise ProblemError(_nobody_can(problem, uncovered), uncovered)
    pinned: dict[int, int] = {}
    for task, index in problem.rules.person_pins:
        _check_pin(problem, task, index)
        if pinned.setdefault(task, index) != index:
            raise ProblemError(f"Two people have a pin on {problem.name([task])}. Drop one of the pins.", [task])


def check_long_tasks(problem: Problem, crew: int | None) -> None:
    """With a crew given there is no takt yet, and no task is too long."""
    if crew is not None:
        _check_largest_team(problem, crew)
        return
    tasks = range(len(problem.times))
    if large := [task for task in tasks if problem.team_for(task) > MAX_TEAM]:
        raise ProblemError(
            f"At a takt of {problem.unit.brief(problem.takt)}, {problem.name(large)} would need a team of "
            f"{max(map(problem.team_for, large)):,}, and the most is {MAX_TEAM}. Split the work or raise the takt.",
            large,
        )
    for task in tasks if problem.people else ():
        if len(able := problem.able(task)) < problem.team_for(task):
            raise ProblemError(
                f"At a takt of {problem.unit.brief(problem.takt)}, {problem.name([task])} needs a team of "
                f"{problem.team_for(task)}. Of those present, it can be done only by {people_named(problem, able)}. "
                "Train someone, or raise the takt.",
                [task],
            )
    needed = [_takt_needed(problem, task) for task in tasks]
    if long := [task for task in tasks if needed[task] > problem.limit]:
        raise _too_long(problem, long, max(needed) / problem.max_load)


def _check_largest_team(problem: Problem, crew: int) -> None:
    """Teams follow from the cycle, and no cycle is shorter than an equal share of the least work."""
    if not problem.share or (people := min(crew, len(problem.present) or crew)) <= MAX_TEAM:
        return
    tasks = range(len(problem.times))
    longest = max(tasks, key=problem.padded_times.__getitem__)
    most = math.floor(MAX_TEAM * sum(map(problem.least_time, tasks)) / problem.padded_times[longest] + 1e-9)
    if people > (most := max(MAX_TEAM, most)):
        raise ProblemError(
            f"With a crew of {people}, {problem.name([longest])} could need a team of more than {MAX_TEAM}, which is "
            f"the most. Split the work, or give at most {most} workers.",
            [longest],
        )


def _takt_needed(problem: Problem, task: int) -> float:
    """The least load, with its margin, of the slowest member of the fastest team that does this task alone."""
    team = problem.team_for(task)
    if not problem.people:
        return problem.padded_times[task] / team
    padded = sorted(problem.time_of(task, who) + problem.z * problem.spread_of(task, who) for who in problem.able(task))
    return padded[team - 1] / team


def _too_long(problem: Problem, long: list[int], needed: float) -> ProblemError:
    sentences = [f"The takt of {problem.unit.brief(problem.takt)} is too short for {problem.name(long)}."]
    if problem.people:
        sentences.append("That holds even for the fastest people who are present.")
    if problem.z:
        sentences.append("The margin for varying times is counted.")
    if problem.max_load < 1:
        sentences.append(f"No load may exceed {100 * problem.max_load:g}% of takt.")
    sentences.append(f"Split the work or raise the takt to {problem.unit.brief(rounded_up(problem, needed, 6))}.")
    sharing_helps = not problem.share and all(problem.padded_times[task] > problem.limit for task in long)
    return (TooLong if sharing_helps else ProblemError)(" ".join(sentences), long)


def _nobody_can(problem: Problem, tasks: list[int]) -> str:
    away = [index for index, person in enumerate(problem.people) if any(person.times[t] is not None for t in tasks)]
    if not away:
        return f"Nobody can do {problem.name(tasks)}. Mark in the skills who can, or train someone."
    return (
        f"Nobody who is present can do {problem.name(tasks)}. "
        f"Away, and able to help: {people_named(problem, away)}. Call someone in, or train someone."
    )


def _check_pin(problem: Problem, task: int, index: int) -> None:
    if not 0 <= index < len(problem.people):
        raise ProblemError(f"The pin of {problem.name([task])} names a person who is not listed. Drop the pin.", [task])
    person = problem.people[index]
    if not person.present:
        raise ProblemError(f"{person.name} is away, but has a pin on {problem.name([task])}. Drop the pin.", [task])
    if person.times[task] is None:
        raise ProblemError(
            f"{person.name} cannot do {problem.name([task])}, but has a pin on it. Drop the pin.", [task]
        )
