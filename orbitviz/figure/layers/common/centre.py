"""The centre of force, and the body round it where there is a collision radius."""

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Instant

RADIUS = 10


class Centre(Layer):
    depth = 8

    def still(self, sheet: Sheet) -> None:
        sheet.keep_clear(self.stage.centre, RADIUS)
        body = self.scene.run.collision_radius * self.stage.viewport.scale
        if RADIUS < body < 1e9:
            surface = geometry.arc(self.stage.centre, body)
            sheet.fill(surface, self.theme.centre, 0.3)
            sheet.line(surface, self.theme.muted, 1.5)


class CentreMark(Layer):
    """Over the sectors, which all meet there."""

    depth = 60

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, centre = self.theme, self.stage.centre
        if not theme.hatched:
            sheet.dot(centre, 1.7 * RADIUS, theme.centre, opacity=0.25)
        sheet.dot(centre, RADIUS, theme.centre, theme.text if theme.name != "dark" else None, 1.6)
