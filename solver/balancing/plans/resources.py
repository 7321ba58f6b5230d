"""What a plan calls for: the size of each team, and the movable machines."""

from collections import Counter
from dataclasses import replace

from solver.balancing.model.plan import Plan
from solver.balancing.model.problem import Problem


def teams_of(problem: Problem, plan: Plan) -> tuple[int, ...]:
    """For each job, the team that its longest task calls for at the problem's takt."""
    return tuple(max((problem.team_for(plan.order[at]) for at in route), default=1) for route in plan.routes())


def with_teams(problem: Problem, plan: Plan) -> Plan:
    """The plan with those teams. A team that shrinks keeps its first people, and one that grows has open places."""
    teams = teams_of(problem, plan)
    people = tuple(named[:size] for named, size in zip(plan.people, teams, strict=False))
    return replace(plan, team=teams if problem.share else (), people=people)


def machines_at(problem: Problem, plan: Plan) -> dict[int, dict[str, int]]:
    """For each station that needs movable machines, how many of each: one for each person who works there."""
    placed: dict[int, dict[str, int]] = {}
    if problem.stations is not None:
        teams = plan.teams
        for task, worker, station in zip(plan.order, plan.worker, plan.station, strict=True):
            for label in problem.stations.machines(task):
                placed.setdefault(station, {})[label] = teams[worker - 1]
    return placed


def machines_used(problem: Problem, plan: Plan) -> dict[str, int]:
    return dict(sum(map(Counter, machines_at(problem, plan).values()), Counter[str]()))
