"""Which sectors are on screen at a time, and their areas. Shared by the orbit and the bar chart."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.solution.solution import Solution

MOST_SHOWN = 96
_MOST_STEPS = 12  # in a lap: sectors that come faster than this join the cached picture in groups
_FADED = 0.3  # the strength of the oldest sector on screen
_ON_THE_BOUNDARY = 1e-9  # of an interval: a sector that has just filled is still the current one


@dataclass(frozen=True)
class Batch:
    """The sectors on screen while one of them fills."""

    numbers: range  # counted from the launch
    edges: Floats  # their times, one more than there are sectors
    areas: Floats
    measured: list[bool]  # False for those that a gap in the measurements falls in
    strengths: Floats  # 0 for those still to come
    current: int  # an index into the arrays
    group: range  # the indices that are drawn afresh on each frame, as far as `current`
    lag: float  # the clock less the times in `edges`, on a closed orbit's later laps

    @property
    def settled(self) -> list[int]:
        """The indices of the full sectors that stand still until the group is done."""
        return [i for i in np.flatnonzero(self.strengths).tolist() if i not in self.group]

    @property
    def fresh(self) -> range:
        return range(self.group.start, self.current + 1)


class Sweep:
    def __init__(self, solution: Solution) -> None:
        self._motion, self._is_measured = solution.motion, solution.is_measured
        self.interval = solution.interval
        self.shown = min(solution.sectors_shown, MOST_SHOWN)
        in_run = solution.duration / self.interval
        # Sectors that tile a closed orbit keep their places, and refill on every lap.
        self._tiles = self._motion.closes and abs(in_run - self.shown) < 1e-6
        self._end = math.inf if self._motion.closes else solution.duration
        self._fades = not self._tiles and (self._motion.closes or in_run > self.shown + 1e-6)
        self._group_size = math.ceil(self.shown / _MOST_STEPS)
        self.beat = self._group_size * self.interval
        """The time that a group of sectors takes."""
        self._latest: tuple[int, Batch] | None = None
        self._so_far = math.nan, 0.0

    def number(self, t: float) -> int:
        """The sector that is filling at `t`."""
        return max(0, math.ceil(min(t, self._end) / self.interval - _ON_THE_BOUNDARY) - 1)

    def group(self, t: float) -> range:
        """The numbers of the sector that is filling and of its group, which never spans laps."""
        number = self.number(t)
        slot = self.slot(number)
        start = number - slot % self._group_size
        stop = min(start + self._group_size, number - slot + self.shown)
        return range(start, stop if self._motion.closes else min(stop, self.number(self._end) + 1))

    def has_filled_ring(self, number: int) -> bool:
        """Whether the sectors before this one have tiled a closed orbit."""
        return self._tiles and number >= self.shown

    def slot(self, number: int) -> int:
        """The sector's place in the bar chart, which also chooses its colour."""
        return number % self.shown

    def colour_slot(self, number: int) -> int:
        """As `slot`, but the last sector of a ring never matches the first, its neighbour."""
        slot = self.slot(number)
        return slot + 2 if slot == self.shown - 1 and slot % 2 == 0 and slot else slot

    def batch(self, t: float) -> Batch:
        number = self.number(t)
        if not self._latest or self._latest[0] != number:
            self._latest = number, self._measure(number, self.group(t))
        return self._latest[1]

    def area_so_far(self, t: float) -> float:
        """The area of the sector that is filling."""
        if t != self._so_far[0]:
            batch = self.batch(t)
            self._so_far = t, self.area(batch.edges[batch.current], t - batch.lag)
        return self._so_far[1]

    def area(self, t0: float, t1: float) -> float:
        """Negative where a measured track goes backwards about its centre."""
        before, after = self._motion.swept([t0, min(t1, self._end)])
        return float(after - before)

    def _measure(self, number: int, group: range) -> Batch:
        first = 0 if self._tiles else max(0, group.stop - self.shown)
        current = self.slot(number) if self._tiles else number - first
        edges = np.minimum(self.interval * (first + np.arange(self.shown + 1.0)), self._end)
        indices = range(current + group.start - number, current + group.stop - number)
        age = indices[-1] - np.arange(self.shown)
        strengths = 1 - (1 - _FADED) * age / self.shown if self._fades else np.ones(self.shown)
        if number < self.shown:
            strengths[age < 0] = 0
        areas = np.diff(self._motion.swept(edges))
        measured = list(itertools.starmap(self._is_measured, itertools.pairwise(edges.tolist())))
        lag = (number - first - current) * self.interval
        return Batch(
            range(first, first + self.shown),
            edges,
            areas,
            measured,
            strengths,
            current,
            indices,
            lag,
        )
