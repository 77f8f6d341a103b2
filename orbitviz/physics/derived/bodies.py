"""Each of two bodies, from their relative motion. Places and velocities are x + iy."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.pair import Pair


def body_place(pair: Pair, body: int, state: State) -> NDArray[np.complex128]:
    """`body` is 0 or 1, and `state` is of the relative motion."""
    return pair.shares[body] * (state.x + 1j * state.y) + pair.drift * state.t


def body_velocity(pair: Pair, body: int, state: State) -> NDArray[np.complex128]:
    return pair.shares[body] * (state.vx + 1j * state.vy) + pair.drift


@dataclass(frozen=True, kw_only=True, eq=False)
class BodyMotion(Motion):
    """One body about the centre of mass: the relative orbit, scaled by `share`."""

    relative: Motion
    share: float  # negative for body 1, which is always opposite

    def acceleration(self, state: State) -> tuple[Floats, Floats]:
        radial, transverse = self.relative.acceleration(self.relative.at(state.t))
        return abs(self.share) * radial, abs(self.share) * transverse

    def applied_force(self, state: State) -> tuple[Floats, Floats]:
        return self.relative.applied_force(self.relative.at(state.t))

    def apsides(self, t0: float, t1: float, limit: int = 200) -> tuple[Floats, Floats]:
        return self.relative.apsides(t0, t1, limit)

    def _polar(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        r, theta, v_r, v_theta = self.relative._polar(t)
        size = abs(self.share)
        return size * r, theta + math.pi * (self.share < 0), size * v_r, size * v_theta

    def _swept(self, t: Floats) -> Floats:
        return self.share**2 * self.relative._swept(t)


def about_centre_of_mass(relative: Motion, share: float) -> BodyMotion:
    return BodyMotion(
        problem=relative.problem,
        kind=relative.kind,
        h=share**2 * relative.h,
        duration=relative.duration,
        closes=relative.closes,
        radial_period=relative.radial_period,
        apsidal_angle=relative.apsidal_angle,
        end=relative.end,
        relative=relative,
        share=share,
    )
