"""Opening a table that was named on the command line."""

from pathlib import Path

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QFileOpenEvent


def open_once_running(app: QCoreApplication, path: Path) -> None:
    """It may need a dialog, for its sheet or its columns, so it waits for the window."""
    app.postEvent(app, QFileOpenEvent(str(path)))
