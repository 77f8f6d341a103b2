"""The steps in a typed potential, at which a particle is refracted or reflected."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.physics.problem import ForceLaw, VelocityLaw
from orbitviz.physics.roots import sign_changes

_GRID = np.exp(np.linspace(-240, 240, 24 * 480 + 1))
_MOST_STEPS = 200
_GAP = 2.0**-48
"""How far to each side of a step V is read, as a fraction of r: clear of the step's rounding."""


class PotentialStep(NamedTuple):
    """V just inside and just outside a radius: infinite in a wall, and NaN where undefined."""

    radius: float
    inside: float
    outside: float


def potential_steps(
    law: ForceLaw | VelocityLaw, parameters: Mapping[str, float]
) -> tuple[PotentialStep, ...]:
    """From the centre outward. A kink, where V is continuous, is not a step."""
    if not isinstance(law, ForceLaw) or not law.potential or not law.potential.switches():
        return ()
    potential, force = law.potential.bind(parameters), law.radial.bind(parameters)
    steps = []
    with np.errstate(all="ignore"):
        for radius in _switch_radii(law.potential, parameters):
            sides = radius * (1 + np.array([-_GAP, _GAP]))
            slopes = np.nan_to_num(force(r=sides))
            inside, outside = (potential(r=sides) + slopes * (sides - radius)).tolist()
            rounding = 1e-13 * (min(abs(inside), abs(outside)) + radius * np.abs(slopes).max())
            if abs(outside - inside) > rounding:
                steps.append(PotentialStep(radius, inside, outside))
    return tuple(steps)


def _switch_radii(potential: Formula, parameters: Mapping[str, float]) -> list[float]:
    radii: list[float] = []
    for switch in potential.switches():
        function = switch.bind(parameters)
        zeros = sign_changes(lambda r: function(r=r), _GRID, _MOST_STEPS + 1)  # noqa: B023
        radii += zeros.tolist()
    if len(radii) > _MOST_STEPS:
        raise InputError(f"The potential has more than {_MOST_STEPS} steps.", "force.potential")
    radii.sort()
    return [r for before, r in pairwise([0.0, *radii]) if r - before > 4 * _GAP * r]
