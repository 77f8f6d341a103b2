"""First guesses at the orbit, each from a short arc and with no solve.

Integrating the law twice along the measured points gives

    z(t) = z₀ + v₀·t − k ∬ rⁿ⁻¹ z dt dt,

which is linear in z₀, v₀ and k, and averages noise where differencing would amplify it.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np
from numpy.polynomial import polynomial

from orbitviz.arrays import Floats
from orbitviz.physics.fit.orbit import Orbit, Pause, Points

_FEWEST_IN_ARC = 4
_EXPONENTS = np.arange(-6, 6.1, 0.5)
_SPREAD_OF_EXPONENTS = (-2.0, 1.0, -1.0, -2.75, 3.0, -4.0)
_GOLDEN = (5**0.5 - 1) / 2


def thinned(start: int, stop: int, most: int) -> np.ndarray:
    """Rows from start to stop, spaced irregularly so that they cannot beat with the period."""
    if stop - start <= most:
        return np.arange(start, stop)
    places = np.arange(most) + np.arange(most) * _GOLDEN % 1
    return np.unique(start + (places * (stop - start) / most).astype(int))


def guesses(
    t: Floats, z: Points, centres: list[complex], exponent: float | None, pause: Pause
) -> Iterator[tuple[Orbit, float]]:
    """Trial orbits, the likeliest first, each with the time either side of its epoch it covers."""
    arcs = [(centre, rows) for centre in centres for rows in _arcs(z - centre, pause)]
    ranges = [_EXPONENTS, *_SPREAD_OF_EXPONENTS] if exponent is None else [exponent]
    for exponents, (centre, rows) in product(ranges, arcs):
        pause()
        times = t[rows]
        if np.unique(times).size < 3:
            continue
        tried = [_linear_fit(times, z[rows], centre, n) for n in np.atleast_1d(exponents)]
        least = min(misfit for misfit, _ in tried)
        # Of the exponents that the arc cannot tell apart, take the middle one.
        alike = [orbit for misfit, orbit in tried if misfit <= least * (1 + 2 / len(rows))]
        if np.isfinite(least) and np.isfinite((orbit := alike[len(alike) // 2]).values).all():
            yield orbit, 1.001 * float(np.abs(times - orbit.epoch).max())


def tilted_guesses(
    t: Floats, z: Points, centre: complex, exponent: float | None, pause: Pause
) -> Iterator[tuple[Orbit, float]]:
    """At the tilt that makes the track as wide one way as another, as a rosette is."""
    about = z - centre
    squash = np.mean(about**2) / np.mean(np.abs(about) ** 2)  # it is 2q/(1 + |q|²)
    q = complex(squash / (1 + np.sqrt(max(1 - abs(squash) ** 2, 1e-4))))
    flat = centre + (about - q * about.conj()) / (1 - abs(q) ** 2)
    for orbit, reach in guesses(t, flat, [centre], exponent, pause):
        yield orbit.tilted(q), reach


def likely_centres(t: Floats, z: Points, origin: complex) -> list[complex]:
    """The point that best keeps the law of areas, then the origin and the mean."""
    area = np.append(0, np.cumsum((z[:-1].conj() * z[1:]).imag))
    # About a centre c, twice the area is less by c × z.
    design = np.column_stack([z.imag, -z.real, t, np.ones_like(t)])
    x, y = np.linalg.lstsq(design, area)[0][:2]
    return [complex(x, y), origin, complex(z.mean())]


def _arcs(z: Points, pause: Pause) -> list[np.ndarray]:
    """Stretches about as long as r: the best sampled, the middle one and the nearest."""
    spans = []
    places = thinned(0, len(z), 24)
    for place in places:
        pause()
        away = np.abs(z - z[place]) > 0.8 * abs(z[place])
        left = np.flatnonzero(away[:-1] & away[1:])  # twice running: once may be a stray point
        start = left[left < place].max(initial=-2) + 2
        stop = left[left > place].min(initial=len(z))
        spans.append((int(min(start, place)), int(stop)))
    # Where all arcs are of few points, the farthest is the slowest and so the best sampled.
    sampling = [stop - start for start, stop in spans] + np.tanh(np.abs(z[places]))
    picks = (np.argmax(sampling), len(places) // 2, np.argmin(np.abs(z[places])))
    arcs = []
    for start, stop in dict.fromkeys(spans[pick] for pick in picks):
        lack = max(0, _FEWEST_IN_ARC - (stop - start))
        first = int(np.clip(start - lack // 2, 0, len(z) - _FEWEST_IN_ARC))
        arcs.append(thinned(first, max(stop, first + _FEWEST_IN_ARC), 300))
    return arcs


def _linear_fit(t: Floats, points: Points, centre: complex, n: float) -> tuple[float, Orbit]:
    epoch = float(t[len(t) // 2])
    reach = np.abs(t - epoch).max()
    s, z = (t - epoch) / reach, points - centre
    radius = np.median(np.abs(z))
    direction = -z / radius * np.clip(np.abs(z) / radius, 0.02, 50) ** (n - 1)
    powers = polynomial.polyvander(s, min(np.unique(s).size - 1, 3 + len(s) // 8, 8))
    series = np.linalg.lstsq(powers, np.nan_to_num(direction))[0]
    fall = polynomial.polyval(s, polynomial.polyint(series, 2))
    line = np.linalg.lstsq(powers[:, :2], np.column_stack([z, fall]))[0]
    bend, model = (np.column_stack([z, fall]) - powers[:, :2] @ line).T
    k = np.vdot(model, bend).real / np.vdot(model, model).real
    place, velocity = line[:, 0] - k * line[:, 1]
    pull = k / reach**2 * (abs(place) / radius) ** n
    misfit = np.nan_to_num(np.sum(np.abs(bend - k * model) ** 2), nan=np.inf)
    return float(misfit), Orbit.through(epoch, centre, place, velocity / reach, pull, n)
