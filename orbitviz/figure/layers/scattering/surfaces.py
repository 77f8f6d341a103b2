"""Circles on which the law changes its form, such as a wall or the edge of a ball of charge."""

import math

from orbitviz.figure.drawing.geometry import arc
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.solution.scattering import Scattered


@given
class Surfaces(Layer):
    depth = 9

    def still(self, sheet: Sheet) -> None:
        theme, potential = self.theme, self.motion.potential
        for radius in self.solution.detail_as(Scattered).surfaces:
            if 1 < (size := radius * self.stage.viewport.scale) < 1e9:
                is_wall = potential is not None and potential(radius * (1 - 1e-9)) == math.inf
                surface = arc(self.stage.centre, size)
                sheet.fill(surface, theme.centre, 0.4 if is_wall else 0.2)
                sheet.line(surface, theme.muted, 2.4 if is_wall else 1.8, () if is_wall else DASHED)
