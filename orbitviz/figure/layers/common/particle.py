"""The moving particle."""

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant

RADIUS = 9


@given
class ParticleMark(Layer):
    depth = 90
    scope = DrawnFor.EVERY

    def moving(self, sheet: Sheet, now: Instant) -> None:
        body, theme = self.body, self.theme
        fill = theme.colour(body.colour or "particle")
        sheet.dot(now.point, body.radius, fill, theme.background, 2.5)
        sheet.keep_clear(now.point, body.radius - 2)
        if body.name:
            sheet.tag(Text(body.name, fill), now.point, now.outward, body.radius + 5)
