"""The torque about the centre: the force across the radius, and a turning arrow."""

import cmath
import math
from functools import cached_property

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.vectors import force
from orbitviz.figure.layers.vectors.arrows import name_tip, rooted, standard_size
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.stage import Instant
from orbitviz.physics.motion import State
from orbitviz.solution.quantities import QUANTITIES

_RING = 34
_LONGEST_TURN = 3.4  # radians, for the greatest torque
_NOISE = 1e-9  # of the whole acceleration


class TorqueArrow(Layer):
    depth = 74
    scope = DrawnFor.ORBIT

    @cached_property
    def _standards(self) -> tuple[float, float]:
        """Beside the force's own arrow its part must be to the same scale."""
        motion, radial = self.motion, "force" in self.scene.view.overlays

        def size(state: State) -> Floats:
            along, across = motion.acceleration(state)
            return np.hypot(radial * along, across)

        return (
            standard_size(motion, size),
            standard_size(motion, lambda state: abs(QUANTITIES["torque"].measure(motion, state))),
        )

    def moving(self, sheet: Sheet, now: Instant) -> None:
        colour, centre = self.theme.force, self.stage.centre
        radial, across = map(float, self.motion.acceleration(now.state))
        if abs(across) <= _NOISE * abs(radial):
            sheet.tag(Math(r"\tau = 0", colour, LARGE), centre, -now.outward, 20)
            return
        arrow = rooted(now.vector(0, across), self._standards[0])
        length = force.LENGTH * self.stage.arrow_length * abs(arrow)
        tip = now.point + geometry.direction(arrow) * (self.body.radius + max(length, 22))
        sheet.arrow(now.point, tip, colour, 6, hollow=True)
        name_tip(sheet, r"F_\theta", colour, now.point, tip)
        torque = float(QUANTITIES["torque"].measure(self.motion, now.state))
        share = max(abs(rooted(torque, self._standards[1])), 0.15)
        turn = -math.copysign(_LONGEST_TURN * share, across)  # angles on the page run clockwise
        start = cmath.phase(-now.outward) - turn / 2
        arc = geometry.arc(centre, _RING, start, turn)
        sheet.line(arc, self.theme.background, 7)
        sheet.line(arc, colour, 4)
        way = (arc[-1] - centre) / _RING * cmath.rect(1, math.copysign(1.8, turn))
        sheet.arrow(arc[-1] - 6 * way, arc[-1] + 16 * way, colour, 4)
        label = Math(r"\tau", colour, LARGE, bold=True)
        sheet.tag(label, centre - _RING * now.outward, -now.outward, 8)
