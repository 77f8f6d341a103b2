"""Watches an integration: the work that it takes, whether it gets anywhere, and its digits."""

import math

import numpy as np

from orbitviz.arrays import Floats

STEP_BUDGET = 4_000_000
"""A few seconds, and 220 MB of record."""

SLOW_STEP, EVENT = 50, 500
"""What a stiff step or a pause between runs costs, and a close look at one step, in plain steps."""

STALL = 1e-6
"""A window of steps has stalled if it adds less than this fraction to the time."""

_TRIAL = 1 / 16  # of the budget, after which a run that cannot finish is stopped
_HOPELESS = 100
_WINDOW = 20_000  # of work: long enough for the stepper to have looked for stiffness
_FASTEST_PASS = 1e3  # times the usual speed; the error in v² is then a millionth of the usual v²


class Budget:
    """How much work an integration may take before it is given up."""

    def __init__(self) -> None:
        self.spent = 0
        self._mark = 0, 0.0

    @property
    def share(self) -> float:
        return self.spent / STEP_BUDGET

    def is_used_up(self, time: float, goal: float) -> bool:
        """Or as good as that: an orbit that decays takes ever more laps for the same time."""
        spent, then = self._mark
        if self.share >= 1 or self.spent - spent < STEP_BUDGET * _TRIAL / 8:
            return self.share >= 1
        self._mark = self.spent, time
        pace = (time - then) / (self.spent - spent)
        slowing = 3 * pace < time / self.spent
        reach = pace * STEP_BUDGET * (1 if slowing else _HOPELESS)
        return self.share >= _TRIAL and goal - time > reach


class Watch:
    """Looks for signs that an integration is getting nowhere, or losing its digits."""

    def __init__(self, launch_speed: float) -> None:
        self._launch_speed = launch_speed
        self._window_start, self._work, self._radii = 0.0, 0, (math.inf, 0.0)
        self._fastest = 0.0, 0.0, 0.0
        self.stalled = False
        self.inexact_from = math.inf
        """The time of a pass so close to the centre that the speed after it is in doubt."""

    def look(self, t: Floats, y: Floats, work: int) -> None:
        """At the edges of some steps, with one row of `y` a component."""
        least, greatest = self._radii = (
            min(self._radii[0], y[0].min()),
            max(self._radii[1], y[0].max()),
        )
        self._work += work
        if self._work >= _WINDOW:
            # A close pass also takes many steps and no time, but r changes vastly in it.
            steady = greatest < 10 * least
            self.stalled = bool(steady and t[-1] - self._window_start < STALL * t[-1])
            self._window_start, self._work, self._radii = t[-1], 0, (math.inf, 0.0)
        if len(y) > 2:  # a prescribed velocity has no error of its own
            self._look_for_close_pass(t, y)

    def _look_for_close_pass(self, t: Floats, y: Floats) -> None:
        r = y[0]
        speeds = np.abs(y[2]) if len(y) == 3 else np.sqrt(y[2] ** 2 + (y[3] / r) ** 2)
        if max(speeds.max(), self._fastest[0]) < _FASTEST_PASS * self._launch_speed:
            return
        speeds, t, r = np.column_stack([self._fastest, [speeds, t, r]])
        is_record = speeds == np.maximum.accumulate(speeds)
        peak = np.maximum.accumulate(np.where(is_record, np.arange(speeds.size), 0))
        # The error made in v² at its peak stays, after v² itself has fallen away.
        usual = np.maximum(speeds, self._launch_speed)
        past = (r > 1e3 * r[peak]) & (speeds[peak] > _FASTEST_PASS * usual)
        self.inexact_from = float(t[peak[past]].min(initial=self.inexact_from))
        self._fastest = speeds[peak[-1]], t[peak[-1]], r[peak[-1]]
