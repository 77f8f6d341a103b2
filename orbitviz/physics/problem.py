"""What the solver is asked: a law and a launch."""

from collections.abc import Mapping
from dataclasses import dataclass

from orbitviz.formula import Formula
from orbitviz.physics.burn import Burn
from orbitviz.physics.pair import Pair


@dataclass(frozen=True)
class ForceLaw:
    """A force (not an acceleration), positive outward and towards increasing theta."""

    radial: Formula
    transverse: Formula
    mass: float = 1.0
    angular_velocity: Formula | None = None


@dataclass(frozen=True)
class VelocityLaw:
    """The motion itself: dr/dt and r dθ/dt."""

    radial: Formula
    transverse: Formula


@dataclass(frozen=True)
class Launch:
    r: float
    theta: float = 0.0
    v_r: float = 0.0
    v_theta: float = 0.0


@dataclass(frozen=True)
class Problem:
    law: ForceLaw | VelocityLaw
    parameters: Mapping[str, float]
    launch: Launch
    duration: float | None = None
    collision_radius: float = 0.0
    burns: tuple[Burn, ...] = ()
    pair: Pair | None = None  # where this is their relative motion, with the reduced mass in `law`
