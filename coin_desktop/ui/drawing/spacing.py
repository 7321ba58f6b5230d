"""Keeping labels off each other."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPolygonF

from coin_desktop.ui.drawing.painting import box_at, draw_text, text_width

_CELL = 64


class Space:
    """The shapes placed so far, filed by the squares that they touch so that a test looks at few."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[QPolygonF]] = {}

    def claim(self, shape: QRectF | QPolygonF, force: bool = False) -> bool:
        """Take the shape's room if it is free."""
        outline = QPolygonF(shape)
        box = outline.boundingRect()
        cells = [
            self._cells.setdefault((column, row), [])
            for column in range(int(box.left() // _CELL), int(box.right() // _CELL) + 1)
            for row in range(int(box.top() // _CELL), int(box.bottom() // _CELL) + 1)
        ]
        if not force and any(outline.intersects(other) for cell in cells for other in cell):
            return False
        for cell in cells:
            cell.append(outline)
        return True


def label_point(painter: QPainter, space: Space, area: QRectF, point: QPointF, text: str, colour: str) -> None:
    """Write beside a point, on the first side with room; failing that, on the first side within the area."""
    width = text_width(text, bold=True) + 2
    reach = width / 2 + 12
    offsets = [(reach - 3, -13), (reach, 0), (0, -19), (0, 19), (-reach, 0), (3 - reach, 13), (3 - reach, -13)]
    offsets += [(reach - 24, 19), (reach - 24, -27)]
    boxes = [box for x, y in offsets if area.contains(box := box_at(point + QPointF(x, y), width, 14))]
    if boxes:
        draw_text(painter, next((box for box in boxes if space.claim(box)), boxes[0]), text, colour, bold=True)
