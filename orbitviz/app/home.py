"""Where the app keeps what belongs to its user."""

import os
from pathlib import Path

from PySide6.QtCore import QStandardPaths


def home() -> Path:
    """The folder for settings, unsaved work and the log."""
    if chosen := os.environ.get("ORBITVIZ_HOME"):
        return Path(chosen)
    return standard_folder(QStandardPaths.StandardLocation.GenericConfigLocation) / "orbitviz"


def settings_file() -> Path:
    return home() / "settings.ini"


def standard_folder(kind: QStandardPaths.StandardLocation) -> Path:
    return Path(QStandardPaths.writableLocation(kind))
