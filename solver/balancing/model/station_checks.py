"""The faults of stations and equipment that show without a search."""

from bisect import bisect_left
from itertools import pairwise

from solver.balancing.model.precedence import flow_order, neighbours
from solver.balancing.model.problem import Problem
from solver.balancing.model.stations import Stations
from solver.balancing.model.wording import capitalised
from solver.errors import ProblemError

MAX_STATIONS = 1_000


def check_stations(problem: Problem, stations: Stations) -> None:
    _check_shape(problem, stations)
    for task in range(len(problem.times)):
        _check_needs(problem, stations, task)
    _check_flow(problem, stations)


def _check_shape(problem: Problem, stations: Stations) -> None:
    count, shares = len(stations.names), stations.shares
    if problem.layout is not None:
        raise ProblemError("Tasks cannot both stay where they are and move between stations. Choose one of the two.")
    if not 1 <= count <= MAX_STATIONS:
        raise ProblemError(f"There are {count:,} stations. A line needs 1 to {MAX_STATIONS:,}.")
    if len(set(stations.names)) < count:
        twice = next(name for name in stations.names if stations.names.count(name) > 1)
        raise ProblemError(f'Two stations are named "{twice}". Rename one.')
    if len(shares) != count or not all(first <= second for first, second in pairwise((0, *shares, 1))):
        raise ProblemError("The stations must follow each other along the path. Put them in order, between its ends.")
    if len(stations.has) not in (0, count) or len(stations.needs) not in (0, len(problem.times)):
        raise ProblemError("The equipment needs an entry for each station, and the needs one for each task.")
    if stations.machines_per_station is not None and stations.machines_per_station < 1:
        raise ProblemError(f"The cap on machines at a station is {stations.machines_per_station}. Give at least 1.")


def _check_needs(problem: Problem, stations: Stations, task: int) -> None:
    machines, most = stations.machines(task), stations.machines_per_station
    if not stations.fit_for(task):
        raise ProblemError(
            f"No station has all that {problem.name([task])} needs: {', '.join(stations.fixed_needs(task))}. "
            "Put the equipment at one station, or split the task.",
            [task],
        )
    if most is not None and len(machines) > most:
        raise ProblemError(
            f"A station may hold {most} of the movable machines, but {problem.name([task])} needs "
            f"{', '.join(machines)}. Allow more machines at a station, or split the task.",
            [task],
        )
    for label, count in stations.owned:
        if label in machines and count < problem.team_for(task):
            raise ProblemError(
                f"The factory owns {count} of {label}, but {problem.name([task])} needs {problem.team_for(task)}. "
                "Raise the count in the equipment list.",
                [task],
            )


def _check_flow(problem: Problem, stations: Stations) -> None:
    """Put each task at the first station that it can take, and remember whose equipment held it back."""
    count = len(problem.times)
    before, _ = neighbours(count, problem.arcs)
    earliest, blamed = [0] * count, list(range(count))
    for task in flow_order(count, problem.arcs):
        latest = max(before[task], key=earliest.__getitem__, default=task)
        fit = stations.fit_for(task)
        if fit[-1] < earliest[latest]:
            other = blamed[latest]
            raise ProblemError(
                f"{capitalised(problem.name([task]))} needs {', '.join(stations.fixed_needs(task))}, but must follow "
                f"{problem.name([other])}, which needs {', '.join(stations.fixed_needs(other))} further down the "
                f'line, at station "{stations.names[earliest[latest]]}". Move the equipment, or add a second one.',
                (task, other),
            )
        station = fit[bisect_left(fit, earliest[latest])]
        earliest[task], blamed[task] = station, task if station > earliest[latest] else blamed[latest]
