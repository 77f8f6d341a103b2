"""The working, a typeset step at a time: from a curve to its force, or from a law to its path."""

from collections.abc import Sequence
from functools import cached_property

from PySide6.QtCore import QRectF

from orbitviz.algebra.steps import Step
from orbitviz.figure.drawing.blocks import Block, Text, paragraph
from orbitviz.figure.drawing.equations import equations
from orbitviz.figure.drawing.fonts import BODY
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.i18n import tr
from orbitviz.scene.vocabulary import PLOTS
from orbitviz.solution.solution import Solution

_PAD = 12
_CAPTIONS = 122  # the width of their column, where they are short enough to stand in one
_LEAST_GAP, _WIDEST_GAP = 6, 26
_SIZES = (24, 22, 20, 18, 17, BODY)
_SCROLLING_SIZE = 17
_BAR = 4


def steps_of(solution: Solution) -> Sequence[Step]:
    """All the working that the scene shows. A curve has some before any more is asked for."""
    working = solution.annotations.working
    if working and solution.scene.view.working:
        return working.steps
    if not solution.scene.curve:
        return ()
    from orbitviz.physics.inverse.derivation import Derivation  # not for the first screen

    return solution.detail.steps if isinstance(solution.detail, Derivation) else ()


class _Line:
    """A step's words, beside its mathematics if both are short, and otherwise above it."""

    def __init__(
        self, step: Step, theme: Theme, accent: str, width: float, size: float, has_captions: bool
    ) -> None:
        self.step, is_answer = step, step.kind == "answer"
        colour = {"answer": accent, "assumption": theme.energy}.get(step.kind, theme.muted)
        self.formula: Block | None = None
        self.words = paragraph(step.text, colour, width, bold=is_answer)
        self.is_beside = False
        if step.latex:
            value = Text(f"= {step.value}", theme.muted, round(size)) if step.value else None
            ink = accent if is_answer else theme.text
            self.formula = equations(step.latex, ink, width - _PAD, size, is_answer, value)
            beside = paragraph(step.text, colour, _CAPTIONS - 8, bold=is_answer)
            is_caption = has_captions and len(beside.parts) <= 2
            if is_caption and self.formula.width + beside.width + 8 <= width:
                self.words, self.is_beside = beside, True
        heights = self.words.height, *([self.formula.height] if self.formula else [])
        self.height = max(heights) if self.is_beside else sum(heights) + 3

    def draw(self, sheet: Sheet, row: QRectF) -> None:
        top = row.center().y() - self.height / 2
        if self.is_beside and self.formula:
            sheet.put(self.words, complex(row.left(), row.center().y()), 0, 0.5)
            sheet.put(
                self.formula,
                complex(
                    row.left() + min(_CAPTIONS, row.width() - self.formula.width), row.center().y()
                ),
                0,
                0.5,
            )
            return
        sheet.put(self.words, complex(row.left(), top))
        if self.formula:
            sheet.put(self.formula, complex(row.left() + _PAD, top + self.words.height + 3))


class RevealedSteps(Plot):
    """The steps that a clicker has brought out, which are given even while answers are hidden."""

    shown = range(0)
    """The steps that are in view."""

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(solution.annotations.revealed and steps_of(solution))

    @cached_property
    def steps(self) -> Sequence[Step]:
        return steps_of(self.solution)[: self.solution.annotations.revealed]

    def prepare(self) -> None:
        """As large as fits. Working that fits in no size scrolls."""
        self._body = self.cell.adjusted(_PAD, _PAD + 24, -_PAD, -_PAD + 2)
        self._accent = self.theme.force if self.scene.curve else self.theme.prediction
        self._lines: dict[tuple[int, float], _Line] = {}
        every, notes = range(len(steps_of(self.solution))), self.solution.annotations
        roomy = (it for it in _SIZES if self._fits(every, it, it - BODY) and self._is_tidy(it))
        self._size = next(roomy, BODY if self._fits(every, BODY) else _SCROLLING_SIZE)
        first, count = notes.first, len(self.steps)
        if first is None:
            answers = (n for n, it in enumerate(self.steps) if it.kind == "answer")
            first = self.top_for(count if notes.revealed else next(answers, 0) + 1)
        first = min(first, self.top_for(count))
        ends = (end for end in range(first + 2, count + 1) if not self._fits(range(first, end)))
        self.shown = range(first, next(ends, count + 1) - 1)

    def top_for(self, end: int) -> int:
        """The first step in view, when the one before `end` is at the foot."""
        starts = (n for n in range(end - 2, -1, -1) if not self._fits(range(n, end)))
        return next(starts, -1) + 1

    def _line(self, n: int, size: float) -> _Line:
        if (n, size) not in self._lines:
            step = steps_of(self.solution)[n]
            self._lines[n, size] = _Line(
                step, self.theme, self._accent, self._body.width(), size, bool(self.scene.curve)
            )
        return self._lines[n, size]

    def _is_tidy(self, size: float) -> bool:
        """Whether larger type has pushed no formula under its caption."""
        every = range(len(steps_of(self.solution)))
        return all(self._line(n, size).is_beside == self._line(n, BODY).is_beside for n in every)

    def _fits(self, steps: range, size: float = 0, air: float = 0) -> bool:
        room = self._body.height()
        for n in steps:
            room -= self._line(n, size or self._size).height + _LEAST_GAP + air
            if room < 0:
                return False
        return True

    def still(self, sheet: Sheet) -> None:
        if not self.shown:
            super().still(sheet)
            return
        theme, body, shown = self.theme, self._body, self.shown
        total = len(steps_of(self.solution))
        sheet.card(self.cell, theme.card)
        title = tr("The working") if self.scene.view.working else PLOTS[self.name]
        if len(shown) < total:
            title = tr(
                "{title}: steps {start} to {stop} of {total}",
                title=title,
                start=shown.start + 1,
                stop=shown.stop,
                total=total,
            )
            self._draw_bar(sheet, total)
        heading = Text(title, theme.text, bold=True).within(body.width())
        sheet.put(heading, complex(body.left(), self.cell.top() + _PAD))
        lines = [self._line(n, self._size) for n in shown]
        spare = (body.height() - sum(line.height for line in lines)) / len(lines)
        # Steps that come out one by one must not shift those above them.
        gap = _LEAST_GAP if self.solution.annotations.revealed else min(spare, _WIDEST_GAP)
        top = body.top()
        with sheet.within(self.cell):
            for line in lines:
                row = QRectF(body.left(), top, body.width(), line.height + max(gap, 0))
                if line.step.kind == "answer":
                    sheet.card(row.adjusted(-6, 1, 4, -1), self._accent, 0.1, 7)
                line.draw(sheet, row)
                top = row.bottom()

    def _draw_bar(self, sheet: Sheet, total: int) -> None:
        """Where the steps in view lie among them all."""
        body, step = self._body, self._body.height() / total
        left, top = self.cell.right() - _BAR - 2, body.top() + step * self.shown.start
        sheet.card(QRectF(left, top, _BAR, step * len(self.shown)), self.theme.muted, 0.6, 2)


class DerivationPlot(RevealedSteps):
    needs = tr("Press “Show the working”, or type a curve under “Orbit to force”.")
    stand_in = RevealedSteps

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(steps_of(solution))
