"""Starting Qt for drawing alone, with no display."""

import os
import sys

from PySide6.QtGui import QGuiApplication

# Each of these loads a desktop's plug-in, which would look for the display after all.
_DESKTOP_SETTINGS = ("QT_QPA_PLATFORMTHEME", "QT_QPA_GENERIC_PLUGINS", "QT_IM_MODULE")


def platform_plugin(system: str) -> str:
    """On Windows the offscreen plug-in knows none of the system's fonts, so Hebrew would be boxes.

    Windows' own needs no display until a window is opened.
    """
    return "windows" if system == "win32" else "offscreen"


def start_qt() -> None:
    if not QGuiApplication.instance():
        for name in _DESKTOP_SETTINGS:
            os.environ.pop(name, None)
        QGuiApplication(
            ["orbitviz", "-platform", platform_plugin(sys.platform)]
        )  # PySide keeps it alive
