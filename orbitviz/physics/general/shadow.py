"""Finds when a stepped motion has magnified its small errors so far that it cannot be trusted.

A second particle starts a hair away and is followed less exactly. While even a rough shadow keeps
up, all is well and little has been spent. Once it strays, one only ten times rougher than the
motion itself takes over, and the motion is doubted from where that one strays.
"""

import math

import numpy as np

from orbitviz.i18n import tr
from orbitviz.physics.general.integration import TOLERANCE, Integration
from orbitviz.physics.general.pieces import Run
from orbitviz.physics.general.record import SteppedTrack
from orbitviz.progress import Progress

_TOLERANCES = 1e4 * TOLERANCE, 10 * TOLERANCE
_ASTRAY = 0.02  # of r, or of the launch radius if that is more
_COMPARISONS = 64  # in a run of steps, since each costs as much as a step


class Shadow:
    def __init__(self, leader: Integration) -> None:
        self._leader, self._tolerances = leader, list(_TOLERANCES)
        self._integration = self._next()
        self._astray_from = math.inf

    def follow(self, track: SteppedTrack, time: float, progress: Progress) -> None:
        # Near a singular end, any two motions part company.
        time = min(time, self._leader.time * (1 - 1e-4 * bool(self._leader.end)))
        while self._astray_from == math.inf:
            shadow = self._integration
            if not shadow.running or shadow.time >= time:
                return
            runs = shadow.advance(time)
            progress(min(shadow.time / time, 1))
            astray = min((self._strays(run, track) for run in runs), default=math.inf)
            if astray < math.inf and self._tolerances:
                self._integration = self._next()
            else:
                self._astray_from = astray

    def doubt_at(self, time: float) -> str | None:
        if time <= self._astray_from:
            return None
        return tr(
            "This motion is so sensitive to its start that the path from about t = "
            "{t:.3g} on cannot be trusted in detail.",
            t=self._leader.sense * self._astray_from,
        )

    def _next(self) -> Integration:
        return self._leader.twin(self._tolerances.pop(0))

    def _strays(self, run: Run, track: SteppedTrack) -> float:
        """When the shadow is first astray in this run, or else infinity."""
        for stride in (len(run) // _COMPARISONS + 1, 1):
            times, own = run.edges[:-1:stride], run.states[:, :-1:stride]
            r, theta = track.at(times)[:2]
            gap = np.abs(own[0] * np.exp(1j * (own[1] - theta)) - r)
            astray = gap > _ASTRAY * np.maximum(r, self._leader.problem.launch.r)
            if not astray.any():
                return math.inf
        return float(times[astray][0])
