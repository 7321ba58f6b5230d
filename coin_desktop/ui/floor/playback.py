"""Where a worker is at each moment of the cycle."""

from coin_desktop.study.report import Report
from solver.balancing.plans.scoring import route_walks


def whereabouts(report: Report, route: tuple[int, ...], moment: float) -> tuple[int, float]:
    """The stop on the route, and the share of the way from it to the next: 0 while its task is being done.

    A worker who has finished has walked all the way back from the last stop, and waits there.
    """
    for stop, walk in enumerate(route_walks(report.problem, route)):
        moment -= report.problem.times[report.plan.order[route[stop]]]
        if moment < 0:
            return stop, 0.0
        if moment < walk:
            return stop, moment / walk
        moment -= walk
    return len(route) - 1, 1.0


def playing_time(cycle: float) -> int:
    """Milliseconds: true to life for a cycle of a few seconds, and never long enough to hold up a meeting."""
    return round(1000 * min(15.0, max(4.0, cycle)))
