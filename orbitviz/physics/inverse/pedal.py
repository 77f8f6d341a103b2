"""A pedal equation, as numbers. Its curve lies where 0 < p ≤ r, and has an apse where p = r."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Call, Node, Variable, rebuilt
from orbitviz.i18n import tr
from orbitviz.physics.inverse.curve import OtherArc, Samples, TracedCurve, agree, circle
from orbitviz.physics.inverse.graph import Graph, Relation, bisect
from orbitviz.physics.inverse.pedal_track import Band, pedal_track, shown_part
from orbitviz.physics.inverse.tracing import branches
from orbitviz.progress import Progress

_LOG_RADII = (-48.0, 48.0)
_TOUCHING = 1e-13  # ln(p/r) this near to zero is p = r


def pedal_curve(
    equation: Node,
    values: Mapping[str, float],
    theta_range: tuple[float, float] | None,
    progress: Progress,
) -> TracedCurve:
    graphs = branches(Relation(_renamed(equation), values), _LOG_RADII, 1.0, progress)
    if any(np.abs(graph.s - graph.x).max() < 1e-9 for graph in graphs):
        raise InputError(
            tr("p = r holds on every circle about the centre. Type one, such as r = 2.")
        )
    bands = [band for graph in graphs for band in _bands(graph)]
    if not bands:
        raise InputError(
            tr(
                "No curve has this pedal equation: it never gives 0 < p ≤ r, and a tangent "
                "cannot be farther from the centre than the point that it touches."
            )
        )
    band = _nearest(bands)
    if band.low == band.high:
        return circle(float(np.exp(band.low)), theta_range)
    track = pedal_track(band, theta_range)
    x = np.linspace(track.s.min(), track.s.max(), 200)
    force, scale = _forces(band.graph, x)
    others = [_other(other) for other in bands if other is not band and other.low < other.high]

    def force_at(r: Floats) -> Floats:
        at = np.log(r)
        reached = (band.low - 1e-9 <= at) & (at <= band.high + 1e-9)
        return np.where(reached, _forces(band.graph, at)[0], np.nan)

    samples = Samples({"r": np.exp(x), "p": np.exp(band.graph.at(x))}, force, scale)
    notes = (tr("The equation has separate branches. The particle follows the one drawn."),)
    span = float(track.theta[0]), float(track.theta[-1])
    lines = (track.polyline(),)
    return TracedCurve(track, lines, samples, force_at, span, (*others,), notes if others else ())


@lru_cache(maxsize=32)
def _renamed(equation: Node) -> Formula:
    names: dict[Node, Node] = {
        Variable("r"): Call("exp", (Variable("x"),)),
        Variable("p"): Variable("y"),
    }
    return Formula("", rebuilt(equation, lambda leaf: names.get(leaf, leaf)))


def _forces(graph: Graph, x: Floats) -> tuple[Floats, Floats]:
    """f = −(1/p³) dp/dr, and the scale of its rounding."""
    s = graph.at(x)
    scale = np.exp(-2 * s - x)
    return -scale * graph.relation.slope(x, s), scale


def _other(band: Band) -> OtherArc:
    x = np.linspace(*shown_part(band), 200)
    samples = Samples({"r": np.exp(x), "p": np.exp(band.graph.at(x))}, *_forces(band.graph, x))
    return OtherArc(samples, float(np.exp(band.low)) if band.low > _LOG_RADII[0] else 0.0)


def _nearest(bands: list[Band]) -> Band:
    """The fullest band, unless a branch with another force shares its radii and comes nearer."""

    def fullness(band: Band) -> tuple[bool, int, float]:
        return band.low < band.high, band.inner_apse + band.outer_apse, band.high

    def is_rival(other: Band) -> bool:
        x = np.linspace(max(fullest.low, other.low), min(fullest.high, other.high), 12)[1:-1]
        (force, scale), (theirs, _) = _forces(fullest.graph, x), _forces(other.graph, x)
        return bool(x[0] < x[-1] and not agree(force, theirs, 100 * scale).all())

    fullest = max(bands, key=fullness)
    return min([fullest, *filter(is_rival, bands)], key=lambda band: round(band.low, 6))


def _bands(graph: Graph) -> list[Band]:
    """The stretches of ln r in which p ≤ r."""

    def excess(x: Floats) -> Floats:
        return graph.at(x) - x

    # With the extremes of p/r among the points, even a very thin band is met.
    steady = np.abs(graph.slope - 1).max() < 1e-6
    extremes = np.zeros(0) if steady else graph.where_slope_is(1.0)
    x = np.union1d(graph.x, extremes)
    inside = excess(x) < -_TOUCHING
    (edges,) = np.nonzero(inside[:-1] != inside[1:])
    apses = bisect(excess, x[edges], x[edges + 1])
    # Where p only tends to r the curve winds for ever towards a circle, and has no apse.
    turns = np.abs(graph.slope_at(apses) - 1) > 1e-6
    ends = list(zip(apses.tolist(), turns.tolist(), strict=True))
    ends = (
        [(float(x[0]), False)] * int(inside[0]) + ends + [(float(x[-1]), False)] * int(inside[-1])
    )
    bands = [
        Band(graph, a[0], b[0], a[1], b[1]) for a, b in zip(ends[::2], ends[1::2], strict=True)
    ]
    touching = extremes[np.abs(excess(extremes)) <= _TOUCHING]
    return bands + [Band(graph, at, at, True, True) for at in touching.tolist()]
