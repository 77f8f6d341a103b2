"""W = v_r² across the panels of one pass, without the cancellation of E − V."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central import gauss
from orbitviz.physics.central.balance import LARGEST_LOSS, squared_speeds
from orbitviz.physics.central.field import Field
from orbitviz.physics.track import sums_from


def squared_speed(
    field: Field, edges: Floats, slopes: Floats, origin: int, ends: tuple[float | None, ...]
) -> Floats:
    """W at the nodes, each panel summed from whichever known value cancels least on the way.

    The launch is at edge `origin`, and `ends` are W at the first and last edges, where known.
    E − V would lose every digit near a turning point; this loses none.
    """
    gains = slopes @ gauss.WEIGHTS
    count = gains.size
    sizes = np.abs(slopes) @ gauss.WEIGHTS
    stepped = 2 * field.steps.work((edges[:-1] + edges[1:]) / 2)
    least, base, forward = np.full(count, np.inf), np.zeros(count), np.zeros(count, dtype=bool)
    anchors = (0, ends[0], stepped[0]), (count, ends[1], stepped[-1]), (origin, field.w_launch, 0)
    for edge, known, level in anchors:
        if known is None:
            continue
        ahead = np.arange(count) >= edge
        effort, w = known + np.abs(sums_from(sizes, edge)), known + sums_from(gains, edge)
        effort = np.where(ahead, effort[:-1], effort[1:]) + np.abs(stepped - level)
        better = effort < least
        least[better], forward[better] = effort[better], ahead[better]
        base[better] = (np.where(ahead, w[:-1], w[1:]) + (stepped - level))[better]
    if (lossy := least > LARGEST_LOSS * np.abs(base)).any():
        exact = _at_far_edges(field, edges, origin)
        lossy &= exact > 1e-24 * least  # less is the rounding of even those sums
        base[lossy], forward[lossy] = exact[lossy], (np.arange(count) < origin)[lossy]
    w = np.empty_like(slopes)
    w[forward] = slopes[forward] @ gauss.FROM_START
    w[~forward] = -(slopes[~forward] @ gauss.TO_STOP)
    return np.maximum(np.abs(w + base[:, None]), 1e-100 * field.scale)


def _at_far_edges(field: Field, edges: Floats, origin: int) -> Floats:
    """W at the edge of each panel that is further from the launch."""
    inward, outward = np.append(0, edges[:origin][::-1]), np.append(0, edges[origin + 1 :])
    sides = [squared_speeds(field, x)[1:] if x.size > 1 else x[:0] for x in (inward, outward)]
    return np.append(sides[0][::-1], sides[1])
