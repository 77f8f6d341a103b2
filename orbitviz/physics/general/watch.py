"""Watches an integration for signs that it is getting nowhere, or losing its digits."""

import math

import numpy as np

from orbitviz.arrays import Floats

STALL = 1e-6
"""A window of steps has stalled if it adds less than this fraction to the time."""

_WINDOW = 400
_FASTEST_PASS = 1e3  # times the usual speed; the error in v² is then a millionth of the usual v²


class Watch:
    def __init__(self, launch_speed: float) -> None:
        self._launch_speed = launch_speed
        self._window_start = 0.0
        self._radii: list[float] = []
        self._fastest = 0.0, 0.0, 0.0
        self.stalled = False
        self.inexact_from = math.inf
        """The time of a pass so close to the centre that the speed after it is in doubt."""

    def look(self, t: Floats, y: Floats) -> None:
        """At the start of each of some steps, with one row of `y` a component."""
        r = y[0]
        self._radii += r.tolist()
        if len(self._radii) >= _WINDOW:
            # A close pass also takes many steps and no time, but r changes vastly in it.
            steady = max(self._radii) < 10 * min(self._radii)
            self.stalled = bool(steady and t[-1] - self._window_start < STALL * t[-1])
            self._window_start, self._radii = t[-1], []
        if len(y) < 3:  # a prescribed velocity has no error of its own
            return
        speeds = np.hypot(y[2], y[3] / r) if len(y) > 3 else np.abs(y[2])
        if max(speeds.max(), self._fastest[0]) < _FASTEST_PASS * self._launch_speed:
            return
        for moment in zip(speeds.tolist(), t.tolist(), r.tolist(), strict=True):
            peak, when, where = self._fastest = max(self._fastest, moment)
            # The error made in v² at its peak stays, after v² itself has fallen away.
            usual = max(moment[0], self._launch_speed)
            if moment[2] > 1e3 * where and peak > _FASTEST_PASS * usual:
                self.inexact_from = min(self.inexact_from, when)
