"""Takes integration steps, a run at a time: by Taylor's method, or implicitly where it is stiff."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.general.dynamics import Dynamics
from orbitviz.physics.general.pieces import FittedRun, Run, SeriesRun, straight
from orbitviz.physics.general.taylor.kernel import BATCH, CONTROLS

if TYPE_CHECKING:
    from orbitviz.physics.general.stiff import StiffSolver

LAST_TIME = 1e200
_SHORTEST_RUN, _LONGEST_STIFF_RUN = 16, 400

# An implicit step costs as much as hundreds of Taylor's, so it is used only where it gains as much.
_STABILITY_LIMIT = 4  # decay times in a step, at which Taylor's steps are held back
_CREEPING = 3e-4  # of its scale: the most that any component changes in such a step
_WORTH_KEEPING = 100  # decay times in an implicit step


class Stepper:
    """Its steps depend on the problem alone, never on how far it is asked to go, or when."""

    def __init__(self, dynamics: Dynamics, tolerance: float) -> None:
        self._dynamics, self._tolerance = dynamics, tolerance
        self._controls = np.zeros((), CONTROLS)
        self._controls["tolerance"], self._controls["outer"] = tolerance, math.inf
        self.stiff = False
        self._stops = [LAST_TIME]
        self.restart(0.0, dynamics.start)

    def restart(self, t: float, y: Floats, size: float = 0.0, stops: Iterable[float] = ()) -> None:
        """Go on from another state, with steps that end at each of `stops`."""
        self.t, self.y, self._size = float(t), y, float(size or self._dynamics.time_scale / 16)
        self._stops = sorted({*self._stops, *stops})
        self._stiff_solver: StiffSolver | None = None
        self._controls["overshoot"] = 0
        self._taken, self._next_check = 0, _SHORTEST_RUN

    def confine(self, inner: float, outer: float) -> None:
        """A run of Taylor's steps is to end as soon as r reaches either radius."""
        self._controls["inner"], self._controls["outer"] = inner, outer

    def run(self, until: float) -> Run | None:
        """Some steps, of which only the last may pass `until`. None at a singularity."""
        self._stops = [stop for stop in self._stops if stop > self.t + 16 * math.ulp(self.t)]
        if self._taken == self._next_check:
            self._check_stiffness()
            longest = _LONGEST_STIFF_RUN if self.stiff else BATCH
            self._next_check += min(3 * self._taken, longest)
        count, until = self._next_check - self._taken, min(until, self._stops[0])
        run: Run | None = self._implicit_run(until, count) if self.stiff else None
        if not run:
            self.stiff, self._stiff_solver = False, None
            run = self._series_run(until, count)
        self._taken += len(run or ())
        return run or self._hop()

    def _series_run(self, until: float, count: int) -> SeriesRun | None:
        controls, program = self._controls, self._dynamics.program
        controls["t"], controls["size"], controls["y"][: program.size] = self.t, self._size, self.y
        controls["stop"], controls["until"], controls["count"] = self._stops[0], until, count
        edges, rows = program.advance(controls)
        if not len(rows):
            return None
        self.t, self._size = float(controls["t"]), float(controls["size"])
        self.y = controls["y"][: program.size].copy()
        return SeriesRun(edges, rows, self.y, program)

    def _implicit_run(self, until: float, count: int) -> FittedRun | None:
        from orbitviz.physics.general.stiff import StiffSolver  # scipy is slow to load

        self._stiff_solver = self._stiff_solver or StiffSolver(self._dynamics, self._tolerance)
        steps = self._stiff_solver.run(self.t, self.y, self._size, self._stops[0], until, count)
        if not steps:
            return None
        run, self.y = steps
        self.t, self._size = float(run.edges[-1]), float(run.edges[-1] - run.edges[-2])
        return run

    def _check_stiffness(self) -> None:
        """Equations are stiff where the fastest decay, not accuracy, is what limits a step."""
        rates, scales = self._dynamics.program.evaluate(self.t, self.y)
        if self.stiff:
            if self._taken >= _LONGEST_STIFF_RUN:  # LSODA begins with short steps
                self.stiff = self._fastest_decay(rates, scales) * self._size > _WORTH_KEEPING
        elif (np.abs(rates) * self._size < _CREEPING * scales).all():
            self.stiff = self._fastest_decay(rates, scales) * self._size > _STABILITY_LIMIT
            if self.stiff:
                self.restart(self.t, self.y, self._size)

    def _fastest_decay(self, rates: Floats, scales: Floats) -> float:
        nudges = 1e-7 * scales
        there = np.array([self._dynamics.rates(self.t, self.y + row) for row in np.diag(nudges)])
        jacobian = (there - rates) / nudges  # similar to the Jacobian, and free of units
        if not np.isfinite(jacobian).all():
            return 0.0
        return float(-np.linalg.eigvals(jacobian).real.min())

    def _hop(self) -> FittedRun | None:
        """Cross a place where the force is too abrupt for the smallest step, but does little."""
        stop = self.t + 64 * math.ulp(self.t)
        size = stop - self.t
        before = self._dynamics.rates(self.t, self.y)
        y = self.y + size * before
        change = size * (np.abs(before) + np.abs(self._dynamics.rates(stop, y)))
        if not (self.t and (change < 1e-4 * self._dynamics.scales(self.y)).all()):
            return None
        run = straight(self.t, stop, self.y, y)
        self.restart(stop, y, size)
        return run
