"""Who does each job after a change by hand."""

from dataclasses import replace

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem
from solver.balancing.plans.breaches import Breach, breaches
from solver.balancing.plans.resources import teams_of


def swap_people(plan: Plan, first: int, second: int) -> Plan:
    """Each of the two, by person index, takes the other's place. One of them may be someone who has no job."""
    other = {first: second, second: first}
    return replace(plan, people=tuple(tuple(other.get(person, person) for person in team) for team in plan.people))


def swap_objections(problem: Problem, plan: Plan, first: int, second: int) -> tuple[Breach, ...]:
    """What the swap breaks, and what stays wrong with the two jobs although others do them."""
    swapped, known = swap_people(plan, first, second), breaches(problem, plan)
    jobs = {worker for worker, team in enumerate(plan.people, 1) if first in team or second in team}

    def objects(breach: Breach) -> bool:
        if breach.kind == "moves":
            return all(len(each.tasks) < len(breach.tasks) for each in known if each.kind == "moves")
        if breach.kind in ("takt", "skill", "staff"):
            return breach.workers[0] in jobs
        return breach not in known

    return tuple(filter(objects, breaches(problem, swapped)))


def with_stand_ins(problem: Problem, plan: Plan) -> Plan:
    """Each open place, and that of anyone away, goes to the fastest of those with no job who can do all of it."""
    present = set(problem.present)
    spare, teams = present.difference(*plan.people), []
    for worker, route in enumerate(plan.routes(), 1):
        team = [person for person in plan.members(worker) if person is not None and person in present]
        if open_places := plan.teams[worker - 1] - len(team):
            tasks = [plan.order[position] for position in route]
            able = spare.intersection(*map(problem.able, tasks))
            fastest = sorted((sum(problem.time_of(task, person) for task in tasks), person) for person in able)
            team += [person for _, person in fastest[:open_places]]
            spare.difference_update(team)
        teams.append(tuple(team))
    return replace(plan, people=tuple(teams))


def restaffed(problem: Problem, before: Plan, moved: Plan) -> Plan:
    """`moved` has the teams and people of `before`. A job whose longest task now calls for another team gets it."""
    if not problem.share:
        return moved
    sizes = list(before.teams)
    for job, (was, needed) in enumerate(zip(teams_of(problem, before), teams_of(problem, moved), strict=False)):
        if needed != was:
            sizes[job] = needed
    resized = replace(moved, team=tuple(sizes))
    return _with_places_filled(problem, before, resized) if before.people and resized.team != before.teams else resized


def _with_places_filled(problem: Problem, before: Plan, plan: Plan) -> Plan:
    """A team that grows takes whoever can do its job: first those whom the change frees, then others who are here."""
    busy, pinned = set(plan.worker), {person for _, person in problem.rules.person_pins}
    teams = [
        sorted(team, key=lambda person: person not in pinned)[:size] if len(team) > size else list(team)
        for team, size in zip(plan.people, plan.team, strict=True)
    ]
    placed = {person for worker in busy for person in teams[worker - 1]}
    had_a_job = {person for team in before.people for person in team}
    spare = sorted(set(problem.present) - placed, key=lambda person: (person not in had_a_job, person))
    for job, route in enumerate(plan.routes()):
        if plan.team[job] > before.teams[job]:
            able = [one for one in spare if all(problem.people[one].times[plan.order[at]] is not None for at in route)]
            for person in able[: plan.team[job] - len(teams[job])]:
                teams[job].append(person)
                spare.remove(person)
    return replace(plan, people=tuple(map(tuple, teams)))
