"""From the curve to its force, a typeset line at a time."""

from typing import NamedTuple

from PySide6.QtCore import QRectF

from orbitviz.algebra.steps import Step
from orbitviz.figure.drawing.blocks import Block, Math, Text, paragraph
from orbitviz.figure.drawing.fonts import BODY
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.physics.inverse.derivation import Derivation
from orbitviz.scene.vocabulary import PLOTS
from orbitviz.solution.solution import Solution

_PAD = 12
_CAPTIONS = 122  # the width of their column
_LEAST_GAP, _WIDEST_GAP = 6, 26
_SIZES = (24, 22, 20, 18, 17, BODY)


class _Line(NamedTuple):
    step: Step
    caption: Block | None
    formula: Math

    @property
    def height(self) -> float:
        return max(self.formula.height, self.caption.height if self.caption else 0)


class DerivationPlot(Plot):
    needs = "Type a curve under “Orbit to force” to see its force derived."

    _lines: tuple[_Line, ...] = ()

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, Derivation)

    def prepare(self) -> None:
        """As large as fits. Where even body type does not, working gives way to the answer."""
        self._body = self.cell.adjusted(_PAD, _PAD + 22, -_PAD, -_PAD + 2)
        steps = self.solution.detail_as(Derivation).steps
        for size in _SIZES:
            lines = [self._line(step, size) for step in steps]
            airy = self._spare(lines) >= len(lines) * (size - BODY)
            if airy and all(line.caption for line in lines):
                break
        width = self._body.width()
        lines = [line for line in lines if line.formula.width <= width or self._is_needed(line)]
        lines = [line._replace(formula=line.formula.within(width)) for line in lines]
        while self._spare(lines) < 0 and len(lines) > 1:
            # The earliest working goes first, then the potential, then the curve.
            lines.remove(min(lines, key=lambda n: (n.step.kind == "answer", self._is_needed(n))))
        self._lines = tuple(lines)

    def _is_needed(self, line: _Line) -> bool:
        first = self.solution.detail_as(Derivation).steps[0]
        return line.step is first or line.step.kind in ("answer", "result")

    def _line(self, step: Step, size: float) -> _Line:
        theme, is_answer = self.theme, step.kind == "answer"
        formula = Math(step.latex, theme.force if is_answer else theme.text, size, is_answer)
        if formula.width > self._body.width() - _CAPTIONS:
            return _Line(step, None, formula)
        colour = theme.force if is_answer else theme.muted
        return _Line(step, paragraph(step.text, colour, _CAPTIONS - 8, bold=is_answer), formula)

    def _spare(self, lines: list[_Line] | tuple[_Line, ...]) -> float:
        return self._body.height() - sum(line.height + _LEAST_GAP for line in lines)

    def still(self, sheet: Sheet) -> None:
        if not self._lines:
            super().still(sheet)
            return
        theme, body, lines = self.theme, self._body, self._lines
        sheet.card(self.cell, theme.card)
        left_out = len(self.solution.detail_as(Derivation).steps) - len(lines)
        title = PLOTS[self.name] + (" (shortened to fit)" if left_out else "")
        heading = Text(title, theme.text, bold=True).within(body.width())
        sheet.put(heading, complex(body.left(), self.cell.top() + _PAD))
        gap = min(_LEAST_GAP + self._spare(lines) / len(lines), _WIDEST_GAP)
        top = body.top()
        for line in lines:
            row = QRectF(body.left(), top, body.width(), line.height + gap)
            self._draw(sheet, line, row)
            top = row.bottom()

    def _draw(self, sheet: Sheet, line: _Line, row: QRectF) -> None:
        start = complex(row.left(), row.center().y())
        if line.step.kind == "answer":
            sheet.card(row.adjusted(-6, 0, 6, 0), self.theme.force, 0.1, 7)
        if line.caption:
            sheet.put(line.caption, start, 0, 0.5)
        indent = min(_CAPTIONS, row.width() - line.formula.width)
        sheet.put(line.formula, start + indent, 0, 0.5)
