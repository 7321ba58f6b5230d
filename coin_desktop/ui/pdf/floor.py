"""The floor from above: the whole line with every route, or one worker's standard work chart."""

import math
from itertools import pairwise

from coin_desktop.palette import worker_colour
from coin_desktop.report.floor_map import SIDES, FloorMap, route_points, stops_shown, way_back
from coin_desktop.report.plan_report import Report
from coin_desktop.report.timeline import Job
from coin_desktop.ui.pdf.pages import BLACK, GREY, PALE, RULE, Pages
from solver.balancing.model.geometry import Point

_BENCH = "#d9d9d9"


def paint_floor(pages: Pages, report: Report, floor: FloorMap, job: Job | None = None) -> None:
    width, height = floor.size
    pages.make_room(height + 6)
    left, top = (pages.width - width) / 2, pages.y

    def on_paper(point: Point) -> Point:
        return left + (point[0] - floor.low[0]) * floor.scale, top + (floor.high[1] - point[1]) * floor.scale

    def paint() -> None:
        pages.stroke([on_paper(corner) for corner in report.problem.path], 3.2, _BENCH)
        if job is None:
            for each in report.jobs:
                _paint_loop(
                    pages, [on_paper(point) for point in route_points(each)], each.worker, len(report.timeline.stops)
                )
        else:
            for point in stops_shown(report, floor):
                pages.disc(on_paper(point), 0.5, GREY)
            back = way_back(report, job, floor)
            _paint_route(pages, list(map(on_paper, route_points(job))), list(map(on_paper, back)))

    square = floor.grid * floor.scale
    for x in (left + step * square for step in range(1, round(width / square))):
        pages.stroke([(x, top), (x, top + height)], 0.1, PALE)
    for y in (top + step * square for step in range(1, round(height / square))):
        pages.stroke([(left, y), (left + width, y)], 0.1, PALE)
    pages.block((left, top, width, height), None, RULE)
    pages.within((left, top, width, height), paint)
    for label in floor.labels:
        (x, y), (dx, dy) = on_paper(label.point), SIDES[label.side]
        pages.label((x + 2.2 * dx, y - 1.8 * dy), label.text, (dx, -dy), 9 if label.bold else 8, label.bold)
    pages.y = top + height + 1
    pages.paragraph(floor.caption, 8, colour=GREY)


def _paint_loop(pages: Pages, stops: list[Point], worker: int, crowd: int) -> None:
    colour = worker_colour(worker)
    pages.stroke(stops + stops[:1], 0.6 if crowd <= 120 else 0.3, colour)
    for stop in stops:
        # Neighbours differ in fill as well as in colour, for a black and white printer.
        pages.disc(stop, 1.2 if crowd <= 120 else 0.4, colour if worker % 2 else "#ffffff", BLACK)


def _paint_route(pages: Pages, stops: list[Point], back: list[Point]) -> None:
    for start, end in pairwise(stops):
        pages.stroke([start, end], 0.5)
        _paint_arrowhead(pages, start, end)
    if back:
        pages.stroke(back, 0.4, dashed=True)
        _paint_arrowhead(pages, back[len(back) // 2 - 1], back[len(back) // 2 + 1], least=0.5)
    for stop in stops:
        pages.disc(stop, 1.2, BLACK)


def _paint_arrowhead(pages: Pages, start: Point, end: Point, least: float = 5.0) -> None:
    if (length := math.dist(start, end)) < least:
        return
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    pages.shape([(x + 1.2 * dx, y + 1.2 * dy), (x - dx - dy, y - dy + dx), (x - dx + dy, y - dy - dx)], BLACK)
