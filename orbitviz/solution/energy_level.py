"""The energy as it is shown: without rounding noise, and with where V is zero."""

from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import ForceLaw
from orbitviz.scene.scene import Scene
from orbitviz.scene.numbers import editable
from orbitviz.scene.units import LENGTH

_ROUNDING = 1e-12  # of the kinetic energy


def launch_energy(motion: Motion) -> float | None:
    """Exactly 0 where K and V cancel but for rounding."""
    law, launch = motion.problem.law, motion.problem.launch
    if motion.energy is None or not isinstance(law, ForceLaw):
        return None
    kinetic = law.mass * (launch.v_r**2 + launch.v_theta**2) / 2
    is_zero = motion.kind == "marginal" and motion.potential_zero == "infinity"
    return 0.0 if is_zero or abs(motion.energy) < _ROUNDING * kinetic else motion.energy


def potential_zero_words(scene: Scene, motion: Motion) -> str | None:
    """None where V is zero at infinity, as a reader assumes, or there is no V."""
    zero = motion.potential_zero
    if motion.potential is None or zero == "infinity":
        return None
    if zero is None:
        return "V as typed, not 0 at ∞"
    if isinstance(zero, str):
        return "V = 0 at the centre"
    return f"V = 0 at r = {editable(zero, 4)} {scene.unit(LENGTH)}".strip()
