"""Saving a picture of the window and closing it, by which a script can tell that the app works."""

from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QApplication

from orbitviz.app.window.window import Window

_RETRY_MS = 20


class Snapshot(QObject):
    """Waits until the system has had the orbit painted, and no solve is under way."""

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
