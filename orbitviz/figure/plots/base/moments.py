"""The times at which a plot samples a motion, chosen so that no swing falls between two."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.figure.layers.common.path import outline
from orbitviz.physics.motion import Motion

IN_A_SWING = 13
"""Samples from one periapsis to the next, in `spread_swings`."""

_EVEN = 160
_FEW = 400
_MOST_SWINGS = 100  # more than this, and a curve against time is drawn as a band
_NEIGHBOURS = 2
_MOST_APSIDES = 50_000


def whole_span(motion: Motion, span: float) -> Floats:
    """Even in time, with more wherever the path bends."""
    bends = outline(motion).t
    bends = bends[bends < span]
    if 0 < (count := len(bends)) < _FEW:
        bends = np.interp(np.arange(0, count, 0.5), np.arange(count), bends)
    return np.union1d(bends, np.linspace(0, span, _EVEN))


@weakly_cached
def _every_apsis(motion: Motion) -> tuple[Floats, Floats]:
    return motion.apsides(0, motion.duration, _MOST_APSIDES)


@weakly_cached
def _swings(motion: Motion) -> tuple[Floats, Floats]:
    """The times of each periapsis, the apoapsis after it and the next periapsis; and its height."""
    inner, outer = _every_apsis(motion)
    between = outer[np.minimum(outer.searchsorted(inner[:-1]), len(outer) - 1)]
    times = np.column_stack([inner[:-1], np.clip(between, inner[:-1], inner[1:]), inner[1:]])
    return times, np.ptp(motion.at(times).r, axis=1)


def with_apsides(motion: Motion, times: Floats) -> Floats:
    return np.unique(
        np.concatenate([times, *motion.apsides(times[0], times[-1], 2 * _MOST_SWINGS)])
    )


def spread_swings(motion: Motion, times: Floats) -> Floats | None:
    """One whole swing near each of the rising `times`; None if there are few enough to draw all."""
    start, end, period = times[0], times[-1], motion.radial_period
    if period and not motion.end:
        if end - start < _MOST_SWINGS * period:
            return None
        first = next(iter(motion.apsides(0, period, 1)[0]), 0.0)
        laps = np.clip(np.ceil((times - first) / period), 0, (end - first) // period - 1)
        swings = first + period * (np.unique(laps)[:, None] + [0, 0.5, 1])
    else:
        inner, outer = _every_apsis(motion)
        if inner.searchsorted(end) - inner.searchsorted(start) < _MOST_SWINGS or not len(outer):
            return None
        every, heights = _swings(motion)
        own = np.clip(inner.searchsorted(times) - 1, 0, len(every) - 1)
        before, _, after = every[own].T
        # Where swings differ, the band must hold the tallest, and so each stands for those near it.
        reach = max(_NEIGHBOURS, (own[-1] - own[0]) // (2 * len(times)) + 1)
        near = np.clip(own[:, None] + np.arange(-reach, reach + 1), own[0], own[-1])
        swings = every[near[np.arange(len(near)), heights[near].argmax(axis=1)]]
        # Before the swings, after them or in a long one, the curve is a plain line.
        is_plain = (times < before) | (after < times) | (after - before > (end - start) / 30)
        swings = np.unique(np.where(is_plain[:, None], times[:, None], swings), axis=0)
    shares = 3 * np.arange(len(swings))[:, None] + np.linspace(0, 2, IN_A_SWING)
    return np.interp(shares.ravel(), np.arange(swings.size), swings.ravel())
