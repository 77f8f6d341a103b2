"""The moving particle."""

from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant

RADIUS = 9


@given
class Particle(Layer):
    depth = 90

    def moving(self, sheet: Sheet, now: Instant) -> None:
        sheet.dot(now.point, RADIUS, self.theme.particle, self.theme.background, 2.5)
        sheet.keep_clear(now.point, RADIUS - 2)
