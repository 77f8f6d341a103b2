"""What the solver is asked: a law, a launch, and the events on the way."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Self

from orbitviz.formula import Formula
from orbitviz.physics.pair import Pair

PotentialZero = Literal["centre", "infinity"] | float
"""Where V = 0. A number is a radius."""

Collision = Literal["stop", "bounce"]
Apse = Literal["periapsis", "apoapsis"]
APSES: tuple[Apse, ...] = ("periapsis", "apoapsis")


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
    per_unit_mass: "ForceLaw | None" = None
    """The law as it was typed, where that was an acceleration. This one is `mass` times it."""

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
class Burn:
    """An instant change of velocity."""

    at: float | Apse  # a time, or the next such apse after the previous burn
    along: float = 0.0  # along the velocity; negative brakes
    outward: float = 0.0  # along the radius
    aim: float | Literal["circle"] | None = None  # or an apse's radius, in place of those
    number: int = 0  # its index among the burns, once it is made


@dataclass(frozen=True)
class Change:
    """An instant change of the law, which leaves the position and the velocity alone."""

    at: float | Apse  # a time, or the next such apse after the previous change
    law: ForceLaw | VelocityLaw
    parameters: Mapping[str, float]
    number: int = 0  # its index among the changes, once it is made


Event = Burn | Change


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
    changes: tuple[Change, ...] = ()
