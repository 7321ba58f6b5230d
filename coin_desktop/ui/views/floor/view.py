"""The floor with its tools."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QAbstractAnimation, QPoint, QVariantAnimation, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from coin_desktop.study.model import Task
from coin_desktop.study.report import Report
from coin_desktop.ui.views.floor.line_picture import LinePicture, metres_text
from coin_desktop.ui.views.floor.plan_picture import PlanPicture
from coin_desktop.ui.views.floor.playback import playing_time
from coin_desktop.ui.views.floor.shapes import fault_of, preset
from coin_desktop.ui.views.floor.surface import FloorSurface
from coin_desktop.ui.views.floor.tools import FloorTools
from coin_desktop.ui.views.wording import seconds
from solver import Problem, Result
from solver.balancing.model.geometry import Path, Point, path_length


class FloorView(QWidget):
    """The mouse edits the line while no plan is shown or `tools.edit` is down; otherwise it drags tasks.

    `path_edited` carries the corners, even of a faulty path, or none for the default U. `pins_requested`,
    `targets_changed` and `show_targets` are as in LoadChart. `canvas` takes the mouse events, and the
    `pixel_of` methods give points in it.
    """

    path_edited = Signal(object)
    station_moved = Signal(int, float)
    task_moved = Signal(int, int)
    pin_toggled = Signal(int)
    pins_requested = Signal(object)
    targets_changed = Signal(object)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.tools = FloorTools(self)
        self.surface = FloorSurface(self)
        self.canvas = self.surface.canvas
        self.animation = QVariantAnimation(self)
        self._dragged_to: Path | None = None
        self._last_search: Result | None = None
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.tools)
        column.addWidget(self.surface, 1)
        self._wire_gestures()
        self._wire_tools()
        self._set_editing(True)

    def show_line(self, problem: Problem | None, tasks: Sequence[Task]) -> None:
        surface, old = self.surface, self.surface.problem
        surface.problem, surface.tasks = problem, tasks
        path = problem.path if problem else ()
        if surface.editor.sketch is None and (old and (old.path, old.layout)) != (problem and (path, problem.layout)):
            surface.editor.cancel()
        if path != (old.path if old else ()):
            # The floor must not slip away under the hand that has just dragged a corner.
            if path != self._dragged_to or not (surface.roamed or surface.all_in_sight()):
                surface.fit()
            self._dragged_to = None
        elif _labelling(old) != _labelling(problem) and not surface.roamed:
            surface.fit()
        self._refresh()

    def show_plan(self, report: Report | None) -> None:
        surface, old, before = self.surface, self.surface.handover.report, self.surface.shown
        surface.handover.show_plan(report)
        # A plan brings its own line, which `show_line` could not yet fit to.
        if (after := surface.shown) and before and not surface.editing:
            relabelled = _labelling(before) != _labelling(after) and not surface.roamed
            if before.path != after.path or relabelled:
                surface.fit()
        another = (old and old.plan) != (report and report.plan)
        if another:
            self.animation.stop()
        if report is None:
            self._set_editing(True)
        else:
            # The same plan comes back after every edit of the line, and must not end the editing.
            solved = report.result is not None and report.result is not self._last_search
            self._last_search = report.result or self._last_search
            if (another or solved) and surface.editor.sketch is None and not surface.editor.held:
                self._set_editing(False)
        self._refresh()

    def show_targets(self, targets: set[int] | None) -> None:
        self.surface.handover.show_targets(targets)

    @property
    def message(self) -> str:
        """What the floor says is wrong with the path, if anything."""
        return self.surface.message

    def pixel_of_point(self, point: Point) -> QPoint:
        return self.surface.camera.pixel(point).toPoint()

    def pixel_of_task(self, task: int) -> QPoint:
        picture = self.surface.picture
        assert isinstance(picture, PlanPicture)
        return picture.pixel_of_position(picture.report.plan.order.index(task)).toPoint()

    def pixel_of_worker(self, worker: int) -> QPoint:
        picture = self.surface.picture
        assert isinstance(picture, PlanPicture)
        return picture.pixel_of_worker(worker).toPoint()

    def pixel_of_station(self, station: int) -> QPoint:
        picture = self.surface.picture
        assert picture
        return picture.handles[station].toPoint()

    def pixel_of_length(self, side: int) -> QPoint:
        picture = self.surface.picture
        assert isinstance(picture, LinePicture)
        return picture.length_boxes[side].center().toPoint()

    def _wire_gestures(self) -> None:
        editor, handover = self.surface.editor, self.surface.handover
        editor.path_edited.connect(self._edited)
        editor.path_drawn.connect(self.path_edited)
        editor.station_moved.connect(self.station_moved)
        editor.drawing_ended.connect(self._drawing_ended)
        editor.changed.connect(self._advise)
        handover.task_moved.connect(self.task_moved)
        handover.pin_toggled.connect(self.pin_toggled)
        handover.pins_requested.connect(self.pins_requested)
        handover.targets_changed.connect(self.targets_changed)
        self.animation.valueChanged.connect(self._played)
        self.animation.stateChanged.connect(self._played)

    def _wire_tools(self) -> None:
        tools, surface = self.tools, self.surface
        tools.draw.clicked.connect(self._draw)
        tools.edit.clicked.connect(self._edit)
        tools.play.clicked.connect(self._play)
        for name, action in tools.shapes.items():
            action.triggered.connect(partial(self._choose_shape, name))
        tools.reverse.triggered.connect(self._reverse)
        tools.automatic.triggered.connect(partial(self._replace_path, ()))
        tools.snap.currentIndexChanged.connect(self._set_snap)
        tools.zoom_in.clicked.connect(partial(surface.zoom, 1.4, None))
        tools.zoom_out.clicked.connect(partial(surface.zoom, 1 / 1.4, None))
        tools.fit.clicked.connect(surface.fit)

    def _set_snap(self) -> None:
        self.surface.editor.snap = self.tools.snap.currentData()

    def _set_editing(self, editing: bool) -> None:
        surface = self.surface
        if editing != surface.editing:
            surface.editing, surface.hovered = editing, None
            self.animation.stop()
            if not surface.roamed and not (editing and surface.all_in_sight()):
                surface.fit()
        self._refresh()

    def _edit(self, editing: bool) -> None:
        self.surface.editor.cancel()
        self._set_editing(editing or self.surface.handover.report is None)

    def _draw(self, drawing: bool) -> None:
        if drawing:
            self._set_editing(True)
            self.surface.editor.start_drawing()
            self.surface.fit()
            self.surface.setFocus()
            self._refresh()
        else:
            self.surface.editor.finish_drawing()

    def _drawing_ended(self) -> None:
        self.surface.fit()
        self._refresh()

    def _edited(self, path: Path) -> None:
        self._dragged_to = path
        self.path_edited.emit(path)

    def _choose_shape(self, name: str) -> None:
        problem = self.surface.problem
        usable = problem is not None and len(problem.times) > 1 and not fault_of(problem.path)
        self._replace_path(preset(name, path_length(problem.path) if problem and usable else 18.0))

    def _reverse(self) -> None:
        if problem := self.surface.problem:
            self._replace_path(problem.path[::-1])

    def _replace_path(self, path: Path) -> None:
        self._edit(True)
        self.path_edited.emit(path)

    def _play(self, playing: bool) -> None:
        self.animation.stop()
        if playing and (report := self.surface.handover.report):
            self._edit(False)
            self.animation.setStartValue(0.0)
            self.animation.setEndValue(report.score.cycle)
            self.animation.setDuration(playing_time(report.score.cycle))
            self.animation.start()

    def _played(self) -> None:
        playing = self.animation.state() != QAbstractAnimation.State.Stopped
        self.surface.moment = self.animation.currentValue() if playing else None
        self.tools.play.setChecked(playing)
        self.tools.play.setText("Stop" if playing else "Play")
        self.canvas.update()
        self._advise()

    def _refresh(self) -> None:
        surface, tools = self.surface, self.tools
        drawing = surface.editor.sketch is not None
        tools.draw.setChecked(drawing)
        tools.edit.setChecked(surface.editing and not drawing)
        tools.play.setEnabled(surface.handover.report is not None)
        surface.refresh()
        self._advise()

    def _advise(self) -> None:
        surface, editor, report = self.surface, self.surface.editor, self.surface.handover.report
        if surface.moment is not None and report:
            hint = f"{surface.moment:.1f} of {seconds(report.score.cycle)}"
        elif editor.sketch is not None:
            more = "Click the next corner or type a length. Enter ends; Backspace goes back."
            hint = more if editor.sketch else "Click where the line starts. Esc gives up."
        elif editor.draft_layout and editor.held:
            hint = (
                f"{metres_text(editor.draft_layout.shares[editor.held[1]] * path_length(surface.path))} from the entry"
            )
        elif surface.editing:
            what = "corners, sides and stations" if surface.stations else "corners and sides"
            hint = f"{metres_text(path_length(surface.path))} in all. Drag {what}; click a length to type it."
            if report:
                hint = f"Drag {what}. Press Edit line again to see the plan."
        else:
            hint = "Drag a task to another worker. Right-click to pin."
        self.tools.hint.say(hint)


def _labelling(problem: Problem | None) -> object:
    """What decides how much room the labels need around the path."""
    return problem and (len(problem.times), problem.layout and problem.layout.stations)
