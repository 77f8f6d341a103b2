"""A motion made of legs, joined by events."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from functools import cached_property
from types import EllipsisType

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Leg, Motion, State

_SAME_MOMENT = 1e-9  # of the flight's duration


@dataclass(frozen=True, kw_only=True, eq=False)
class Flight(Motion):
    """Nothing is conserved over the whole of it, so its kind is "general". See its `legs`."""

    parts: tuple[Leg, ...]

    @property
    def legs(self) -> tuple[Leg, ...]:
        return self.parts

    @cached_property
    def _starts(self) -> Floats:
        return np.array([leg.t0 for leg in self.legs])

    @cached_property
    def _areas(self) -> Floats:
        """What has been swept by the start of each leg."""
        lengths = np.diff(self._starts)
        areas = [it.motion.swept(length) for it, length in zip(self.legs, lengths, strict=False)]
        return np.cumsum([0.0, *areas])

    def leg_numbers(self, times: ArrayLike) -> NDArray[np.intp]:
        """`leg_number` at each time."""
        return np.where(np.greater(times, 0), self._starts.searchsorted(times, "right") - 1, 0)

    def _split(self, times: Floats) -> Iterator[tuple[int, Leg, NDArray[np.bool_] | EllipsisType]]:
        """Each leg that any of the times fall on, with its number and an index of them."""
        numbers = self.leg_numbers(times)
        present = sorted(set(numbers.ravel().tolist()))
        for number in present:
            yield number, self.legs[number], numbers == number if len(present) > 1 else ...

    def by_leg(self, measure: Callable[[Motion, State], ArrayLike | None], state: State) -> Floats:
        """`measure` at each state, of the leg that it is on. NaN where that gives None."""
        values = np.empty(np.shape(state.t))
        for _, leg, chosen in self._split(state.t):
            own = {it.name: np.asarray(getattr(state, it.name))[chosen] for it in fields(State)}
            value = measure(leg.motion, State(**own | {"t": own["t"] - leg.t0}))
            values[chosen] = np.nan if value is None else value
        return values

    def _components(
        self, vector: Callable[[Motion, State], tuple[Floats, Floats]], state: State
    ) -> tuple[Floats, Floats]:
        if not self.problem.changes:  # then the legs share a law, and the first has our clock
            return vector(self.legs[0].motion, state)
        radial = self.by_leg(lambda leg, own: vector(leg, own)[0], state)
        return radial, self.by_leg(lambda leg, own: vector(leg, own)[1], state)

    def acceleration(self, state: State) -> tuple[Floats, Floats]:
        return self._components(lambda leg, own: leg.acceleration(own), state)

    def applied_force(self, state: State) -> tuple[Floats, Floats]:
        return self._components(lambda leg, own: leg.applied_force(own), state)

    def reaction(self, state: State) -> Floats | None:
        if not getattr(self.problem.law, "angular_velocity", None):
            return None
        return self.by_leg(lambda leg, own: leg.reaction(own), state)

    def doubt_at(self, t: float) -> str | None:
        leg = self.leg_at(t)
        return leg.motion.doubt_at(t - leg.t0)

    def reaches(self, t: float) -> bool:
        leg = self.leg_at(t)
        return leg.motion.reaches(t - leg.t0)

    def apsides(self, t0: float, t1: float, limit: int = 200) -> tuple[Floats, Floats]:
        found = [(np.empty(0), np.empty(0))]
        slack = _SAME_MOMENT * self.duration
        for leg, stop in zip(self.legs, [*self._starts[1:], np.inf], strict=True):
            # An apse at an event counts once, as the start of the leg that follows.
            first, last = max(t0, leg.t0), min(t1, stop - slack)
            if first <= last:
                inner, outer = leg.motion.apsides(first - leg.t0, last - leg.t0, limit)
                found.append((inner + leg.t0, outer + leg.t0))
        inner, outer = (np.concatenate(times)[:limit] for times in zip(*found, strict=True))
        return inner, outer

    def _polar(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        rows = np.empty((4, t.size))
        for _, leg, chosen in self._split(t):
            rows[:, chosen] = leg.motion._polar(t[chosen] - leg.t0)
        return rows[0], rows[1], rows[2], rows[3]

    def _swept(self, t: Floats) -> Floats:
        areas = np.empty(t.size)
        for number, leg, chosen in self._split(t):
            areas[chosen] = self._areas[number] + leg.motion.swept(t[chosen] - leg.t0)
        return areas
