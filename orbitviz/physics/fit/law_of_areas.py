"""Whether a track sweeps equal areas in equal times."""

from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.orbit import Pause, as_complex
from orbitviz.physics.fit.path.nodes import Nodes
from orbitviz.physics.fit.path.tracing import Path, trace_path
from orbitviz.physics.fit.seasons import long_waits
from orbitviz.physics.motion import Motion

_SECTORS = 12
_SIMULATED_POINTS = 4000
_NO_AREA = 1e-9  # of the track's size squared: along a line all that is swept is rounding


class AreaLaw(NamedTuple):
    velocity: float
    spread: float
    broken: bool
    """The spread is more than noise and coarse sampling explain."""


def weigh_areas(
    path: Path, fitted: Motion, guide: Motion | None, noise: Floats, pause: Pause
) -> AreaLaw:
    """Gaps take no part. `noise` is the error of each node, in each coordinate.

    The fitted orbit only shows how much unevenness noise and sampling alone would give.
    """
    t, z = path.nodes
    if path.is_gap.all():
        return AreaLaw(abs(fitted.h) / 2, 0.0, False)
    edges = _sector_edges(path)
    velocity, deviation = _rates(path, edges)

    rng, state, by_chance = np.random.default_rng(0), fitted.at(t), 0.0
    for _ in range(int(np.clip(_SIMULATED_POINTS // len(t), 1, 12))):
        pause()
        points = as_complex(rng.normal([state.x, state.y], noise).T)
        copy = trace_path(Nodes(t, points), guide, path.is_gap)
        by_chance = max(by_chance, _rates(copy, edges)[1])
    least = _NO_AREA * float(np.mean(np.abs(z) ** 2)) / t[-1]
    broken = deviation > max(2.5 * by_chance, 0.005 * velocity, least)
    return AreaLaw(velocity, float(deviation / max(velocity, least)), bool(broken))


def unevenness(t: Floats, r: Floats, theta: Floats) -> float:
    """A quick, rough relative spread of the areal velocity over a few stretches of the track."""
    steps = np.array([np.diff(t), r[1:] * r[:-1] * np.diff(np.unwrap(theta))])
    t, area = np.pad(np.cumsum(steps * ~long_waits(t), axis=1), ((0, 0), (1, 0)))
    marks = np.unique(np.linspace(0, len(t) - 1, _SECTORS + 1).astype(int))
    with np.errstate(all="ignore"):  # NaN, from repeated times, decides nothing
        rates = np.diff(area[marks]) / np.diff(t[marks])
        return float(rates.std() / np.abs(rates.mean()))


def _sector_edges(path: Path) -> np.ndarray:
    """The nodes that part the measured time in twelve, or in four for each lap if that is more."""
    watched = np.append(0, np.cumsum(np.diff(path.nodes.t) * ~path.is_gap))
    turned = np.abs(np.angle(path.nodes.z[1:] * path.nodes.z[:-1].conj()))[~path.is_gap].sum()
    count = int(min(len(watched), max(_SECTORS, turned / (np.pi / 2))))
    return np.unique(watched.searchsorted(np.linspace(0, 1 - 1e-12, count + 1) * watched[-1]))


def _rates(path: Path, edges: np.ndarray) -> tuple[float, float]:
    """The mean areal velocity, and its deviation from sector to sector, weighted by their times."""
    t = path.nodes.t
    steps = np.diff([t, path.spline.swept(t)]) * ~path.is_gap
    spans, areas = np.add.reduceat(steps, edges[:-1], axis=1)
    mean = areas.sum() / spans.sum()
    deviation = np.sqrt(np.average((areas / spans - mean) ** 2, weights=spans))
    return abs(float(mean)), float(deviation)
