"""What stands on the central body: a town that turns with the Earth."""

import cmath

from orbitviz.figure.drawing.artwork import ARTWORK, TOWN
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.pictograms import draw_shapes
from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.common.centre import body_size
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.centre import central_object, earth_angle
from orbitviz.solution.solution import Solution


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
            sheet.tag(Text("Town", self.theme.tool), middle, 1j * up, TOWN.radius + 2)
