"""The acceleration, with its parts along the radius and across it."""

from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.layers.vectors.arrows import (
    draw_parts,
    name_tip,
    rooted,
    rooted_tips,
    standard_size,
)
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.physics.motion import Motion
from orbitviz.solution.solution import Solution


def _standard_acceleration(motion: Motion) -> float:
    return standard_size(motion, lambda state: np.hypot(*motion.acceleration(state)))


@given
class AccelerationArrow(Layer):
    depth = 76
    scope = DrawnFor.BODY

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        return rooted_tips(solution, *solution.motion.acceleration(outline(solution.motion)), 1)

    @cached_property
    def _standard(self) -> float:
        return max(map(_standard_acceleration, self.stage.peers or [self.motion]))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        radial, transverse = map(float, self.motion.acceleration(now.state))
        local = self.stage.arrow_length * rooted(complex(radial, transverse), self._standard)
        if not local:
            return
        colour, parts = self.theme.force, (now.vector(local.real, 0), now.vector(0, local.imag))
        tip = now.point + sum(parts)
        name_tip(sheet, self.body.symbol.replace("'", "").format("a"), colour, now.point, tip)
        draw_parts(sheet, now.point, parts, ("a_r", r"a_\theta"), colour)
        sheet.arrow(now.point, tip, colour, 7)
