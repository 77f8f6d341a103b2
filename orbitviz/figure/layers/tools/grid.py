"""A square or polar grid, with a bar that gives its spacing."""

import numpy as np

from orbitviz.figure.drawing import geometry, ticks
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.scene import units
from orbitviz.solution.solution import Solution

_LEAST_SPACING = 55
_SPOKES = 12


@given
class GridLines(Layer):
    depth = 0
    scope = DrawnFor.FRAME

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.scene.view.grid != "none"

    def still(self, sheet: Sheet) -> None:
        step = ticks.round_step(_LEAST_SPACING / self.stage.viewport.scale)
        (self._square if self.scene.view.grid == "square" else self._polar)(sheet, step)
        self._scale_bar(sheet, step)

    def _square(self, sheet: Sheet, step: float) -> None:
        viewport, colour = self.stage.viewport, self.theme.grid
        box = viewport.box
        x = ticks.multiples(step, box.left, box.right)
        y = ticks.multiples(step, box.bottom, box.top)
        sheet.segments(viewport.points(x, box.bottom), viewport.points(x, box.top), colour)
        sheet.segments(viewport.points(box.left, y), viewport.points(box.right, y), colour)
        sheet.line(viewport.points([box.left, box.right], 0), colour, 2.5)
        sheet.line(viewport.points(0, [box.bottom, box.top]), colour, 2.5)

    def _polar(self, sheet: Sheet, step: float) -> None:
        viewport, centre = self.stage.viewport, self.stage.centre
        corners = geometry.corners(viewport.rect) - centre
        middle, farthest = corners.mean(), np.abs(corners).max()
        half_diagonal = abs(corners[0] - middle)
        # Far from the centre only a short arc of each ring is in view.
        far_off = abs(middle) > half_diagonal
        spread = np.arcsin(half_diagonal / abs(middle)) if far_off else np.pi
        nearest = abs(middle) - half_diagonal if far_off else 1
        for radius in ticks.multiples(step * viewport.scale, nearest, farthest):
            ring = geometry.arc(centre, radius, float(np.angle(middle)) - spread, 2 * spread)
            sheet.line(ring, self.theme.grid, 1)
        for spoke in np.exp(2j * np.pi * np.arange(_SPOKES) / _SPOKES):
            sheet.line([centre, centre + farthest * spoke], self.theme.grid, 1)

    def _scale_bar(self, sheet: Sheet, step: float) -> None:
        rect, colour = self.stage.viewport.rect, self.theme.muted
        start = complex(rect.left() + 18, rect.bottom() - 12)
        end = start + step * self.stage.viewport.scale
        sheet.line([start - 5j, start, end, end - 5j], colour, 2)
        unit = units.unit_word(self.scene.unit(units.LENGTH))
        words = f"{ticks.tick_text(step, step)} {unit}".strip()
        sheet.label(Text(words, colour), (start + end) / 2, -1j, 5)
