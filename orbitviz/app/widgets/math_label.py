"""A typeset formula."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from orbitviz.app.widgets.style import em
from orbitviz.figure.drawing.blocks import Math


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
