"""The steps in V and the wall, as seen from one launch, in the coordinate x = ln(r/r₀)."""

import math

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.problem import ForceLaw, Problem
from orbitviz.physics.steps import ON_A_STEP, launch_level, steps_of


class Steps:
    def __init__(self, problem: Problem, law: ForceLaw) -> None:
        steps, r = steps_of(problem), problem.launch.r
        self.radii = [step.radius for step in steps]
        self.x = np.array([math.log(radius / r) for radius in self.radii])
        self._works = np.zeros(1)
        if not steps:
            return
        self.x[np.abs(self.x) < ON_A_STEP] = 0
        level = launch_level(problem, steps)
        # In each interval between the steps, outward.
        works = [0.0] * (len(steps) + 1)
        for i in np.flatnonzero(self.x >= 0):
            before = steps[i].inside if self.x[i] else level
            works[i + 1] = (works[i] if self.x[i] else 0) + before - steps[i].outside
        for i in np.flatnonzero(self.x <= 0)[::-1]:
            before = steps[i].outside if self.x[i] else level
            works[i] = (works[i + 1] if self.x[i] else 0) + before - steps[i].inside
        self._works = np.array(works) / law.mass

    def __bool__(self) -> bool:
        return bool(self.radii)

    def work(self, x: Floats | float) -> Floats:
        """Per unit mass, by the steps between the launch and x. −∞ in a wall; NaN past one."""
        return np.asarray(self._works[self.x.searchsorted(x)])

    def work_on_leaving(self, direction: int) -> float:
        """By a step that the launch is on."""
        return float(self.work(direction * ON_A_STEP / 2))

    def radius_at(self, x: float) -> float:
        """Of the nearest step, as it was typed."""
        return self.radii[int(np.abs(self.x - x).argmin())]
