"""The angles at which the projectile and the target leave an encounter."""

import cmath
import math

import numpy as np

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Math, Row, Text
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.common.path import OrbitPath
from orbitviz.figure.layers.pair.centre_of_mass import PairLayer
from orbitviz.physics.derived.bodies import BodyMotion
from orbitviz.scene.numbers import shown
from orbitviz.solution.solution import Solution

_ARC_RADIUS = 0.2  # of the panel's shorter side


class RecoilPath(OrbitPath):
    """Each body's own. The beam draws their relative path."""

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.motion, BodyMotion)


class RecoilAngles(PairLayer):
    depth = 40

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(solution.motion.deflection)

    def still(self, sheet: Sheet) -> None:
        motion, pair = self.motion, self.pair
        assert motion.deflection is not None
        # The beam comes from the left, so a path above the axis has h < 0.
        turn = math.remainder(motion.deflection, math.tau) * (-1 if motion.h > 0 else 1)
        nearest = motion.apsides(0, motion.duration, 1)[0]
        vertex = self.stage.instant(
            float(nearest[0]) if nearest.size else motion.duration / 2
        ).centre
        if not pair.drift:
            self._mark(sheet, r"\Theta", vertex, turn, 1.0)
            return
        # Head-on against an equal mass, the projectile stops dead and so has no direction.
        if abs(cmath.rect(1, turn) + pair.masses[1] / pair.masses[0]) > 1e-6:
            self._mark(sheet, r"\theta_2", vertex, pair.lab_deflection(turn), 1.0)
        self._mark(sheet, r"\theta_1", vertex, cmath.phase(1 - cmath.rect(1, turn)), 0.75)

    def _mark(self, sheet: Sheet, latex: str, vertex: complex, angle: float, size: float) -> None:
        if abs(angle) < 1e-6:
            return
        theme, rect = self.theme, self.stage.viewport.rect
        radius = size * _ARC_RADIUS * min(rect.width(), rect.height())
        arc, middle = geometry.arc(vertex, radius, 0, -angle), cmath.rect(1, -angle / 2)
        if not theme.hatched:
            sheet.fill(np.append(vertex, arc), theme.geometry, 0.16)
        arms = vertex + 1.5 * radius * np.array([1, 0, middle**2])
        sheet.line(arms, theme.geometry, 1.8, DASHED)
        sheet.line(arc, theme.geometry, 3)
        value = Text(f"= {shown(abs(math.degrees(angle)), 4, '°', 1)}", theme.geometry, bold=True)
        sheet.label(
            Row(Math(latex, theme.geometry, LARGE), value), vertex + radius * middle, middle
        )
