"""The smooth tube that holds the angular velocity."""

import numpy as np

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common import particle
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.solution import Solution

_BORE = particle.RADIUS + 3


@given
class Tube(Layer):
    depth = 50

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        force = solution.scene.force
        return bool(force and force.angular_velocity)

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return 5 * _BORE * (1 + 1j)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        length = float(outline(self.motion).r.max()) * self.stage.viewport.scale + 3 * _BORE
        cap = geometry.arc(0, _BORE + 3, np.pi / 2, np.pi) * _BORE / (_BORE + 3)
        local = np.concatenate([[length + 1j * _BORE], cap, [length - 1j * _BORE]])
        wall = self.stage.centre + now.outward * local
        sheet.fill(wall, self.theme.geometry, 0.16)
        sheet.line(wall, self.theme.geometry, 2.5)
