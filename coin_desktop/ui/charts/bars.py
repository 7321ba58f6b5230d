"""The picture of a plan's loads: a bar for each worker, a block for each task."""

import math
from collections.abc import Collection

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from coin_desktop.palette import VALUE_COLOURS, WALK_COLOUR, ink_on, worker_colour
from coin_desktop.report.load_bars import load_bars
from coin_desktop.report.plan_report import Report
from coin_desktop.ui.drawing import painting
from coin_desktop.ui.drawing.painting import LEFT, RIGHT, draw_text, pen, text_width, tint, use
from coin_desktop.ui.drawing.wording import one_line, seconds
from coin_desktop.ui.theme import colours

AXIS_WIDTH, TAKT_WIDTH = 38, 50
_NAMED_PITCH = 40
_VALUE_PATTERNS = {"necessary": Qt.BrushStyle.Dense7Pattern, "waste": Qt.BrushStyle.CrossPattern}


def fill_value(painter: QPainter, box: QRectF, value: str) -> None:
    """A pattern goes with the colour, for those who cannot tell the colours apart."""
    painter.fillRect(box, QColor(VALUE_COLOURS[value]))
    if value in _VALUE_PATTERNS:
        painter.fillRect(box, QBrush(tint("#000000", 0.2), _VALUE_PATTERNS[value]))


def fill_walk(painter: QPainter, box: QRectF) -> None:
    painter.fillRect(box, tint(WALK_COLOUR, 0.18))
    painter.fillRect(box, QBrush(QColor(colours().muted), Qt.BrushStyle.BDiagPattern))
    use(painter, None, pen(WALK_COLOUR))
    painter.drawRect(box.adjusted(0, 0, -1, -1) if box.height() > 1 else box)


def _label_tall_block(painter: QPainter, room: QRectF, id_: str, time: str, name: str, ink: str) -> None:
    """The id and the time, then the name on as many lines as it needs and the block can hold."""
    lines: list[str] = []
    for word in name.split():
        full = len(lines) >= (room.height() - 1) // 14 - 1
        if lines and (full or text_width(f"{lines[-1]} {word}") <= room.width()):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    line = QRectF(room.left(), room.center().y() - 7 * (len(lines) + 1), room.width(), 14)
    draw_text(painter, line, id_, ink, LEFT, bold=True)
    if room.width() > text_width(f"{id_}  {time}", bold=True):
        draw_text(painter, line, time, ink, RIGHT, 10)
    for index, text in enumerate(lines, 1):
        draw_text(painter, line.translated(0, 14 * index), text, ink, LEFT)


class Bars:
    """`zoom` widens the bars beyond the area and `scrolled` shifts them left; `tallest` sets a shared scale."""

    def __init__(self, report: Report, area: QRectF, zoom: float = 1, scrolled: float = 0, tallest: float = 0) -> None:
        self.report = report
        self.plot = area.adjusted(AXIS_WIDTH, 16, -TAKT_WIDTH, -20)
        self.pitch = max(self.plot.width(), 1) * zoom / report.plan.workers
        self._left = self.plot.left() - scrolled
        self._tallest = max(tallest, report.score.cycle, report.problem.takt) or 1.0
        self._bars = load_bars(report.jobs)

    def column(self, worker: int) -> QRectF:
        """All the room that belongs to a worker, with the figures above and below the bar."""
        return QRectF(self._left + (worker - 1) * self.pitch, self.plot.top() - 15, self.pitch, self.plot.height() + 34)

    def blocks(self, worker: int) -> dict[int, QRectF]:
        return {step.row: self._slice(worker, *span) for step, span in self._bars[worker - 1].tasks}

    def caption(self, worker: int) -> str:
        """What stands under a bar: the worker's number, with today's name for them if there is room."""
        if self.pitch > _NAMED_PITCH and (person := self.report.people[worker - 1]):
            return f"{worker} {one_line(person)}"
        roomy = text_width(f"Worker {len(self._bars)}", bold=True) + 4 < self.pitch
        return f"Worker {worker}" if roomy else str(worker)

    def worker_at(self, pixel: QPointF) -> int | None:
        worker = math.floor((pixel.x() - self._left) / self.pitch) + 1
        inside = self.plot.left() <= pixel.x() <= self.plot.right() and 1 <= worker <= len(self._bars)
        return worker if inside and self.column(worker).contains(pixel) else None

    def task_at(self, pixel: QPointF) -> int | None:
        """A block too thin to point at claims a little of its neighbours."""
        worker = self.worker_at(pixel)
        blocks = self.blocks(worker) if worker else {}
        for task in sorted(blocks, key=lambda task: blocks[task].height()):
            reach = max(0.5, (5 - blocks[task].height()) / 2)
            if blocks[task].adjusted(-1, -reach, 1, reach).contains(pixel):
                return task
        return None

    def draw(
        self, painter: QPainter, by_value: bool = False, faulty: Collection[int] = (), held: int | None = None
    ) -> None:
        self._draw_scale(painter)
        painter.save()
        painter.setClipRect(self.plot.adjusted(-2, -16, 2, 20))
        for worker in self._in_sight():
            self._draw_bar(painter, worker, by_value, faulty, held)
        painter.restore()
        self._draw_takt(painter)
        for worker in self._in_sight():
            self._draw_figures(painter, worker)

    def draw_targets(self, painter: QPainter, targets: Collection[int], over: int | None) -> None:
        """Light the workers who can take a task, and veil the others."""
        look = colours()
        for worker in self._in_sight():
            column = self.column(worker).intersected(self.plot.adjusted(0, -16, 0, 20)).adjusted(1, 0, -1, 0)
            if worker in targets:
                use(painter, tint(look.good, 0.22 if worker == over else 0.1), pen(look.good, 2))
            elif worker == over:
                use(painter, tint(look.fault, 0.15), pen(look.fault, 2, painting.DASHED))
            else:
                use(painter, tint(look.background, 0.55))
            painter.drawRoundedRect(column, 4, 4)

    def _in_sight(self) -> range:
        first = int((self.plot.left() - self._left) / self.pitch)
        return range(first + 1, min(len(self._bars), math.ceil((self.plot.right() - self._left) / self.pitch)) + 1)

    def _y(self, time: float) -> float:
        return self.plot.bottom() - self.plot.height() * time / self._tallest

    def _slice(self, worker: int, start: float, end: float) -> QRectF:
        width = min(self.pitch - min(12.0, max(self.pitch * 0.14, min(1.0, self.pitch / 4))), 170.0)
        left, top = self.column(worker).center().x() - width / 2, round(self._y(end))
        return QRectF(round(left), top, max(1, round(width)), round(self._y(start)) - top)

    def _draw_scale(self, painter: QPainter) -> None:
        look, rough = colours(), self._tallest * 30 / max(self.plot.height(), 30)
        power = 10 ** math.floor(math.log10(rough))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
        for index in range(int(self._tallest / step + 1e-9) + 1):
            y = round(self._y(index * step))
            line = QRectF(self.plot.left(), y, self.plot.width(), 1)
            painter.fillRect(line, QColor(look.grid if index else look.border))
            label = QRectF(self.plot.left() - AXIS_WIDTH, y - 7, AXIS_WIDTH - 4, 14)
            draw_text(painter, label, f"{index * step:g}" if index else "0 s", look.muted, RIGHT)

    def _draw_takt(self, painter: QPainter) -> None:
        look, takt = colours(), self.report.problem.takt
        y, right = round(self._y(takt)), self.plot.right()
        painter.setPen(pen(look.text, 1.3, painting.DASHED))
        painter.drawLine(QPointF(self.plot.left(), y), QPointF(right + 2, y))
        draw_text(painter, QRectF(right + 5, y - 13, TAKT_WIDTH - 5, 13), "Takt", look.text, LEFT, bold=True)
        label = seconds(takt) if takt < 1000 else f"{takt:.0f} s"
        draw_text(painter, QRectF(right + 5, y, TAKT_WIDTH - 5, 13), label, look.text, LEFT)

    def _draw_bar(
        self, painter: QPainter, worker: int, by_value: bool, faulty: Collection[int], held: int | None
    ) -> None:
        look, report = colours(), self.report
        bar = self._bars[worker - 1]
        blocks = self.blocks(worker)
        for task, block in blocks.items():
            value = report.study.tasks[task].value
            fill = VALUE_COLOURS[value] if by_value else worker_colour(worker)
            painter.setOpacity(0.35 if task == held else 1)
            body = block.adjusted(0, 1 if block.height() > 2 else 0, 0, 0)
            if by_value:
                fill_value(painter, body, value)
            else:
                painter.fillRect(body, QColor(fill))
            self._label_block(painter, body, task, ink_on(fill))
        painter.setOpacity(1)
        if bar.job.walk:
            fill_walk(painter, self._slice(worker, *bar.walk))
        if bar.job.over:
            use(painter, tint(look.fault, 0.4), pen(look.fault, 2))
            painter.drawRect(self._slice(worker, report.takt, bar.load))
        for task, block in blocks.items():
            if task in faulty:
                for outline in (pen(look.background, 4), pen(look.fault, 2.5)):
                    use(painter, None, outline)
                    painter.drawRect(block.adjusted(1, 1, -1, -1))
            if report.study.tasks[task].pin is not None:
                painting.draw_pin(painter, QPointF(block.right() - min(8, block.width() / 2), block.center().y()))

    def _label_block(self, painter: QPainter, block: QRectF, row: int, ink: str) -> None:
        if block.height() < 9 or block.width() < 12:
            return
        task, size = self.report.study.tasks[row], 11 if block.height() >= 13 else 9
        room = block.adjusted(1, 0, -1 if task.pin is None else -14, 0)
        id_, name = one_line(task.id), one_line(task.name if task.name != task.id else "")
        if name and room.width() >= (44 if room.height() >= 29 else text_width(id_, size) + 34):
            room.adjust(3, 0, -1, 0)
            if room.height() >= 29:
                _label_tall_block(painter, room, id_, seconds(self.report.timeline.step_of(row).manual), name, ink)
            else:
                draw_text(painter, room, id_, ink, LEFT, size, True)
                draw_text(painter, room.adjusted(text_width(id_, size, True) + 4, 0, 0, 0), name, ink, LEFT, size)
        elif room.width() >= min(30, text_width(id_, size)):
            draw_text(painter, room, id_, ink, size=size)

    def _draw_figures(self, painter: QPainter, worker: int) -> None:
        """The load above the bar and the worker below it, as far as there is room."""
        look, bar = colours(), self._bars[worker - 1]
        load, over, x = bar.load, bar.job.over, self.column(worker).center().x()
        if not self.plot.left() <= x <= self.plot.right():
            return
        ink = look.fault if over else look.text
        figures = (f"{load:.1f}" if load >= 1 else f"{load:.2g}", f"{load:.0f}", *("!" * over))
        if figure := next((text for text in figures if text_width(text, bold=over) + 3 < self.pitch), ""):
            box = painting.box_at(QPointF(x, self._y(load) - 8), text_width(figure, bold=over) + 4, 12)
            painter.fillRect(box, QColor(look.background))
            draw_text(painter, box, figure, ink, bold=over)
        widest = str(len(self._bars))
        every = next(
            (step for step in (1, 2, 5, 10, 20, 50, 100, 200) if step * self.pitch > 8 * len(widest) + 2), 1000
        )
        if worker % every == 0:
            box = painting.box_at(QPointF(x, self.plot.bottom() + 10.5), max(self.pitch, _NAMED_PITCH) - 3, 15)
            draw_text(painter, box, self.caption(worker), ink, bold=over)
