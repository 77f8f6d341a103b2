"""Filling sheets of paper from the top down, and going on to another when one is full."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF, QSizeF

from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.prose import Prose
from orbitviz.figure.drawing.theme import PRINT
from orbitviz.figure.export.handouts.page import Page, Passage, Rule

INK, GREY, FAINT = PRINT.text, "#555555", "#999999"

_MARGINS = QMarginsF(48, 42, 48, 44)


class PageColumn:
    """The printable area of a run of pages. `head` writes the top of each new one.

    Every size of type is multiplied by `zoom`.
    """

    def __init__(self, paper: QSizeF, zoom: float, head: Callable[["PageColumn"], None]) -> None:
        self.area = QRectF(QPointF(), paper).marginsRemoved(_MARGINS)
        self.zoom, self._paper, self._head = zoom, paper, head
        self._pages: list[Page] = []
        self.number = 0  # of the present page
        self._turn()

    @property
    def page(self) -> Page:
        return self._pages[-1]

    @property
    def room(self) -> float:
        return self.area.bottom() - self.top

    def full_pages(self) -> Iterator[Page]:
        """Hand over all but the present page."""
        while len(self._pages) > 1:
            yield self._pages.pop(0)

    def need(self, height: float) -> None:
        """Go on to a new page, unless this one has the room or is itself new."""
        if self.room < height and self.top > self.first_top:
            self._turn()

    def _turn(self) -> None:
        self._pages.append(Page(self._paper, PRINT.background))
        self.number += 1
        self.top: float = self.area.top()
        self.first_top = self.area.bottom()
        self._head(self)
        self.first_top = self.top

    def skip(self, height: float) -> None:
        self.top += height

    def take(self, height: float) -> QRectF:
        self.need(height)
        self.top += height
        return QRectF(self.area.left(), self.top - height, self.area.width(), height)

    def prose(
        self, text: str, size: float, colour: str = INK, bold: bool = False, width: float = 0
    ) -> Prose:
        return Prose(text, width or self.area.width(), self.zoom * size, colour, bold)

    def write(self, prose: Prose) -> None:
        """Over as many pages as it needs."""
        done = 0
        while done < len(prose.lines):
            self.need(1.01 * prose.leading)
            count = min(int(self.room / prose.leading), len(prose.lines) - done)
            corner = QPointF(self.area.left(), self.top)
            self.page.passages.append(Passage(prose, corner, span=slice(done, done + count)))
            self.skip(count * prose.leading)
            done += count

    def put(self, prose: Prose, x: float, y: float) -> None:
        self.page.passages.append(Passage(prose, QPointF(x, y)))

    def set_formula(self, block: Block, indent: float = 0) -> None:
        """On a line of its own."""
        baseline = self.take(block.height + 4).top() + block.ascent
        self.page.formulas.append((block, QPointF(self.area.left() + indent, baseline)))

    def line(self, line: QLineF, colour: str = INK, width: float = 0.5) -> None:
        self.page.rules.append(Rule(line, colour, width))

    def rule(self, colour: str = INK, width: float = 0.5, length: float = 0) -> None:
        right = self.area.left() + (length or self.area.width())
        self.line(QLineF(self.area.left(), self.top, right, self.top), colour, width)

    def frame(self, rect: QRectF) -> None:
        corners = [rect.topLeft(), rect.topRight(), rect.bottomRight(), rect.bottomLeft()]
        for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
            self.line(QLineF(start, end), INK, 0.6)
