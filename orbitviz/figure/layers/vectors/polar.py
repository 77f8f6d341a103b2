"""The radius vector, and the polar unit vectors that the particle carries."""

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.solution import Solution

_LENGTH = 48
_SHORTEST_LABELLED = 60


@given
class RadiusArrow(Layer):
    """The radius vector."""

    depth = 55
    scope = DrawnFor.BODY

    def moving(self, sheet: Sheet, now: Instant) -> None:
        centre, colour = now.centre, self.theme.radius
        length = abs(now.point - centre)
        if length > 2 * self.body.radius:
            sheet.arrow(centre, now.point - self.body.radius * now.outward, colour, 3)
        if length > _SHORTEST_LABELLED:
            ahead = now.onward if now.state.v_theta >= 0 else -now.onward
            name = Math(self.body.symbol.replace("'", "").format("r"), colour, LARGE)
            sheet.tag(name, centre + 0.4 * (now.point - centre), ahead, 7)


@given
class UnitVectors(Layer):
    """The polar unit vectors, carried by the particle."""

    depth = 85
    scope = DrawnFor.BODY

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return (_LENGTH + 8) * (1 + 1j)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        colour = self.theme.radius
        for way, other, name in (
            (now.outward, now.onward, r"\hat r"),
            (now.onward, now.outward, r"\hat\theta"),
        ):
            tip = now.point + _LENGTH * way
            sheet.arrow(now.point, tip, colour, 3)
            sheet.tag(Math(name, colour, LARGE), tip - 5 * way, -other, 11)
