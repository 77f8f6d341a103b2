"""The force in plain words."""

from fractions import Fraction

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.inverse.curve import Samples

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def describe(samples: Samples) -> str:
    return f"The force is {character(samples)}."


def character(samples: Samples) -> str:
    """Such as "attractive, as 1/r⁵"."""
    r, force = _clear(samples)
    (changes,) = np.nonzero(np.diff(force > 0))
    inner, outer = ("repulsive" if f > 0 else "attractive" for f in force[[0, -1]])
    if len(changes) > 1:
        return "attractive at some distances and repulsive at others"
    if len(changes) == 1:
        (r0, r1), (f0, f1) = r[changes[0] :][:2], force[changes[0] :][:2]
        zero = r0 - f0 * (r1 - r0) / (f1 - f0)
        return f"{inner} inside r ≈ {zero:.3g}, {outer} beyond"
    exponent = power_of_r(samples)
    if exponent is None:
        return f"{inner}, and not a single power of r"
    if exponent == 0:
        return f"{inner}, and the same at every distance"
    if exponent == 1:
        return f"{inner}, in proportion to r"
    n, ratio = f"{abs(exponent):.4g}", Fraction(abs(exponent)).limit_denominator(12)
    if abs(ratio - abs(exponent)) < 1e-6 and 10 % ratio.denominator:
        n = f"({ratio})"
    power = "r" if n == "1" else "r" + n.translate(_RAISED) if n.isdigit() else f"r^{n}"
    return f"{inner}, as {'1/' * (exponent < 0)}{power}"


def _clear(samples: Samples) -> tuple[Floats, Floats]:
    """r, increasing, and the force, wherever that stands clear of its rounding."""
    size = np.abs(samples.force) / samples.scale
    clear = size > min(1e-6, size.max() / 2)
    order = np.argsort(samples.points["r"][clear])
    return samples.points["r"][clear][order], samples.force[clear][order]


def power_of_r(samples: Samples) -> float | None:
    """n, if the size of the force goes as rⁿ all along the arc."""
    x, y = np.log(np.abs(_clear(samples)))
    if x[-1] == x[0]:
        return None
    slope = (y[-1] - y[0]) / (x[-1] - x[0])
    straight = np.abs(y - y[0] - slope * (x - x[0])).max() < 1e-7 * min(1, x[-1] - x[0]) + 1e-13
    return round(float(slope), 6) if straight else None
