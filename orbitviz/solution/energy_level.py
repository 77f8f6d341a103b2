"""The energy as it is shown: without rounding noise, and with where V is zero."""

import numpy as np

from orbitviz.i18n import tr
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import ForceLaw
from orbitviz.scene.numbers import editable
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import LENGTH, unit_word

_ROUNDING = 1e-12  # of the kinetic energy


def launch_energy(motion: Motion) -> float | None:
    """Exactly 0 where K and V cancel but for rounding."""
    law, launch = motion.problem.law, motion.problem.launch
    if motion.energy is None or not isinstance(law, ForceLaw):
        return None
    kinetic = law.mass * (launch.v_r**2 + launch.v_theta**2) / 2
    is_zero = motion.kind == "marginal" and motion.potential_zero == "infinity"
    return 0.0 if is_zero or abs(motion.energy) < _ROUNDING * kinetic else motion.energy


def _typed_zero(motion: Motion) -> float | None:
    """The radius nearest the launch at which a typed V passes through 0."""
    assert motion.potential
    potential, r = motion.potential, motion.problem.launch.r
    radii = r * np.geomspace(1e-4, 1e4, 161)
    for _ in range(4):
        signs = np.sign(potential(radii))
        crossings = np.flatnonzero((signs[:-1] * signs[1:] <= 0) & (signs[:-1] != 0))
        if not crossings.size:
            return None
        nearest = crossings[np.argmin(abs(np.log(radii[crossings] / r)))]
        radii = np.linspace(radii[nearest], radii[nearest + 1], 33)
    is_step = (
        abs(potential(radii[[0, -1]])).max()
        > 1e-4 * abs(potential(radii[0] * np.array([0.9, 1.1]))).max()
    )
    return None if is_step else float(radii[-1])


def potential_zero_words(scene: Scene, motion: Motion) -> str | None:
    """None where V is zero at infinity, as a reader assumes, or there is no V."""
    motion = motion.legs[0].motion
    zero = motion.potential_zero
    if motion.potential is None or zero == "infinity":
        return None
    law = motion.problem.law
    if zero is None and not (isinstance(law, ForceLaw) and law.potential):
        return None
    if zero is None and (zero := _typed_zero(motion)) is None:
        return tr("V as typed: not 0 at infinity")
    if isinstance(zero, str):
        return tr("V = 0 at the centre")
    radius = f"{editable(zero, 4)} {unit_word(scene.unit(LENGTH))}".strip()
    return tr("V = 0 at r = {r}", r=radius)
