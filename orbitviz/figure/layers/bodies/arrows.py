"""The bodies' velocities, their equal and opposite forces, and the triangle that joins frames."""

from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import direction
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.bodies.body_layer import BODIES, BodyLayer
from orbitviz.figure.layers.bodies.marks import radius_of
from orbitviz.figure.layers.vectors.arrows import name_tip, rooted, standard_size
from orbitviz.figure.layers.vectors.force import LENGTH
from orbitviz.figure.layers.vectors.velocity import arrow_scale
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.physics.derived.bodies import body_velocity
from orbitviz.physics.pair import Pair
from orbitviz.scene.bodies import MOVING
from orbitviz.solution.solution import Solution

_SHORTEST_NAMED = 16


def velocity_arrow(stage: Stage, pair: Pair, body: int, now: Instant) -> complex:
    return complex(body_velocity(pair, body, now.state)).conjugate() * arrow_scale(stage, now)


class BodyArrows(BodyLayer):
    """Each is drawn if the scene shows that overlay."""

    depth = 80

    @cached_property
    def _standard_force(self) -> float:
        return standard_size(self.motion, lambda it: np.hypot(*self.motion.applied_force(it)))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        overlays, theme = self.scene.view.overlays, self.theme
        points = [self.point(body, now.state) for body in BODIES]
        if "force" in overlays:
            force = rooted(now.vector(*self.motion.applied_force(now.state)), self._standard_force)
            length = LENGTH * self.stage.arrow_length * abs(force)
            if (force / now.outward).real < 0:  # they would meet in the middle
                length = min(length, max(0.45 * abs(points[1] - points[0]) - 14, 14))
            for body, way in enumerate((-direction(force), direction(force)) if force else ()):
                tip = points[body] + way * (radius_of(self.pair, body) + length)
                sheet.arrow(points[body], tip, theme.force, 6)
        for body, point in enumerate(points if "velocity" in overlays else ()):
            arrow = velocity_arrow(self.stage, self.pair, body, now)
            sheet.arrow(point, point + arrow, theme.velocity, 7)
            if abs(arrow) > _SHORTEST_NAMED:
                prime = "'" if self.motion.problem.pair != self.pair else ""
                name_tip(sheet, f"v{prime}_{body + 1}", theme.velocity, point, point + arrow)


class VelocityTriangle(BodyLayer):
    """Body 2's velocity in the moving frame is body 1's, plus its own as seen from body 1."""

    depth = 78
    frames = (MOVING,)

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return 120 + 90j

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
