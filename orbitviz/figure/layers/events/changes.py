"""A mark on the path wherever the law changes, which says what changed."""

import itertools
import math

import numpy as np

from orbitviz.figure.drawing.blocks import Block, Column, Math, Row, Text
from orbitviz.figure.drawing.geometry import direction
from orbitviz.figure.drawing.labels import around
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.law_caption import plain_value
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.formula.names import name_latex
from orbitviz.i18n import tr
from orbitviz.physics.motion import Leg, Motion
from orbitviz.physics.problem import Change
from orbitviz.solution.centre import NUCLEUS, POINT, central_object
from orbitviz.solution.solution import Solution

_SQUARE = 8 * np.array([1, 1j, -1, -1j, 1])
_MOST_NAMED = 3  # parameters, in one change


def _changes(solution: Solution) -> list[tuple[Leg, Leg]]:
    """The legs before and after each change that is made during the run."""
    legs = [it for it in solution.motion.legs if it.t0 <= solution.duration]
    return [pair for pair in itertools.pairwise(legs) if isinstance(pair[1].event, Change)]


def _has_force(motion: Motion) -> bool:
    """Whether any acts on the particle, at a few moments of its own motion."""
    with np.errstate(all="ignore"):
        return bool(np.any(motion.applied_force(motion.at(np.linspace(0, motion.duration, 7)))))


def _pull(motion: Motion) -> float:
    """The k of F = −k/r²; NaN under another law."""
    start = motion.at(0.0)
    return -float(motion.applied_force(start)[0] * start.r**2) if motion.conic else math.nan


@given
class ChangeMarks(Layer):
    depth = 64
    scope = DrawnFor.EVERY

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(_changes(solution))

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return 110 + 40j

    def _words(self, before: Motion, after: Motion) -> Block:
        colour = self.theme.warning
        is_gravity = central_object(self.solution).kind not in (POINT, NUCLEUS)
        if not _has_force(after):
            return Text(tr("Gravity off") if is_gravity else tr("Force off"), colour, bold=True)
        if not _has_force(before):
            return Text(tr("Gravity on") if is_gravity else tr("Force on"), colour, bold=True)
        if is_gravity and (ratio := _pull(after) / (_pull(before) or math.nan)) > 0:
            return Text(tr("Gravity × {ratio}", ratio=plain_value(ratio)), colour, bold=True)
        old, new = before.problem.parameters, after.problem.parameters
        rows = [
            Row(Math(name_latex(name), colour), Text(f"→ {plain_value(it)}", colour, bold=True))
            for name, it in new.items()
            if it != old.get(name)
        ]
        return Column(*rows[:_MOST_NAMED]) if rows else Text(tr("No change"), colour)

    def still(self, sheet: Sheet) -> None:
        """Claim room for the marks and their words, which are drawn later, over the sectors."""
        self._points, self._labels = [], []
        for before, after in _changes(self.solution):
            then = self.stage.instant(after.t0)
            self._points.append(then.point)
            if self.body.is_main:
                sheet.keep_clear(then.point, 8)
                words = self._words(before.motion, after.motion)
                spots = around(words, then.point, direction(then.outward - 0.4 * then.onward), 16)
                if spot := sheet.labels.claim(spots, sheet.bounds):
                    self._labels.append((words, spot))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme = self.theme
        for point in self._points:
            square = point + _SQUARE * (1 if self.body.is_main else 0.7)
            sheet.fill(square, theme.warning)
            sheet.line(square, theme.background, 1.5)
        for words, spot in self._labels:
            sheet.write(words, spot, theme.background, again=True)
