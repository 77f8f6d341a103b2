"""Takes integration steps, a run at a time: by DOP853, or by LSODA where they are stiff."""

import math
from collections.abc import Iterable

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.general import dop853
from orbitviz.physics.general.dop853 import Numbers
from orbitviz.physics.general.dynamics import Dynamics
from orbitviz.physics.general.pieces import Run, straight
from orbitviz.physics.general.stiff import Lsoda, is_stiff

LAST_TIME = 1e200
_SHORTEST_RUN, _LONGEST_RUN = 50, 400


class Stepper:
    """Its steps depend on the problem alone, never on how far it is asked to go, or when."""

    def __init__(self, dynamics: Dynamics, tolerance: float) -> None:
        self._dynamics, self._tolerance = dynamics, tolerance
        self._launch_radius, self._time_scale = dynamics.start[0], dynamics.time_scale
        self._components = len(dynamics.start)
        self.stiff = False
        self._stops = [LAST_TIME]
        self.restart(0.0, np.array(dynamics.start, dtype=float))

    def restart(self, t: float, y: Floats, size: float = 0.0, stops: Iterable[float] = ()) -> None:
        """Go on from another state, with steps that end at each of `stops`."""
        self.t, self.y, self._size = float(t), y, float(size or self._time_scale * 1e-3)
        self._stops = sorted({*self._stops, *stops})
        self._lsoda: Lsoda | None = None
        self._taken, self._next_check = 0, _SHORTEST_RUN

    def run(self, until: float) -> Run | None:
        """Some steps, of which only the last may pass `until`. None at a singularity."""
        self._stops = [stop for stop in self._stops if stop > self.t + 16 * math.ulp(self.t)]
        if self._taken == self._next_check:
            self._next_check += min(self._taken, _LONGEST_RUN)
            here = self.t, self.y, self.scales(self.y), self._size
            self.stiff = self.stiff or is_stiff(self._dynamics, *here)
        count = self._next_check - self._taken
        run = self._implicit_run(until, count) if self.stiff else None
        if not run:
            self.stiff, self._lsoda = False, None
            run = self._explicit_run(until, count)
        self._taken += len(run or ())
        return run or self._hop()

    def scales(self, y: Floats) -> Floats:
        """Sizes against which an error in each component is judged. They follow the orbit's own."""
        return np.array(self._allowed(*y.tolist())) / self._tolerance

    def _allowed(self, r: float, theta: float, v_r: float = 0.0, h: float = 0.0) -> Numbers:
        """r is held to a relative tolerance however small it gets, and θ to an absolute one."""
        tolerance, speed = self._tolerance, math.hypot(v_r, h / r)
        near = r if r < self._launch_radius else self._launch_radius
        least = near / self._time_scale
        areal = r * speed if r * speed > near * least else near * least
        return (
            tolerance * r,
            tolerance * (1 + 0.03 * abs(theta)),
            tolerance * (abs(v_r) + 0.1 * (speed if speed > least else least) + 1e-280),
            tolerance * (abs(h) + 0.01 * areal + 1e-280),
        )[: self._components]

    def _explicit_run(self, until: float, count: int) -> Run | None:
        equations, stop = self._dynamics.equations, self._stops[0]
        attempt, rates = dop853.attempt(self.y.size, equations.uses_theta), equations.fast
        t, y, size, most_growth = self.t, tuple(self.y.tolist()), self._size, 10.0
        slope, until = equations.careful(t, *y), min(until, stop)
        times, states, stages = [t], [*y], list[float]()
        while len(times) <= count and y[0] > 1e-200:
            if size < (smallest := 10 * math.ulp(t)):
                if most_growth == 1:
                    break
                size = smallest
            h = (t + size if t + size < stop else stop) - t
            try:
                error, new, new_slope, kept = attempt(rates, t, h, y, slope, self._allowed(*y))
            except (ArithmeticError, ValueError):
                if rates is not equations.fast:
                    raise
                rates = equations.careful
                continue
            factor = 0.9 * error**-0.0625 if error else 10.0
            if not error < 1:
                size, most_growth = h * (factor if factor > 0.2 else 0.2), 1.0
                continue
            size, most_growth = h * (factor if factor < most_growth else most_growth), 10.0
            self._size = size
            t, y, slope = t + h, new, new_slope
            times.append(t)
            states += y
            stages += kept
            if t >= until:
                break
        if not stages:
            return None
        edges, at_edges = np.array(times), np.array(states).reshape(-1, len(y))
        k = np.fromiter(stages, float, len(stages)).reshape(-1, dop853.STAGES_KEPT, len(y))
        return self._finished(edges, at_edges, dop853.interpolants(equations, edges, at_edges, k))

    def _implicit_run(self, until: float, count: int) -> Run | None:
        self._lsoda = self._lsoda or Lsoda(self._dynamics, self._tolerance, self._allowed)
        steps = self._lsoda.run(self.t, self.y, self._size, self._stops[0], until, count)
        if not steps:
            return None
        self._size = float(steps[0][-1] - steps[0][-2])
        return self._finished(*steps)

    def _finished(self, edges: Floats, states: Floats, coefficients: Floats) -> Run:
        """A step that is lost in the rounding of t, or has no interpolant, is made straight."""
        poor = np.diff(edges) < 256 * np.spacing(edges[1:])
        poor |= ~np.isfinite(coefficients).all(axis=(0, 1))
        if poor.any():
            coefficients[:, :, poor] = 0
            coefficients[:2, :, poor] = states[:-1][poor].T, np.diff(states, axis=0)[poor].T
        self.t, self.y = float(edges[-1]), states[-1]
        return Run(edges, coefficients)

    def _hop(self) -> Run | None:
        """Cross a jump in the force that is too abrupt for the smallest step to meet tolerance."""
        stop = self.t + 64 * math.ulp(self.t)
        size = stop - self.t
        before = np.array(self._dynamics.rates(self.t, self.y))
        y = self.y + size * before
        after = np.array(self._dynamics.rates(stop, y))
        change = size * (np.abs(before) + np.abs(after))
        if not (self.t and (change < 1e-4 * self.scales(self.y)).all()):
            return None
        run = straight(self.t, stop, self.y, y)
        self.restart(stop, y, size)
        return run
