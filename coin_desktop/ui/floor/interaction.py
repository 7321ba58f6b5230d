"""The floor's mouse and keys: each goes to the line editor, to a task being handed over, or to the camera."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QWidget

from coin_desktop.ui.drawing.wording import tooltip
from coin_desktop.ui.floor.display import FloorDisplay
from coin_desktop.ui.floor.line_picture import LinePicture, Part
from coin_desktop.ui.floor.plan_picture import PlanPicture, station_names

_LEFT = Qt.MouseButton.LeftButton
_CURSORS = {
    "corner": Qt.CursorShape.SizeAllCursor,
    "side": Qt.CursorShape.SizeAllCursor,
    "station": Qt.CursorShape.SizeAllCursor,
    "length": Qt.CursorShape.IBeamCursor,
}
_ADVICE = {
    "corner": "Drag to move it; double-click to remove it.",
    "side": "Drag to move it; double-click to add a corner.",
    "length": "Click to type an exact length.",
}


class InteractiveFloor(FloorDisplay):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._panning: QPointF | None = None
        self.setAccessibleName("Floor")

    def tip_at(self, pixel: QPoint) -> str:
        picture, part = self.picture, self._part_at(QPointF(pixel))
        if part and part[0] == "station" and self.stations:
            tasks = picture.report.study.tasks if isinstance(picture, PlanPicture) else self.tasks
            return tooltip(station_names(self.stations, tasks)[part[1]], "Drag the station along the path.")
        if part:
            kind, number = part[0], part[1] + 1
            return tooltip(f"Corner {number}" if kind == "corner" else f"Side {number}", _ADVICE[kind])
        return self.drag.tip_at(QPointF(pixel), picture) if isinstance(picture, PlanPicture) else ""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pixel, picture, editor = event.position(), self.picture, self.editor
        editor.field.hide()
        if event.button() == Qt.MouseButton.MiddleButton:
            self._panning = pixel
        elif event.button() != _LEFT:
            self.drag.cancel()
        elif editor.corners is not None:
            editor.add_corner(pixel)
        elif part := self._part_at(pixel):
            if part[0] == "length" and isinstance(picture, LinePicture):
                editor.ask_length(picture, part[1])
            else:
                editor.grab(part, pixel, self.path, self.stations)
        elif not (isinstance(picture, PlanPicture) and self.drag.press(event, picture)):
            self._panning = pixel

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = event.position()
        if self._panning is not None:
            self.canvas.setCursor(Qt.CursorShape.ClosedHandCursor)
            self.pan(pixel - self._panning)
            self._panning = pixel
        elif self.editor.corners is not None:
            self.canvas.setCursor(Qt.CursorShape.CrossCursor)
            self.editor.aim(pixel)
        elif self.editor.held:
            self.editor.drag(pixel)
        else:
            self._hover(pixel)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._panning = None
        self.canvas.unsetCursor()
        if self.editor.held:
            self.editor.drag(event.position())
            self.editor.release()
        elif isinstance(picture := self.picture, PlanPicture):
            self.drag.release(event.position(), picture)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        pixel, picture = event.position(), self.picture
        part = self._part_at(pixel)
        if event.button() != _LEFT or self.editor.corners is not None or (part and part[0] in ("length", "station")):
            self.mousePressEvent(event)
        elif isinstance(picture, PlanPicture):
            self.drag.double_click(pixel, picture)
        elif picture and part:
            self.editor.add_or_remove(picture, part, pixel)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        picture = self.picture
        if self.editor.corners is not None:
            self.editor.finish_drawing()
        elif isinstance(picture, PlanPicture):
            self.drag.open_menu(event.pos(), picture)
        elif picture:
            self.editor.open_menu(picture, event.pos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key
        pans: dict[int, tuple[int, int]] = {
            key.Key_Left: (40, 0),
            key.Key_Right: (-40, 0),
            key.Key_Up: (0, 40),
            key.Key_Down: (0, -40),
        }
        if self.editor.key(event):
            return
        if event.key() == key.Key_Escape and self.drag.held is not None:
            self.drag.cancel()
        elif event.key() in pans:
            self.pan(QPointF(*pans[event.key()]))
        elif event.key() in (key.Key_Plus, key.Key_Equal, key.Key_Minus):
            self.zoom(1 / 1.4 if event.key() == key.Key_Minus else 1.4)
        elif event.key() == key.Key_Home:
            self.fit()
        else:
            event.ignore()

    def event(self, event: QEvent) -> bool:
        # During a gesture, Escape, Enter and Delete belong to it and not to the window's shortcuts.
        plain_key = isinstance(event, QKeyEvent) and not event.modifiers()
        if plain_key and event.type() == QEvent.Type.ShortcutOverride and self._mid_gesture():
            event.accept()
            return True
        return super().event(event)

    def _mid_gesture(self) -> bool:
        return self.editor.corners is not None or self.editor.held is not None or self.drag.held is not None

    def _part_at(self, pixel: QPointF) -> Part | None:
        picture = self.picture
        if isinstance(picture, PlanPicture):
            station = picture.station_at(pixel)
            return None if station is None else ("station", station)
        return picture.part_at(pixel) if picture and self.editor.corners is None else None

    def _hover(self, pixel: QPointF) -> None:
        part = self._part_at(pixel) if self.drag.held is None else None
        if isinstance(picture := self.picture, PlanPicture):
            self.drag.move(pixel, picture)
        else:
            self.canvas.unsetCursor()
        if part and self.drag.held is None:
            self.canvas.setCursor(_CURSORS[part[0]])
        if part != self.hovered:
            self.hovered = part
            self.canvas.update()
