"""The bodies' velocities, and their equal and opposite forces."""

import math
from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.geometry import Points, direction
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.bodies.body_layer import BODIES, BodyLayer, fitted_places, pair_in
from orbitviz.figure.layers.bodies.marks import radius_of
from orbitviz.figure.layers.vectors.arrows import name_tip, rooted, standard_size
from orbitviz.figure.layers.vectors.force import LENGTH
from orbitviz.figure.layers.vectors.velocity import arrow_scale, standard_speed
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, Stage, arrow_share
from orbitviz.physics.derived.bodies import body_velocity
from orbitviz.physics.pair import Pair
from orbitviz.scene.bodies import MOVING
from orbitviz.solution.solution import Solution

_SHORTEST_NAMED = 16


def velocity_arrow(stage: Stage, pair: Pair, body: int, now: Instant) -> complex:
    return complex(body_velocity(pair, body, now.state)).conjugate() * arrow_scale(stage, now)


@given
class BodyArrows(BodyLayer):
    """Each is drawn if the scene shows that overlay."""

    depth = 80

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        """About where the velocity arrows end."""
        motion, places = solution.motion, fitted_places(solution, solution.motion)
        if not {"velocity", "velocity_triangle"} & set(solution.scene.view.overlays):
            return places
        length = arrow_share(solution) * max(np.ptp(places.real), np.ptp(places.imag))
        speed = math.hypot(standard_speed(motion), abs(pair_in(MOVING, motion).drift))
        return fitted_places(solution, motion, length / speed)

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
