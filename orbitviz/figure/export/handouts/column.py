"""Filling sheets of paper from the top down, and going on to another when one is full."""

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF, QSizeF

from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.prose import Prose
from orbitviz.figure.drawing.theme import PRINT
from orbitviz.figure.export.handouts.page import Page, Passage, Rule

INK, GREY = PRINT.text, "#555555"

_MARGINS = QMarginsF(48, 42, 48, 44)


class Column:
    def __init__(self, paper: QSizeF) -> None:
        self.pages = [Page(paper, PRINT.background)]
        self.area = QRectF(QPointF(), paper).marginsRemoved(_MARGINS)
        self.top = self.area.top()

    @property
    def page(self) -> Page:
        return self.pages[-1]

    @property
    def room(self) -> float:
        return self.area.bottom() - self.top

    def need(self, height: float) -> None:
        if self.room < height:
            self.pages.append(Page(self.page.size, self.page.background))
            self.top = self.area.top()

    def skip(self, height: float) -> None:
        self.top += height

    def take(self, height: float) -> QRectF:
        self.need(height)
        self.top += height
        return QRectF(self.area.left(), self.top - height, self.area.width(), height)

    def write(self, text: str, size: float, colour: str = INK, bold: bool = False) -> None:
        prose, done = Prose(text, self.area.width(), size, colour, bold), 0
        while done < len(prose.lines):
            self.need(1.01 * prose.leading)
            count = min(int(self.room / prose.leading), len(prose.lines) - done)
            corner = QPointF(self.area.left(), self.top)
            self.page.passages.append(Passage(prose, corner, span=slice(done, done + count)))
            self.skip(count * prose.leading)
            done += count

    def set_formulas(self, blocks: list[Block], gap: float) -> None:
        """Side by side, in as many rows as they need."""
        rows: list[list[tuple[Block, float]]] = []
        left = self.area.right()
        for block in blocks:
            if left + block.width > self.area.right():
                rows.append([])
                left = self.area.left()
            rows[-1].append((block, left))
            left += block.width + gap
        for row in rows:
            ascent = max(block.ascent for block, _ in row)
            descent = max(block.descent for block, _ in row)
            baseline = self.take(ascent + descent + 3).top() + ascent
            self.page.formulas += [(block, QPointF(x, baseline)) for block, x in row]

    def rule(self, colour: str = INK, width: float = 0.5) -> None:
        line = QLineF(self.area.left(), self.top, self.area.right(), self.top)
        self.page.rules.append(Rule(line, colour, width))

    def frame(self, rect: QRectF) -> None:
        corners = [rect.topLeft(), rect.topRight(), rect.bottomRight(), rect.bottomLeft()]
        for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
            self.page.rules.append(Rule(QLineF(start, end), INK, 0.6))
