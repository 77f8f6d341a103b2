"""The velocity along the radius and across it."""

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.layers.vectors.arrows import draw_parts
from orbitviz.figure.layers.vectors.velocity import arrow_scale, velocity_tips
from orbitviz.figure.page.layer import Layer, Scope
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.solution import Solution


@given
class VelocityComponents(Layer):
    depth = 78
    scope = Scope.ORBIT

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        state = outline(solution.motion)
        parts = np.array([state.v_r, 1j * state.v_theta]) * np.exp(1j * state.theta)
        return velocity_tips(solution, parts)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        scale = arrow_scale(self.stage, now.velocity)
        parts = now.vector(scale * now.state.v_r, 0), now.vector(0, scale * now.state.v_theta)
        draw_parts(sheet, now.point, parts, (r"\dot r", r"r\dot\theta"), self.theme.velocity)
