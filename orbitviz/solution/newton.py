"""Newton's proof of the law of areas: its polygon, and the order in which it is told.

The clock is the true time. The step after each corner is shared among the four parts of the
argument, so readouts and plots of the true orbit keep pace with the polygon.
"""

import dataclasses
import math
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from orbitviz.editing.problems import problem_of
from orbitviz.i18n import tr
from orbitviz.physics.newton import Polygon, build_polygon, gentle_duration, triangle_area
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.progress import Progress
from orbitviz.scene.scene import Scene
from orbitviz.solution.central_only import require_central
from orbitviz.solution.solution import Preview, Solution
from orbitviz.solution.timing import Timing

LETTERS = "ABCDEFGHIJKLMNOPQRTUVWXYZ"  # S is the centre

_SPELLED_OUT = 2  # corners at which a clicker stops for every part of the argument
_STEPS_TO_A_LAP = 2  # the pace of playback while the corners are lettered
_ENDINGS = {
    "centre": tr("Its next side would run into the centre S."),
    "collision": tr("Its next side would hit the central body."),
    "undefined": tr("The force is undefined at that corner."),
    "infinity": tr("The impulse there throws it too far to follow."),
}


class Part(IntEnum):
    COAST = 0
    EQUAL_BASES = 1
    IMPULSE = 2
    SHEAR = 3


class PolygonPlace(NamedTuple):
    side: int  # the one that leaves the corner of this number; all before it are finished
    along: float  # from 0 to 1. A moment on a boundary belongs to what has just been finished.

    @property
    def part(self) -> Part:
        return Part(min(max(math.ceil(self.along * len(Part) - 1e-6) - 1, 0), len(Part) - 1))

    def done(self, part: Part) -> float:
        """How much of that part has been played, from 0 to 1."""
        return min(max(self.along * len(Part) - part, 0.0), 1.0)


@dataclass(frozen=True, eq=False)
class Proof:
    polygon: Polygon
    steps: int
    duration: float
    turn: float  # the time that the true orbit takes to go about once round
    gap: float  # between the polygon and the true orbit

    @property
    def is_lettered(self) -> bool:
        return self.steps < len(LETTERS)

    @property
    def timing(self) -> Timing:
        lap = _STEPS_TO_A_LAP * self.polygon.step if self.is_lettered else self.duration
        return Timing(self.duration, lap, self.duration)

    @property
    def stops(self) -> tuple[float, ...]:
        sides = self.polygon.sides if self.is_lettered else 0
        spelled_out = range(len(Part), len(Part) * min(1 + _SPELLED_OUT, sides))
        places = {0, *range(sides + 1), *(part / len(Part) for part in spelled_out)} - {self.steps}
        return (*(place * self.polygon.step for place in sorted(places)), self.duration)

    def moment(self, t: float) -> PolygonPlace | None:
        """Where the construction has got to at t. None once the polygon is complete."""
        place, sides = t / self.polygon.step, self.polygon.sides
        if not sides or place > min(sides + 1e-7, self.steps - 1e-7):
            return None
        side = max(math.ceil(place - 1e-7) - 1, 0)
        return PolygonPlace(side, min(max(place - side, 0.0), 1.0))

    def sheared_area(self, moment: PolygonPlace) -> float:
        """The area of SBc, measured from its corners as its apex slides from c to C."""
        B, C = self.polygon.corners[moment.side : moment.side + 2]
        c = self.polygon.coasted(moment.side)
        return float(triangle_area(B, c + moment.done(Part.SHEAR) * (C - c)))


def solve(scene: Scene, progress: Progress, preview: Preview | None) -> Solution:
    assert scene.newton
    problem, steps = problem_of(scene), scene.newton.steps
    need = tr("Newton's proof needs a force along the radius that depends on r alone.")
    law = require_central(problem, need)
    motion, unlimited = (
        solve_problem(problem, progress),
        dataclasses.replace(problem, duration=None),
    )
    turn = Solution(scene, solve_problem(unlimited, progress) if problem.duration else motion).lap
    duration = motion.duration if problem.duration else gentle_duration(motion, turn)
    polygon = build_polygon(problem, law, duration / steps, steps)
    proof = Proof(polygon, steps, duration, turn, polygon.gap_from(motion))
    warnings = motion.warnings
    if polygon.end:
        if proof.is_lettered:
            stop = tr("The polygon stops at {letter}.", letter=LETTERS[polygon.sides])
        else:
            stop = tr("The polygon stops at corner {number}.", number=polygon.sides + 1)
        warnings = (f"{stop} {_ENDINGS[polygon.end]}", *warnings)
    # The polygon does not close, even where the orbit does.
    motion = dataclasses.replace(motion, duration=duration, closes=False, warnings=warnings)
    return Solution(scene, motion, proof, timing=proof.timing, stops=proof.stops)
