"""Each of two bodies, from their relative motion. Places and velocities are x + iy."""

import dataclasses
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Conic, Motion, State
from orbitviz.physics.pair import Pair
from orbitviz.physics.problem import ForceLaw, Launch

_LENGTHS = ("r_min", "r_max", "nearest", "farthest")


def body_place(pair: Pair, body: int, state: State) -> NDArray[np.complex128]:
    """`body` is 0 or 1, and `state` is of the relative motion."""
    place = pair.shares[body] * (state.x + 1j * state.y) + pair.drift * state.t
    return np.asarray(place, np.complex128)


def body_velocity(pair: Pair, body: int, state: State) -> NDArray[np.complex128]:
    velocity = pair.shares[body] * (state.vx + 1j * state.vy) + pair.drift
    return np.asarray(velocity, np.complex128)


def scaled_launch(launch: Launch, share: float) -> Launch:
    """With its place and velocity multiplied by `share`, which may be negative."""
    size, theta = abs(share), math.remainder(launch.theta + math.pi * (share < 0), math.tau)
    return Launch(size * launch.r, theta, size * launch.v_r, size * launch.v_theta)


@dataclass(frozen=True, kw_only=True, eq=False)
class BodyMotion(Motion):
    """A body's motion about the centre of mass: the relative one, multiplied by its share."""

    relative: Motion
    share: float
    drift: complex  # the velocity of the centre of mass, which the states leave out

    @classmethod
    def of(cls, relative: Motion, share: float, drift: complex = 0j) -> "BodyMotion":
        size, problem, conic = abs(share), relative.problem, relative.conic
        fields = {it.name: getattr(relative, it.name) for it in dataclasses.fields(Motion)}
        fields |= {name: fields[name] and size * fields[name] for name in (*_LENGTHS, "energy")}
        law = problem.law
        if isinstance(law, ForceLaw):
            law = dataclasses.replace(law, mass=law.mass / size)
        if conic:
            a, b = (it and size * it for it in (conic.a, conic.b))
            angle = conic.periapsis_angle + math.pi * (share < 0)
            conic = Conic(conic.e, size * conic.l, a, b, angle)
        problem = dataclasses.replace(problem, law=law, launch=scaled_launch(problem.launch, share))
        fields |= {"problem": problem, "conic": conic, "h": size**2 * relative.h, "potential": None}
        return cls(**fields, relative=relative, share=share, drift=drift)

    def acceleration(self, state: State) -> tuple[Floats, Floats]:
        radial, transverse = self.relative.acceleration(self.relative.at(state.t))
        return abs(self.share) * radial, abs(self.share) * transverse

    def applied_force(self, state: State) -> tuple[Floats, Floats]:
        # Body 1's force is opposite to body 2's, and so are its polar axes.
        return self.relative.applied_force(self.relative.at(state.t))

    def apsides(self, t0: float, t1: float, limit: int = 200) -> tuple[Floats, Floats]:
        return self.relative.apsides(t0, t1, limit)

    def _polar(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        (r, theta, v_r, v_theta), size = self.relative._polar(t), abs(self.share)
        return size * r, theta + math.pi * (self.share < 0), size * v_r, size * v_theta

    def _swept(self, t: Floats) -> Floats:
        return self.share**2 * self.relative._swept(t)
