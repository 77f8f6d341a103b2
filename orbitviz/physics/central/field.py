"""A force f(r) as seen from one launch, in the coordinate x = ln(r/r₀)."""

import math
from collections.abc import Callable

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central.gauss import EPS, NODES, WEIGHTS
from orbitviz.physics.compensated.double_double import DoubleDouble
from orbitviz.physics.compensated.evaluation import evaluate, trusted_radii
from orbitviz.physics.compensated.overflow import evaluate_scaled
from orbitviz.physics.landmarks import sharp_features
from orbitviz.physics.problem import ForceLaw, Problem
from orbitviz.physics.roots import sign_changes
from orbitviz.physics.steps import ON_A_STEP, launch_level, steps_of
from orbitviz.progress import Progress

_SEARCH_POINTS_PER_E_FOLD = 24
_MOST_LANDMARKS = 400
_MOST_GRADED = 16
_BALANCED = 1e-3  # pull and barrier this close cancel too far for doubles
# Distances from a sharp feature at which panels end, so that one of them has the feature's size.
_LADDER = np.outer([-1, 1], 8.0 ** -np.arange(1, 17)).ravel()


class Steps:
    """The steps in V and the wall, as seen from one launch, in the coordinate x = ln(r/r₀)."""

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
        """The work done, on setting out that way, by a step that the launch is on."""
        return float(self.work(direction * ON_A_STEP / 2))

    def radius_at(self, x: float) -> float:
        """The radius of the nearest step, as it was typed."""
        return self.radii[int(np.abs(self.x - x).argmin())]


class RadialField:
    """The force on one launch: W = v_r² has dW/dx = 2·(pull + v_θ0²·e^(−2x)), with pull = r·f/m."""

    def __init__(self, problem: Problem, law: ForceLaw) -> None:
        values, launch = problem.parameters, problem.launch
        self.launch = launch
        self.mass = law.mass
        self.force = law.radial.bind(values)
        self.steps = Steps(problem, law)
        self._tree, self._values = law.radial.tree, values
        self._trusted = trusted_radii(law.radial, values, launch.r)
        self._kinks = [switch.bind(values) for switch in law.radial.switches()]
        self._sharp = [feature.bind(values) for feature in sharp_features(law.radial, values)]
        self.w_launch = launch.v_r**2
        self.spin = launch.v_theta**2
        self.kinetic = (self.w_launch + self.spin) / 2
        near = np.abs(self.pull(np.array([0.0, -0.1, 0.1])))
        self.scale = float(self.w_launch + self.spin + near[0] or np.nanmax(near)) or 1e-200
        """A squared speed that is typical of the launch."""

    def radius(self, x: Floats | float) -> Floats:
        r: Floats = self.launch.r * np.exp(x)
        return r

    def pull(self, x: Floats) -> Floats:
        r = self.radius(x)
        if self._kinks:  # the force may jump at the launch, so no other x may round to it
            r = np.where(r == self.launch.r, np.nextafter(r, r * (1 + np.sign(x))), r)
        force, (low, high) = self.force(r=r), self._trusted
        if math.isnan(force.sum()):
            lost = ~np.isfinite(force) | (force == 0)
            force[lost] = evaluate_scaled(self._tree, self._values, r[lost])
        if (low or high < np.inf) and (lossy := (r < low) | (r > high)).any():
            exact = self.exact_force(DoubleDouble(r[lossy])).rounded
            force[lossy] = np.where(np.isfinite(exact), exact, force[lossy])
        return r * force / self.mass

    def exact_force(self, r: DoubleDouble) -> DoubleDouble:
        return evaluate(self._tree, self._values, r)

    def effective(self, x: Floats, pull: Floats | None = None) -> Floats:
        """½ dW/dx, at points that a survey has found to be in the force's domain."""
        if pull is None:
            pull = self.pull(x)
        barrier = self.spin * np.exp(-2 * x)
        total = pull + barrier
        # One such point is only where the sum changes sign. More are a near circle.
        if np.count_nonzero(balanced := np.abs(total) < _BALANCED * barrier) >= min(x.size, 3):
            exact = self._exact_effective(x[balanced])
            total[balanced] = np.where(np.isfinite(exact), exact, total[balanced])
        # Under 1/r³ the two can cancel at every r, and what rounding leaves would turn the orbit.
        return np.where(np.abs(total) > 4 * EPS * barrier, total, 0)

    @property
    def imbalance(self) -> float:
        """`effective` at the launch, however slight."""
        exact = float(self._exact_effective(np.zeros(1))[0])
        return exact if np.isfinite(exact) else float(self.pull(np.zeros(1))[0] + self.spin)

    def _exact_effective(self, x: Floats) -> Floats:
        near = DoubleDouble(np.expm1(x)) + 1.0
        ratio = near.where(np.abs(x) < 0.5, DoubleDouble(np.exp(x)))
        r, v_theta = ratio * self.launch.r, DoubleDouble(self.launch.v_theta) / ratio
        return (r * self.exact_force(r) / self.mass + v_theta * v_theta).rounded

    def gain(self, start: float, stop: float) -> tuple[float, float]:
        """The change in W between two points of one panel, and dW/dx at the second."""
        slopes = 2 * self.effective(np.append(start + (stop - start) * NODES, stop))
        return (stop - start) * float(slopes[:-1] @ WEIGHTS), slopes[-1]

    def landmarks(self, start: float, stop: float, progress: Progress) -> Floats:
        """Panel edges that the formula itself calls for: its kinks, jumps, poles and walls."""
        if not self._kinks and not self._sharp:
            return self.steps.x
        # A feature just outside the range reaches into it.
        low, high = min(start, stop) - 0.13, max(start, stop) + 0.13
        grid = np.linspace(low, high, int((high - low) * _SEARCH_POINTS_PER_E_FOLD))
        if stop < start:
            grid = grid[::-1]
        found = []
        for function in (*self._sharp, *reversed(self._kinks)):
            progress(0.0)
            zeros = self._zeros(function, grid)
            grid = np.union1d(grid, zeros)[:: 1 if stop > start else -1]
            found.append(zeros)
            if function in self._sharp:
                found.append((zeros[:_MOST_GRADED, None] + _LADDER).ravel())
        # A step's own edge is the one kept, since a sliver beside it would have no side.
        marks = np.concatenate(found)
        apart = np.abs(marks[:, None] - self.steps.x) > 4 * EPS * (1 + np.abs(self.steps.x))
        return np.append(self.steps.x, marks[apart.all(axis=1)])

    def _zeros(self, function: Callable[..., Floats], grid: Floats) -> Floats:
        return sign_changes(lambda x: function(r=self.radius(x)), grid, _MOST_LANDMARKS)
