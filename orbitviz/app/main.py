"""Starting the app."""

import gc
import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from orbitviz.app.language import translate_qt
from orbitviz.app.window.faults import Faults
from orbitviz.app.window.window import Window
from orbitviz.storage.origin import ClassOrigin, Origin

_SWITCH_INTERVAL = 0.0005  # seconds for which the GUI thread may wait for a busy worker's GIL
_COLLECT_MS = 1000
_RETRY_MS = 20


class Snapshot(QObject):
    """Saves a picture of the window once the orbit is painted, and quits: a smoke test's proof."""

    def __init__(self, window: Window, path: Path) -> None:
        super().__init__(window)
        self._window, self._path = window, path
        window.canvas.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint:
            watched.removeEventFilter(self)
            QTimer.singleShot(0, self._take)
        return False

    def _take(self) -> None:
        if self._window.workspace.document.worker.busy:
            QTimer.singleShot(_RETRY_MS, self._take)
        else:
            self._window.grab().save(str(self._path))
            QApplication.exit()


class Application(QApplication):
    """Passes on the files that the Finder hands over in an event, and not as an argument."""

    file_opened = Signal(object)  # its Path

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_opened.emit(Path(event.file()))
            return True
        return super().event(event)


def application() -> QApplication:
    app = QApplication.instance() or Application(["orbitviz"])
    assert isinstance(app, QApplication)
    app.setApplicationName("orbitviz")
    app.setDesktopFileName("orbitviz")
    translate_qt(app)
    return app


def open_window(origin: Origin | ClassOrigin | None = None, present: bool = False) -> Window:
    sys.setswitchinterval(_SWITCH_INTERVAL)
    window = Window(origin)
    if isinstance(app := QApplication.instance(), Application):
        app.file_opened.connect(window.files.open)
    window.show()
    if present:
        window.presenter.start()
    _collect_garbage_here(window)
    return window


def run(
    origin: Origin | ClassOrigin | None,
    present: bool,
    complaint: str = "",
    table: Path | None = None,
) -> None:
    """Show the window until it is closed, with `complaint` on it if there is one."""
    app = application()
    window = open_window(origin, present)
    faults = Faults(window.workspace)
    sys.excepthook = faults.report
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # unsaved work is then offered back
    if complaint:
        window.workspace.alerted.emit(complaint)
    if table:  # it may need a dialog, for its sheet or its columns
        window.files.open(table)
    window.recovery.offer(window)
    if picture := os.environ.get("ORBITVIZ_SNAPSHOT"):
        Snapshot(window, Path(picture))
    app.exec()
    window.workspace.close()


def _collect_garbage_here(window: Window) -> None:
    """Collect garbage only on the GUI thread, since a widget must not die on a worker."""

    def collect() -> None:
        counts, limits = gc.get_count(), gc.get_threshold()
        if counts[0] > limits[0]:
            gc.collect(2 if counts[2] > limits[2] else 1 if counts[1] > limits[1] else 0)

    gc.disable()
    gc.freeze()  # what is loaded by now lives for ever, and need never be walked
    timer = QTimer(window, interval=_COLLECT_MS)
    timer.timeout.connect(collect)
    timer.start()
