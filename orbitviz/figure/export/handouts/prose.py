"""Paragraphs of plain text in any script, broken into lines. Lengths are in points."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QTextLayout, QTextLine, QTextOption

from orbitviz.figure.drawing.fonts import font

OVERSAMPLING = 8
"""Type is set this many times too large, since Qt's sizes are whole pixels."""

_LEADING = 1.36  # of the type size
_BASELINE = 1.03
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def paragraphs(text: str) -> list[str]:
    """The text's own lines, without the control characters that no document can hold."""
    return [_CONTROLS.sub(" ", line).rstrip() for line in text.strip().splitlines()]


def reads_leftward(text: str) -> bool:
    """Whether its first letter is of a right-to-left script, which is Unicode's rule."""
    kinds = map(unicodedata.bidirectional, text)
    return next((kind != "L" for kind in kinds if kind in ("L", "R", "AL")), False)


@dataclass(frozen=True)
class Line:
    paragraph: QTextLayout  # a QTextLine is only a view of this
    number: int

    @property
    def shaped(self) -> QTextLine:
        return self.paragraph.lineAt(self.number)

    @property
    def text(self) -> str:
        return self.between(self.shaped.textStart(), self.end).rstrip()

    @property
    def end(self) -> int:
        return self.shaped.textStart() + self.shaped.textLength()

    def between(self, start: int, end: int) -> str:
        """Qt counts positions in UTF-16."""
        return self.paragraph.text().encode("utf-16-le")[2 * start : 2 * end].decode("utf-16-le")


@dataclass(frozen=True)
class Prose:
    """Never read as markup. Use one from one thread only."""

    text: str
    width: float
    size: float
    colour: str
    bold: bool = False
    aligned_right: bool = False  # as a right-to-left paragraph always is

    @property
    def leading(self) -> float:
        return _LEADING * self.size

    @property
    def baseline(self) -> float:
        """From the top of a line."""
        return _BASELINE * self.size

    @property
    def height(self) -> float:
        return len(self.lines) * self.leading

    @cached_property
    def lines(self) -> list[Line]:
        layouts = map(self._laid_out, paragraphs(self.text))
        return [Line(layout, number) for layout in layouts for number in range(layout.lineCount())]

    @property
    def unset(self) -> str:
        """The letters that no font has, and that will show as boxes."""
        metrics = QFontMetricsF(font(round(OVERSAMPLING * self.size), self.bold))
        letters = filter(str.isalpha, dict.fromkeys(self.text))
        return "".join(letter for letter in letters if not metrics.inFontUcs4(ord(letter)))

    def _laid_out(self, paragraph: str) -> QTextLayout:
        face = QFont(font(round(OVERSAMPLING * self.size), self.bold))
        face.clearFeatures()  # a PDF cannot tell which digit a tabular one is
        face.setFeature(QFont.Tag("calt"), 0)
        leftward, sides, ways = reads_leftward(paragraph), Qt.AlignmentFlag, Qt.LayoutDirection
        side = sides.AlignRight if leftward or self.aligned_right else sides.AlignLeft
        option = QTextOption(side | sides.AlignAbsolute)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        option.setUseDesignMetrics(True)
        option.setTextDirection(ways.RightToLeft if leftward else ways.LeftToRight)
        layout = QTextLayout(paragraph, face)
        layout.setTextOption(option)
        layout.setCacheEnabled(True)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(OVERSAMPLING * self.width)
            line.setPosition(QPointF(0, -line.ascent()))  # so that its origin is on its baseline
        layout.endLayout()
        return layout


def fitted(text: str, room: QRectF, largest: float, colour: str, bold: bool = False) -> Prose:
    """In the largest type, up to `largest`, at which all of it fits."""
    prose = Prose(text, room.width(), largest, colour, bold)
    while prose.height > room.height() and prose.size > 1:
        size = math.floor(1.9 * prose.size) / 2
        prose = Prose(text, room.width(), size, colour, bold)
    return prose
