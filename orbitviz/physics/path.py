"""Samples a path for drawing: closely where it bends, sparsely where it is straight or unseen."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Motion, State

Box = tuple[float, float, float, float]
"""xmin, xmax, ymin, ymax."""

_FIRST_CHORDS = 48
_LARGEST_TURN = 0.5
_MOST_PIECES = 24
_MOST_PASSES = 24


def trace(
    motion: Motion,
    t0: float,
    t1: float,
    tolerance: float,
    box: Box | None = None,
    limit: int = 60_000,
) -> State:
    """At most `limit` states whose chords stay within `tolerance` of the path inside `box`.

    If that needs more, the chords are coarser; if even the turns cannot be told apart with so
    few, the path stops short of `t1`.
    """
    if motion.end:
        t0, t1 = min(t0, motion.end.time), min(t1, motion.end.time)
    state = _first_samples(motion, t0, t1, tolerance, limit)
    for _ in range(_MOST_PASSES):
        with np.errstate(all="ignore"):
            extra = _pieces(state, tolerance, box) - 1
        spare = limit - state.t.size
        if extra.sum() > spare:
            # Rounding the running total shares what is left evenly along the path.
            extra = np.diff(np.floor(np.cumsum(extra) * (spare / extra.sum())), prepend=0)
        if not extra.any():
            break
        count = np.append(0, np.cumsum(extra + 1))
        state = motion.at(np.interp(np.arange(count[-1] + 1), count, state.t))
    return state


def _first_samples(motion: Motion, t0: float, t1: float, tolerance: float, limit: int) -> State:
    most_apsides = max(limit // 32, 1)
    while True:
        apsides = motion.apsides(t0, t1, most_apsides)
        t1 = min([t1, *(float(times[-1]) for times in apsides if times.size == most_apsides > 1)])
        even = np.linspace(t0, t1, min(_FIRST_CHORDS, limit // 2) + 1)
        times = np.unique(np.concatenate([even, *apsides]))
        times = times[times <= t1]
        # An apsis within rounding of an even time would make a chord of no length.
        apart = np.diff(times, append=np.inf) > 64 * np.spacing(np.abs(times))
        apart[0] = True
        state = motion.at(times[apart])
        visible = np.minimum(state.r[:-1], state.r[1:]) > tolerance
        turned = np.abs(np.diff(state.theta))[visible].sum()
        if turned <= max(limit / 4, 8):
            return state
        t1 = t0 + (t1 - t0) * max(0.9 * limit / 4 / turned, 1e-3)


def _pieces(state: State, tolerance: float, box: Box | None) -> Floats:
    """Into how many each chord should be cut."""
    dt, dx, dy = np.diff(state.t), np.diff(state.x), np.diff(state.y)
    length = np.hypot(dx, dy)
    across = np.maximum(
        np.abs(state.vx[:-1] * dy - state.vy[:-1] * dx),
        np.abs(state.vx[1:] * dy - state.vy[1:] * dx),
    )
    # No cubic with these end velocities strays further from its chord.
    bulge = np.where(length > 0, across / length, state.speed[1:]) * dt / 4
    allowed = tolerance if box is None else np.maximum(tolerance, _distance(state, box) / 8)
    pieces = np.where(bulge > allowed, 1.1 * np.sqrt(bulge / allowed), 1)
    # A chord that spans whole turns can look straight.
    visible = np.maximum(state.r[:-1], state.r[1:]) > tolerance / 2
    pieces = np.maximum(pieces, visible * np.abs(np.diff(state.theta)) / _LARGEST_TURN)
    divisible = dt > 4 * _MOST_PIECES * np.spacing(np.abs(state.t[1:]))
    return np.where(divisible, np.ceil(np.minimum(pieces, _MOST_PIECES)), 1)


def _distance(state: State, box: Box) -> Floats:
    """A lower bound on the distance from each chord to the box."""
    gaps = []
    for values, low, high in ((state.x, *box[:2]), (state.y, *box[2:])):
        gaps.append(low - np.maximum(values[:-1], values[1:]))
        gaps.append(np.minimum(values[:-1], values[1:]) - high)
    distance: Floats = np.max(gaps, axis=0)
    return distance
