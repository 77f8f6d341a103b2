"""The force in plain words."""

from fractions import Fraction

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.i18n import tr
from orbitviz.physics.inverse.curve import Samples

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
# By the power of r: for an attraction, and for a repulsion.
_SENTENCES: dict[float | None, tuple[str, str]] = {
    None: (
        tr("The force is attractive, and not a single power of r."),
        tr("The force is repulsive, and not a single power of r."),
    ),
    0: (
        tr("The force is attractive, and the same at every distance."),
        tr("The force is repulsive, and the same at every distance."),
    ),
    1: (
        tr("The force is attractive, in proportion to r."),
        tr("The force is repulsive, in proportion to r."),
    ),
}


def describe(samples: Samples) -> str:
    """Whether it attracts or repels, and as what power of r."""
    r, force = _clear(samples)
    (changes,) = np.nonzero(np.diff(force > 0))
    repels = force[0] > 0
    if len(changes) > 1:
        return tr("The force is attractive at some distances and repulsive at others.")
    if len(changes) == 1:
        (r0, r1), (f0, f1) = r[changes[0] :][:2], force[changes[0] :][:2]
        zero = r0 - f0 * (r1 - r0) / (f1 - f0)
        if repels:
            return tr("The force is repulsive inside r ≈ {zero:.3g}, attractive beyond.", zero=zero)
        return tr("The force is attractive inside r ≈ {zero:.3g}, repulsive beyond.", zero=zero)
    exponent = power_of_r(samples)
    if exponent in _SENTENCES:
        return _SENTENCES[exponent][bool(repels)]
    assert exponent is not None
    n, ratio = f"{abs(exponent):.4g}", Fraction(abs(exponent)).limit_denominator(12)
    if abs(ratio - abs(exponent)) < 1e-6 and 10 % ratio.denominator:
        n = f"({ratio})"
    power = "r" if n == "1" else "r" + n.translate(_RAISED) if n.isdigit() else f"r^{n}"
    law = f"1/{power}" if exponent < 0 else power
    return (
        tr("The force is repulsive, as {law}.", law=law)
        if repels
        else tr("The force is attractive, as {law}.", law=law)
    )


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
