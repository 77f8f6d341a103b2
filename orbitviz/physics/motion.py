"""What the solver answers: a motion that can be asked for its state at any time."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.i18n import trc
from orbitviz.physics.problem import Event, PotentialZero, Problem

Kind = Literal["circular", "bound", "marginal", "unbound", "plunge", "general"]
Reason = Literal["centre", "collision", "undefined", "infinity"]

REASON_WORDS: dict[Reason, str] = {
    "centre": trc("why a motion ends", "centre"),
    "collision": trc("why a motion ends", "collision"),
    "undefined": trc("why a motion ends", "undefined"),
    "infinity": trc("why a motion ends", "infinity"),
}

# Times are worked through in blocks small enough for their temporaries to stay in cache,
# and in memory that the allocator reuses: fresh pages cost as much as the arithmetic.
_BLOCK = 8200


@dataclass(frozen=True)
class State:
    """Arrays with the shape of the times asked for. `theta` is continuous, never wrapped."""

    t: Floats
    x: Floats
    y: Floats
    vx: Floats
    vy: Floats
    r: Floats
    theta: Floats
    v_r: Floats
    v_theta: Floats

    @cached_property
    def speed(self) -> Floats:
        return np.asarray(np.hypot(self.v_r, self.v_theta))


@dataclass(frozen=True)
class End:
    time: float
    reason: Reason


@dataclass(frozen=True)
class Conic:
    """l/r = 1 + e cos(θ − periapsis_angle), or −1 + e cos(...) under repulsion.

    The semi-axes are positive, and None for a parabola.
    """

    e: float
    l: float
    a: float | None
    b: float | None
    periapsis_angle: float


@dataclass(frozen=True)
class Leg:
    """The motion from one event to the next. Its own clock starts at `t0`, and runs on past it."""

    t0: float
    motion: "Motion"
    kick: complex = 0j  # the Δv that began it, as x + iy
    event: Event | None = None  # that began it


@dataclass(frozen=True, kw_only=True, eq=False)
class Motion(ABC):
    """A solved problem, safe to read from several threads. What does not apply is None."""

    problem: Problem
    kind: Kind
    h: float
    duration: float
    closes: bool = False
    energy: float | None = None
    r_min: float | None = None
    r_max: float | None = None
    radial_period: float | None = None
    apsidal_angle: float | None = None
    deflection: float | None = None
    conic: Conic | None = None
    end: End | None = None
    potential: Callable[[ArrayLike], Floats] | None = None
    potential_zero: PotentialZero | None = None
    """None too for a typed potential that is zero neither at infinity nor at the centre."""
    crosses_centre: bool = False
    """A "plunge" that goes straight through a centre where the force is finite, and carries on."""
    nearest: float | None = None
    farthest: float | None = None
    """Of the flight itself, from the launch on; `r_min` and `r_max` may lie in its past or
    beyond a collision. `farthest` is None for an escape."""
    warnings: tuple[str, ...] = ()

    @property
    def legs(self) -> tuple[Leg, ...]:
        """A motion with no events is its own one leg."""
        return (Leg(0.0, self),)

    def leg_number(self, t: float) -> int:
        """The index of the leg at `t`. An event is over at its own time, but 0 is the launch."""
        return sum(leg.t0 <= t for leg in self.legs) - 1 if t > 0 else 0

    def leg_at(self, t: float) -> Leg:
        """What is meant by "the orbit" at `t`."""
        return self.legs[self.leg_number(t)]

    def at(self, times: ArrayLike) -> State:
        """The state at any times; after `end` it is the last state."""
        t = np.array(times, dtype=float)
        flat = t.ravel()
        rows = np.empty((8, flat.size))
        for start in range(0, flat.size, _BLOCK):
            block = slice(start, start + _BLOCK)
            x, y, vx, vy, r, theta, v_r, v_theta = rows[:, block]
            r[:], theta[:], v_r[:], v_theta[:] = self._polar(flat[block])
            # Measured against np.cos and np.sin: 4 times as fast with AVX-512, and level without.
            sin = np.tan(0.5 * theta)
            cos = 2 / (1 + sin * sin)
            sin *= cos
            cos -= 1
            np.multiply(r, cos, out=x)
            np.multiply(r, sin, out=y)
            np.multiply(v_r, cos, out=vx)
            np.multiply(v_r, sin, out=vy)
            vx -= np.multiply(v_theta, sin, out=sin)
            vy += np.multiply(v_theta, cos, out=cos)
        return State(t, *(row.reshape(t.shape) for row in rows))

    def swept(self, times: ArrayLike) -> Floats:
        """The area swept since t = 0: ½∫|x dy − y dx| along the path. Negative before t = 0."""
        t = np.asarray(times, dtype=float)
        return self._swept(t.ravel()).reshape(t.shape)

    @abstractmethod
    def acceleration(self, state: State) -> tuple[Floats, Floats]:
        """The true radial and transverse components."""

    @abstractmethod
    def applied_force(self, state: State) -> tuple[Floats, Floats]:
        """The typed force; for a prescribed velocity, the acceleration."""

    def reaction(self, state: State) -> Floats | None:
        """The transverse force that holds the angular velocity, where it is held."""
        return None

    def doubt_at(self, t: float) -> str | None:
        """Why the state at `t`, a time before any `end`, is not to be trusted."""
        return None

    def reaches(self, t: float) -> bool:
        """Whether there is a state at `t` at all, exact or not."""
        return not (self.end and t > self.end.time) and self.doubt_at(t) is None

    @abstractmethod
    def apsides(self, t0: float, t1: float, limit: int = 200) -> tuple[Floats, Floats]:
        """The times in [t0, t1] of the first `limit` periapses, and of the apoapses."""

    @abstractmethod
    def _polar(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """r, θ, v_r and v_θ at a flat array of times."""

    @abstractmethod
    def _swept(self, t: Floats) -> Floats:
        """`swept` at a flat array of times."""
