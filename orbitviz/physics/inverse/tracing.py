"""Finds points of an equation's curve, and follows its branches from them."""

import math
from collections.abc import Sequence

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.inverse.graph import Graph, Relation, bisect
from orbitviz.progress import Progress

Point = tuple[float, float]

STEEPEST = 1e5
"""A branch ends where |ds/dx| passes this: at y = 0, at infinity, or where it turns back in x."""
_SEARCHED = np.linspace(-69.0, 69.0, 2000)  # ln y, so 1e-30 to 1e30
_SEED_LINES = 96
_MOST_NODES = 20_000
_MOST_BRANCHES = 64


def seeds(relation: Relation, span: Point) -> list[Point]:
    """Points (x, s) on the curve. The odd offset keeps them off its special angles."""
    x = span[0] + (np.arange(_SEED_LINES) + 0.382) * (span[1] - span[0]) / _SEED_LINES
    signs = np.sign(relation.residual(x=x[:, None], y=np.exp(_SEARCHED)))
    line, i = np.nonzero(signs[:, :-1] * signs[:, 1:] < 0)
    x, i = x[line][:2000], i[:2000]

    def residual(s: Floats) -> Floats:
        return relation.residual(x=x, y=np.exp(s))

    s = bisect(residual, _SEARCHED[i], _SEARCHED[i + 1], 24)
    root = np.abs(residual(s)) < 1e-3 * np.abs(residual(s + 0.01))  # and not a pole
    return list(zip(x[root].tolist(), s[root].tolist(), strict=True))


def branches(
    relation: Relation,
    span: Point,
    stride: float,
    progress: Progress,
    steepest: float = STEEPEST,
    known: Sequence[Graph] = (),
) -> list[Graph]:
    """Every branch over the span. Those already `known` are not followed again."""
    found, waiting = list(known), seeds(relation, span)
    for each in known:
        waiting = _off(each, waiting)
    while waiting and len(found) < _MOST_BRANCHES:
        if graph := follow(relation, waiting.pop(), span, stride, progress, steepest):
            found.append(graph)
            waiting = _off(graph, waiting)
    return found


def _off(graph: Graph, points: list[Point]) -> list[Point]:
    x, s = np.reshape(points, (-1, 2)).T
    near = np.abs(graph.guess(x) - s) < 0.01
    passed = near & (graph.x[0] <= x) & (x <= graph.x[-1])
    return [point for point, done in zip(points, passed, strict=True) if not done]


def follow(
    relation: Relation,
    seed: Point,
    span: Point,
    stride: float,
    progress: Progress,
    steepest: float = STEEPEST,
) -> Graph | None:
    """The branch through the seed, both ways, in steps of x no longer than `stride`."""
    start = _settle(relation, *seed)
    if start is None:
        return None
    back, on = (_march(relation, start, end, stride, progress, steepest) for end in span)
    nodes = back[:0:-1] + on
    return Graph(relation, *np.array(nodes).T) if len(nodes) > 2 else None


def _march(
    relation: Relation,
    start: tuple[float, float, float],
    end: float,
    stride: float,
    progress: Progress,
    steepest: float,
) -> list[tuple[float, float, float]]:
    nodes = [start]
    x, s, slope = start
    step, bend = stride / 8, 0.0
    while x != end and abs(slope) < steepest and step > 1e-10 * (1 + abs(x)):
        if len(nodes) % 100 == 1:
            progress(0.0)
        if len(nodes) > _MOST_NODES:
            raise InputError(tr("The curve has too many wiggles to follow over so wide a range."))
        ahead = end if abs(end - x) < 1.2 * step else x + math.copysign(step, end - x)
        dx = ahead - x
        node = _settle(relation, ahead, s + dx * (slope + bend * dx / 2))
        strain = math.inf
        if node is not None:
            turn = abs(node[2] - slope) / 0.25
            stray = abs((node[1] - s) / dx - (slope + node[2]) / 2) / 0.01
            strain = max(turn, stray) / math.hypot(1, slope)
            if strain <= 1:
                bend = (node[2] - slope) / dx
                x, s, slope = node
                nodes.append(node)
        step = min(stride, abs(dx) * min(2.0, max(0.3, 0.7 / (strain + 1e-9))))
    return nodes


def _settle(relation: Relation, x: float, s: float) -> tuple[float, float, float] | None:
    """Newton's method at fixed x: the point on the curve and its slope."""
    residual, by_x, by_y = relation.scalars
    for _ in range(8):
        if not abs(s) < 140:
            return None
        y = math.exp(s)
        rate = y * by_y((x, y))
        if rate == 0:
            return None
        change = residual((x, y)) / rate
        s -= change
        if abs(change) < 1e-7:
            slope = -by_x((x, y)) / rate
            return (x, s, slope) if math.isfinite(slope) else None
    return None
