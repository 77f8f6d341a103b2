"""A curve given as x(t) and y(t), cut into arcs on which r is a function of θ."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.inverse.curve import TURN, TracedCurve
from orbitviz.physics.inverse.equation import Equation
from orbitviz.physics.inverse.graph import Graph
from orbitviz.physics.inverse.polar.arcs import apart, nearest, traced, track_of
from orbitviz.physics.inverse.polar.extent import REACH, lap_of, open_range
from orbitviz.physics.inverse.polar.locus import ArcShape, Locus
from orbitviz.progress import Progress

# The odd offset keeps the seeds off the curve's special points.
_SEEDS = [0.00382] + [sign * (i + 0.382) * np.pi / 12 for i in range(12) for sign in (1, -1)]
_FAR_SEEDS = [sign * 1.382 * 2.0**i for i in range(-30, 40) for sign in (1, -1)]


def parametric_curve(
    equation: Equation,
    values: Mapping[str, float],
    h: float,
    theta_range: tuple[float, float] | None,
    progress: Progress,
) -> TracedCurve:
    locus = Locus(equation.left, equation.right, values)
    reach = max(REACH, *np.abs(theta_range or (0, 0)) + 2 * TURN)
    arcs = _arcs(locus, _SEEDS, reach, progress) or _arcs(locus, _FAR_SEEDS, reach, progress)
    if not arcs:
        raise InputError(
            tr(
                "This pair gives no curve that goes round the centre: it is undefined, a "
                "single point, or a line through the centre, where h = 0."
            )
        )
    spans = {}
    for arc in arcs:
        span = theta_range or _natural_range(arc)
        if piece := _cut(arc, span):
            spans[piece] = span
    if not spans:
        low, high = arcs[0].x[[0, -1]]
        raise InputError(
            tr(
                "This curve has polar angles θ only from {low:.4g} to {high:.4g}.",
                low=low,
                high=high,
            ),
            "theta",
        )
    pieces = list(spans)
    main = nearest(pieces, pieces[0])
    curve = traced(main, pieces, (), spans[main], h, progress)
    on_time = _on_time(main, h) if equation.letter == "t" else ()
    return replace(curve, notes=curve.notes + on_time)


def _on_time(arc: Graph, h: float) -> tuple[str, ...]:
    """A book's t is often the time, and its answer is then for one h in particular."""
    rates = _shape(arc).sweep_rates()
    rate = float(np.median(rates))
    if np.quantile(np.abs(rates / rate - 1), 0.9) > 1e-6:
        return (tr("t only labels the points: it cannot be the time, as it sweeps unequal areas."),)
    if math.isclose(rate, h, rel_tol=1e-4):
        return ()
    needed = f"{rate:.6g}".replace("-", "−")
    return (tr("t only labels the points. To make it the time, set h = {needed}.", needed=needed),)


def _shape(arc: Graph) -> ArcShape:
    assert isinstance(arc.relation, ArcShape)
    return arc.relation


def _arcs(locus: Locus, seeds: list[float], reach: float, progress: Progress) -> list[Graph]:
    arcs: list[Graph] = []
    covered: list[ArcShape] = []
    for seed in seeds:
        t = seed * locus.unit
        if any(shape.covers(t, reach) for shape in covered):
            continue
        if shape := locus.follow(t, reach, progress):
            covered.append(shape)
            arc = shape.graph(shape.theta)
            line = track_of(arc, 2).polyline()
            if all(apart(line, track_of(known, 6).polyline()) for known in arcs):
                arcs.append(arc)
    return arcs


def _natural_range(arc: Graph) -> tuple[float, float]:
    lap = lap_of(arc)
    return (0.0, lap) if lap else open_range(arc)


def _cut(arc: Graph, span: tuple[float, float]) -> Graph | None:
    """The part within the span, after the whole turns that bring the arc nearest to it."""
    shape = _shape(arc)
    if arc.x[-1] - arc.x[0] <= TURN:
        shape = shape.turned(TURN * round((sum(span) - arc.x[0] - arc.x[-1]) / 2 / TURN))
    first, last = max(span[0], shape.theta[0]), min(span[1], shape.theta[-1])
    if first >= last:
        return None
    inner = shape.theta[(first < shape.theta) & (shape.theta < last)]
    return shape.graph(np.union1d(inner, np.linspace(first, last, 3)))
