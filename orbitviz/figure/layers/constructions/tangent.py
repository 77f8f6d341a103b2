"""The tangent, the angle φ from the radius to it, and the perpendicular p from the centre."""

import cmath

import numpy as np

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, direction, right_angle
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.solution import Solution

_OVERHANG = 45
_ARC = 40


def heading(now: Instant) -> complex:
    """The unit vector along the motion, on the page; 0 at rest."""
    return geometry.direction(now.vector(now.state.v_r, now.state.v_theta), 0)


@given
class Tangent(Layer):
    depth = 56
    scope = DrawnFor.ORBIT

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return (_ARC + 30) * (1 + 1j)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if not (way := heading(now)):
            return
        colour, point, reach = self.theme.geometry, now.point, 1.3 * self.stage.arrow_length
        sheet.line([point - reach * way, point + reach * way], colour, 2.2)
        sheet.line([point, point + 1.8 * _ARC * now.outward], self.theme.radius, 1.8, DASHED)
        start, sweep = cmath.phase(now.outward), cmath.phase(way / now.outward)
        arc = geometry.arc(point, _ARC, start, sweep)
        sheet.fill([point, *arc], colour, 0.25)
        sheet.line(arc, colour, 2.5)
        middle = cmath.rect(1, start + sweep / 2)
        sheet.tag(Math(r"\varphi", colour, LARGE, bold=True), point + _ARC * middle, middle, 4)


@given
class Perpendicular(Layer):
    """The perpendicular p from the centre to the tangent, and its foot."""

    depth = 57
    scope = DrawnFor.ORBIT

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
