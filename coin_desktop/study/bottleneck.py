"""Why a larger crew would build no more."""

from collections.abc import Sequence

from coin_desktop.study.report import Report
from solver.balancing.model.problem import fitting


def crew_advice(report: Report) -> str:
    """For a plan found for a given crew: who is spare, and what holds the cycle. Empty if more people may help."""
    settings, result = report.study.settings, report.result
    if settings.goal != "crew" or settings.crew is None or result is None or report.plan not in result.plans:
        return ""
    spare = settings.crew > report.plan.workers
    used = f"There is work for only {report.plan.workers} of {settings.crew:,} people. " if spare else ""
    if reason := _bottleneck(report):
        return f"{used}More people bring nothing: {reason}"
    if not spare:
        return ""
    problem = report.problem
    limits = (
        ("the cap on moves", problem.max_moves is not None),
        ("the rules and pins", bool(problem.rules)),
        ("the kept layout", problem.layout is not None),
    )
    within = " and ".join(name for name, applies in limits if applies)
    return f"{used}No shorter cycle was found with more{f' within {within}' if within else ''}."


def _bottleneck(report: Report) -> str:
    """Work that cannot be shared out, and that is all the work of a worker whose load is the cycle."""
    problem, score, worker = report.problem, report.score, report.plan.worker_of_task()
    cycle = f"{score.cycle:,.6g} s"

    def sets_cycle(tasks: Sequence[int]) -> bool:
        index, time = worker[tasks[0]] - 1, sum(problem.times[task] for task in tasks)
        return time > 0 and fitting(score.loads[index]) >= score.cycle and fitting(time) >= score.work[index]

    longest = max(range(len(problem.times)), key=problem.times.__getitem__)
    if fitting(problem.times[longest]) >= score.cycle > 0:
        return f"{problem.name([longest])} alone takes {cycle}. Split or shorten it."
    for station in problem.layout.stations if problem.layout else ():
        if len(station) > 1 and sets_cycle(station):
            return f'station "{report.study.tasks[station[0]].station}" alone takes {cycle}. Split or shorten it.'
    pinned: dict[int, list[int]] = {}
    for task, number in problem.rules.pins:
        pinned.setdefault(number, []).append(task)
    for groups, why, remedy in (
        (problem.rules.together, "must stay together", "Loosen that rule"),
        (pinned.values(), "are pinned to one worker", "Unpin one"),
    ):
        for group in groups:
            if len(group) > 1 and sets_cycle(group):
                return f"{problem.name(group)} {why}, which makes a load of {round(score.cycle, 2):g} s. {remedy}."
    return ""
