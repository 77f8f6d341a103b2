"""The bundled typeface, so that a picture is the same on every machine."""

import functools
import threading

from PySide6.QtCore import QLoggingCategory
from PySide6.QtGui import QFont, QFontDatabase, QFontMetricsF

from orbitviz.locations import RESOURCES

FAMILY = "Inter"

# Type sizes in page units. Nothing on a page is smaller than BODY.
BODY = 16
LARGE = 20
TITLE = 27


@functools.cache
def load_fonts() -> None:
    # Qt would complain of each script that Inter lacks, before it finds a font that has it.
    QLoggingCategory.setFilterRules("qt.text.font.db=false")
    for path in sorted((RESOURCES / "fonts").glob("*.otf")):
        QFontDatabase.addApplicationFont(str(path))


def font(size: int, bold: bool = False) -> QFont:
    return _font(size, bold, threading.get_ident())


@functools.lru_cache(maxsize=64)
def _font(size: int, bold: bool, thread: int) -> QFont:
    """One for each thread: a QFont caches its engine without a lock."""
    load_fonts()
    face = QFont(FAMILY)
    face.setPixelSize(size)
    face.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    # Unhinted text keeps its width at every scale; tabular digits keep a number's.
    face.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    face.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    face.setFeature(QFont.Tag("tnum"), 1)
    face.setFeature(QFont.Tag("calt"), 0)  # or a typed "->" would turn into an arrow
    return face


@functools.lru_cache(maxsize=4096)
def text_width(text: str, size: int, bold: bool) -> float:
    return QFontMetricsF(font(size, bold)).horizontalAdvance(text)
