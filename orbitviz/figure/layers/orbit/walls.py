"""The circles on which V steps, where the particle is refracted or bounces."""

import math

import numpy as np

from orbitviz.figure.drawing.geometry import Points, arc
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.physics.steps import steps_of
from orbitviz.solution.solution import Solution

_MOST_DRAWN = 12


@given
class Walls(Layer):
    depth = 25

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(steps_of(solution.motion.problem))

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        """All of the outermost one that the particle meets."""
        reach = 1.01 * outline(solution.motion).r.max()
        radii = (step.radius for step in steps_of(solution.motion.problem))
        return max((it for it in radii if it < reach), default=0) * np.array([1 + 1j, -1 - 1j])

    def still(self, sheet: Sheet) -> None:
        for radius, *sides in steps_of(self.motion.problem)[:_MOST_DRAWN]:
            if 1 < (size := radius * self.stage.viewport.scale) < 1e9:
                is_wall = math.inf in sides
                circle = arc(self.stage.centre, size)
                sheet.line(
                    circle, self.theme.muted, 4 if is_wall else 1.8, () if is_wall else DASHED
                )
