"""The auxiliary circle, the three anomalies, and the two equal areas behind Kepler's equation."""

import cmath
import math

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, direction
from orbitviz.figure.drawing.sheet import DASH_DOT, DOTTED, Sheet
from orbitviz.figure.layers.conics.conic import ConicLayer
from orbitviz.figure.page.layer import DrawnFor
from orbitviz.figure.page.question import given
from orbitviz.figure.page.readouts import Readout, live_readout
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.physics.derived.anomalies import anomalies, is_ellipse
from orbitviz.physics.motion import State
from orbitviz.scene import units
from orbitviz.solution.solution import Solution

_SWEPT, _EVEN = 1, 3  # the sector colours of the two areas


@given
class AnomalyConstruction(ConicLayer):
    """S is the focus, C the centre, A the periapsis, Q over the body, and X turns steadily."""

    depth = 42
    scope = DrawnFor.ORBIT

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        shape = self.shape
        assert shape.a and shape.centre is not None
        self._middle, self._radius = stage.point(shape.centre), shape.a * stage.viewport.scale
        self._zero = -cmath.phase(shape.axis)  # angles on the page grow clockwise
        self._sense = -math.copysign(1, self.motion.h)

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return is_ellipse(solution.motion)

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        shape = cls.shape_of(solution)
        return (shape.centre or 0) + (shape.a or 0) * np.array([1, 1j, -1, -1j])

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        motion, shape = solution.motion, cls.shape_of(solution)
        a, b, e = shape.a or 0, shape.b or 0, shape.e

        def swept(state: State) -> Floats:
            """The circle's sector less the triangle CSQ, from where the body is."""
            found = anomalies(motion, state)
            assert found
            height = state.r * np.sin(found.true) * a / b
            return (a * a * found.eccentric - a * e * height) / 2

        def even(state: State) -> Floats:
            found = anomalies(motion, state)
            assert found
            return a * a * found.mean / 2

        return [
            live_readout(solution, swept, r"\mathrm{area}\ SAQ", units.AREA, "geometry"),
            live_readout(solution, even, r"\mathrm{area}\ CAX", units.AREA, "tool"),
        ]

    def _on_circle(self, angle: float) -> complex:
        return self._middle + cmath.rect(self._radius, self._zero + self._sense * angle)

    def _arc(self, centre: complex, radius: float, angle: float) -> Points:
        return geometry.arc(centre, radius, self._zero, self._sense * angle)

    def still(self, sheet: Sheet) -> None:
        theme, near = self.theme, self._on_circle(0)
        sheet.line(geometry.arc(self._middle, self._radius), theme.axis, 2)
        sheet.line([near, self._on_circle(math.pi)], theme.axis, 1.6, DASH_DOT)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        found = anomalies(self.motion, now.state)
        assert found
        true, eccentric, mean = map(float, found)
        theme, focus, middle = self.theme, self.stage.centre, self._middle
        over, steady, near = (self._on_circle(it) for it in (eccentric, mean, 0))
        sheet.shade(np.append(middle, self._arc(middle, self._radius, mean)), _EVEN, 0.4)
        sheet.shade(np.append(focus, self._arc(middle, self._radius, eccentric)), _SWEPT, 0.4)
        axis = direction(near - middle)
        foot = middle + axis * ((over - middle) / axis).real
        sheet.line([foot, over], theme.text, 2, DOTTED)
        sheet.line([focus, over], theme.geometry, 1.4)
        size = min(self._radius, 260)
        for latex, vertex, end, angle, radius, colour in (
            ("M", middle, steady, mean, 0.27 * size, theme.tool),
            (r"\psi", middle, over, eccentric, 0.13 * size, theme.geometry),
            (r"\nu", focus, now.point, true, 0.13 * size, theme.radius),
        ):
            sheet.line([vertex, end], colour, 2.6)
            sheet.line(self._arc(vertex, radius, angle), colour, 2.6)
            way = cmath.rect(1, self._zero + self._sense * angle / 2)
            sheet.tag(Math(latex, colour, LARGE, bold=True), vertex + radius * way, way, 3)
        below = axis * 1j * -self._sense
        for name, point, way, colour in (
            ("Q", over, over - middle, theme.geometry),
            ("X", steady, steady - middle, theme.tool),
            ("A", near, axis + below, theme.text),
            ("C", middle, below, theme.text),
        ):
            sheet.dot(point, 7 if name in "QX" else 4, colour, theme.background)
            sheet.tag(Math(name, colour, LARGE), point, way, 9)
        sheet.tag(Math("S", theme.text, LARGE), focus, below, 14)
