"""The load chart: a bar for each worker, a block for each task, walking hatched, and the takt line."""

import math
from collections.abc import Callable, Sequence

from coin_desktop.report.load_bars import LoadBar
from coin_desktop.report.plan_report import Report
from coin_desktop.report.table import shown
from coin_desktop.study.model import Task
from coin_desktop.ui.pdf.combination import ticks
from coin_desktop.ui.pdf.pages import BLACK, GREY, PALE, RULE, Align, Box, Pages

_BARS_TO_A_CHART = 24
_AXIS, _TAKT_ROOM, _NAMED_WIDTH = 12.0, 20.0, 15.0


def paint_loads(pages: Pages, report: Report) -> None:
    """As many charts as the crew needs, all to one scale."""
    bars = report.bars
    charts = math.ceil(len(bars) / _BARS_TO_A_CHART)
    places = math.ceil(len(bars) / charts)
    pages.paragraph("Seconds for each worker. A block is a task; walking is hatched.", colour=GREY)
    for first in range(0, len(bars), places):
        _paint_chart(pages, report, bars[first : first + places], places, 88.0 if len(bars) <= 12 else 66.0)


def _paint_chart(pages: Pages, report: Report, bars: Sequence[LoadBar], places: int, height: float) -> None:
    pages.make_room(height + 13)
    most = max(report.takt, report.score.cycle) or 1.0
    base, right = pages.y + 5 + height, pages.width - _TAKT_ROOM

    def y_of(seconds: float) -> float:
        return base - height * seconds / most

    for mark in ticks(most, 8):
        pages.stroke([(_AXIS, y_of(mark)), (right, y_of(mark))], 0.1, RULE)
        pages.label((_AXIS - 1.5, y_of(mark)), f"{mark:g}", (-1, 0))
    slot = (right - _AXIS) / places
    width = min(44.0, slot * 0.8)
    for index, bar in enumerate(bars):
        job, middle = bar.job, _AXIS + slot * (index + 0.5)
        _paint_bar(pages, bar, middle - width / 2, width, y_of)
        pages.label((middle, base + 0.5), f"Worker {job.worker}" if slot > 22 else str(job.worker), (0, 1), bold=True)
        # The takt line would strike through the figure of a nearly full bar.
        full = y_of(max(job.takt, bar.load))
        top = y_of(bar.load) if y_of(bar.load) - full > 4.5 else full
        pages.label((middle, top - 0.3), str(report.seconds(bar.load)), (0, -1), 7.5, job.over)
    pages.stroke([(_AXIS, base), (right, base)], 0.3)
    pages.stroke([(_AXIS, y_of(report.takt)), (right, y_of(report.takt))], 0.6)
    pages.label((right + 1.5, y_of(report.takt)), f"Takt {report.seconds(report.takt)}", (1, 0), bold=True)
    pages.y = base + 8


def _paint_bar(pages: Pages, bar: LoadBar, left: float, width: float, y_of: Callable[[float], float]) -> None:
    for step, span in bar.tasks:
        bottom, top = map(y_of, span)
        pages.block((left, top, width, bottom - top), PALE, BLACK)
        if bottom - top >= 2.8:
            _label_block(pages, (left + 0.5, top, width - 1, bottom - top), step.task)
    if bar.job.walk:
        bottom, top = map(y_of, bar.walk)
        _paint_hatched(pages, (left, top, width, bottom - top))


def _label_block(pages: Pages, box: Box, task: Task) -> None:
    """The id with as much of the name as the block holds."""
    id_, name, width, height = shown(task.id), shown(task.name), box[2], box[3]
    if pages.measure(id_, size=7)[0] >= width:
        return
    cuts = (f"{name[:length].rstrip()}…" for length in (90, 60, 40, 28, 18, 11) if length < len(name) - 1)
    texts = (f"{id_} {part}" for part in (name, *cuts) if part and name != id_)
    room = max(height, pages.measure(id_, size=7)[1])
    # In a narrow bar a name would break into scraps of words.
    fitting = (text for text in texts if width >= _NAMED_WIDTH and pages.measure(text, width, 7)[1] <= room)
    pages.text(box, next(fitting, id_), 7, align=Align.AlignHCenter)


def _paint_hatched(pages: Pages, box: Box) -> None:
    """With real lines: a brush's pattern is a bitmap at the printer's resolution, and prints as flat grey."""
    left, top, width, height = box
    pages.block(box, "#ffffff", BLACK)
    for step in range(1, math.ceil((width + height) / 1.6)):
        reach = step * 1.6
        upper = (left + min(reach, width), top + max(0.0, reach - width))
        lower = (left + max(0.0, reach - height), top + min(reach, height))
        pages.stroke([upper, lower], 0.15)
