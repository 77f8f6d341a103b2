"""Time and angle along one pass from the inner limit to the outer, by quadrature."""

import math
from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central import gauss
from orbitviz.physics.central.balance import LARGEST_LOSS, squared_speeds
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.gauss import EPS
from orbitviz.physics.central.limit import Limit
from orbitviz.physics.central.table import tabulate
from orbitviz.physics.track import Track, sums_from
from orbitviz.progress import Progress

_MOST_PANELS = 4000
_MOST_PASSES = 80


@dataclass(frozen=True, eq=False)
class Stretch:
    """An outward pass. Time τ and angle Θ are counted from the launch radius."""

    track: Track
    times: tuple[float, float]
    angles: tuple[float, float]
    """At the inner end and the outer."""
    span: float
    sweep: float
    """Their differences, taken before rounding."""
    collision_time: float | None = None
    resolved: bool = True


@dataclass(frozen=True)
class _Coordinate:
    """s, in which x is quadratic at each turning point, so that dt/ds stays smooth there."""

    inner: float | None
    outer: float | None

    def of(self, x: Floats) -> Floats:
        s: Floats = x
        if self.inner is not None and self.outer is not None:
            s = 2 * np.arctan2(np.sqrt(x - self.inner), np.sqrt(self.outer - x))
        elif self.inner is not None:
            s = np.sqrt(x - self.inner)
        elif self.outer is not None:
            s = -np.sqrt(self.outer - x)
        return s

    def x_and_slope(self, s: Floats) -> tuple[Floats, Floats]:
        if self.inner is not None and self.outer is not None:
            length, sin, cos = self.outer - self.inner, np.sin(s / 2), np.cos(s / 2)
            # Each half is measured from its own end, which keeps the digits of x there.
            x = np.where(
                sin < cos, self.inner + length * sin * sin, self.outer - length * cos * cos
            )
            return x, length * sin * cos
        if self.inner is not None:
            return self.inner + s * s, 2 * s
        if self.outer is not None:
            return self.outer - s * s, -2 * s
        return s, np.ones_like(s)


def integrate(
    field: RadialField, inner: Limit, outer: Limit, collision_radius: float, progress: Progress
) -> Stretch:
    low, high = inner.edges[-1], outer.edges[-1]
    coordinate = _Coordinate(
        low if inner.nature == "turn" else None, high if outer.nature == "turn" else None
    )
    surface = np.log(np.divide(collision_radius, field.launch.r))
    marks = coordinate.of(np.array([0, max(surface, low)]))
    edges = _first_edges(coordinate.of(np.concatenate([inner.edges, outer.edges])), marks)
    parent_error = np.full(edges.size - 1, np.inf)
    for passes_left in reversed(range(_MOST_PASSES)):
        progress(0.5)
        origin, collision = np.abs(edges - marks[:, None]).argmin(axis=1)
        x, slope = coordinate.x_and_slope(gauss.nodes(edges[:-1], edges[1:]))
        slope *= np.diff(edges)[:, None]
        slopes, at_edges = 2 * field.effective(x) * slope, coordinate.x_and_slope(edges)[0]
        w = squared_speed(field, at_edges, slopes, origin, (inner.w, outer.w))
        r, v_r = field.radius(x), np.sqrt(w)
        dt = r * slope / v_r
        dtheta = dt / r * (field.launch.r / r) * field.launch.v_theta
        error = np.maximum(_relative_roughness(dt), _relative_roughness(dtheta))
        rough = gauss.unresolved(error, parent_error)
        split = np.flatnonzero(rough & (np.diff(edges) > 64 * EPS * np.abs(edges[1:])))
        if not split.size or edges.size > _MOST_PANELS or not passes_left:
            break
        parent_error[split] = error[split]
        edges, parents = gauss.halved(edges, split)
        parent_error = parent_error[parents]

    steps, turns = dt @ gauss.WEIGHTS, dtheta @ gauss.WEIGHTS
    times, angles = sums_from(steps, origin), sums_from(turns, origin)
    doubt = (error * steps)[split] / np.maximum(np.abs(times[split]), np.abs(times[split + 1]))
    return Stretch(
        tabulate(times, angles, dt, dtheta, r, v_r),
        (float(times[0]), float(times[-1])),
        (float(angles[0]), float(angles[-1])),
        math.fsum(steps.tolist()),
        math.fsum(turns.tolist()),
        float(times[collision]) if collision_radius else None,
        resolved=bool(doubt.sum() < 1e-8),
    )


def _first_edges(survey_edges: Floats, marks: Floats) -> Floats:
    low, high = survey_edges.min(), survey_edges.max()
    even = np.linspace(low, high, 9) if high - low < 4 else np.arange(-1.0, 1.1, 0.25)
    edges = np.unique(np.concatenate([survey_edges, marks, even[(even > low) & (even < high)]]))
    # A sliver too thin to hold distinct nodes is left to its neighbour.
    edges = edges[np.append(True, np.diff(edges) > 16 * EPS * np.abs(edges[1:]))]
    edges[-1] = high
    return edges


def _relative_roughness(values: Floats) -> Floats:
    size = np.abs(values).max(axis=1, keepdims=True)
    return gauss.roughness(values / np.where(size > 0, size, 1))


def squared_speed(
    field: RadialField, edges: Floats, slopes: Floats, origin: int, ends: tuple[float | None, ...]
) -> Floats:
    """W = v_r² at the nodes, each panel summed from the known value that cancels least on the way.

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


def _at_far_edges(field: RadialField, edges: Floats, origin: int) -> Floats:
    """W at the edge of each panel that is further from the launch."""
    inward, outward = np.append(0, edges[:origin][::-1]), np.append(0, edges[origin + 1 :])
    sides = [squared_speeds(field, x)[1:] if x.size > 1 else x[:0] for x in (inward, outward)]
    return np.append(sides[0][::-1], sides[1])
