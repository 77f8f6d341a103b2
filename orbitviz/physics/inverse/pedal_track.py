"""The polar form of a pedal curve, from dθ/d(ln r) = p/√(r² − p²). θ = 0 is at an apse."""

from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.inverse.curve import TURN, PolarSamples
from orbitviz.physics.inverse.graph import Graph

_PANELS = 400
_OUTWARD, _INWARD = np.log(6.0), np.log(300.0)  # how far an endless curve is followed
_MOST_LOBES = 8


class Band(NamedTuple):
    """A stretch of ln r in which p ≤ r, and whether each end is an apse."""

    graph: Graph
    low: float
    high: float
    inner_apse: bool
    outer_apse: bool


def pedal_track(band: Band, theta_range: tuple[float, float] | None) -> PolarSamples:
    theta, s, slope = _outward(band)
    if band.outer_apse and not band.inner_apse:
        theta, s, slope = theta[-1] - theta[::-1], s[::-1], -slope[::-1]
    half = float(theta[-1])
    if band.inner_apse or band.outer_apse:
        theta, s, slope = (
            np.concatenate([sign * part[:0:-1], part])
            for sign, part in ((-1, theta), (1, s), (-1, slope))
        )
    if band.inner_apse and band.outer_apse:
        first, last = theta_range or (0.0, _lobes(2 * half) * 2 * half)
        count = int(np.clip(max(150 * (last - first), 600 * (last - first) / half), 600, 40_000))
        at = np.linspace(first, last, count)
        folded = (at + half) % (2 * half) - half
    else:
        first, last = theta_range or (-1.5 * TURN, 2 * TURN if theta[0] == 0 else 1.5 * TURN)
        first, last = max(first, theta[0]), min(last, theta[-1])
        if first >= last:
            low, high = theta[0], theta[-1]
            raise InputError(
                tr(
                    "This pedal curve is followed only for θ from {low:.4g} to {high:.4g}.",
                    low=low,
                    high=high,
                ),
                "theta",
            )
        at = np.linspace(first, last, 2 + int(60 * (last - first)))
        at = folded = np.union1d(at.round(12), theta[(first < theta) & (theta < last)].round(12))
    logs = CubicHermiteSpline(theta, s, slope)(folded)
    # The slope of ln r has its own derivative from the orbit equation, so it is as exact as s.
    bend = (1 + slope**2) * (1 - band.graph.slope_at(s))
    return PolarSamples(at, logs, CubicHermiteSpline(theta, slope, bend)(folded))


def _lobes(lobe: float) -> int:
    """As many as close the curve, or else about three turns."""
    for count in range(1, _MOST_LOBES + 1):
        turns = count * lobe / TURN
        if abs(turns - round(turns)) < 1e-6 * turns:
            return count
    return int(np.clip(round(3 * TURN / lobe), 1, _MOST_LOBES))


def shown_part(band: Band) -> tuple[float, float]:
    """The part of the band to follow. It stops short of an end that is no apse."""
    if band.inner_apse or band.outer_apse:
        anchor = band.low if band.inner_apse else band.high
        inward = _INWARD
    else:
        x = np.linspace(band.low, band.high, 2001)
        slant = np.abs(np.exp(band.graph.at(x) - x) - 0.7)
        # Where the curve is neither radial nor circular; a scale-free spiral is shown about r = 1.
        anchor, inward = float(x[np.argmin(slant + 1e-6 * np.abs(x))]), _OUTWARD
    low, high = max(band.low, anchor - inward), min(band.high, anchor + _OUTWARD)
    margin = 1e-3 * (high - low)
    return (
        band.low if band.inner_apse else max(low, band.low + margin),
        band.high if band.outer_apse else min(high, band.high - margin),
    )


def _outward(band: Band) -> tuple[Floats, Floats, Floats]:
    """θ, ln r and d(ln r)/dθ. Putting ln r = low + width·sin²(φ/2) smooths away the apses."""
    low, high = shown_part(band)

    def radius(phi: Floats) -> Floats:
        return low + (high - low) * np.sin(phi / 2) ** 2

    def slope(x: Floats) -> Floats:
        return np.sqrt(np.maximum(np.expm1(2 * (x - band.graph.at(x))), 0.0))

    edges = np.linspace(0, np.pi, _PANELS + 1)
    points, weights = np.polynomial.legendre.leggauss(3)
    phi = edges[:-1, None] + (points + 1) / 2 * edges[1]
    rates = (high - low) * np.sin(phi) / 2 / slope(radius(phi))
    # Next to the apse of a very thin band rounding swamps p − r, but the rate is level there.
    sound = np.isfinite(rates) & (slope(radius(phi)) > min(1e-5, 0.1 * (high - low)))
    if not sound.any():
        raise InputError(tr("This pedal curve is too close to a circle to follow."))
    rates = np.interp(phi, phi[sound], rates[sound])
    theta = np.concatenate([[0.0], np.cumsum(rates @ weights) * edges[1] / 2])
    slopes = slope(radius(edges))
    slopes[[0, -1]] *= [not band.inner_apse, not band.outer_apse]
    return theta, radius(edges), slopes
