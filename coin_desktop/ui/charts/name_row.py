"""The names under a chart's bars: level if all fit, slanted if not, and left out where even that is too tight."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from coin_desktop.ui.drawing.painting import RIGHT, draw_text, text_width
from coin_desktop.ui.drawing.wording import one_line

_LINE, _SIZE, _SLANT = 13, 10, 45
_RISE = math.sin(math.radians(_SLANT))


class NameRow:
    """`pitch` is the room for each name, and `most` the greatest height that the row may take."""

    def __init__(self, names: Sequence[str], pitch: float, most: float) -> None:
        self._pitch = pitch
        self.names = [one_line(name, 40) for name in names] if pitch * _RISE >= _SIZE else []
        widest = max((text_width(name, _SIZE) for name in self.names), default=0.0)
        self._slanted = widest > 0 and widest > pitch * 0.86 and most > 2 * _LINE
        self.height = min(widest * _RISE + 8, most) if self._slanted else _LINE * bool(self.names)

    def drift(self, depth: float) -> float:
        """How far left of its bar a name runs, at this depth into the row."""
        return max(0.0, depth) if self._slanted else 0.0

    def draw(self, painter: QPainter, index: int, top: QPointF, ink: str) -> None:
        if not self.names:
            return
        painter.save()
        painter.translate(top)
        if self._slanted:
            length = (self.height - 7) / _RISE
            painter.rotate(-_SLANT)
            draw_text(painter, QRectF(-length, -4, length, _LINE), self.names[index], ink, RIGHT, _SIZE)
        else:
            room = self._pitch * 0.86
            draw_text(painter, QRectF(-room / 2, 0, room, _LINE), self.names[index], ink, size=_SIZE)
        painter.restore()
