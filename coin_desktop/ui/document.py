"""The study that a window edits, with its history and its file."""

from enum import Enum, auto
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from coin_desktop.faults import Fault, InputError
from coin_desktop.study.checks import study_faults
from coin_desktop.study.mix_edits import joint_if_newly_mixed
from coin_desktop.study.model import Study
from coin_desktop.study.stations import layout_of


class EditKind(Enum):
    """Only a change is the user's own work: solving and picking a plan can be done again."""

    CHANGE = auto()
    SOLVE = auto()
    PICK = auto()


class _Edit(QUndoCommand):
    """Studies are immutable and share their parts, so every edit is simply the study before and after."""

    def __init__(self, document: "Document", after: Study, text: str, kind: EditKind) -> None:
        super().__init__(text)
        self.kind = kind
        self._show, self.before, self.after = document._show, document.study, after

    def undo(self) -> None:
        self._show(self.before)

    def redo(self) -> None:
        self._show(self.after)

    def id(self) -> int:
        """Browsing along the front is one step to undo."""
        return 1 if self.kind is EditKind.PICK else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Edit)
        self.after = other.after
        return True


class Document(QObject):
    """`changed` follows every change of the study, after `replaced` if another one was loaded.

    `state_changed` says that `name` or `modified` may have changed. `example` is the study as shipped, if it is one.
    """

    changed = Signal()
    replaced = Signal()
    state_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.study = Study()
        self.faults: list[Fault] = []
        self.path: Path | None = None
        self.example: Study | None = None
        self.history = QUndoStack(self)
        self.history.indexChanged.connect(self.state_changed)

    @property
    def name(self) -> str:
        return self.path.stem if self.path else self.study.title or "Untitled"

    @property
    def modified(self) -> bool:
        """Whether there is work to lose. Solving an example and looking through its plans is none."""
        if self.example is not None:
            done = map(self.history.command, range(self.history.index()))
            return any(isinstance(edit, _Edit) and edit.kind is EditKind.CHANGE for edit in done)
        return not self.history.isClean()

    def edit(self, study: Study, text: str, kind: EditKind = EditKind.CHANGE) -> None:
        """`text` completes "Undo …"."""
        if study != self.study:
            self.history.push(_Edit(self, joint_if_newly_mixed(self.study, study), text, kind))

    def load(self, study: Study, path: Path | None = None, *, example: bool = False, unsaved: bool = False) -> None:
        self.study, self.path, self.example = study, path, study if example else None
        self.history.clear()
        # Clearing a history that is empty already does not make it clean.
        (self.history.resetClean if unsaved else self.history.setClean)()
        self.replaced.emit()
        self._show(study)
        self.state_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path, self.example = path, None
        self.history.setClean()
        self.state_changed.emit()

    def _show(self, study: Study) -> None:
        self.study, self.faults = study, study_faults(study)
        if study.settings.keep_layout:
            try:
                layout_of(study)
            except InputError as error:
                self.faults += error.faults
        self.changed.emit()
