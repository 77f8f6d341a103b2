"""Conic arcs between measured points, for where a cubic in time would cut the corner.

The curve 1/r = a + b cos θ + c sin θ is put through a step's ends and a neighbour. That assumes no
law: its error falls as the fourth power of the step on any smooth path, and is nil for a straight
line and for a conic about its focus. It means nothing where the track does not go round the centre,
so an arc is kept only if both neighbours give the same one and it bends as the points do.
"""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.orbit import Points
from orbitviz.physics.fit.path.spline import Spline

_WIDEST_STEP = 4.5  # radians; beyond it, two points say nothing of the path between them
_PIECE = 0.015  # radians; a cubic across no more than this is as good as an arc
_NEAREST_NEIGHBOUR = 0.05  # radians; from one nearer, the curvature would be noise
_MOST_ADDED = 100_000
_AGREEMENT = 0.08  # of the chord


def conic_arcs(plain: Spline, theta: Floats) -> tuple[Floats, Points]:
    """Times and points to add between those of `plain`, whose unwrapped angles are `theta`."""
    sense = 1 if theta[-1] >= theta[0] else -1
    turn = sense * np.diff(theta)
    turn[turn >= _WIDEST_STEP] = 0
    piece = max(_PIECE, np.abs(turn).sum() / _MOST_ADDED)
    halvings = np.ceil(np.log2(np.maximum(turn / piece, 1))).astype(int)
    times, points = [np.empty(0)], [np.empty(0, complex)]
    for count in np.unique(halvings[halvings > 0]).tolist():
        added = _arcs(plain, theta, sense, np.flatnonzero(halvings == count), 2**count)
        times.append(added[0])
        points.append(added[1])
    return np.concatenate(times), np.concatenate(points)


def _arcs(
    plain: Spline, theta: Floats, sense: int, rows: np.ndarray, pieces: int
) -> tuple[Floats, Points]:
    angles = theta[rows] + np.diff(theta)[rows] * np.linspace(0, 1, 2 * pieces + 1)[:, None]
    early, late = _radii(np.abs(plain.z), sense * theta, rows, sense * angles)
    radii = (early + late) / 2
    # Each arc is swept at a steady rate. Its area is by Simpson's rule.
    area = np.cumsum(radii[:-2:2] ** 2 + 4 * radii[1::2] ** 2 + radii[2::2] ** 2, axis=0)
    u, points = area[:-1] / area[-1], (radii * np.exp(1j * angles))[2:-1:2]

    chord, cubic = np.diff(plain.z)[rows], plain.within(rows, u)[0]
    bulge = np.abs(cubic - plain.z[rows] - u * chord).max(axis=0)
    agree = np.abs(early - late).max(axis=0) < _AGREEMENT * np.abs(chord)
    kept = agree & (np.abs(points - cubic).max(axis=0) < 2 * bulge)
    times = plain.t[rows] + np.diff(plain.t)[rows] * u
    return times[:, kept].ravel(), points[:, kept].ravel()


def _radii(r: Floats, theta: Floats, rows: np.ndarray, angles: Floats) -> tuple[Floats, Floats]:
    """By the neighbour before and by the one after. Either stands in for one that cannot serve."""
    first, last, reached = theta[rows], theta[rows + 1], np.maximum.accumulate(theta)
    margin = np.maximum((last - first) / 4, _NEAREST_NEIGHBOUR)
    before = np.maximum(reached.searchsorted(first - margin) - 1, 0)
    after = np.minimum(reached.searchsorted(last + margin), len(r) - 1)
    curves = []
    for neighbour in (before, after):
        inverse = _conic_through(r, theta, (rows, rows + 1, neighbour), angles)
        # The neighbour must lie clear of the step, also when whole turns are taken off.
        clear = np.abs(np.sin((theta[neighbour] - [first, last]) / 2)).min(axis=0)
        usable = (clear > np.minimum(margin, 0.5) / 8) & (inverse > 0).all(axis=0)
        curves.append(np.where(usable, 1 / inverse, np.nan))
    early, late = curves
    return np.where(np.isnan(early), late, early), np.where(np.isnan(late), early, late)


def _conic_through(r: Floats, theta: Floats, three: tuple[np.ndarray, ...], at: Floats) -> Floats:
    """1/r at the angles `at`, by Gauss's trigonometric interpolation."""
    inverse = np.zeros_like(at)
    for place, own in enumerate(three):
        term = 1 / r[own]
        for other in three[:place] + three[place + 1 :]:
            term = term * np.sin((at - theta[other]) / 2) / np.sin((theta[own] - theta[other]) / 2)
        inverse += term
    return inverse
