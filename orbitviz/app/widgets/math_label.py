"""Labels that typeset: one for a formula, and one for words with formulas among them."""

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QWidget

from orbitviz.app.widgets.style import em
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.prose import Prose, formulas_in


class MathLabel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.latex = ""
        self.setFixedHeight(0)

    def set_latex(self, latex: str) -> None:
        if latex != self.latex:
            self.latex = latex
            self.setFixedHeight(min(round(self._block().height) + em(0.6), em(6)) if latex else 0)
            self.update()

    def _block(self) -> Math:
        return Math(self.latex, self.palette().windowText().color().name(), em(1.2))

    def paintEvent(self, event: QPaintEvent) -> None:
        block = self._block().within(self.width() - 2, self.height() - 2)
        corner = complex(self.width() - block.width, self.height() - block.height) / 2
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            block.draw(painter, corner + 1j * block.ascent, outlined=True)


class ProseLabel(QLabel):
    """A wrapping label of plain text, in which $…$ is typeset. `tone` is as for `label`."""

    def __init__(self, tone: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("tone", tone)
        self.setWordWrap(True)
        self.setMinimumWidth(1)  # one long word must not widen the panel

    @property
    def _padding(self) -> QSize:
        return self.size() - self.contentsRect().size()

    def _prose(self, width: int) -> Prose:
        colour, size = self.palette().windowText().color().name(), self.fontInfo().pixelSize()
        return Prose(self.text(), max(width - self._padding.width(), size), size, colour)

    def heightForWidth(self, width: int) -> int:
        if not formulas_in(self.text()):
            return super().heightForWidth(width)
        return round(self._prose(width).height) + self._padding.height()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not formulas_in(self.text()):
            super().paintEvent(event)
            return
        with QPainter(self) as painter:
            self.drawFrame(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._prose(self.width()).paint(painter, QPointF(self.contentsRect().topLeft()))
