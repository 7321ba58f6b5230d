"""How the skills matrix is drawn: upright task names, and ticks that fill their cells."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from coin_desktop.ui.drawing.painting import LEFT, box_at, draw_text, pen, text_width, tint, use
from coin_desktop.ui.drawing.text_table import Index
from coin_desktop.ui.drawing.wording import task_title
from coin_desktop.ui.people.cells import FIRST_TASK, PRESENT
from coin_desktop.ui.people.model import PeopleModel, Role
from coin_desktop.ui.theme import colours

_LONGEST_TITLE, _COUNT_HEIGHT = 112, 17
_TICK = (QPointF(-3.5, 0), QPointF(-1, 3), QPointF(3.5, -3))


class TaskHeader(QHeaderView):
    """Under each task's name stands how many of those present can do it. One is a warning, and none a fault."""

    def __init__(self, people: PeopleModel) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._people = people
        self.setSectionsClickable(True)
        self.setMinimumSectionSize(10)
        self.setDefaultAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom)

    def sizeHint(self) -> QSize:
        titles = sorted(map(task_title, self._people.study.tasks), key=len)
        return QSize(0, round(min(text_width(titles[-1]) if titles else 0, _LONGEST_TITLE)) + _COUNT_HEIGHT + 8)

    def paintSection(self, painter: QPainter, rect: QRect, column: int) -> None:
        if column < FIRST_TASK:
            super().paintSection(painter, rect, column)
            return
        look, count, box = colours(), self._people.able_count(column), QRectF(rect)
        ink, fill = {0: (look.fault, look.fault_background), 1: (look.warning, look.warning_background)}.get(
            count, (look.muted, look.window)
        )
        painter.save()
        painter.fillRect(box, QColor(look.grid))
        painter.fillRect(box.adjusted(0, 0, -1, -1), QColor(fill))
        draw_text(painter, box.adjusted(0, box.height() - _COUNT_HEIGHT, -1, -1), str(count), ink, size=10, bold=True)
        painter.translate(box.left(), box.bottom() - _COUNT_HEIGHT - 2)
        painter.rotate(-90)
        title = self._people.headerData(column, Qt.Orientation.Horizontal)
        draw_text(painter, QRectF(0, 0, box.height() - _COUNT_HEIGHT - 4, box.width() - 1), title, look.text, LEFT)
        painter.restore()


class Ticks(QStyledItemDelegate):
    """Hundreds of check boxes would hide the pattern, so only presence has one. The table takes the clicks."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        state = index.data(Role.CheckStateRole)
        if state is None:
            super().paint(painter, option, index)
            return
        look, box, ink = colours(), QRectF(option.rect), index.data(Role.ForegroundRole)
        ticked = Qt.CheckState(state) == Qt.CheckState.Checked
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        striped = option.features & QStyleOptionViewItem.ViewItemFeature.Alternate
        painter.fillRect(box, QColor(look.stripe if striped else look.background))
        if fill := index.data(Role.BackgroundRole):
            painter.fillRect(box, fill)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, tint(look.accent, 0.2))
        if option.state & QStyle.StateFlag.State_HasFocus:
            use(painter, None, pen(look.accent))
            painter.drawRect(box.adjusted(0.5, 0.5, -0.5, -0.5))
        if index.column() == PRESENT:
            use(painter, look.accent if ticked else look.background, pen(look.accent if ticked else look.muted))
            painter.drawRoundedRect(box_at(box.center(), 13, 13), 2, 2)
            ink = look.on_accent
        if ticked:
            painter.setPen(pen(ink, 1.6))
            painter.drawPolyline([box.center() + point for point in _TICK])
        painter.restore()

    def editorEvent(self, event: QEvent, model: QAbstractItemModel, option: QStyleOptionViewItem, index: Index) -> bool:
        return False
