"""What stands on the central body: a town that turns with it, or a cannon on its mountain."""

import cmath

import numpy as np

from orbitviz.figure.drawing.artwork import ARTWORK, CANNON, CANNON_FOOT, MOUNTAIN, TOWN
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points, direction
from orbitviz.figure.drawing.pictograms import draw_shapes
from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.common.centre import body_size
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.i18n import tr
from orbitviz.solution.centre import central_object, earth_angle
from orbitviz.solution.solution import Solution

_HIGHEST_MOUNTAIN = 0.6  # of the body's radius


@given
class Town(Layer):
    """On the equator, beneath the launch at t = 0, with the line straight up from it."""

    depth = 62

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return central_object(solution).kind == "earth"

    def moving(self, sheet: Sheet, now: Instant) -> None:
        up, bounds = cmath.exp(-1j * earth_angle(self.solution, now.t)), sheet.bounds
        ground = self.stage.centre + up * (body_size(self.stage) or ARTWORK["earth"].radius)
        sky = ground + up * (bounds.width() + bounds.height())
        sheet.line([ground, sky], self.theme.tool, 2.4, DOTTED)
        if bounds.contains(ground.real, ground.imag):
            draw_shapes(sheet, TOWN.shapes, ground, TOWN.radius * up)
            middle = ground + 0.7 * TOWN.radius * up
            sheet.keep_clear(middle, 0.7 * TOWN.radius)
            sheet.tag(Text(tr("Town"), self.theme.tool), middle, 1j * up, TOWN.radius + 2)


@given
class Cannon(Layer):
    """At the launch of a cannonball, aimed along it. Near the ground it stands on a mountain."""

    depth = 7  # the globe hides the mountain's foot

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.scene.look == "cannonball"

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        """The whole of the body that it stands on."""
        return central_object(solution).radius * np.array([1 + 1j, -1 - 1j])

    def still(self, sheet: Sheet) -> None:
        start, globe = self.stage.start, body_size(self.stage)
        aim = direction(start.velocity, start.onward)
        is_upright = (1j * aim * start.outward.conjugate()).real <= 0
        height = abs(start.point - start.centre) - globe
        size = min(CANNON.radius, max(0.4 * height, 9))
        wheel = CANNON_FOOT if is_upright else CANNON_FOOT.conjugate()
        peak = start.point + size * aim * wheel
        rise = abs(peak - start.centre) - 0.9 * globe
        if 0 < height < _HIGHEST_MOUNTAIN * globe and rise > 0.1 * globe:
            draw_shapes(sheet, MOUNTAIN, peak, 1j * rise * direction(peak - start.centre))
        shapes = [
            it if is_upright else it._replace(points=it.points.conj()) for it in CANNON.shapes
        ]
        draw_shapes(sheet, shapes, start.point, size * aim)
        sheet.keep_clear(start.point - 1.2 * size * aim, size)
