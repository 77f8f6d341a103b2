"""The motion under a force f(r)."""

from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.fold import INNER, OUTER, Fold
from orbitviz.physics.motion import Motion, State

_LARGEST_AREA = 1e307


@dataclass(frozen=True, kw_only=True, eq=False)
class CentralMotion(Motion):
    field: RadialField
    fold: Fold

    def acceleration(self, state: State) -> tuple[Floats, Floats]:
        radial, transverse = self.applied_force(state)
        with np.errstate(over="ignore"):
            return np.nan_to_num(radial / self.field.mass), transverse

    def applied_force(self, state: State) -> tuple[Floats, Floats]:
        return np.nan_to_num(self.field.force(r=state.r)), np.zeros_like(state.r)

    def apsides(self, t0: float, t1: float, limit: int = 200) -> tuple[Floats, Floats]:
        past, future = self.fold.stops
        t0, t1 = max(t0, past.time) if past else t0, min(t1, future.time) if future else t1
        return self._passages(INNER, t0, t1, limit), self._passages(OUTER, t0, t1, limit)

    def doubt_at(self, t: float) -> str | None:
        with np.errstate(all="ignore"):
            return self.fold.doubt_at(t)

    def _passages(self, end: int, t0: float, t1: float, limit: int) -> Floats:
        fold = self.fold
        if self.kind == "circular" or end not in fold.mirrors:
            return np.empty(0)
        times = np.array([fold.heading * fold.stretch.times[end]])
        slack = 1e-12 * max(abs(t0), abs(t1))
        if fold.periodic:
            period = 2 * fold.stretch.span
            first = np.ceil(min(max((t0 - slack - float(times[0])) / period, -1e30), 1e30))
            times = times + period * (first + np.arange(limit))
        return np.clip(times[(times >= t0 - slack) & (times <= t1 + slack)][:limit], t0, t1)

    def _polar(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        r, angle, v_r = self.fold.polar(t)
        if self.field.steps:  # a launch on a step is given before it is crossed
            v_r = np.where(t == 0, self.field.launch.v_r, v_r)
        angle += self.field.launch.theta
        return r, angle, v_r, self.h / r

    def _swept(self, t: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return self.fold.swept(t).clip(-_LARGEST_AREA, _LARGEST_AREA)
