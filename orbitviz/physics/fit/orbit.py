"""A trial orbit under a power law, and how its positions move with its parameters.

Positions are complex numbers, x + iy. A power law has no scale of its own, so every orbit is a
copy, stretched, turned and sped up, of one launched at r = 1 with unit speed:

    w(t) = exp(SIZE + i·TURN) · Z(exp(RATE)·(t − epoch); HEADING, PULL, EXPONENT)

It is seen at z = centre + w + q·w̄, where q holds the tilt (see tilt.py) and is 0 face-on. The
true orbit is (1 + |q|)·w.

Only the three parameters of Z cost a solve to differentiate.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.formula import parse
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import ForceLaw, Launch, Problem
from orbitviz.physics.solve import solve

Points = NDArray[np.complex128]
Pause = Callable[[], None]
"""Called between steps of the work, so that it can be cancelled."""

SIZE, TURN, RATE, HEADING, PULL, EXPONENT, CENTRE_X, CENTRE_Y, TILT_X, TILT_Y = range(10)
PARAMETERS = 10
STEEPEST = 12.0
"""The exponent is sought between this and its negative."""

_BLOCK = 20_000


def as_complex(pairs: Floats) -> Points:
    """x + iy of each row."""
    return np.asarray(pairs[:, 0] + 1j * pairs[:, 1], complex)


def power_law(k: float, n: float, launch: Launch, duration: float | None = None) -> Problem:
    law = ForceLaw(parse("-k*r^n", ("k", "n")), parse("0"))
    return Problem(law, {"k": k, "n": n}, launch, duration)


@dataclass(frozen=True, eq=False)
class Orbit:
    epoch: float
    values: Floats
    """Indexed by SIZE, TURN, ... The acceleration at the epoch is sinh(PULL)·v²/r, inward."""

    @classmethod
    def through(
        cls, epoch: float, centre: complex, z: complex, v: complex, pull: float, n: float
    ) -> "Orbit":
        """From the position about the centre, the velocity and the inward acceleration."""
        place, rate = np.log(z), np.log(v / z)
        strength = np.arcsinh(pull * abs(z) / abs(v) ** 2)
        values = [place.real, place.imag, rate.real, rate.imag, strength, n]
        return cls(epoch, np.array([*values, centre.real, centre.imag, 0, 0]))

    @property
    def centre(self) -> complex:
        return complex(*self.values[[CENTRE_X, CENTRE_Y]])

    @property
    def q(self) -> complex:
        return complex(*self.values[[TILT_X, TILT_Y]])

    @property
    def radial_period(self) -> float | None:
        motion = _shape(*self.values[HEADING : EXPONENT + 1].tolist())
        period = motion and motion.radial_period
        return float(period / np.exp(self.values[RATE])) if period else None

    def with_values(self, indices: ArrayLike, values: ArrayLike) -> "Orbit":
        changed = self.values.copy()
        changed[np.asarray(indices)] = values
        return replace(self, values=changed)

    def tilted(self, q: complex) -> "Orbit":
        return self.with_values([TILT_X, TILT_Y], [q.real, q.imag])

    def upright(self) -> "Orbit":
        """One that has tipped past edge-on becomes its mirror image, which looks just the same."""
        if abs(self.q) <= 1:
            return self
        size, turn, heading = self.values[[SIZE, TURN, HEADING]]
        mirrored = [size + np.log(abs(self.q)), np.angle(self.q) - turn, -heading]
        return self.with_values([SIZE, TURN, HEADING], mirrored).tilted(1 / self.q.conjugate())

    def polar(self, t: Floats, pause: Pause) -> tuple[Floats, Floats, Points]:
        """r, the unwrapped θ and v_r + i·v_θ, of w; NaN if there is no such orbit."""
        r, theta = np.full((2, len(t)), np.nan)
        velocity = np.zeros(len(t), dtype=complex)
        size, rate = np.exp(self.values[[SIZE, RATE]])
        pause()
        motion = _shape(*self.values[HEADING : EXPONENT + 1].tolist())
        if motion is not None and np.isfinite(rate):
            for start in range(0, len(t), _BLOCK):
                pause()
                block = slice(start, start + _BLOCK)
                state = motion.at(rate * (t[block] - self.epoch))
                r[block], theta[block] = state.r, state.theta
                velocity[block] = state.v_r + 1j * state.v_theta
        return size * r, theta + self.values[TURN], size * rate * velocity

    def at(self, t: Floats, pause: Pause) -> Points:
        r, theta, _ = self.polar(t, pause)
        return self.centre + self._seen(r * np.exp(1j * theta))

    def derivatives(self, t: Floats, free: np.ndarray, pause: Pause) -> Points:
        """Of `at`, by the `free` parameters: shape (len(t), len(free))."""
        r, theta, velocity = self.polar(t, pause)
        outward = np.exp(1j * theta)
        w = r * outward
        z = self._seen(w)
        columns = {
            SIZE: z,
            TURN: self._seen(1j * w),
            RATE: self._seen((t - self.epoch) * velocity * outward),
            CENTRE_X: np.full_like(z, 1),
            CENTRE_Y: np.full_like(z, 1j),
            TILT_X: w.conj(),
            TILT_Y: 1j * w.conj(),
        }
        # A change of period adds up over the laps, so long tracks need finer differences.
        phase = np.exp(self.values[RATE] + max(self.values[PULL], 0) / 2) * np.ptp(t)
        step = float(np.clip(1e-4 / phase, 1e-9, 1e-7 if phase < 50 else 1e-6))
        for index in set(free.tolist()) - columns.keys():
            ahead = self.with_values(index, self.values[index] + step).at(t, pause)
            if phase < 50:
                columns[index] = (ahead - self.centre - z) / step
            else:
                behind = self.with_values(index, self.values[index] - step).at(t, pause)
                columns[index] = (ahead - behind) / (2 * step)
        slopes = np.column_stack([columns[index] for index in free.tolist()])
        return np.nan_to_num(slopes, nan=0, posinf=0, neginf=0)

    def _seen(self, w: Points) -> Points:
        return w + self.q * w.conj()


@lru_cache(maxsize=8)  # the misses and their derivatives ask for the same orbit
def _shape(heading: float, pull: float, n: float) -> Motion | None:
    if not abs(pull) < 30:
        return None
    launch = Launch(1.0, 0.0, float(np.cos(heading)), float(np.sin(heading)))
    try:
        return solve(power_law(float(np.sinh(pull)), n, launch))
    except InputError:
        return None
