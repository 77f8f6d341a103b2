"""Least squares on the trajectory, over an arc that grows until it is the whole track.

A guess that is a little wrong in period is a lap wrong after enough laps, and no local method
recovers from that. So each arc's fit is the guess for a longer one.

Lengths here are in units of the track's size, and times in units of its span.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.guesses import thinned
from orbitviz.physics.fit.law_of_areas import unevenness
from orbitviz.physics.fit.noise import roughness, triangle, typical
from orbitviz.physics.fit.orbit import (
    CENTRE_X,
    EXPONENT,
    STEEPEST,
    TILT_X,
    TILT_Y,
    Orbit,
    Pause,
    Points,
)
from orbitviz.physics.fit.seasons import long_waits
from orbitviz.physics.fit.weights import ALL, Rows, Weights

_ROWS_IN_STAGE = 400
_LOST = 0.2  # a miss, in the track's size, at which an orbit no longer follows the points
_CLOSE = 1e-3  # a miss that no other guess is worth trying to better
_STEPS_ALLOWED = 220  # it bounds the time spent on a track that no power law fits
_STEPS_IF_HOPELESS = 50
_POLISHES = 5


@dataclass
class Search:
    t: Floats
    z: Points
    weights: Weights
    free: np.ndarray
    """Which of the orbit's parameters are fitted."""
    pause: Pause
    steps: int = 0

    def best(self, guesses: Iterable[tuple[Orbit, float]], brief: bool = False) -> Orbit | None:
        """The first guess that grows into a fit as good as the noise allows, or else the best."""
        rows = thinned(0, len(self.t), _ROWS_IN_STAGE)
        t, z = self.t[rows], self.z[rows]
        noise = roughness(self.t, self.z)
        allowed = _STEPS_IF_HOPELESS if brief or self.is_plainly_not_central else _STEPS_ALLOWED
        found: list[tuple[float, Orbit]] = []
        for guess, reach in guesses:
            orbit = self._grow(guess, reach, allowed if brief else np.inf)
            misses = np.abs(z - orbit.at(t, self.pause))
            if np.isfinite(misses).all():
                miss = float(np.sqrt(np.mean(np.minimum(misses, 4 * typical(misses)) ** 2) / 2))
                agreeing = sum(abs(miss - other) < miss / 100 for other, _ in found)
                found.append((miss, orbit))
                # Between sparse points a wrong orbit can hide, so it takes more to be convinced.
                turns = np.diff(np.unwrap(np.angle(self.z - orbit.centre)))
                dense = np.quantile(np.abs(turns), 0.9) < 0.8
                if miss < max(_CLOSE, min(1.3 * noise, _LOST / 2 if dense else _LOST / 20)):
                    break
                if miss < _LOST and agreeing >= (1 if dense or miss < _LOST / 20 else 3):
                    break
            if self.steps > allowed:
                break
        return min(found, key=lambda pair: pair[0])[1] if found else None

    def misses(self, orbit: Orbit, rows: Rows = ALL) -> Points:
        """Weighted, like `slopes`."""
        return self.weights.weigh(self.z[rows] - orbit.at(self.t[rows], self.pause), rows)

    def slopes(self, orbit: Orbit, rows: Rows = ALL) -> Points:
        return self.weights.weigh(orbit.derivatives(self.t[rows], self.free, self.pause), rows)

    def refine(
        self, orbit: Orbit, rows: np.ndarray, leash: float, *, rough: bool, steps: int
    ) -> Orbit:
        """Fit `rows`. A change of 1 in the exponent or in q costs as much as a miss of `leash`.

        The leash keeps what the rows do not fix from running off. A `rough` fit stops early, and
        is not dragged by stray points.
        """
        from scipy.optimize import least_squares

        t, z, start = self.t[rows], self.z[rows], orbit.values[self.free]
        ties = self._ties(leash)
        weights = Weights() if rough else self.weights

        def misses(values: Floats) -> Floats:
            self.steps += 1
            miss = weights.weigh(orbit.with_values(self.free, values).at(t, self.pause) - z, rows)
            both = np.concatenate([miss.real, miss.imag, ties @ (values - start)])
            return np.asarray(np.clip(np.nan_to_num(both, nan=1e9), -1e9, 1e9))

        def slopes(values: Floats) -> Floats:
            slope = orbit.with_values(self.free, values).derivatives(t, self.free, self.pause)
            slope = weights.weigh(slope, rows)
            return np.vstack([slope.real, slope.imag, ties])

        limits = np.where(self.free == EXPONENT, STEEPEST, np.inf)
        result = least_squares(
            misses,
            start,
            slopes,
            bounds=(-limits, limits),
            x_scale="jac",
            loss="soft_l1" if rough else "linear",
            f_scale=_LOST / 2,
            # The cost is about len(rows) variances, so this is a small part of one.
            ftol=(0.3 if rough else 1e-3) / max(len(rows), 30),
            xtol=1e-12,
            gtol=None,
            max_nfev=steps,
        )
        return orbit.with_values(self.free, result.x).upright()

    def polish(self, orbit: Orbit, rows: np.ndarray, leash: float, slopes: Points) -> Orbit:
        """Gauss-Newton steps with fixed `slopes`, for as long as they help."""
        ties = np.pad(self._ties(leash), ((0, 0), (0, 1)))
        misses = self.misses(orbit, rows)
        for _ in range(_POLISHES):
            system = np.vstack([triangle(np.column_stack([slopes, misses])), ties])
            scale = np.linalg.norm(system[:, :-1], axis=0) + 1e-300
            if not np.isfinite(system).all():
                break
            step = np.linalg.lstsq(system[:, :-1] / scale, system[:, -1])[0] / scale
            trial = orbit.with_values(self.free, orbit.values[self.free] + step)
            left = self.misses(trial, rows)
            gain = 1 - np.vdot(left, left).real / np.vdot(misses, misses).real
            if not (gain > 0 and abs(trial.values[EXPONENT]) <= STEEPEST and abs(trial.q) <= 1):
                break
            orbit, misses = trial, left
            if gain < 0.01 / len(rows):  # a small part of one variance
                break
        return orbit

    def _ties(self, leash: float) -> Floats:
        return leash * (self.free == np.array([[EXPONENT], [TILT_X], [TILT_Y]]))

    @property
    def is_plainly_not_central(self) -> bool:
        """Then no guess will follow the points, and there is little to gain by trying them all."""
        theta = np.unwrap(np.angle(self.z))
        if CENTRE_X in self.free or np.abs(np.diff(theta)).max() > 0.8 or long_waits(self.t).any():
            return False
        by_noise = 100 * roughness(self.t, self.z) / max(min(np.ptp(theta), 2 * np.pi), 1e-9)
        return bool(unevenness(self.t, np.abs(self.z), theta) > max(0.05, by_noise))

    def _grow(self, orbit: Orbit, reach: float, allowed: float) -> Orbit:
        """Gives up at the first arc that cannot be followed, or after the steps `allowed`."""
        apart = np.abs(self.t - orbit.epoch)
        rows = self._within(orbit.epoch, reach)
        miss = typical(self.z[rows] - orbit.at(self.t[rows], self.pause))
        while np.isfinite(miss):
            orbit = self.refine(orbit, rows, miss / 2, rough=True, steps=15)
            miss = typical(self.z[rows] - orbit.at(self.t[rows], self.pause))
            if reach >= apart.max() or miss > _LOST or self.steps > allowed:
                break
            # Go on as far as the orbit already foretells the points, or else to twice the arc.
            reach = max(2 * reach, apart[apart > reach].min())
            while reach < apart.max():
                ahead = self._within(orbit.epoch, 2 * reach)
                ahead = ahead[apart[ahead] > reach]
                if ahead.size:
                    gaps = self.z[ahead] - orbit.at(self.t[ahead], self.pause)
                    if not typical(gaps) < _LOST / 4:
                        break
                reach *= 2
            rows = self._within(orbit.epoch, reach)
        return orbit

    def _within(self, epoch: float, reach: float) -> np.ndarray:
        start = np.searchsorted(self.t, epoch - reach * (1 + 1e-9))
        stop = np.searchsorted(self.t, epoch + reach * (1 + 1e-9), side="right")
        return thinned(int(start), int(stop), _ROWS_IN_STAGE)
