"""What can happen inside one step: a collision, a reversal, a wall that the step flew through.

Taylor's steps end at such places by themselves. Stiff steps are searched afterwards.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.formula.evaluation import array_function
from orbitviz.physics.general.dynamics import Dynamics
from orbitviz.physics.general.pieces import DenseStep, FittedRun, straight
from orbitviz.physics.roots import sign_changes
from orbitviz.physics.track import NODES, horner, slopes

GRAZE = 1e-11
"""Of a radius: to pass it by less is only to touch it."""

_LADDER = np.outer([-1, 1], 2.0 ** -np.arange(0, 44)).ravel()
_AROUND = np.array([-2, -1, -0.5, 0, 0.5, 1, 2])


def crossing(
    step: DenseStep, function: Callable[[Floats, Floats], Floats], times: Floats
) -> Floats:
    """The times at which function(t, y) changes sign between successive `times`."""

    def along(t: Floats) -> Floats:
        return function(t.ravel(), step.dense(t.ravel())).reshape(t.shape)

    return sign_changes(along, times, limit=NODES.size)


def arrival(step: DenseStep, radius: float, direction: int) -> float | None:
    """When r first passes `radius` in that direction, even if it is back by the next sample."""
    slope = slopes(step.coefficients[:, 0])
    turns = sign_changes(lambda u: horner(slope, u), NODES, limit=NODES.size)
    times = np.union1d(step.times, step.start + (step.stop - step.start) * turns)
    beyond = direction * (step.dense(times)[0] - radius) > GRAZE * radius
    if not beyond.any():
        return None
    found = crossing(step, lambda t, y: y[0] - radius, times[: beyond.argmax() + 1])
    return float(found[-1]) if found.size else step.start


def reverses(run: FittedRun, dynamics: Dynamics) -> NDArray[np.bool_]:
    """In which steps θ turns back."""
    ends = slice(None, None, NODES.size - 1)
    first, last = dynamics.velocity(run.times[ends], run.samples[:, ends])[1]
    return first * last < 0


def reversals(step: DenseStep, dynamics: Dynamics) -> list[float]:
    """When θ turns back. Areas are summed over pieces in which it runs one way."""
    ends = step.samples[:, :: NODES.size - 1]
    first, last = dynamics.velocity(np.array([step.start, step.stop]), ends)[1]
    if not first * last < 0:
        return []
    found = crossing(step, lambda t, y: dynamics.velocity(t, y)[1], step.times)
    return [t for t in found.tolist() if step.start < t < step.stop]


class Features:
    """Finds where a step has passed over something in the law without sampling it."""

    def __init__(self, dynamics: Dynamics) -> None:
        self._dynamics = dynamics

    @cached_property
    def _parts(self) -> list[Callable[..., Floats]]:
        return [array_function(it, self._dynamics.parameters) for it in self._dynamics.features]

    def crossed(self, run: FittedRun) -> NDArray[np.bool_]:
        """Which steps of the run pass a kink, a jump or the middle of something sharp."""
        found = np.zeros(len(run), dtype=bool)
        at_nodes = self._variables(run.times, run.samples) if self._parts else {}
        for part in self._parts:
            values = part(**at_nodes)
            found |= (values.min(axis=0) < 0) & (values.max(axis=0) > 0)
        return found & (np.diff(run.edges) >= 1e-12 * run.edges[1:])

    def missed(self, step: DenseStep, scales: Floats) -> list[float]:
        """Times at which steps should end so as to see it; empty if nothing was missed."""
        at_nodes = self._variables(step.times, step.samples)
        for part in self._parts:
            values = part(**at_nodes)
            if values.min() < 0 < values.max():
                for time in self._zeros(step, part):
                    if stops := self._stops_around(step, time, scales):
                        return stops
        return []

    def pole_ahead(self, t: float, y: Floats, reach: float) -> float | None:
        """When, within `reach` of `t` at the present rates, the law grows without bound."""
        rates = self._dynamics.rates(t, y)
        ahead = straight(t, t + reach, y, y + rates * reach).step(0)
        for part in self._parts:
            for time in self._zeros(ahead, part).tolist():
                close = time - (time - t) / 64
                there = self._dynamics.rates(close, ahead.dense(np.array([close]))[:, 0])
                if (np.abs(there) > 7 * np.abs(rates)).any():
                    return float(time)
        return None

    def breaks_at(self, t: float, y: Floats) -> bool:
        """Whether the law has a pole or an edge at this very time, wherever the particle is."""
        around = self._variables(t * (1 + np.array([-1e-12, 1e-12])), y[:, None])
        return any(np.sign(part(**around)).prod() < 0 for part in self._parts)

    def _variables(self, t: Floats, y: Floats) -> dict[str, Floats]:
        return {"t": t, **dict(zip(self._dynamics.state, y, strict=True))}

    def _zeros(self, step: DenseStep, part: Callable[..., Floats]) -> Floats:
        return crossing(step, lambda t, y: part(**self._variables(t, y)), step.times)

    def _stops_around(self, step: DenseStep, time: float, scales: Floats) -> list[float]:
        """Compare the step's own slope with the law's, at every distance from `time`."""
        width = step.stop - step.start
        times = time + width * _LADDER
        times = times[(times > step.start) & (times < step.stop)]
        if not times.size:
            return []
        slope = slopes(step.coefficients)
        drawn = horner(slope[..., None], (times - step.start) / width).T / width
        true = np.array(list(map(self._dynamics.rates, times, step.dense(times).T)))
        distance = np.abs(times - time)
        defect = np.abs(true - drawn) * distance[:, None] / scales
        wrong = ~(defect < 1e-9).all(axis=1)
        if not wrong.any():
            return []
        stops = np.append(time + distance[wrong].max() * _AROUND, step.start + width / 2)
        return [stop for stop in stops.tolist() if step.start < stop < step.stop]
