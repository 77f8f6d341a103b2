"""Keeps the steps of an integration, and answers from them for any time.

A step of Taylor's method is kept as its first state alone, a twelfth of the size of its series.
The kernel finds the series again when a time falls in that step.
"""

from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.general.pieces import FittedRun, Run, SeriesRun, straight
from orbitviz.physics.general.taylor.kernel import AREA, ROW, WIDTH
from orbitviz.physics.general.taylor.program import Program, states_of
from orbitviz.physics.track import DEGREE, Track

# Pages that are never written to take no memory, so the last size can hold any run.
_SIZES = 1 << 10, 1 << 13, 1 << 16, 1 << 19, 1 << 22


@dataclass(frozen=True, eq=False)
class SeriesTrack:
    """Steps of Taylor's method, each with the area swept in those before it."""

    starts: Floats
    rows: Floats
    program: Program

    def at(self, t: Floats) -> Floats:
        return states_of(self._sampled(t, with_area=False), self.program.size)

    def area(self, t: Floats) -> Floats:
        return self._sampled(t, with_area=True)[:, AREA]

    def _sampled(self, t: Floats, with_area: bool) -> Floats:
        step = self.starts[1:].searchsorted(t, side="right")
        starts, rows = self.starts.take(step), self.rows.take(step, axis=0)
        offsets = np.minimum(np.maximum(t - starts, 0.0), rows[:, WIDTH])
        return self.program.sample(starts, rows, offsets, with_area)


@dataclass(frozen=True, eq=False)
class SteppedTrack:
    """The path from time 0 to `stop`. Times off either end get that end's values."""

    parts: tuple[SeriesTrack | Track, ...]
    """One for each method that was used. Each has gaps, where the other took the steps."""
    stop: float

    def __len__(self) -> int:
        return sum(part.starts.size for part in self.parts)

    def at(self, t: Floats) -> Floats:
        """One row a component."""
        if len(self.parts) == 1:
            return self.parts[0].at(t)
        first, second = self.parts
        in_second = _latest_start(second, t) > _latest_start(first, t)
        some = first.at(t[~in_second])
        y = np.empty((len(some), t.size))
        y[:, ~in_second], y[:, in_second] = some, second.at(t[in_second])
        return y

    def area(self, t: Floats) -> Floats:
        """½∫r²|dθ| from time 0, using the path's positions alone."""
        return np.sum([part.area(t) for part in self.parts], axis=0)

    def edges(self, time: float, count: int) -> Floats:
        """The edges of `count` steps from the one that holds `time`, or of all that are left."""
        firsts = [max(int(part.starts.searchsorted(time, "right")) - 1, 0) for part in self.parts]
        some = [it.starts[i : i + count + 2] for it, i in zip(self.parts, firsts, strict=True)]
        edges = np.sort(np.concatenate([*some, [self.stop]]))
        first = max(int(edges.searchsorted(time, "right")) - 1, 0)
        return edges[first : first + count + 1]


def _latest_start(part: SeriesTrack | Track, t: Floats) -> Floats:
    step = part.starts.searchsorted(np.maximum(t, 0.0), side="right") - 1
    return np.where(step >= 0, part.starts[step], -np.inf)


class Record:
    """Grows at its end only, so each track that it gives out shares its memory and stays valid."""

    def __init__(self, start: Floats, program: Program) -> None:
        self._start, self._program = start, program
        self._stop = self._area = 0.0
        self._series_starts, self._series_rows = _Growing(), _Growing(ROW)
        self._fitted_starts, self._fitted_widths = _Growing(), _Growing()
        self._fitted_rows = _Growing(DEGREE + 1, start.size)

    def add(self, run: Run) -> None:
        if isinstance(run, SeriesRun):
            self._add_series(run)
        else:
            self._add_fitted(run)
        self._stop = float(run.edges[-1])

    def track(self) -> SteppedTrack:
        parts: list[SeriesTrack | Track] = []
        if (starts := self._series_starts.filled).size:
            parts.append(SeriesTrack(starts, self._series_rows.filled, self._program))
        if (starts := self._fitted_starts.filled).size:
            coefficients = self._fitted_rows.filled.transpose(1, 2, 0)
            parts.append(Track(starts, self._fitted_widths.filled, coefficients))
        if not parts:
            still = straight(0, 1, self._start, self._start)
            return SteppedTrack((Track(np.zeros(1), np.ones(1), still.coefficients),), 1.0)
        return SteppedTrack(tuple(parts), self._stop)

    def _add_series(self, run: SeriesRun) -> None:
        self._series_starts.extend(len(run))[:] = run.edges[:-1]
        rows = self._series_rows.extend(len(run))
        rows[:] = run.rows
        areas = np.cumsum(np.append(self._area, run.rows[:, AREA]))
        rows[:, AREA], self._area = areas[:-1], float(areas[-1])

    def _add_fitted(self, run: FittedRun) -> None:
        self._fitted_starts.extend(len(run))[:] = run.edges[:-1]
        self._fitted_widths.extend(len(run))[:] = np.diff(run.edges)
        self._fitted_rows.extend(len(run))[:] = run.coefficients.transpose(2, 0, 1)


class _Growing:
    """An array with room to grow along its first axis."""

    def __init__(self, *shape: int) -> None:
        self._all = self.filled = np.empty((0, *shape))

    def extend(self, count: int) -> Floats:
        """The new part, to be written to."""
        first, stop = len(self.filled), len(self.filled) + count
        if stop > len(self._all):
            size = next((it for it in _SIZES if it >= stop), 2 * stop)
            self._all = np.empty((size, *self._all.shape[1:]))
            self._all[:first] = self.filled
        self.filled = self._all[:stop]
        return self._all[first:stop]
