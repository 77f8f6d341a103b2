"""Pieces of writing that know their size before they are drawn: text, maths, rows and columns."""

import re
from abc import ABC, abstractmethod

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from orbitviz.figure.drawing.fonts import BODY, font, text_width
from orbitviz.figure.drawing.math_outlines import EM, typeset
from orbitviz.figure.drawing.pens import brush, pen

_ASCENT, _DESCENT = 0.9, 0.25  # of the type size
_MATH_SCALE = 1.25  # the maths face is small for its size
_UNPRINTABLE = dict.fromkeys([*range(32), 0x7F, 0x85, 0x2028, 0x2029], " ")


class Block(ABC):
    width: float
    ascent: float
    descent: float

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    @abstractmethod
    def draw(self, painter: QPainter, origin: complex, outlined: bool) -> None:
        """Draw from the left end of the baseline; as shapes rather than text if `outlined`."""


class Text(Block):
    """Plain text on one line. It is never read as markup."""

    def __init__(self, text: str, colour: str, size: int = BODY, bold: bool = False) -> None:
        self.text, self.colour = text.translate(_UNPRINTABLE), colour
        self.size, self.bold = size, bold
        self.width = text_width(self.text, size, bold)
        self.ascent, self.descent = _ASCENT * size, _DESCENT * size

    def within(self, width: float) -> "Text":
        """Smaller, down to the body size, and then cut short, so as to fit `width`."""
        if self.width <= width:
            return self
        size = max(BODY, int(self.size * width / self.width))
        fitted, kept = Text(self.text, self.colour, size, self.bold), len(self.text)
        while fitted.width > width and kept:
            kept = max(0, min(kept - 1, int(kept * width / fitted.width)))
            fitted = Text(self.text[:kept] + "…", self.colour, size, self.bold)
        return fitted

    def draw(self, painter: QPainter, origin: complex, outlined: bool) -> None:
        start, face = QPointF(origin.real, origin.imag), font(self.size, self.bold)
        if outlined:
            path = QPainterPath()
            path.setFillRule(Qt.FillRule.WindingFill)
            path.addText(start, face, self.text)
            painter.fillPath(path, brush(self.colour))
        else:
            painter.setFont(face)
            painter.setPen(pen(self.colour))
            painter.drawText(start, self.text)


class Math(Block):
    def __init__(self, latex: str, colour: str, size: float = BODY, bold: bool = False) -> None:
        self.latex, self.colour, self.size, self.bold = latex, colour, size, bold
        self._outline = outline = typeset(latex)
        self._scale = scale = _MATH_SCALE * size / EM
        self.width = outline.width * scale
        self.ascent = max(outline.ascent * scale, _ASCENT * size)
        self.descent = max(outline.descent * scale, _DESCENT * size)

    def within(self, width: float, height: float = float("inf")) -> "Math":
        """Made smaller where that is needed to fit."""
        shrink = min(width / (self.width or 1), height / self.height)
        if shrink >= 1:
            return self
        return Math(self.latex, self.colour, self.size * max(shrink, 1e-3), self.bold)

    def draw(self, painter: QPainter, origin: complex, outlined: bool) -> None:
        painter.save()
        painter.translate(origin.real, origin.imag)
        painter.scale(self._scale, self._scale)
        painter.fillPath(self._outline.path, brush(self.colour))
        if self.bold:
            painter.strokePath(self._outline.path, pen(self.colour, 0.035 * EM))
        painter.restore()


class Row(Block):
    """Blocks side by side on one baseline."""

    def __init__(self, *parts: Block, gap: float = 5) -> None:
        self.parts, self._gap = parts, gap
        self.width = sum(part.width for part in parts) + gap * (len(parts) - 1)
        self.ascent = max(part.ascent for part in parts)
        self.descent = max(part.descent for part in parts)

    def draw(self, painter: QPainter, origin: complex, outlined: bool) -> None:
        for part in self.parts:
            part.draw(painter, origin, outlined)
            origin += part.width + self._gap


class Column(Block):
    """Blocks one under another. `align` runs from 0 (left) to 1 (right)."""

    def __init__(self, *parts: Block, gap: float = 1, align: float = 0) -> None:
        self.parts, self._gap, self._align = parts, gap, align
        self.width = max(part.width for part in parts)
        self.ascent = parts[0].ascent
        self.descent = sum(part.height + gap for part in parts) - gap - self.ascent

    def draw(self, painter: QPainter, origin: complex, outlined: bool) -> None:
        top = origin - 1j * self.ascent
        for part in self.parts:
            indent = self._align * (self.width - part.width)
            part.draw(painter, top + complex(indent, part.ascent), outlined)
            top += 1j * (part.height + self._gap)


# A line may end at a space, but for a no-break one, or at the hyphen between two words.
_BREAKABLE = re.compile(r"(\s*)(\S[\S\u00a0\u202f]*?(?:(?<=\w{3})-(?=\w{3})|(?![\S\u00a0\u202f])))")


def paragraph(
    text: str, colour: str, width: float, size: int = BODY, bold: bool = False, align: float = 0
) -> Column:
    lines = [""]
    for gap, word in _BREAKABLE.findall(text):
        longer = f"{lines[-1]}{' ' if gap else ''}{word}".lstrip()
        if lines[-1] and text_width(longer, size, bold) > width:
            lines.append(word)
        else:
            lines[-1] = longer
    rows = (Text(line, colour, size, bold).within(width) for line in lines)
    return Column(*rows, gap=3, align=align)
