"""The radius vector."""

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common import particle
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant

_SHORTEST_LABELLED = 60


@given
class Radius(Layer):
    depth = 55

    def moving(self, sheet: Sheet, now: Instant) -> None:
        centre, colour = self.stage.centre, self.theme.radius
        length = abs(now.point - centre)
        if length > 2 * particle.RADIUS:
            sheet.arrow(centre, now.point - particle.RADIUS * now.outward, colour, 3)
        if length > _SHORTEST_LABELLED:
            ahead = now.onward if now.state.v_theta >= 0 else -now.onward
            sheet.tag(Math("r", colour, LARGE), centre + 0.4 * (now.point - centre), ahead, 7)
