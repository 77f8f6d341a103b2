"""The effective potential, and the launch that has a chosen energy in it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Motion
from orbitviz.scene.parts import Launch
from orbitviz.solution.quantities import mass_of


def centrifugal(motion: Motion, r: ArrayLike) -> Floats:
    """L²/2mr²"""
    with np.errstate(all="ignore"):
        return 0.5 * mass_of(motion) * np.square(np.divide(motion.h, r))


def effective_potential(motion: Motion, r: ArrayLike) -> Floats:
    assert motion.potential
    with np.errstate(all="ignore"):
        return motion.potential(r) + centrifugal(motion, r)


def launch_with_energy(motion: Motion, energy: float) -> Launch:
    """The same h, and so the same effective potential, at another energy.

    Below the launch's own level it slides down to the turning point, and at last to the circle.
    """
    start = motion.problem.launch
    r, spare = start.r, energy - float(effective_potential(motion, start.r))
    if spare < 0:
        r = _downhill(motion, start.r, energy)
    v_r = math.copysign(math.sqrt(2 * max(spare, 0) / mass_of(motion)), start.v_r)
    return Launch(r, start.theta, v_r, motion.h / r)


def _downhill(motion: Motion, r: float, energy: float) -> float:
    """The first radius downhill of `r` that is at `energy`, or else the bottom of the well."""
    inner, outer = effective_potential(motion, [0.999 * r, 1.001 * r])
    start, end = r, r * (100 if outer < inner else 0.01)
    for _ in range(3):
        radii = np.geomspace(start, end, 200)
        levels = effective_potential(motion, radii)
        goes_on = (levels[:-1] > energy) & (levels[1:] < levels[:-1])
        stop = len(radii) - 1 if goes_on.all() else int(np.argmin(goes_on))
        start, end = radii[max(stop - 1, 0)], radii[min(stop + 1, len(radii) - 1)]
    return float(radii[stop])
