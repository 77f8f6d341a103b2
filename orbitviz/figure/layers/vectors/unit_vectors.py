"""The polar unit vectors, carried by the particle."""

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer, Scope
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.solution import Solution

_LENGTH = 48


@given
class UnitVectors(Layer):
    depth = 85
    scope = Scope.BODY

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
