"""The radii and energies that the plot of the effective potential must show, for any coasts."""

from collections.abc import Sequence

import numpy as np

from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.plots.base.axes import limits
from orbitviz.physics.motion import Motion
from orbitviz.solution.energy import centrifugal, effective_potential

_FLATTEST = 16  # the height of the plot over the depth of the well


def radial_range(coasts: Sequence[Motion]) -> tuple[float, float]:
    farthest = (it.r_max or float(outline(it).r.max()) for it in coasts)
    return min(it.r_min or 0.0 for it in coasts), max(farthest)


def energy_range(coasts: Sequence[Motion]) -> tuple[float, float]:
    """The wells and the energy lines fill the middle; a bottomless well is cut off."""
    near, far = radial_range(coasts)
    reached = np.geomspace(near or 0.35 * far, far, 64)
    if len(coasts) > 1:
        floors = [np.fmin.reduce(effective_potential(it, reached)) for it in coasts]
        return limits(floors, [it.energy or 0.0 for it in coasts], pad=0.45)
    [motion] = coasts
    around = np.geomspace(0.8 * reached[0], 1.8 * far, 16) if far < 1.3 * near else reached[:0]
    radii = np.concatenate([[1.1 * far], reached, around])
    total = effective_potential(motion, radii)
    if len(around):
        # A steep wall on the inner side would dwarf the well.
        beyond = total[-len(around) :][around > far]
        total = np.minimum(total, np.fmax.reduce(beyond) + 2 * np.ptp(np.append(beyond, total[1])))
    low, high = limits(total[1:], motion.energy or 0.0, pad=0)
    depth = high - low
    # Both parts come into view too, unless that would flatten the well.
    spin = centrifugal(motion, radii[: 1 + len(reached)])
    parts = (spin, total[: len(spin)] - spin)
    nearest = [part[np.argmin(np.abs(np.nan_to_num(part - low, nan=np.inf)))] for part in parts]
    bottom, top = limits(low, high, nearest, pad=0.3)
    if top - bottom < _FLATTEST * depth:
        return min(bottom, low - 0.6 * depth), max(top, high + 0.5 * depth)
    return low - 0.6 * depth, high + 0.5 * depth
