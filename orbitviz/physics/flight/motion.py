"""A motion made of coasts, joined by burns."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from functools import cached_property
from types import EllipsisType

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Motion, State

_SAME_MOMENT = 1e-9  # of the flight's duration


@dataclass(frozen=True)
class Coast:
    """The motion from one burn to the next. Its own clock starts at `t0`, and runs on past that."""

    t0: float
    motion: Motion
    kick: complex = 0j  # the Δv that began it, as x + iy


@dataclass(frozen=True, kw_only=True, eq=False)
class Flight(Motion):
    """Nothing is conserved over the whole of it, so its kind is "general". See its `coasts`."""

    coasts: tuple[Coast, ...]

    @cached_property
    def _starts(self) -> Floats:
        return np.array([coast.t0 for coast in self.coasts])

    @cached_property
    def _areas(self) -> Floats:
        """What has been swept by the start of each coast."""
        lengths = np.diff(self._starts)
        areas = [it.motion.swept(length) for it, length in zip(self.coasts, lengths, strict=False)]
        return np.cumsum([0.0, *areas])

    def number_at(self, times: ArrayLike) -> NDArray[np.intp]:
        """The index of the coast. At the time of a burn it is done, but t = 0 is the launch."""
        return np.where(np.greater(times, 0), self._starts.searchsorted(times, "right") - 1, 0)

    def _split(
        self, times: Floats
    ) -> Iterator[tuple[int, Coast, NDArray[np.bool_] | EllipsisType]]:
        """Each coast that any of the times fall on, with its number and an index of them."""
        numbers = self.number_at(times)
        present = sorted(set(numbers.ravel().tolist()))
        for number in present:
            yield number, self.coasts[number], numbers == number if len(present) > 1 else ...

    def by_coast(
        self, measure: Callable[[Motion, State], ArrayLike | None], state: State
    ) -> Floats:
        """`measure` at each state, of the coast that it is on. NaN where that gives None."""
        values = np.empty(np.shape(state.t))
        for _, coast, chosen in self._split(state.t):
            own = {it.name: np.asarray(getattr(state, it.name))[chosen] for it in fields(State)}
            value = measure(coast.motion, State(**own | {"t": own["t"] - coast.t0}))
            values[chosen] = np.nan if value is None else value
        return values

    def acceleration(self, state: State) -> tuple[Floats, Floats]:
        # The first coast's clock is the flight's, and all of them share one law.
        return self.coasts[0].motion.acceleration(state)

    def applied_force(self, state: State) -> tuple[Floats, Floats]:
        return self.coasts[0].motion.applied_force(state)

    def doubt_at(self, t: float) -> str | None:
        coast = coast_at(self, t)
        return coast.motion.doubt_at(t - coast.t0)

    def reaches(self, t: float) -> bool:
        coast = coast_at(self, t)
        return coast.motion.reaches(t - coast.t0)

    def apsides(self, t0: float, t1: float, limit: int = 200) -> tuple[Floats, Floats]:
        found = [(np.empty(0), np.empty(0))]
        slack = _SAME_MOMENT * self.duration
        for coast, stop in zip(self.coasts, [*self._starts[1:], np.inf], strict=True):
            # An apse at a burn counts once, as the start of the coast that follows.
            first, last = max(t0, coast.t0), min(t1, stop - slack)
            if first <= last:
                inner, outer = coast.motion.apsides(first - coast.t0, last - coast.t0, limit)
                found.append((inner + coast.t0, outer + coast.t0))
        inner, outer = (np.concatenate(times)[:limit] for times in zip(*found, strict=True))
        return inner, outer

    def _polar(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        rows = np.empty((4, t.size))
        for _, coast, chosen in self._split(t):
            rows[:, chosen] = coast.motion._polar(t[chosen] - coast.t0)
        return rows[0], rows[1], rows[2], rows[3]

    def _swept(self, t: Floats) -> Floats:
        areas = np.empty(t.size)
        for number, coast, chosen in self._split(t):
            areas[chosen] = self._areas[number] + coast.motion.swept(t[chosen] - coast.t0)
        return areas


def coasts_of(motion: Motion) -> tuple[Coast, ...]:
    """A motion with no burns is one coast."""
    return motion.coasts if isinstance(motion, Flight) else (Coast(0.0, motion),)


def coast_number(motion: Motion, t: float) -> int:
    return int(motion.number_at(t)) if isinstance(motion, Flight) else 0


def coast_at(motion: Motion, t: float) -> Coast:
    return coasts_of(motion)[coast_number(motion, t)]
