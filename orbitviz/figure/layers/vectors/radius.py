"""The radius vector."""

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer, Scope
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant

_SHORTEST_LABELLED = 60


@given
class Radius(Layer):
    depth = 55
    scope = Scope.BODY

    def moving(self, sheet: Sheet, now: Instant) -> None:
        centre, colour = now.centre, self.theme.radius
        length = abs(now.point - centre)
        if length > 2 * self.body.radius:
            sheet.arrow(centre, now.point - self.body.radius * now.outward, colour, 3)
        if length > _SHORTEST_LABELLED:
            ahead = now.onward if now.state.v_theta >= 0 else -now.onward
            name = Math(self.body.symbol.replace("'", "").format("r"), colour, LARGE)
            sheet.tag(name, centre + 0.4 * (now.point - centre), ahead, 7)
