"""The radii that mark a target: where its law changes form, where it ends, and its own size."""

import math

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.problem import ForceLaw, Problem
from orbitviz.physics.roots import sign_changes
from orbitviz.physics.steps import steps_of

_GRID = np.exp(np.linspace(-200, 200, 400 * 12 + 1))
_MOST_KINKS = 6
_FAINT = 1e-5


def kink_radii(problem: Problem, law: ForceLaw) -> Floats:
    """The outermost few radii at which the formula changes its form."""
    found = [np.empty(0)]
    for switch in (law.potential or law.radial).switches():
        function = switch.bind(problem.parameters)
        found.append(sign_changes(lambda r: function(r=r), _GRID[::-1], _MOST_KINKS))  # noqa: B023
    return np.unique(np.concatenate(found))[-_MOST_KINKS:]


def hard_radius(problem: Problem) -> float:
    """Of the outermost step, wall or absorbing body; 0 if there is none."""
    return max([problem.collision_radius, *(step.radius for step in steps_of(problem))])


def is_wall(radius: float, problem: Problem) -> bool:
    """Whether particles bounce there. A wall that stands on an absorbing body only absorbs."""
    if problem.collision == "stop" and radius <= problem.collision_radius * (1 + 1e-11):
        return False
    walls = (step.radius for step in steps_of(problem) if step.inside == math.inf)
    return any(math.isclose(wall, radius, rel_tol=1e-11) for wall in walls)


def edge_radius(problem: Problem, law: ForceLaw) -> float | None:
    """Beyond which no particle is touched at all. A force that only fades away has none."""
    force = law.radial.bind(problem.parameters)
    for radius in (0.0, *kink_radii(problem, law).tolist()):
        beyond = radius * (1 + np.geomspace(1e-9, 10, 400))
        beyond = np.append(beyond[beyond > 0], _GRID[radius * (1 + 1e-9) < _GRID])
        if not force(r=beyond).any():
            return max(radius, hard_radius(problem))
    return None


def target_size(problem: Problem, law: ForceLaw, energy: float) -> float:
    """The outermost radius at which the force rivals the energy, or else is near its strongest."""
    r = np.union1d(_GRID, np.outer(kink_radii(problem, law), [0.999, 1.001]))[::-1]
    work = np.nan_to_num(np.abs(r * law.radial.bind(problem.parameters)(r=r)), posinf=math.inf)
    # Once the force has died away inward, what a formula gives further in may be only rounding.
    peak = np.maximum.accumulate(work)
    work[np.logical_or.accumulate((peak > _FAINT**2 * energy) & (work < _FAINT * peak))] = 0
    strong = r[work > min(energy, work.max()) / 2]
    return max(float(strong.max(initial=0)), hard_radius(problem)) or 1.0
