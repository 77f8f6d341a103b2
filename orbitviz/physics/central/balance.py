"""The energy balance in double-double arithmetic, for where its terms all but cancel.

A comet's squared speed near the Sun is thousands of times its energy. Summed in doubles, the
period would lose those digits, and a thousand orbits would show it.
"""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central import gauss
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.compensated.double_double import DoubleDouble

LARGEST_LOSS = 1e3
"""How many times larger than a sum its terms may be before doubles are given up."""


def squared_speeds(field: RadialField, edges: Floats) -> Floats:
    """W = v_r² at panel edges that lead away from the launch; NaN if out of range."""
    radii, total = _squared_speeds(field, edges)
    v_theta = DoubleDouble(field.launch.v_theta) * field.launch.r / radii
    stepped = np.append(0.0, 2 * field.steps.work((edges[:-1] + edges[1:]) / 2))
    return (total - v_theta * v_theta + stepped).rounded


def spare_energy(field: RadialField, edges: Floats, steps: bool) -> float:
    """The kinetic energy per unit mass at the last of the edges, with or without steps in V."""
    total = _squared_speeds(field, edges)[1][-1] * 0.5
    return float((total + field.steps.work(edges[-1]) if steps else total).rounded)


def _squared_speeds(field: RadialField, edges: Floats) -> tuple[Floats, DoubleDouble]:
    """The radii, and v² at each but for steps in V."""
    launch, middles = field.launch, (edges[:-1] + edges[1:]) / 2
    # The rule is applied in r, where it needs half panels to do as well as it does in ln r.
    radii = field.radius(np.append(np.column_stack([edges[:-1], middles]), edges[-1]))
    widths = DoubleDouble(radii[1:, None]) - radii[:-1, None]
    forces = field.exact_force(widths * gauss.EXACT_NODES + radii[:-1, None])
    work = (forces * widths * gauss.EXACT_WEIGHTS).running_total()
    ends = slice(2 * gauss.ORDER - 1, None, 2 * gauss.ORDER)
    work = DoubleDouble(*(np.append(0.0, np.asarray(p)[ends]) for p in (work.high, work.low)))
    at_launch = DoubleDouble(launch.v_r) ** 2 + DoubleDouble(launch.v_theta) ** 2
    return radii[::2], work / (field.mass / 2) + at_launch
