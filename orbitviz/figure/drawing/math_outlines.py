"""LaTeX to outlines, which any paint device can fill in any colour."""

import functools
import re
import threading
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainterPath

from orbitviz.figure.drawing.fonts import font
from orbitviz.figure.drawing.latex_svg import svg_of

EM = 100
"""The type size of the outlines."""

_COMMAND = re.compile(r"([MLQCZ])([^MLQCZ]*)")


@dataclass(frozen=True)
class Outline:
    """Glyphs along a baseline that starts at the origin."""

    path: QPainterPath
    width: float
    ascent: float
    descent: float


def typeset_ahead(latex: str) -> bool:
    """Typeset on any thread, for every thread, since it takes longer than a frame.

    False if it cannot be typeset.
    """
    return _shapes(latex) is not None


def typeset(latex: str) -> Outline:
    return _typeset(latex, threading.get_ident())


@functools.lru_cache(maxsize=512)
def _typeset(latex: str, thread: int) -> Outline:
    """One for each thread: painting a QPainterPath fills a cache inside it."""
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    if (shapes := _shapes(latex)) is None:
        path.addText(0, 0, font(round(0.8 * EM)), latex[:120])  # shown as typed
    else:
        path.addPath(shapes)
    bounds = path.boundingRect()
    path.translate(-bounds.left(), 0)
    return Outline(path, bounds.width(), -bounds.top(), bounds.bottom())


@functools.lru_cache(maxsize=512)
def _shapes(latex: str) -> QPainterPath | None:
    """Shared by every thread, so it is only ever copied from."""
    if (svg := svg_of(latex, EM)) is None:
        return None
    path = QPainterPath()
    for element in svg.iter():
        _add_shape(path, element)
    return path


def _add_shape(path: QPainterPath, element: Element) -> None:
    if element.tag == "rect":
        x, y, width, height = (float(element.get(key, 0)) for key in ("x", "y", "width", "height"))
        path.addRect(x, y, width, height)
    elif element.tag == "path":
        steps = {"M": path.moveTo, "L": path.lineTo, "Q": path.quadTo, "C": path.cubicTo}
        for command, numbers in _COMMAND.findall(element.get("d", "")):
            step = steps.get(command, path.closeSubpath)
            step(*map(float, numbers.replace(",", " ").split()))  # type: ignore[operator]
