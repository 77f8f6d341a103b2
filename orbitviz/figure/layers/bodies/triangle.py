"""The triangle of velocities that joins the moving frame to the relative orbit."""

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.bodies.arrows import velocity_arrow
from orbitviz.figure.layers.bodies.body_layer import BODIES, BodyLayer
from orbitviz.figure.layers.vectors.arrows import name_tip
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.scene.bodies import MOVING


@given
class VelocityTriangle(BodyLayer):
    """Body 2's velocity in the moving frame is body 1's, plus its own as seen from body 1."""

    depth = 78
    frames = (MOVING,)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        tail, colour = self.point(1, now.state), self.theme.geometry
        corner, tip = (tail + velocity_arrow(self.stage, self.pair, it, now) for it in BODIES)
        middle = (tail + corner + tip) / 3
        if not self.theme.hatched:
            sheet.fill([tail, corner, tip], colour, 0.15)
        for name, start, end in (("v_1", tail, corner), ("v", corner, tip)):
            sheet.arrow(start, end, colour, 5, hollow=True)
            sheet.tag(Math(name, colour, LARGE), (start + end) / 2, (start + end) / 2 - middle, 7)
        if "velocity" not in self.scene.view.overlays:
            sheet.arrow(tail, tip, self.theme.velocity, 7)
            name_tip(sheet, "v_2", self.theme.velocity, tail, tip)
