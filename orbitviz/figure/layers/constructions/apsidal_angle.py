"""The angle ψ from a periapsis to the next apoapsis, and the turn Δω to the next periapsis."""

import cmath
import math

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.physics.motion import Motion
from orbitviz.solution.solution import Solution

_LEAST_TURN = 0.02  # radians of precession: less has no arc to show


def _apses(motion: Motion) -> Floats:
    """The times of the first periapsis, the apoapsis after it and the next periapsis."""
    period = motion.radial_period or 0.0
    return motion.apsides(0, 1.001 * period, 1)[0][0] + period * np.array([0, 0.5, 1])


def _turn(motion: Motion) -> float:
    """From one periapsis to the next, or 0 where there is none to show."""
    turn = math.remainder(2 * (motion.apsidal_angle or 0), math.tau)
    # A spring's two periapses are opposite each other, and its ellipse stands still.
    return turn if _LEAST_TURN < abs(turn) < math.pi - 1e-6 else 0.0


def _reach(motion: Motion) -> float:
    """The radius of the precession's arc."""
    near, far = motion.r_min or 0.0, motion.r_max or 0.0
    return min(far, max(2.4 * near, far / 2))


class ApsidalAngle(Layer):
    depth = 44
    per_leg = True
    scope = DrawnFor.ORBIT

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        motion = solution.motion
        return motion.kind == "bound" and bool(motion.h and motion.apsidal_angle) and not motion.end

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        motion = solution.motion
        return (
            _reach(motion) * np.exp(1j * motion.at(_apses(motion)[::2]).theta) * bool(_turn(motion))
        )

    def stepped(self, sheet: Sheet, t: float) -> None:
        motion, theme, centre = self.motion, self.theme, self.stage.centre
        near, far, again = map(self.stage.instant, _apses(motion))
        sweep, sense = motion.apsidal_angle or 0.0, -math.copysign(1, motion.h)
        sheet.line(self.stage.track(near.t, far.t, limit=1500).points, theme.geometry, 4.5)
        sheet.line([near.point, centre, far.point], theme.geometry, 2.2)
        inner = min(max(0.6 * abs(near.point - centre), 30), 60)
        self._angle(sheet, r"\psi", theme.geometry, inner, near.outward, sense * sweep)
        if turn := _turn(motion):
            reach = _reach(motion) * self.stage.viewport.scale
            for apse in (near, again):
                sheet.line([centre, centre + reach * apse.outward], theme.tool, 1.8, DASHED)
            self._angle(sheet, r"\Delta\omega", theme.tool, reach, near.outward, sense * turn)

    def _angle(
        self, sheet: Sheet, name: str, colour: str, radius: float, start: complex, sweep: float
    ) -> None:
        centre, sweep = self.stage.centre, max(-math.tau, min(sweep, math.tau))
        sheet.line(geometry.arc(centre, radius, cmath.phase(start), sweep), colour, 3)
        middle = start * cmath.rect(1, sweep / 2)
        sheet.tag(Math(name, colour, LARGE, bold=True), centre + radius * middle, middle, 5)
