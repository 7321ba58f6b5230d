"""Spreading slow drawing over several turns of the event loop."""

from collections import deque
from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, QTimer

_GAP_MS = 10


class Relay(QObject):
    """Takes one step at a time. Between steps the window paints, and answers the mouse and the keys."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._steps: deque[Callable[[], object]] = deque()
        self._timer = QTimer(self, singleShot=True, interval=_GAP_MS)
        self._timer.timeout.connect(self._step)

    def run(self, steps: Iterable[Callable[[], object]], spread: bool) -> None:
        """In place of any steps that are left. Unless they are `spread`, all are taken at once."""
        self._steps = deque(steps)
        while self._steps and not spread:
            self._steps.popleft()()
        if self._steps:
            self._timer.start()

    def _step(self) -> None:
        if self._steps:
            self._steps.popleft()()
            self._timer.start()
