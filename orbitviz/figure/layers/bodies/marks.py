"""The two bodies themselves, with their names and their centre of mass."""

import numpy as np

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.bodies.body_layer import BODIES, BodyLayer, body_colour
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.physics.pair import Pair
from orbitviz.solution.solution import Solution

_LARGEST, _SMALLEST = 14.0, 7.0
_CROSS = 7 * np.array([1, 1j])


def radius_of(pair: Pair, body: int) -> float:
    """On the page. It grows as the cube root of the mass, so far as it can stay visible."""
    return max(_SMALLEST, _LARGEST * abs(pair.shares[1 - body]) ** (1 / 3))


@given
class BodyMarks(BodyLayer):
    depth = 90

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return 70 + 52j  # for the names, and the frame's title

    def moving(self, sheet: Sheet, now: Instant) -> None:
        assert self.scene.bodies
        theme, centre = self.theme, self.centre_of_mass(now.t)
        points = [self.point(body, now.state) for body in BODIES]
        if "radius" in self.scene.view.overlays:
            sheet.line(points, theme.radius, 1.8)
        if _LARGEST < (reach := self.scene.run.collision_radius * self.stage.viewport.scale) < 1e9:
            sheet.line(geometry.arc(points[0], reach), theme.muted, 1.5)
        for body, point in enumerate(points):
            radius = radius_of(self.pair, body)
            fill, ring = (theme.particle, theme.background) if body else (theme.centre, theme.text)
            sheet.dot(point, radius, fill, ring, 1.8)
            sheet.keep_clear(point, radius - 2)
            name = Text(self.scene.bodies.names[body], body_colour(theme, body))
            sheet.tag(name, point, now.outward if body else -now.outward, radius + 5)
        for colour, width in ((theme.background, 5), (theme.text, 2)):
            sheet.segments(centre - _CROSS, centre + _CROSS, colour, width)
