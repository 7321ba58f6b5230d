"""A line-balancing problem. Tasks are indexes from 0; workers are numbers from 1."""

import math
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Literal

from solver.balancing.model.geometry import Path, Point, equal_shares, points_along, u_path
from solver.balancing.model.plan import Plan
from solver.balancing.model.precedence import Arc

Distance = Literal["straight", "rectilinear"]
Deviation = Literal["mean", "takt"]

# Cycles that differ by less than this share are the same cycle.
SAME_CYCLE = 2e-9


def fitting(takt: float) -> float:
    """The largest load that fits: takt, plus room for rounding so that 0.1 + 0.2 fits 0.3."""
    return takt + min(takt * 1e-9, 5e-7)


@dataclass(frozen=True, kw_only=True)
class Rules:
    """Groups of tasks that share a worker, groups whose tasks all have different workers, and (task, worker) pins."""

    together: tuple[tuple[int, ...], ...] = ()
    apart: tuple[tuple[int, ...], ...] = ()
    pins: tuple[tuple[int, int], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.together or self.apart or self.pins)


@dataclass(frozen=True)
class Layout:
    """Tasks that stay where they are: the stations from entry to exit, each with its tasks in order.

    A station has one point on the floor and one worker. `spots` gives each one's share of the path's
    length; without it the stations stand at equal steps.
    """

    stations: tuple[tuple[int, ...], ...]
    spots: tuple[float, ...] | None = None

    @property
    def order(self) -> tuple[int, ...]:
        return tuple(task for station in self.stations for task in station)

    @property
    def shares(self) -> tuple[float, ...]:
        return self.spots or equal_shares(len(self.stations))


@dataclass(frozen=True)
class Problem:
    """Seconds and metres throughout. Making one checks nothing, so that even a faulty line can be scored.

    An empty `path` stands for the default U, and a `speed` of None makes walking free. The search starts
    from `today`, and `max_moves` caps the tasks that change hands from it. `labels` name tasks in messages.
    """

    times: tuple[float, ...]
    arcs: tuple[Arc, ...] = ()
    takt: float = math.inf
    _: KW_ONLY
    path: Path = ()
    speed: float | None = 1.0
    distance: Distance = "straight"
    deviation: Deviation = "mean"
    crossover: bool = True
    rules: Rules = Rules()
    layout: Layout | None = None
    today: Plan | None = None
    max_moves: int | None = None
    labels: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "times", tuple(map(float, self.times)))
        object.__setattr__(self, "takt", float(self.takt))
        object.__setattr__(self, "arcs", tuple(sorted({(first, second) for first, second in self.arcs})))
        object.__setattr__(self, "path", tuple((float(x), float(y)) for x, y in self.path) or u_path(self.places))

    @property
    def places(self) -> int:
        """The stations of a fixed layout, or else the tasks. No plan has more workers."""
        return len(self.layout.stations if self.layout else self.times)

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """Where each position lies. The tasks of one station share a point."""
        if self.layout is None:
            return points_along(self.path, equal_shares(len(self.times)))
        spots = points_along(self.path, self.layout.shares)
        return tuple(spot for spot, station in zip(spots, self.layout.stations, strict=True) for _ in station)

    @property
    def limit(self) -> float:
        return fitting(self.takt)

    @property
    def longest_cycle(self) -> float:
        """The load of one worker who does everything, which no other load exceeds."""
        return sum(self.times) + sum(map(self.walk_between, self.points, self.points[1:] + self.points[:1]))

    def walk_between(self, start: Point, end: Point) -> float:
        """Seconds from one point to another."""
        if self.speed is None:
            return 0.0
        if self.distance == "rectilinear":
            return (abs(start[0] - end[0]) + abs(start[1] - end[1])) / self.speed
        return math.dist(start, end) / self.speed

    def name(self, tasks: Iterable[int]) -> str:
        """Tasks as a message names them: `task "3"` or `tasks "3", "7" and "8"`."""
        names = [f'"{self.labels[task] if self.labels else task + 1}"' for task in tasks]
        if len(names) > 12:
            names[11:] = [f"{len(names) - 11} more"]
        return f"task {names[0]}" if len(names) == 1 else f"tasks {', '.join(names[:-1])} and {names[-1]}"
