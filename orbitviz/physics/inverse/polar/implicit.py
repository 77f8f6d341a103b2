"""A curve in r and θ, as numbers."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Negative, Node, Variable, rebuilt
from orbitviz.i18n import tr
from orbitviz.physics.inverse.curve import TURN, Polyline, TracedCurve, polyline
from orbitviz.physics.inverse.graph import Graph, Relation
from orbitviz.physics.inverse.polar.arcs import apart, escapes, nearest, traced, track_of, widest
from orbitviz.physics.inverse.polar.extent import STRIDE, natural_range
from orbitviz.physics.inverse.polar.forces import TRUSTED_SLOPE
from orbitviz.physics.inverse.tracing import Point, branches
from orbitviz.progress import Progress


def polar_curve(
    equation: Node,
    values: Mapping[str, float],
    h: float,
    theta_range: tuple[float, float] | None,
    progress: Progress,
) -> TracedCurve:
    relation = Relation(_renamed(equation, Variable("y")), values)
    span, main, arcs = _arcs(relation, theta_range, progress)
    if (chosen := nearest(arcs, main)) is not main:
        if theta_range:
            main = chosen
        else:
            i = len(chosen.x) // 2
            seed = float((chosen.x[i] + np.pi) % TURN - np.pi if _repeats(chosen) else chosen.x[i])
            span, main, arcs = _arcs(relation, None, progress, (seed, float(chosen.s[i])))
    loops: list[Polyline] = []
    if theta_range or _repeats(main):
        lines = [track_of(arc, 6).polyline() for arc in arcs]
        for loop in _negative_loops(equation, values, theta_range or _turn(span), progress):
            if all(apart(loop, line) for line in [*lines, *loops]):
                loops.append(loop)
    return traced(main, arcs, loops, span, h, progress)


def _arcs(
    relation: Relation, theta_range: Point | None, progress: Progress, through: Point | None = None
) -> tuple[Point, Graph, list[Graph]]:
    """The range of θ, the arc that fills it, and every arc that is to be drawn."""
    span, known = (theta_range, []) if theta_range else natural_range(relation, progress, through)
    arcs = branches(relation, span, STRIDE, progress, known=known) if span else []
    if not span:
        raise InputError(tr("No curve with r > 0 was found. Check the equation's values."))
    if not arcs:
        low, high = span
        raise InputError(
            tr(
                "No curve with r > 0 was found for θ from {low:.6g} to {high:.6g}. Check the "
                "equation's values.",
                low=low,
                high=high,
            )
        )
    main = widest(arcs)
    if through:
        x, s = through
        main = min(arcs, key=lambda arc: abs(np.interp(x, arc.x, arc.s, period=TURN) - s))
    if not theta_range and _turn(span) != span and _repeats(main):
        arcs = branches(relation, _turn(span), STRIDE, progress, TRUSTED_SLOPE, [main])
    return span, main, arcs


def _turn(span: Point) -> Point:
    """The span, widened if need be to a whole turn."""
    return span[0], max(span[1], span[0] + TURN)


@lru_cache(maxsize=32)
def _renamed(equation: Node, r: Node) -> Formula:
    names: dict[Node, Node] = {Variable("r"): r, Variable("theta"): Variable("x")}
    return Formula("", rebuilt(equation, lambda leaf: names.get(leaf, leaf)))


def _repeats(graph: Graph) -> bool:
    """Whether the equation is the same a whole turn later."""
    x, s = graph.x[1:-1], graph.s[1:-1]
    y, residual = np.exp(s), graph.relation.residual
    return bool(np.median(np.abs(residual(x=x + TURN, y=y) / residual(x=x, y=1.01 * y))) < 1e-6)


def _negative_loops(
    equation: Node, values: Mapping[str, float], span: tuple[float, float], progress: Progress
) -> list[Polyline]:
    """Petals and inner loops, which a plot of the equation shows where r < 0."""
    mirrored = Relation(_renamed(equation, Negative(Variable("y"))), values)
    graphs = branches(mirrored, span, STRIDE, progress, TRUSTED_SLOPE)
    loops = [g for g in graphs if min(-g.slope[0], g.slope[-1]) < -1 and not any(escapes(g))]
    return [polyline(g.subdivided(6) + np.pi, g.at(g.subdivided(6))) for g in loops]
