"""The program's icon, as a picture that PyInstaller can convert for Windows or macOS."""

import sys
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

from orbitviz.locations import RESOURCES


def write(folder: Path) -> str | None:
    reader = QImageReader(str(RESOURCES / "icons" / "orbitviz.svg"))
    reader.setScaledSize(QSize(1024, 1024))
    if not reader.read().save(path := str(folder / "icon.png")):
        sys.exit(f"The icon could not be drawn: {reader.errorString()}")
    return None if sys.platform == "linux" else path  # a Linux program has no icon of its own
