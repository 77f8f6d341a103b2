"""The first moment at which an equation about the motion holds."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.first_zero import Sides, are_equal, first_zero
from orbitviz.physics.motion import Motion
from orbitviz.progress import Progress, unwatched
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.solution.conditions import Condition
from orbitviz.solution.solution import Solution

_MOST_LAPS = 2000  # that are searched closely
_LAPS_AT_ONCE = 50
_LARGEST_STEP = 0.03  # between samples, in radians of θ or in ln r
_FARTHEST = 1e12  # times the run's length, for a motion that only goes away
_TOUCH = 1e-4  # of the time: sides that only touch are equal, but for rounding, for less than this
_GROWING = frozenset(("t", "theta", "area"))  # they never come back, so a coarse search will do
_TURNING = _GROWING | {"x", "y", "vx", "vy"}  # they do not repeat with the radial period


@dataclass(frozen=True)
class Moment:
    """The time that was asked for, or else None with a sentence that says why."""

    t: float | None
    reason: str = ""


def when(
    solution: Solution,
    condition: Condition,
    after: float | None = None,
    progress: Progress = unwatched,
) -> Moment:
    """The first moment from the launch on, or the next one `after` a time."""
    scene, motion = solution.scene, solution.motion
    if not condition.quantities:
        raise InputError(tr("The equation names nothing that moves. Use r, θ, t, v, x or y."))

    def sides(times: Floats) -> tuple[Floats, Floats]:
        return condition.sides(scene, motion, motion.at(times))

    if after is None and are_equal(*(float(it[0]) for it in sides(np.zeros(1)))):
        return Moment(0.0)
    start = reached = 0.0 if after is None else after + 1e-7 * solution.lap
    horizon, is_all = _horizon(solution, condition, start)
    has_values, overlap = False, np.empty(0)
    for grid in _grids(solution, start, horizon, coarsens=condition.varying <= _GROWING):
        progress(min(0.99, (reached - start) / (_MOST_LAPS * solution.lap)))
        grid = np.append(overlap, grid[grid > overlap[-1]]) if overlap.size else grid
        values = sides(grid)
        if (t := first_zero(sides, grid, values)) is not None:
            return Moment(_at_event(motion, sides, t))
        has_values |= bool(np.isfinite(values[0] - values[1]).any())
        reached, overlap = float(grid[-1]), grid[-2:]
    if not has_values and after is None:
        raise InputError(tr("A quantity in the equation has no value for this motion."))
    if reached < horizon or not is_all:
        time = display_unit(scene, units.TIME).shown(reached)
        return Moment(
            None, tr("That does not happen up to t = {time}, where the search ends.", time=time)
        )
    if after is not None:
        return Moment(None, tr("That does not happen again."))
    if "theta" in condition.quantities and (motion.h < 0 or motion.problem.launch.theta):
        return Moment(
            None,
            tr(
                "That never happens. θ runs on from its value at the launch, past 360°, "
                "and falls when the motion is clockwise."
            ),
        )
    return Moment(None, tr("That never happens."))


def _at_event(motion: Motion, sides: Sides, t: float) -> float:
    """The time of an event that `t` falls just short of, as where a transfer touches its circle."""
    for leg in motion.legs:
        if t < leg.t0 < t * (1 + _TOUCH):
            left, right = sides(np.array([(t + leg.t0) / 2, leg.t0]))
            return leg.t0 if all(map(are_equal, left, right)) else t
    return t


def _horizon(solution: Solution, condition: Condition, start: float) -> tuple[float, bool]:
    """The time up to which to search, and whether nothing new can happen after it."""
    motion = solution.motion
    if motion.end:
        return motion.end.time, True
    if solution.timing or not solution.scene.activity.is_free_flight:
        return solution.duration, motion.closes and not condition.varying & _GROWING
    last = motion.legs[-1]
    orbit, start = last.motion, max(start, last.t0)
    if orbit.closes and not condition.varying & _GROWING:
        return start + 1.01 * orbit.duration, True
    if orbit.radial_period and not condition.varying & _TURNING:
        return start + 1.01 * orbit.radial_period, True
    if orbit.kind == "general":
        return max(start + _MOST_LAPS / 10 * solution.lap, solution.duration), False
    return _FARTHEST * solution.duration, True


def _grids(solution: Solution, start: float, horizon: float, coarsens: bool) -> Iterator[Floats]:
    """Times to try, stretch by stretch, until the horizon or the limit on laps."""
    motion, length, laps = solution.motion, solution.lap, 0.0
    while start < horizon:
        stop = min(start + length, horizon)
        while not motion.reaches(stop):
            stop = (start + stop) / 2
            if stop - start < 1e-3 * solution.lap:
                return
        if laps > _MOST_LAPS and not coarsens:
            return
        if laps > _MOST_LAPS:
            grid, turned = np.linspace(start, stop, 64), 0.0
        else:
            grid, turned = _close_grid(motion, start, stop)
        yield grid
        start, laps = stop, laps + turned
        length *= 4 if turned < _LAPS_AT_ONCE / 4 else 1


def _close_grid(motion: Motion, start: float, stop: float) -> tuple[Floats, float]:
    """Times that hold every apse and event and follow a close pass; and the laps that they span."""
    inner, outer = motion.apsides(start, stop, 4 * _LAPS_AT_ONCE)
    events = [leg.t0 for leg in motion.legs if start < leg.t0 < stop]
    even = np.linspace(start, stop, 200 + 32 * inner.size)
    apart = np.abs(even[:, None] - np.concatenate([inner, outer, events, [math.inf]])).min(axis=1)
    keeps = (apart > 1e-3 * (even[1] - start)) | (even == start) | (even == stop)
    times = np.unique(np.concatenate([even[keeps], inner, outer, events]))
    times = times[(start <= times) & (times <= stop)]
    for _ in range(6):
        state = motion.at(times)
        with np.errstate(all="ignore"):
            steps = np.hypot(np.diff(state.theta), np.diff(np.log(state.r)))
        pieces = np.ceil(np.clip(np.nan_to_num(steps) / _LARGEST_STEP, 1, 16))
        if pieces.max() == 1 or times.size > 50_000:
            break
        count = np.append(0, np.cumsum(pieces))
        times = np.unique(np.interp(np.arange(count[-1] + 1), count, times))
    return times, max(inner.size, abs(float(state.theta[-1] - state.theta[0])) / math.tau)
