"""A curve in r and θ, as numbers."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Negative, Node, Variable, rebuilt
from orbitviz.physics.inverse.curve import TURN, PolarSamples, Polyline, TracedCurve, polyline
from orbitviz.physics.inverse.graph import Graph, Relation
from orbitviz.physics.inverse.polar_forces import TRUSTED_SLOPE, PolarForces
from orbitviz.physics.inverse.polar_range import STRIDE, natural_range
from orbitviz.physics.inverse.tracing import branches
from orbitviz.progress import Progress

_FAR = 4.0  # a branch that runs to infinity is shown to this many times the size of its bend


def polar_curve(
    equation: Node,
    values: Mapping[str, float],
    h: float,
    theta_range: tuple[float, float] | None,
    progress: Progress,
) -> TracedCurve:
    relation = Relation(_renamed(equation, Variable("y")), values)
    span, known = (theta_range, []) if theta_range else natural_range(relation, progress)
    graphs = branches(relation, span, STRIDE, progress, known=known) if span else []
    if not span or not graphs:
        where = f" for θ from {span[0]:.6g} to {span[1]:.6g}" if span else ""
        raise InputError(f"No curve with r > 0 was found{where}. Check the equation's values.")
    main = max(graphs, key=lambda g: (round(g.x[-1] - g.x[0], 3), -abs(g.x[0]), g.s.max()))
    table = PolarForces(relation, graphs, progress)
    table.refuse_two_forces(h, progress)
    track = _track(main, 16)

    window = theta_range or (span[0], max(span[1], span[0] + TURN))
    if window != span and _repeats(main):
        graphs = branches(relation, window, STRIDE, progress, TRUSTED_SLOPE, known)
    lines = [_track(graph, 6).polyline() for graph in graphs]
    if theta_range or _repeats(main):
        for loop in _negative_loops(equation, values, window, progress):
            if all(_apart(loop, line) for line in lines):
                lines.append(loop)
    notes = []
    if any(_apart(line, track.polyline()) for line in lines):
        first, last = np.degrees(main.x[[0, -1]]).round(1) + 0
        ends = f"{first:g}° to {last:g}°".replace("-", "−")
        notes.append(f"The curve has separate arcs. The particle follows θ from {ends}.")
    return TracedCurve(track, tuple(lines), table.samples(), table.force, span, tuple(notes))


@lru_cache(maxsize=32)
def _renamed(equation: Node, r: Node) -> Formula:
    names: dict[Node, Node] = {Variable("r"): r, Variable("theta"): Variable("x")}
    return Formula("", rebuilt(equation, lambda leaf: names.get(leaf, leaf)))


def _repeats(graph: Graph) -> bool:
    """Whether the equation is the same a whole turn later."""
    x, s = graph.x[1:-1], graph.s[1:-1]
    y, residual = np.exp(s), graph.relation.residual
    return bool(np.median(np.abs(residual(x=x + TURN, y=y) / residual(x=x, y=1.01 * y))) < 1e-6)


def _apart(line: Polyline, other: Polyline) -> bool:
    """Whether the middle of one polyline is off the other."""
    x, y = (part[len(part) // 2] for part in line)
    on_x, on_y = other
    return bool(np.hypot(on_x - x, on_y - y).min() > 0.05 * np.hypot(x, y))


def _negative_loops(
    equation: Node, values: Mapping[str, float], span: tuple[float, float], progress: Progress
) -> list[Polyline]:
    """Petals and inner loops, which a plot of the equation shows where r < 0."""
    mirrored = Relation(_renamed(equation, Negative(Variable("y"))), values)
    graphs = branches(mirrored, span, STRIDE, progress, TRUSTED_SLOPE)
    loops = [g for g in graphs if min(-g.slope[0], g.slope[-1]) < -1 and not any(_escapes(g))]
    return [polyline(g.subdivided(6) + np.pi, g.at(g.subdivided(6))) for g in loops]


def _escapes(graph: Graph) -> tuple[bool, bool]:
    """Whether each end runs off towards infinity."""
    return bool(graph.slope[0] < -TRUSTED_SLOPE / 2), bool(graph.slope[-1] > TRUSTED_SLOPE / 2)


def _track(graph: Graph, parts: int) -> PolarSamples:
    theta = graph.subdivided(parts)
    s = graph.at(theta)
    slope = graph.relation.slope(theta, s)
    gentle = np.abs(slope) <= max(1.0, 1.5 * np.abs(slope).min())
    (near,) = np.nonzero(s <= s[gentle].max() + np.log(_FAR))
    start, end = _escapes(graph)
    kept = slice(near[0] if start else 0, near[-1] + 1 if end else None)
    return PolarSamples(theta[kept], s[kept], slope[kept])
