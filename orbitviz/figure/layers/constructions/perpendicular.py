"""The perpendicular p from the centre to the tangent, and its foot."""

import numpy as np

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, direction, right_angle
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.layers.constructions.tangent import heading
from orbitviz.figure.page.layer import Layer, Scope
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.solution import Solution

_OVERHANG = 45


@given
class Perpendicular(Layer):
    depth = 57
    scope = Scope.ORBIT

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        state = outline(solution.motion)
        way = np.exp(1j * np.arctan2(state.vy, state.vx))
        feet: Points = 1j * way * ((state.x + 1j * state.y) / way).imag
        return feet

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if not (way := heading(now)):
            return
        colour, centre = self.theme.geometry, self.stage.centre
        foot = now.point + way * ((centre - now.point) / way).real
        inward = direction(now.point - foot, way)
        sheet.line([foot - _OVERHANG * inward, now.point + _OVERHANG * inward], colour, 2)
        sheet.line([centre, foot], colour, 4)
        sheet.dot(foot, 5.5, colour)
        if abs(foot - centre) > 25:
            sheet.line(right_angle(foot, centre - foot, inward), colour, 1.8)
            sheet.tag(Math("p", colour, LARGE, bold=True), (centre + foot) / 2, -inward, 8)
