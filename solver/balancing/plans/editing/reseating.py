"""Mending a plan with little upheaval: people change jobs whole, and work goes back to its bench."""

import heapq
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import groupby

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.balancing.plans.breaches import breaches
from solver.balancing.plans.scoring import overloaded, score


def reseated(problem: Problem, plan: Plan) -> Plan | None:
    """The same jobs with every place filled by someone present who holds takt there, or None if that cannot be.

    An open place goes to someone with no job, or else starts a chain: one steps in, another takes their job, and so on.
    """
    jobs = [[plan.order[position] for position in route] for route in plan.routes()]
    present, pinned = set(problem.present), {person for _, person in problem.rules.person_pins}
    teams = [[one for one in plan.members(job + 1) if one is not None and one in present] for job in range(len(jobs))]

    @cache
    def loads(person: int) -> dict[int, float]:
        """In each job that they can do within takt."""
        scored = score(problem, replace(plan, people=tuple((person,) * size for size in plan.teams)))
        times = problem.people[person].times
        return {
            worker - 1: load
            for worker, load, over in zip(scored.workers, scored.loads, overloaded(problem, scored), strict=True)
            if not over and all(times[task] is not None for task in jobs[worker - 1])
        }

    for job, size in enumerate(plan.teams):
        for _ in range(size - len(teams[job])):
            job_of = {person: at for at, team in enumerate(teams) for person in team}
            free = {person: job_of.get(person) for person in sorted(present) if person not in pinned & job_of.keys()}
            if (chain := _cheapest_chain(job, free, list(map(len, jobs)), loads)) is None:
                return None
            for person, new in chain:
                if person in job_of:
                    teams[job_of[person]].remove(person)
                teams[new].append(person)
    return replace(plan, people=tuple(map(tuple, teams)))


def _cheapest_chain(
    vacant: int, job_of: dict[int, int | None], sizes: list[int], loads: Callable[[int], dict[int, float]]
) -> tuple[tuple[int, int], ...] | None:
    """Each person with their new job, by Dijkstra's method: the fewest tasks change hands, and the fastest go first."""
    queue: list[tuple[int, float, int, tuple[tuple[int, int], ...]]] = [(0, 0.0, vacant, ())]
    seen = set()
    while queue:
        moved, _, job, chain = heapq.heappop(queue)
        if job in seen:
            continue
        seen.add(job)
        able = sorted((loads(person)[job], person) for person in job_of if job in loads(person))
        for load, person in able:
            if (left := job_of[person]) is None:
                return (*chain, (person, job))
            heapq.heappush(queue, (moved + sizes[left], load, left, (*chain, (person, job))))
    return None


def back_at_their_benches(problem: Problem, before: Plan, plan: Plan) -> Plan:
    """The work of a whole bench returns to where it all stood before, wherever the plan stays valid.

    A search has no reason to prefer that, so long as it keeps within its cap on moves.
    """
    if not (before.station and plan.station):
        return plan
    home = before.station_of_task()
    for _, group in groupby(range(len(plan.order)), plan.station.__getitem__):
        positions = list(group)
        first, end = positions[0], positions[-1] + 1
        homes = {home[plan.order[position]] for position in positions}
        if len(homes) == 1 and (bench := homes.pop()) != plan.station[first]:
            back = replace(plan, station=(*plan.station[:first], *[bench] * len(positions), *plan.station[end:]))
            if not breaches(problem, back):
                return back_at_their_benches(problem, before, back)
    return plan
