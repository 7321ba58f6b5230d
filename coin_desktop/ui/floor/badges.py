"""The workers on the floor: a badge for each job, and the people as they walk in the animation."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from coin_desktop.palette import ink_on, worker_colour
from coin_desktop.report.plan_report import Report
from coin_desktop.report.timeline import Job
from coin_desktop.ui.drawing.painting import box_at, draw_text, pen, text_width, use
from coin_desktop.ui.drawing.spacing import Space
from coin_desktop.ui.drawing.wording import one_line
from coin_desktop.ui.floor.track import Spot, on_one_side
from coin_desktop.ui.theme import colours

BADGE_HEIGHT, _LINE = 17.0, 13.0
_MOST_WALKERS, MOST_NAMED, _LONGEST_NAME = 80, 40, 14


@dataclass(frozen=True)
class Badge:
    """In the animation, `at_work` is the position whose task is in hand, and `turn` the place in the team."""

    worker: int
    lines: tuple[str, ...]
    centre: QPointF
    at_work: int | None = None
    turn: int = 0

    @property
    def box(self) -> QRectF:
        width = max(text_width(line, bold=not number) for number, line in enumerate(self.lines)) + 8
        return box_at(self.centre, max(BADGE_HEIGHT, width), BADGE_HEIGHT + _LINE * (len(self.lines) - 1))

    def draw(self, painter: QPainter, ring: str | None) -> None:
        box, fill, background = self.box, worker_colour(self.worker), colours().background
        if ring:
            use(painter, background, pen(ring, 2.5))
            painter.drawRoundedRect(box.adjusted(-2, -2, 2, 2), 10, 10)
        use(painter, fill, pen(background))
        painter.drawRoundedRect(box, BADGE_HEIGHT / 2, BADGE_HEIGHT / 2)
        for number, line in enumerate(self.lines):
            row = QRectF(box.left(), box.top() + number * _LINE, box.width(), BADGE_HEIGHT)
            draw_text(painter, row, line, ink_on(fill), bold=not number)


def units_taken(turn: int, team: int) -> str:
    """Which of the line's units one of a team builds, such as "2, 4, 6…"."""
    return ", ".join(str(turn + 1 + team * rounds) for rounds in range(3)) + "…"


def turn_text(job: Job, unnamed: str = "") -> str:
    """Such as "Welder 2: units 2, 4, 6…". `unnamed` stands in for a missing name."""
    name, units = one_line(job.name, _LONGEST_NAME) or unnamed, units_taken(job.turn, job.team)
    return f"{name}: units {units}" if name else f"units {units}"


def played_seconds(report: Report) -> float:
    """One cycle, or as many as it takes to see each person of the largest team at work."""
    return report.score.cycle * max(report.plan.teams)


def unit_in_hand(job: Job, cycle: float, moment: float) -> tuple[int | None, float]:
    """The number of the person's unit, and the seconds since they took it. A team's people start a cycle apart."""
    since, period = moment - job.turn * cycle, job.team * cycle
    if since < 0:
        return None, 0.0
    done = max(0, math.ceil(since / period) - 1) if period else 0
    return job.turn + 1 + done * job.team, since - done * period


class Badges:
    """`standing` has a badge for each worker whom there is room for. `spots` are the plan's positions."""

    def __init__(self, report: Report, spots: Sequence[Spot], length: float, area: QRectF, space: Space) -> None:
        self._report, self._spots, self._length, self._area = report, spots, length, area
        self._routes = report.plan.routes()
        self.standing: dict[int, Badge] = {}
        self._place_numbers(space)

    def add_names(self, taken: Sequence[QRectF]) -> None:
        """Each badge says as much as it has room for, now that all have a place. It keeps off the `taken` boxes."""
        for worker, badge in self.standing.items() if len(self._routes) <= MOST_NAMED else ():
            others = [*taken, *(other.box for other in self.standing.values() if other is not badge)]
            places = [badge.centre, *self._places(self._routes[worker - 1])]
            for longer in (Badge(worker, lines, place) for lines in self._longer(worker) for place in places):
                if self._area.contains(box := longer.box) and not any(map(box.intersects, others)):
                    self.standing[worker] = longer
                    break

    def person_at(self, pixel: QPointF) -> int | None:
        """Of a team, the one whose line the pixel lies on, or else the first."""
        for worker, badge in self.standing.items():
            if badge.box.contains(pixel):
                members, line = self._report.plan.members(worker), int((pixel.y() - badge.box.top() - 2) // _LINE)
                return members[max(0, min(line, len(badge.lines) - 1, len(members)) - 1)]
        return None

    def walking(self, moment: float) -> Iterator[Badge]:
        """Each person at this second of the animation."""
        for job in self._report.timeline.turns:
            route = self._routes[job.worker - 1]
            if not route or (len(self._routes) > _MOST_WALKERS and job.worker not in self.standing):
                continue
            unit, since = unit_in_hand(job, self._report.score.cycle, moment)
            stop, walked = job.whereabouts(since)
            here, following = self._spots[route[stop]], self._spots[route[(stop + 1) % len(route)]]
            centre = QLineF(here.stand, following.stand).pointAt(walked) - here.outward * job.turn * BADGE_HEIGHT
            at_work = route[stop] if unit and not walked else None
            yield Badge(job.worker, (self._walker_text(job, unit),), centre, at_work, job.turn)

    def _number(self, worker: int) -> str:
        """A W tells a worker's number from a task's, unless the crew is too crowded for it."""
        number = f"W{worker}" if self._length > 45 * len(self._routes) else str(worker)
        return number + "!" * any(job.over for job in self._report.timeline.teams[worker - 1])

    def _longer(self, worker: int) -> list[tuple[str, ...]]:
        """What else the badge could say, the fullest first."""
        number, team = self._number(worker), self._report.timeline.teams[worker - 1]
        if len(team) == 1:
            name = one_line(self._report.people[worker - 1], _LONGEST_NAME)
            return [(f"{number} {name}",), (number, name)] if name else []
        heading, names = f"{number} ×{len(team)}", [one_line(job.name, _LONGEST_NAME) for job in team]
        turns = [turn_text(job) for job in team]
        return [(heading, *turns), *([(heading, *filter(None, names))] if any(names) else []), (heading,)]

    def _walker_text(self, job: Job, unit: int | None) -> str:
        badge = self.standing.get(job.worker)
        named = (
            badge is not None and job.name and any(one_line(job.name, _LONGEST_NAME) in line for line in badge.lines)
        )
        who = one_line(job.name, _LONGEST_NAME) if named else self._number(job.worker)
        return f"{who}: unit {unit}" if job.team > 1 and unit else who

    def _place_numbers(self, space: Space) -> None:
        """In the middle of the walk or, where that is taken, elsewhere between its ends."""
        room = self._length / len(self._routes)
        every = next((step for step in (1, 5, 10, 25, 50, 100) if step * room > (12 if step == 1 else 60)), 500)
        numbered = [(worker, route) for worker, route in enumerate(self._routes, 1) if route and not worker % every]
        # Short walks go first, since they have the least choice.
        for worker, route in sorted(numbered, key=lambda pair: pair[1][-1] - pair[1][0]):
            for place in self._places(route):
                badge = Badge(worker, (self._number(worker),), place)
                if self._area.contains(place) and space.claim(badge.box):
                    self.standing[worker] = badge
                    break

    def _places(self, route: Sequence[int]) -> list[QPointF]:
        spots, parts = [self._spots[at] for at in route], (0.5, 0.27, 0.73, 0.04, 0.96)
        if on_one_side(spots):
            along, step = QLineF(spots[0].stand, spots[-1].stand), spots[0].outward * (BADGE_HEIGHT + 1)
            return [*map(along.pointAt, parts), *(along.center() - step * rows for rows in (1, 2, 3))]
        second = next((index for index in range(1, len(route)) if route[index] > route[index - 1] + 1), len(route) // 2)
        return list(map(QLineF(_middle(spots[:second]), _middle(spots[second:])).pointAt, parts))


def _middle(spots: Sequence[Spot]) -> QPointF:
    return sum((spot.stand for spot in spots), QPointF()) / len(spots)
