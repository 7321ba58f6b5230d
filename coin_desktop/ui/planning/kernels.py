"""Getting the search ready without holding up the window."""

from pathlib import Path
from typing import Literal

from PySide6.QtCore import QObject, QProcess, Signal

from coin_desktop import kernel_cache
from coin_desktop.ui.background import BackgroundWork
from coin_desktop.ui.crashes import log

State = Literal["untouched", "compiling", "compiling here", "loading", "ready"]
_COMMAND = kernel_cache.COMPILE_COMMAND
_NEWS: dict[State, str] = {
    "compiling": "Preparing the search for this computer. This happens once, and can take a minute.",
    "compiling here": "Preparing the search. It could not be done in the background, so the window may be slow.",
}


class Kernels(QObject):
    """Compiling holds the GIL, so another process fills the cache; then a thread loads it before the first Solve."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.state: State = "untouched"
        self._loader = BackgroundWork(self)
        self._loader.running_changed.connect(self._loader_changed)
        self._process = QProcess(self)
        # `-m` looks in the working folder first, where the user may keep something else called `solver`.
        self._process.setWorkingDirectory(str(Path(kernel_cache.__file__).parents[1]))
        self._process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)
        self._process.finished.connect(self._compiled)
        self._process.errorOccurred.connect(self._compiled)

    @property
    def news(self) -> str:
        return _NEWS.get(self.state, "")

    def prepare(self) -> None:
        if self.state != "untouched":
            return
        if kernel_cache.kernels_ready():
            self._load()
        else:
            self._enter("compiling")
            self._process.start(_COMMAND[0], _COMMAND[1:])

    def shutdown(self) -> None:
        """Kernels are cached one by one, so the next start carries on from here."""
        self.blockSignals(True)
        self.state = "ready"
        self._process.kill()
        self._process.waitForFinished()
        self._loader.shutdown()

    def _compiled(self) -> None:
        if self.state == "compiling":
            if not kernel_cache.kernels_ready():
                output = bytes(self._process.readAll().data()).decode(errors="replace").strip()
                log.warning("Compiling in another process failed: %s\n%s", self._process.errorString(), output)
            self._load()

    def _load(self) -> None:
        self._enter("loading" if kernel_cache.kernels_ready() else "compiling here")
        self._loader.start(lambda _progress, _when: kernel_cache.compile_kernels())

    def _loader_changed(self, running: bool) -> None:
        if not running:
            self._enter("ready")

    def _enter(self, state: State) -> None:
        self.state = state
        self.changed.emit()
