"""Paragraphs of text in any script, with mathematics between $ signs, broken into lines."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QFont,
    QFontMetricsF,
    QPainter,
    QPainterPath,
    QTextCharFormat,
    QTextLayout,
    QTextLine,
    QTextOption,
)

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import font
from orbitviz.figure.drawing.latex_svg import is_well_formed
from orbitviz.figure.drawing.math_outlines import typeset_ahead
from orbitviz.figure.drawing.pens import brush, pen

OVERSAMPLING = 8
"""Type is set this many times too large, since Qt's sizes are whole pixels."""

INLINE = "\\textstyle "
"""Leads the LaTeX of a formula in a line of text, to keep its fractions small."""

_LEADING = 1.36  # of the type size
_BASELINE = 1.03
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# No space just inside the signs and no digit just after them, so that "$5, or $8" is two prices.
_DOLLARS = re.compile(r"(?<![\\$])(\$\$?)(?=[^\s$])([^$\n]*[^\s$\\])\1(?![\d$])")
_PRICE_AND_WORD = re.compile(r"\d[\d.,]*\s+[^\W\d_]{2,}\s")  # as in "$8, or 5$"
_CUT_AT_SLASH = re.compile(r"(?<= )\S{1,8}/$")
_HOLDER = "\u00a0"  # stands in the text for a formula, and is spaced out to its width
_MATH_SIZE = 0.9  # of the type size, for letters as tall as the text's
_SIDE_BEARING = 0.06


def paragraphs(text: str) -> list[str]:
    """The text's own lines, without the control characters that no document can hold."""
    return [_CONTROLS.sub(" ", line).rstrip() for line in text.strip().splitlines()]


@lru_cache(maxsize=128)
def formulas_in(text: str) -> tuple[tuple[int, int, str], ...]:
    """The start, end and LaTeX of each $…$ that can be typeset. The rest stays as it was typed."""
    found = []
    for match in _DOLLARS.finditer(text):
        latex = INLINE + match[2]
        if (
            not _PRICE_AND_WORD.match(match[2])
            and is_well_formed(match[2])
            and typeset_ahead(latex)
        ):
            found.append((*match.span(), latex))
    return tuple(found)


def reads_leftward(text: str) -> bool:
    """Whether its first letter is of a right-to-left script, which is Unicode's rule."""
    kinds = map(unicodedata.bidirectional, text)
    return next((kind != "L" for kind in kinds if kind in ("L", "R", "AL")), False)


@dataclass(frozen=True)
class Line:
    paragraph: QTextLayout  # a QTextLine is only a view of this
    number: int
    formulas: tuple[tuple[int, Math], ...] = ()  # the paragraph's, each after its position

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

    def paint(self, painter: QPainter, origin: QPointF, colour: str, as_text: bool = True) -> None:
        """From the left end of the baseline; as shapes if not `as_text`."""
        shaped = self.shaped
        painter.save()
        painter.translate(origin)
        painter.scale(1 / OVERSAMPLING, 1 / OVERSAMPLING)
        if as_text:
            painter.setPen(pen(colour))
            shaped.draw(painter, QPointF())
        else:
            painter.fillPath(self._outlines(), brush(colour))
        for position, formula in self.formulas:
            if shaped.textStart() <= position < self.end:
                middle = sum(_x_at(shaped, position + step) for step in (0, 1)) / 2
                formula.draw(painter, middle - formula.width / 2 + 0j, outlined=True)
        painter.restore()

    def _outlines(self) -> QPainterPath:
        path = QPainterPath()
        path.setFillRule(Qt.FillRule.WindingFill)
        for run in self.shaped.glyphRuns():
            for glyph, position in zip(run.glyphIndexes(), run.positions(), strict=True):
                path.addPath(run.rawFont().pathForGlyph(glyph).translated(position))
        return path


def _x_at(line: QTextLine, position: int) -> float:
    found: Any = line.cursorToX(position)  # with the position, which the stubs leave out
    return float(found[0])


@dataclass(frozen=True)
class Prose:
    """Text set to a width. Only $…$ is markup. Use one from one thread only."""

    text: str
    width: float
    size: float
    colour: str
    bold: bool = False
    aligned_right: bool = False  # as a right-to-left paragraph always is

    @property
    def leading(self) -> float:
        below = max([(_LEADING - _BASELINE) * self.size, *(it.descent for it in self._formulas)])
        return self.baseline + below

    @property
    def baseline(self) -> float:
        """From the top of a line."""
        return max([_BASELINE * self.size, *(it.ascent + self.size / 8 for it in self._formulas)])

    @property
    def height(self) -> float:
        return len(self.lines) * self.leading

    @cached_property
    def lines(self) -> list[Line]:
        return [line for paragraph in paragraphs(self.text) for line in self._laid_out(paragraph)]

    @property
    def natural_width(self) -> float:
        """Of its longest line."""
        return max((it.shaped.naturalTextWidth() for it in self.lines), default=0) / OVERSAMPLING

    @property
    def has_formulas(self) -> bool:
        return bool(self._formulas)

    @cached_property
    def _formulas(self) -> list[Math]:
        found = (latex for text in paragraphs(self.text) for *_, latex in formulas_in(text))
        return [self._formula(latex, 1) for latex in found]

    def _formula(self, latex: str, scale: float) -> Math:
        formula = Math(latex, self.colour, scale * _MATH_SIZE * self.size, self.bold)
        return formula.within(0.95 * scale * self.width, 3 * scale * self.size)

    def paint(self, painter: QPainter, corner: QPointF) -> None:
        for number, line in enumerate(self.lines):
            origin = corner + QPointF(0, self.baseline + number * self.leading)
            line.paint(painter, origin, self.colour)

    @property
    def unset(self) -> str:
        """The letters that no font has, and that will show as boxes."""
        metrics = QFontMetricsF(font(round(OVERSAMPLING * self.size), self.bold))
        letters = filter(str.isalpha, dict.fromkeys(self.text))
        return "".join(letter for letter in letters if not metrics.inFontUcs4(ord(letter)))

    def _laid_out(self, paragraph: str) -> list[Line]:
        face = QFont(font(round(OVERSAMPLING * self.size), self.bold))
        face.clearFeatures()  # a PDF cannot tell which digit a tabular one is
        face.setFeature(QFont.Tag("calt"), 0)
        leftward, sides, ways = reads_leftward(paragraph), Qt.AlignmentFlag, Qt.LayoutDirection
        side = sides.AlignRight if leftward or self.aligned_right else sides.AlignLeft
        option = QTextOption(side | sides.AlignAbsolute)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        option.setUseDesignMetrics(True)
        option.setTextDirection(ways.RightToLeft if leftward else ways.LeftToRight)
        text, formulas, done = "", [], 0
        for start, end, latex in formulas_in(paragraph):
            text += paragraph[done:start]
            position = len(text.encode("utf-16-le")) // 2
            formulas.append((position, self._formula(latex, OVERSAMPLING)))
            text, done = text + _HOLDER, end
        layout = QTextLayout(text + paragraph[done:], face)
        spare = 2 * _SIDE_BEARING * face.pixelSize() - QFontMetricsF(face).horizontalAdvance(
            _HOLDER
        )
        layout.setFormats([_spaced(position, it.width + spare) for position, it in formulas])
        layout.setTextOption(option)
        layout.setCacheEnabled(True)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(OVERSAMPLING * self.width)
            _keep_unit_whole(layout, line, OVERSAMPLING * self.width)
            line.setPosition(QPointF(0, -line.ascent()))  # so that its origin is on its baseline
        layout.endLayout()
        return [Line(layout, number, tuple(formulas)) for number in range(layout.lineCount())]


def _keep_unit_whole(layout: QTextLayout, line: QTextLine, width: float) -> None:
    """Qt may break after the slash of km/s. End the line at the space before it instead."""
    text = Line(layout, line.lineNumber()).between(0, line.textStart() + line.textLength())
    if found := _CUT_AT_SLASH.search(text):
        kept = line.textLength() - len(found[0].encode("utf-16-le")) // 2
        if kept > 0 and len(text) < len(layout.text()):
            line.setNumColumns(kept, width)


def _spaced(position: int, spacing: float) -> QTextLayout.FormatRange:
    look, span = QTextCharFormat(), QTextLayout.FormatRange()
    look.setFontLetterSpacingType(QFont.SpacingType.AbsoluteSpacing)
    look.setFontLetterSpacing(spacing)
    span.start, span.length, span.format = position, 1, look
    return span


def fitted(text: str, room: QRectF, largest: float, colour: str, bold: bool = False) -> Prose:
    """In the largest type, up to `largest`, at which all of it fits."""
    prose = Prose(text, room.width(), largest, colour, bold)
    while prose.height > room.height() and prose.size > 1:
        size = math.floor(1.9 * prose.size) / 2
        prose = Prose(text, room.width(), size, colour, bold)
    return prose
