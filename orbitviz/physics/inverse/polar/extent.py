"""The range of θ for a polar curve that was given none."""

import numpy as np

from orbitviz.physics.inverse.curve import TURN
from orbitviz.physics.inverse.graph import Graph, Relation
from orbitviz.physics.inverse.tracing import Point, follow, seeds
from orbitviz.progress import Progress

STRIDE = 0.15
_MOST_TURNS = 5
_SETTLED = 1e-3
REACH = _MOST_TURNS * TURN + 1


def natural_range(
    relation: Relation, progress: Progress, through: Point | None = None
) -> tuple[Point | None, list[Graph]]:
    """One lap of a closed curve, one arc of a curve with ends, or a few turns of any other.

    A branch that fills the range exactly comes with it.
    """
    found = [through] if through else seeds(relation, (-np.pi, np.pi))
    found = found or seeds(relation, (-REACH, REACH))
    # Nearest to θ = 0, on its positive side if possible, and outermost.
    found.sort(key=lambda seed: (seed[0] if seed[0] > 0 else 0.1 - 2 * seed[0], -seed[1]))
    for seed in found[:20]:
        # Most curves show what they are within a turn, which is much less to follow.
        for span in ((min(seed[0], 0) - np.pi - 1, max(seed[0], TURN) + 1), (-REACH, REACH)):
            graph = follow(relation, seed, span, STRIDE, progress)
            if graph is None:
                break
            if lap := lap_of(graph):
                return (0.0, lap), []
            if span[0] < graph.x[0] and graph.x[-1] < span[1]:
                break
        if graph is not None:
            chosen = open_range(graph)
            return chosen, [graph] if chosen == (graph.x[0], graph.x[-1]) else []
    return None, []


def lap_of(graph: Graph) -> float | None:
    probes = np.array([0.0, 0.37, 0.93])
    for lap in TURN * np.arange(1, _MOST_TURNS + 1):
        inside = graph.x[0] <= 0 and lap + probes[-1] <= graph.x[-1]
        if inside and np.allclose(graph.at(probes), graph.at(probes + lap), rtol=0, atol=1e-11):
            return float(lap)
    return None


def _unsettled(graph: Graph) -> Point:
    """Where a curve that winds onto a circle has not yet joined it.

    That circle is an unstable orbit, so no particle would keep to it for long.
    """
    moving = graph.x[np.abs(graph.slope) > min(_SETTLED, np.abs(graph.slope).max() / 100)]
    return float(moving[0]), float(moving[-1])


def open_range(graph: Graph) -> tuple[float, float]:
    first, last = float(graph.x[0]), float(graph.x[-1])
    # A branch that only runs out of numbers, as e^(5θ) does, has not ended.
    starts, ends = (abs(graph.x[i]) < REACH and abs(graph.s[i]) < 130 for i in (0, -1))
    if starts and ends:
        return first, last
    if starts:
        return first, min(first + 2 * TURN, _unsettled(graph)[1])
    if ends:
        return max(last - 2 * TURN, _unsettled(graph)[0]), last
    moving = np.abs(graph.slope) > 1e-12
    apses = graph.x[moving][1:][np.diff(graph.slope[moving] > 0)]
    if len(apses) > 1:
        return 0.0, 3 * TURN
    middle = float(np.round(graph.where_slope_is(0.0)[0], 6)) if len(apses) else 0.0
    # Stop where r has changed a thousandfold, past which a picture shows nothing more.
    shown = graph.x[np.abs(graph.s - np.interp(middle, graph.x, graph.s)) < np.log(1000)]
    if len(apses):
        return max(middle - TURN, float(shown[0])), min(middle + TURN, float(shown[-1]))
    return 0.0, min(2 * TURN, max(float(shown[-1]), STRIDE))
