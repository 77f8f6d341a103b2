"""The circles that a stepped motion stops at, bounces off or is refracted by."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.general.events import GRAZE, arrival
from orbitviz.physics.general.pieces import DenseStep, FittedRun
from orbitviz.physics.problem import ForceLaw, Problem
from orbitviz.physics.steps import ON_A_STEP, PotentialStep, launch_level, steps_of


class Meeting(NamedTuple):
    time: float
    step: PotentialStep | None
    """None for a collision that stops the motion."""
    direction: int


class Boundaries:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._steps = problem, steps_of(problem)
        self._floor = problem.collision_radius if problem.collision == "stop" else 0.0
        self._mass = problem.law.mass if isinstance(problem.law, ForceLaw) else 1.0

    def launched(self, y: Floats) -> Floats:
        """The launch, moved off any step that it is on."""
        for step in self._steps:
            if abs(math.log(step.radius / y[0])) < ON_A_STEP:
                level = launch_level(self._problem, self._steps)
                direction = int(np.sign(y[2])) or (1 if level == step.outside else -1)
                return self._entered(y, step, direction, level)
        return y

    def crossed(self, y: Floats, step: PotentialStep, direction: int) -> Floats:
        """The state just after meeting `step`: beyond it if it has the energy, else turned back."""
        return self._entered(y, step, direction, step.inside if direction > 0 else step.outside)

    def near(self, run: FittedRun) -> NDArray[np.bool_]:
        """Which steps of the run may meet one."""
        radii = np.array([step.radius for step in self._steps] + [self._floor] * bool(self._floor))
        if not radii.size:
            return np.zeros(len(run), dtype=bool)
        low, high = run.samples[0].min(axis=0), run.samples[0].max(axis=0)
        slack = (high - low) / 4
        return ((low - slack <= radii[:, None]) & (radii[:, None] <= high + slack)).any(axis=0)

    def ring(self, start: float) -> tuple[float, float]:
        """The radii past which a particle that was at radius `start` has certainly met one."""
        (_, inner, _), (_, outer, _) = self._sides(start)
        return inner * (1 - 2 * GRAZE), outer * (1 + 2 * GRAZE)

    def first_met(self, step: DenseStep, start: float) -> Meeting | None:
        """The first edge met in the step. `start` is any radius in the ring that it has been in."""
        meetings = [
            Meeting(time, edge, direction)
            for edge, radius, direction in self._sides(start)
            if 0 < radius < math.inf and (time := arrival(step, radius, direction)) is not None
        ]
        return min(meetings, key=lambda meeting: meeting.time, default=None)

    def _sides(self, start: float) -> tuple[tuple[PotentialStep | None, float, int], ...]:
        """The next boundary inward and outward of a radius: its step, radius and direction."""
        inner = next((s for s in reversed(self._steps) if s.radius < start), None)
        outer = next((s for s in self._steps if s.radius > start), None)
        if inner and inner.radius <= self._floor * (1 + ON_A_STEP):
            inner = None
        return (
            (inner, inner.radius if inner else self._floor, -1),
            (outer, outer.radius if outer else math.inf, 1),
        )

    def _entered(self, y: Floats, step: PotentialStep, direction: int, level: float) -> Floats:
        levels = {1: step.outside, -1: step.inside}
        squared = {side: y[2] ** 2 + 2 * (level - levels[side]) / self._mass for side in levels}
        if squared[direction] < 0:
            direction = -direction
        after = y.copy()
        after[0] = step.radius * (1 + direction * ON_A_STEP)
        after[2] = direction * math.sqrt(max(squared[direction], 0))
        return after
