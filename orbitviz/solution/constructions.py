"""The geometry that overlays draw. A place is x + iy, in the orbit's own units."""

import cmath
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.problem import ForceLaw
from orbitviz.solution.period import period_of


@dataclass(frozen=True)
class ConicShape:
    """A conic with one focus at the origin. A parabola has no centre and no second focus."""

    e: float
    l: float
    a: float | None
    b: float | None
    axis: complex  # the unit vector towards the periapsis
    is_open: bool
    is_repelled: bool

    @property
    def centre(self) -> complex | None:
        return None if self.a is None else self.a * self.e * self.axis * (1 if self.is_open else -1)

    @property
    def other_focus(self) -> complex | None:
        return None if self.centre is None else 2 * self.centre

    @property
    def directrix(self) -> complex:
        """Its nearest point to the origin."""
        return self.l / self.e * self.axis

    @property
    def asymptotes(self) -> tuple[complex, ...]:
        """Their directions from the centre, along the branch that is travelled."""
        if not self.is_open or self.a is None or self.b is None:
            return ()
        along = self.a if self.is_repelled else -self.a
        return tuple(self.axis * complex(along, b) / (self.a * self.e) for b in (self.b, -self.b))

    def beyond(self, first: float, last: float, reach: float) -> NDArray[np.complex128]:
        """The two arms of an open conic outside these angles from its axis, out to `reach`."""
        sign = -1 if self.is_repelled else 1
        widest = np.arccos(np.clip((self.l / reach - sign) / self.e, -1, 1))
        starts, ends = np.array([[first, last], [min(first, -widest), max(last, widest)]])[
            ..., None
        ]
        angles = starts + (ends - starts) * np.sin(np.linspace(0, np.pi / 2, 120))
        with np.errstate(all="ignore"):
            return self.axis * np.exp(1j * angles) * self.l / (sign + self.e * np.cos(angles))

    def past_directrix(self, state: State) -> Floats:
        """The particle's signed distance from it, along the axis."""
        return state.x * self.axis.real + state.y * self.axis.imag - self.l / self.e


def conic_shape(motion: Motion) -> ConicShape | None:
    """None unless the law is the inverse square and the path is more than a straight line."""
    conic = motion.conic
    if not conic or not conic.l:
        return None
    is_repelled = bool(motion.acceleration(motion.at(0.0))[0] > 0)
    is_open = conic.a is None or (motion.energy or 0) > 0
    axis = cmath.rect(1, conic.periapsis_angle)
    return ConicShape(conic.e, conic.l, conic.a, conic.b, axis, is_open, is_repelled)


@weakly_cached
def velocity_parts(motion: Motion) -> tuple[complex, float] | None:
    """U and W, if the velocity is always a fixed U plus a fixed speed W across the radius."""
    state = motion.at(motion.duration * (np.arange(17) + 0.382) / 18)
    velocity, across = state.vx + 1j * state.vy, 1j * np.exp(1j * state.theta)
    turning, size = across - across.mean(), float(state.speed.max())
    if np.abs(turning).max() < 1e-3 or not 0 < size < 1e150:
        return None
    w = float(np.vdot(turning, velocity).real / np.vdot(turning, turning).real)
    u = complex(np.mean(velocity - w * across))
    fits = np.abs(velocity - u - w * across).max() < 1e-7 * size < abs(w)
    return (u, w) if fits else None


def circular_rates(motion: Motion, radii: ArrayLike) -> Floats:
    """The angular velocity of the circular orbit at each radius; NaN where there is none."""
    law, r = motion.problem.law, np.asarray(radii, dtype=float)
    if motion.kind == "general" or not isinstance(law, ForceLaw):
        return np.full(r.shape, np.nan)
    with np.errstate(all="ignore"):
        squared = -law.radial.bind(motion.problem.parameters)(r=r) / (law.mass * r)
        rates = np.where((squared > 0) & np.isfinite(squared), np.sqrt(squared), np.nan)
    return -rates if motion.h < 0 else rates


def size_and_period(motion: Motion) -> tuple[float, float] | None:
    """Half the sum of the least and greatest radii, and the period; a rosette's radial one."""
    if motion.end or not (motion.r_max and motion.radial_period):
        return None
    return ((motion.r_min or 0) + motion.r_max) / 2, period_of(motion) or motion.radial_period
