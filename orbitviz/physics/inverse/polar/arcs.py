"""The separate arcs of a curve: which one the particle follows, and what is kept of the rest."""

import math
from collections.abc import Sequence

import numpy as np

from orbitviz.errors import InputError
from orbitviz.i18n import tr, with_decimal_mark
from orbitviz.physics.inverse.curve import TURN, OtherArc, PolarSamples, Polyline, TracedCurve
from orbitviz.physics.inverse.graph import Graph
from orbitviz.physics.inverse.polar.forces import TRUSTED_SLOPE, PolarForces
from orbitviz.progress import Progress

_FAR = 4.0  # a branch that runs to infinity is shown to this many times the size of its bend


def widest(arcs: Sequence[Graph]) -> Graph:
    return max(arcs, key=lambda g: (round(g.x[-1] - g.x[0], 3), -abs(g.x[0]), g.s.max()))


def nearest(arcs: Sequence[Graph], usual: Graph) -> Graph:
    """The arc that comes nearest the centre, unless it is no rival to `usual`.

    A rival needs another force at the same radii, or lies in front of `usual` as seen from the
    centre. Without one, `usual` is kept, so that saved scenes keep their motion.
    """
    least = min(map(_least_log_radius, arcs))
    closest = [arc for arc in arcs if _least_log_radius(arc) <= least + 1e-3]
    if any(arc is usual for arc in closest):
        return usual
    chosen = widest(closest)
    same = PolarForces(usual).agreement(PolarForces(chosen))
    is_rival = not same.all() if same.size else _hides(chosen, usual)
    return chosen if is_rival else usual


def _hides(one: Graph, other: Graph) -> bool:
    """Whether the middle of `other` lies in a direction that `one` covers."""
    return bool(((other.x[0] + other.x[-1]) / 2 - one.x[0]) % TURN < one.x[-1] - one.x[0])


def traced(
    main: Graph,
    arcs: Sequence[Graph],
    loops: Sequence[Polyline],
    span: tuple[float, float],
    h: float,
    progress: Progress,
) -> TracedCurve:
    """`arcs` include `main`, the one that is followed. `loops` are only drawn."""
    table = PolarForces(main)
    if table.is_radial:
        raise InputError(tr("The curve runs almost straight at the centre, so h would be zero."))
    table.refuse_two_forces(h, progress)
    track, others = track_of(main, 16), []
    lines = [track_of(arc, 6).polyline() for arc in arcs]
    for arc in arcs:
        progress(0.0)
        if arc is not main and not (forces := PolarForces(arc)).is_radial:
            others.append(OtherArc(forces.samples(), math.exp(_least_log_radius(arc))))
    notes = []
    if any(apart(line, track.polyline()) for line in [*lines, *loops]):
        ends = np.degrees(main.x[[0, -1]]).round(1) + 0
        first, last = (with_decimal_mark(f"{it:g}°").replace("-", "−") for it in ends)
        gaps = [_least_log_radius(arc) - _least_log_radius(main) for arc in arcs]
        is_nearest = any(gap > 0.01 for gap in gaps) and not any(gap < -0.01 for gap in gaps)
        notes.append(
            tr(
                "The curve has separate arcs. The particle follows the nearest, with θ from "
                "{first} to {last}.",
                first=first,
                last=last,
            )
            if is_nearest
            else tr(
                "The curve has separate arcs. The particle follows θ from {first} to {last}.",
                first=first,
                last=last,
            )
        )
    drawn = (*lines, *loops)
    return TracedCurve(track, drawn, table.samples(), table.force, span, (*others,), (*notes,))


def apart(line: Polyline, other: Polyline) -> bool:
    """Whether the middle of one polyline is off the other."""
    x, y = (part[len(part) // 2] for part in line)
    on_x, on_y = other
    return bool(np.hypot(on_x - x, on_y - y).min() > 0.05 * np.hypot(x, y))


def escapes(graph: Graph) -> tuple[bool, bool]:
    """Whether each end runs off towards infinity."""
    return bool(graph.slope[0] < -TRUSTED_SLOPE / 2), bool(graph.slope[-1] > TRUSTED_SLOPE / 2)


def track_of(graph: Graph, parts: int) -> PolarSamples:
    theta = graph.subdivided(parts)
    s = graph.at(theta)
    slope = graph.relation.slope(theta, s)
    gentle = np.abs(slope) <= max(1.0, 1.5 * np.abs(slope).min())
    (near,) = np.nonzero(s <= s[gentle].max() + np.log(_FAR))
    start, end = escapes(graph)
    kept = slice(near[0] if start else 0, near[-1] + 1 if end else None)
    return PolarSamples(theta[kept], s[kept], slope[kept])


def _least_log_radius(arc: Graph) -> float:
    """−∞ for an arc that runs into the centre, however far it happened to be traced."""
    for s, outward in ((arc.s, arc.slope), (arc.s[::-1], -arc.slope[::-1])):
        # Where the curve only turns back in θ it is as steep, but r has settled.
        steep = np.logical_and.accumulate(outward > outward[0] / 10)
        if outward[0] > TRUSTED_SLOPE / 2 and np.ptp(s[steep]) > 0.2:
            return -math.inf
    return float(arc.guess(arc.subdivided(8)).min())
