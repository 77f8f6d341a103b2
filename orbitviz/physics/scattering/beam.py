"""The paths of a beam that arrives from the left, parallel to the x axis."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.problem import Launch
from orbitviz.physics.scattering.barrier import Barrier
from orbitviz.physics.scattering.legs import HalfPass, angles_swept, legs
from orbitviz.progress import Progress

Places = NDArray[np.complex128]

DRAWN_REACH = 20  # paths are drawn out to this many times the starting distance

_HEAD_ON = 1e-7  # of the beam's width: stands for b = 0, which has no angle to integrate
_DEEPEST_FALL = 7  # e-folds of r for which a captured path is followed
_CLEARANCE = 1.3  # the start is at least this many times further out than any closest approach
_LEAST_TURN, _LARGEST_TURN = 0.04, 0.15  # radians round the centre between a path's points
_MOST_POINTS = 600  # in one leg of a path that spirals


@dataclass(frozen=True, eq=False)
class Ray:
    b: float
    times: Floats
    places: Places
    captured: bool


@dataclass(frozen=True, eq=False)
class Beam:
    rays: tuple[Ray, ...]
    distance: float
    """At t = 0 the particle aimed at b is √(distance² + b²) from the centre."""

    @cached_property
    def crossing_time(self) -> float:
        """When a typical particle is as far out as it began."""
        nearest = [ray.times[np.argmin(np.abs(ray.places))] for ray in self.rays]
        return 2 * float(np.median(nearest))

    def at(self, t: float) -> Places:
        """Each ray's particle; NaN once it is captured or out of reach."""
        keys, places, firsts, spans = self._joined
        share = (t - firsts) / spans
        found: Places = np.interp(2 * np.arange(len(firsts)) + np.clip(share, 0, 1), keys, places)
        return np.where(share <= 1, found, math.nan)

    @cached_property
    def _joined(self) -> tuple[Floats, Places, Floats, Floats]:
        """The rays end to end on one axis, so that a frame needs a single interpolation."""
        firsts, lasts = np.array([ray.times[[0, -1]] for ray in self.rays]).T
        spans = np.where(lasts > firsts, lasts - firsts, math.inf)
        keys = [2 * n + (ray.times - firsts[n]) / spans[n] for n, ray in enumerate(self.rays)]
        return np.concatenate(keys), np.concatenate([it.places for it in self.rays]), firsts, spans


def starting_distance(barrier: Barrier, wanted: float, widest: float) -> float:
    """`wanted`, unless a particle aimed within `widest` would turn back about there or sooner."""
    nearest = barrier.r(np.fmax(barrier.turning(np.array([widest])), barrier.floor))
    return max(wanted, _CLEARANCE * float(nearest[0]))


def launch_at(barrier: Barrier, b: float, distance: float, progress: Progress) -> Launch:
    """The state at t = 0 of the particle that set out from infinity along the line y = b."""
    r = math.hypot(distance, b)
    x = np.log([r / barrier.radius])
    swept = float(angles_swept(barrier, np.array([abs(b)]), x, progress)[0])
    v_r = -barrier.speed * math.sqrt(1 - barrier.level(x)[0] - (b / r) ** 2)
    return Launch(r, math.pi - math.copysign(swept, b), v_r, -b * barrier.speed / r)


def trace_beam(
    barrier: Barrier, width: float, count: int, distance: float, progress: Progress
) -> Beam:
    """`count` paths, each in the middle of an equal share of −width < b < width."""
    aims = width * (2 * np.arange(count // 2, count) + 1 - count) / count
    b = np.maximum(aims, _HEAD_ON * width)
    inner = barrier.turning(b)
    captured = np.isnan(inner)
    inner[captured] = max(barrier.floor, math.log(width / barrier.radius) - _DEEPEST_FALL)
    upper = [
        _ray(barrier, leg, float(aim), distance, bool(lost))
        for aim, lost, leg in zip(aims, captured, legs(barrier, b, inner, progress), strict=True)
    ]
    lower = [Ray(-it.b, it.times, it.places.conj(), it.captured) for it in upper if it.b]
    return Beam((*lower[::-1], *upper), distance)


def _ray(barrier: Barrier, leg: HalfPass, b: float, distance: float, captured: bool) -> Ray:
    r = barrier.r(leg.x)
    arrival = np.interp(math.hypot(distance, b), r, leg.time)
    x, angle, time = _spaced(
        leg, int(np.searchsorted(r, DRAWN_REACH * distance)) + 1, barrier.joins
    )
    r, apse = barrier.r(x), math.pi - leg.whole_angle
    times, places = (arrival - time)[::-1], (r * np.exp(1j * (apse + angle)))[::-1]
    if not captured:
        times = np.append(times, arrival + time[1:])
        places = np.append(places, (r * np.exp(1j * (apse - angle)))[1:])
    return Ray(b, times, places, captured)


def _spaced(leg: HalfPass, count: int, corners: Floats) -> Floats:
    """x, angle and time at the first `count` nodes: fewer where they crowd, more on a spiral."""
    rows = np.array([leg.x, leg.angle, leg.time])[:, :count]
    spacing = rows[1] / _LEAST_TURN + 5 * np.sqrt(rows[0] - rows[0, 0]) + 4 * (rows[0] - rows[0, 0])
    spacing += np.sort(corners).searchsorted(rows[0])
    rows = rows[:, np.append(True, np.diff(np.floor(spacing)) > 0)]
    pieces = np.maximum(np.ceil(np.diff(rows[1]) / _LARGEST_TURN), 1)
    if pieces.max(initial=1) == 1:
        return rows
    places = np.append(0, np.cumsum(pieces))
    wanted = np.linspace(0, places[-1], int(min(places[-1], _MOST_POINTS)) + 1)
    return np.array([np.interp(wanted, places, row) for row in rows])
