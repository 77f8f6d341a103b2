"""What the solver is asked: a law and a launch."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Self

from orbitviz.formula import Formula
from orbitviz.physics.events import Burn
from orbitviz.physics.pair import Pair

PotentialZero = Literal["centre", "infinity"] | float
"""Where V = 0. A number is a radius."""

Collision = Literal["stop", "bounce"]


@dataclass(frozen=True)
class ForceLaw:
    """A force (not an acceleration), positive outward and towards increasing theta."""

    radial: Formula
    transverse: Formula
    mass: float = 1.0
    angular_velocity: Formula | None = None
    potential: Formula | None = None
    """V(r) as typed, whose slope is `radial`. Its constant and its steps count."""
    potential_zero: PotentialZero | None = None
    """For a law with no typed potential. None is at infinity if it can be, or else at r = 1."""

    @classmethod
    def from_potential(
        cls,
        potential: Formula,
        transverse: Formula,
        mass: float = 1.0,
        angular_velocity: Formula | None = None,
    ) -> Self:
        return cls(potential.downhill, transverse, mass, angular_velocity, potential)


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
    collision: Collision = "stop"
