"""A plan on the floor: its tasks along the path and each worker's walk inside it."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import accumulate

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from coin_desktop.palette import worker_colour
from coin_desktop.report.plan_report import Report
from coin_desktop.study.model import Task
from coin_desktop.ui.drawing.painting import DASHED, box_at, draw_chip, draw_pin, pen, text_width, tint, use
from coin_desktop.ui.drawing.spacing import Space
from coin_desktop.ui.drawing.task_drag import TaskDrag
from coin_desktop.ui.drawing.wording import one_line
from coin_desktop.ui.floor.labels import Labels
from coin_desktop.ui.floor.line_picture import draw_path, end_marks
from coin_desktop.ui.floor.track import Spot, Track
from coin_desktop.ui.theme import colours
from solver import Layout
from solver.balancing.model.geometry import equal_shares

_BADGE_HEIGHT = 17.0
_MOST_WALKERS = 80


def station_names(layout: Layout, tasks: Sequence[Task]) -> list[str]:
    return [one_line(tasks[rows[0]].station or tasks[rows[0]].name or tasks[rows[0]].id) for rows in layout.stations]


class PlanPicture:
    """`handles` has a pixel for each station of a fixed layout, if there is room to show them as stations."""

    def __init__(self, report: Report, track: Track, area: QRectF, layout: Layout | None) -> None:
        self.report, self.track, self._area = report, track, area
        plan, tasks = report.plan, report.study.tasks
        sizes = [len(station) for station in layout.stations] if layout else [1] * len(plan.order)
        shares = layout.shares if layout else equal_shares(len(sizes))
        self.spots = track.spots(share for share, size in zip(shares, sizes, strict=True) for _ in range(size))
        self._routes = plan.routes()
        self._step_back_for_inner_walks()
        self._walks = [QPolygonF([self.spots[at].stand for at in route]) for route in self._routes]
        self._pitch = track.length / max(1, len(sizes) - 1)
        space = Space()
        for _, _, box in end_marks(track):
            space.claim(box, force=True)
        self.labels = Labels([tasks[row] for row in plan.order], self.spots, area, space)
        self.handles: list[QPointF] = []
        if layout and layout.order == plan.order and self._pitch > 24 and any(task.station for task in tasks):
            runs = [range(end - size, end) for end, size in zip(accumulate(sizes), sizes, strict=True)]
            self.labels.stack(list(zip(station_names(layout, tasks), runs, strict=True)))
            self.handles = [self.spots[run[0]].pixel for run in runs]
        else:
            self.labels.string_out(self._pitch)
        self._badges = self._place_badges(space)

    def pixel_of_position(self, at: int) -> QPointF:
        chip = self.labels.chips.get(at)
        return chip.center() if chip else self.spots[at].pixel

    def pixel_of_worker(self, worker: int) -> QPointF:
        badge = self._badges.get(worker)
        return badge.center() if badge else self.spots[self._routes[worker - 1][0]].stand

    def station_at(self, pixel: QPointF) -> int | None:
        return _nearest(self.handles, pixel, 9)

    def task_at(self, pixel: QPointF) -> int | None:
        at = self._position_at(pixel)
        return None if at is None else self.report.plan.order[at]

    def worker_at(self, pixel: QPointF) -> int | None:
        if (worker := next((number for number, box in self._badges.items() if box.contains(pixel)), None)) is not None:
            return worker
        if (at := self._position_at(pixel)) is not None:
            return self.report.plan.worker[at]
        for number, walk in enumerate(self._walks, 1):
            if walk.containsPoint(pixel, Qt.FillRule.WindingFill):
                return number
        at = _nearest([spot.stand for spot in self.spots], pixel, min(45, max(26, self._pitch)))
        return None if at is None else self.report.plan.worker[at]

    def draw(self, painter: QPainter, drag: TaskDrag, moment: float | None, workers: bool = True) -> None:
        """`moment` is the second of the cycle that is being played, if any. A replay draws its own workers."""
        look, targets, overloaded = colours(), drag.targets, drag.overloaded()
        draw_path(painter, self.track, look.muted, self.spots if self._pitch > 12 else ())
        for worker in range(1, len(self._walks) + 1):
            lit = targets is not None and worker in targets
            painter.setOpacity(1 if targets is None or lit or worker == drag.over else 0.3)
            if lit or worker == drag.over:
                self._draw_halo(painter, worker, look.good if lit else look.fault, worker == drag.over)
            self._draw_walk(painter, worker)
        painter.setOpacity(1)
        self._draw_tasks(painter, drag.faulty_tasks(), drag.held)
        for caption in self.labels.captions:
            caption.draw(painter)
        badges = self._badges if moment is None else self._walkers(painter, moment)
        for worker, box in badges.items() if workers else ():
            lit = targets is not None and worker in targets
            painter.setOpacity(1 if targets is None or lit or worker == drag.over else 0.45)
            if lit or worker in overloaded:
                use(painter, look.background, pen(look.good if lit else look.fault, 2.5))
                painter.drawRoundedRect(box.adjusted(-2, -2, 2, 2), 10, 10)
            text = self._badge_text(worker) + "!" * (worker in overloaded)
            draw_chip(painter, box, text, worker_colour(worker), _BADGE_HEIGHT / 2, True)
        painter.setOpacity(1)

    def _position_at(self, pixel: QPointF) -> int | None:
        at = next((at for at, chip in self.labels.chips.items() if chip.contains(pixel)), None)
        if at is None and not self.handles:
            at = _nearest([spot.pixel for spot in self.spots], pixel, 8)
        if at is None:
            fill = Qt.FillRule.WindingFill
            at = next((each.position for each in self.labels.captions if each.outline.containsPoint(pixel, fill)), None)
        return at

    def _step_back_for_inner_walks(self) -> None:
        """A walk that passes others along one side would lie on top of theirs, so it is drawn further in."""
        depths = [0] * len(self.spots)
        passing = [
            route for route in self._routes if route and route[-1] - route[0] >= len(route) and self._on_one_side(route)
        ]
        for route in sorted(passing, key=lambda route: route[-1] - route[0]):
            depth = max(depths[route[0] : route[-1]]) + 1
            for at in route:
                depths[at] = depth
        straight = self._on_one_side((0, len(self.spots) - 1))
        step = min(_BADGE_HEIGHT + 1, (80 if straight else 20) / max(1, *depths))
        for route in passing:
            for at in route:
                spot = self.spots[at]
                self.spots[at] = replace(spot, stand=spot.stand - spot.outward * step * depths[at])

    def _on_one_side(self, positions: Sequence[int]) -> bool:
        return all(self.spots[at].outward == self.spots[positions[0]].outward for at in positions)

    def _badge_text(self, worker: int) -> str:
        """A W tells a worker's number from a task's, unless the crew is too crowded for it."""
        return f"W{worker}" if self.track.length > 45 * len(self._walks) else str(worker)

    def _badge_box(self, worker: int, centre: QPointF) -> QRectF:
        over = self.report.jobs[worker - 1].over
        width = text_width(self._badge_text(worker) + "!" * over, bold=True) + 8
        return box_at(centre, max(_BADGE_HEIGHT, width), _BADGE_HEIGHT)

    def _place_badges(self, space: Space) -> dict[int, QRectF]:
        """In the middle of the walk or, where that is taken, elsewhere between its ends."""
        badges, room = {}, self.track.length / len(self._routes)
        every = next((step for step in (1, 5, 10, 25, 50, 100) if step * room > (12 if step == 1 else 60)), 500)
        numbered = [(worker, route) for worker, route in enumerate(self._routes, 1) if route and not worker % every]
        # Short walks go first, since they have the least choice.
        for worker, route in sorted(numbered, key=lambda pair: pair[1][-1] - pair[1][0]):
            for at in self._badge_places(route):
                if self._area.contains(at) and space.claim(box := self._badge_box(worker, at)):
                    badges[worker] = box
                    break
        return badges

    def _badge_places(self, route: Sequence[int]) -> list[QPointF]:
        spots, parts = [self.spots[at] for at in route], (0.5, 0.27, 0.73, 0.04, 0.96)
        if self._on_one_side(route):
            along, step = QLineF(spots[0].stand, spots[-1].stand), spots[0].outward * (_BADGE_HEIGHT + 1)
            return [*map(along.pointAt, parts), *(along.center() - step * rows for rows in (1, 2, 3))]
        second = next((index for index in range(1, len(route)) if route[index] > route[index - 1] + 1), len(route) // 2)
        return list(map(QLineF(_middle(spots[:second]), _middle(spots[second:])).pointAt, parts))

    def _draw_halo(self, painter: QPainter, worker: int, colour: str, strong: bool) -> None:
        walk = self._walks[worker - 1]
        use(painter, None, pen(tint(colour, 0.5 if strong else 0.25), 16))
        painter.drawPolygon(walk)
        if walk.size() and walk.boundingRect().size().isNull():
            painter.drawEllipse(walk.first(), 8, 8)

    def _draw_walk(self, painter: QPainter, worker: int) -> None:
        walk, colour = self._walks[worker - 1], worker_colour(worker)
        if walk.isEmpty() or not self._area.intersects(walk.boundingRect().adjusted(-20, -20, 20, 20)):
            return
        if self._pitch < 2:
            # Hundreds of slivers: outlines would hide them, and take long to paint.
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            use(painter, tint(colour, 0.5))
            painter.drawPolygon(walk)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            return
        roomy = self._pitch > 12
        use(painter, tint(colour, 0.16))
        painter.drawPolygon(walk)
        use(painter, None, pen(colour, 2.5 if roomy else 1))
        painter.drawPolyline(walk)
        painter.setPen(pen(colour, 1.8, DASHED) if roomy else pen(colour))
        painter.drawLine(walk.last(), walk.first())
        if roomy:
            use(painter, colour, pen(colour, 1.2))
            for at in self._routes[worker - 1]:
                painter.drawLine(self.spots[at].pixel, self.spots[at].stand)
                painter.drawEllipse(self.spots[at].stand, 2.3, 2.3)

    def _draw_tasks(self, painter: QPainter, faulty: Collection[int], held: int | None) -> None:
        look, plan, tasks, chips = colours(), self.report.plan, self.report.study.tasks, self.labels.chips
        use(painter, look.button, pen(look.text, 1.3))
        for handle in self.handles:
            painter.drawRoundedRect(box_at(handle, 12, 12), 2, 2)
        radius, drawn, marked = min(6.0, max(3.0, self._pitch / 2)), QPointF(math.inf, math.inf), []
        for at, (row, worker) in enumerate(zip(plan.order, plan.worker, strict=True)):
            pixel = self.spots[at].pixel
            if at in chips:
                draw_chip(painter, chips[at], one_line(tasks[row].id), worker_colour(worker))
            elif self.handles or not self._area.contains(pixel):
                continue
            elif (pixel - drawn).manhattanLength() >= 2:
                use(painter, worker_colour(worker), pen(look.background) if self._pitch > 7 else None)
                painter.drawEllipse(drawn := pixel, radius, radius)
            if row in faulty or row == held or tasks[row].pin is not None:
                marked.append((row, chips.get(at) or box_at(pixel, 2 * radius, 2 * radius)))
        for row, box in marked:
            if row in faulty or row == held:
                use(painter, None, pen(look.text if row == held else look.fault, 2.2))
                painter.drawRoundedRect(box.adjusted(-2, -2, 2, 2), 4, 4)
            if tasks[row].pin is not None:
                draw_pin(painter, box.topRight() + QPointF(1, -1))

    def _walkers(self, painter: QPainter, moment: float) -> dict[int, QRectF]:
        """Ring the tasks in hand, and return where the workers are."""
        boxes = {}
        for worker, route in enumerate(self._routes, 1):
            if not route or (len(self._routes) > _MOST_WALKERS and worker not in self._badges):
                continue
            stop, walked = self.report.jobs[worker - 1].whereabouts(moment)
            leg = QLineF(self.spots[route[stop]].stand, self.spots[route[(stop + 1) % len(route)]].stand)
            boxes[worker] = self._badge_box(worker, leg.pointAt(walked))
            if not walked and (chip := self.labels.chips.get(route[stop])):
                use(painter, None, pen(colours().text, 2))
                painter.drawRoundedRect(chip.adjusted(-1, -1, 1, 1), 4, 4)
        return boxes


def _middle(spots: Sequence[Spot]) -> QPointF:
    return sum((spot.stand for spot in spots), QPointF()) / len(spots)


def _nearest(places: Sequence[QPointF], pixel: QPointF, reach: float) -> int | None:
    x, y = pixel.x(), pixel.y()
    distances = [math.hypot(place.x() - x, place.y() - y) for place in places]
    return distances.index(min(distances)) if distances and min(distances) <= reach else None
