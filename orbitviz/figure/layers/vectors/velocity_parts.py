"""The velocity as a fixed vector U plus a fixed speed W across the radius."""

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.layers.vectors.arrows import draw_parts
from orbitviz.figure.layers.vectors.velocity import arrow_scale, velocity_tips
from orbitviz.figure.page.layer import Layer, Scope
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.constructions import velocity_parts
from orbitviz.solution.solution import Solution


@given
class VelocityParts(Layer):
    depth = 82
    scope = Scope.ORBIT

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return velocity_parts(solution.motion) is not None

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        u, w = velocity_parts(solution.motion) or (0j, 0)
        across = 1j * np.exp(1j * outline(solution.motion).theta)
        return velocity_tips(solution, np.array([w * across, np.full_like(across, u)]))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        u, w = velocity_parts(self.motion) or (0j, 0)
        scale = arrow_scale(self.stage, now.velocity)
        parts = scale * u.conjugate(), now.vector(0, scale * w)
        draw_parts(sheet, now.point, parts, ("U", "W"), self.theme.geometry)
