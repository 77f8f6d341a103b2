"""The steps in a typed potential, at which a particle is refracted or reflected."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.i18n import tr
from orbitviz.physics.problem import ForceLaw, Problem, VelocityLaw
from orbitviz.physics.roots import sign_changes

ON_A_STEP = 2.0**-48
"""A radius within this fraction of a step's is on it. So far to each side, V is read."""

_MOST_STEPS = 200


class PotentialStep(NamedTuple):
    """V just inside and just outside a radius: infinite in a wall, and NaN where undefined."""

    radius: float
    inside: float
    outside: float


def potential_steps(
    law: ForceLaw | VelocityLaw, parameters: Mapping[str, float]
) -> tuple[PotentialStep, ...]:
    """From the centre outward. A kink, where V is continuous, is not a step."""
    if not isinstance(law, ForceLaw) or not law.potential:
        return ()
    used = law.potential.parameters
    return _steps(law.potential, tuple(item for item in parameters.items() if item[0] in used))


def steps_of(problem: Problem) -> tuple[PotentialStep, ...]:
    """The potential's steps, with a collision radius that bounces as a wall among them."""
    steps, wall = potential_steps(problem.law, problem.parameters), problem.collision_radius
    if problem.collision != "bounce" or not wall:
        return steps
    outside = (step for step in steps if step.radius > wall * (1 + ON_A_STEP))
    return PotentialStep(wall, math.inf, _typed(problem, wall * (1 + ON_A_STEP))), *outside


def launch_level(problem: Problem, steps: tuple[PotentialStep, ...]) -> float:
    """The typed V at the launch, or 0. On a step, the formula says which side that is."""
    level = _typed(problem, problem.launch.r)
    for radius, *sides in steps:
        if abs(math.log(radius / problem.launch.r)) < ON_A_STEP:
            open_sides = [side for side in sides if math.isfinite(side)]
            if len(open_sides) == 1:
                return open_sides[0]
            rounding = 1e-9 * abs(sides[1] - sides[0])
            return next((side for side in sides if abs(side - level) <= rounding), level)
    return level


def _typed(problem: Problem, r: float) -> float:
    law = problem.law
    if isinstance(law, ForceLaw) and law.potential:
        return float(law.potential.bind(problem.parameters)(r=r))
    return 0.0


@lru_cache(maxsize=32)
def _steps(formula: Formula, values: tuple[tuple[str, float], ...]) -> tuple[PotentialStep, ...]:
    parameters, steps = dict(values), []
    potential, force = formula.bind(parameters), formula.downhill.bind(parameters)
    with np.errstate(all="ignore"):
        for radius in _switch_radii(formula, parameters):
            sides = radius * (1 + np.array([-ON_A_STEP, ON_A_STEP]))
            slopes = np.nan_to_num(force(r=sides))
            inside, outside = (potential(r=sides) + slopes * (sides - radius)).tolist()
            if not (math.isfinite(inside) or math.isfinite(outside)):
                continue
            # A cusp such as √|r − a| changes over the gap by a few times what its slope says.
            rounding = 1e-13 * min(abs(inside), abs(outside))
            rounding += 32 * ON_A_STEP * radius * np.abs(slopes).max()
            if not abs(outside - inside) <= rounding:
                steps.append(PotentialStep(radius, inside, outside))
    return tuple(steps)


def _switch_radii(potential: Formula, parameters: Mapping[str, float]) -> list[float]:
    """Every part that is searched adds its zeros to the grid, so |r − 3| < 0.001 is found."""
    grid, radii = np.empty(0), []
    for switch in reversed(potential.switches()):
        grid = grid if grid.size else np.exp(np.linspace(-240, 240, 24 * 480 + 1))
        if np.size(turns := _zeros(switch.derivative("r").bind(parameters), grid)) <= _MOST_STEPS:
            grid = np.union1d(grid, turns)
        radii += _zeros(switch.bind(parameters), grid).tolist()
        grid = np.union1d(grid, radii)
    if len(radii) > _MOST_STEPS:
        message = tr(
            "The potential has more than {most_steps} steps or corners.", most_steps=_MOST_STEPS
        )
        raise InputError(message, "force.potential")
    return [r for before, r in pairwise([0.0, *sorted(radii)]) if r - before > 4 * ON_A_STEP * r]


def _zeros(function: Callable[..., Floats], grid: Floats) -> Floats:
    """A zero that is itself a double, as that of r − a is, comes out exactly."""
    last = sign_changes(lambda r: function(r=r), grid, _MOST_STEPS + 1)
    following = np.nextafter(last, math.inf)
    return np.where(function(r=following) == 0, following, last)
