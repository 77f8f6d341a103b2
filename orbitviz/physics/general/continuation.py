"""Carries an integration on as far as a time asks: past the duration, or back before the launch."""

import threading
from collections.abc import Callable
from functools import cached_property

import numpy as np

from orbitviz.physics.general.integration import Integration
from orbitviz.physics.general.pieces import Run
from orbitviz.physics.general.record import Record, SteppedTrack
from orbitviz.physics.general.shadow import Shadow
from orbitviz.progress import Progress, unwatched


class Continuation:
    """`to` is safe to call from any thread. Times count away from the launch, so are positive."""

    def __init__(self, begin: Callable[[], Integration]) -> None:
        self._begin = begin
        self._lock = threading.Lock()
        self._track: SteppedTrack | None = None

    @cached_property
    def integration(self) -> Integration:
        return self._begin()

    @cached_property
    def _record(self) -> Record:
        return Record(self.integration.dynamics.start, self.integration.dynamics.program)

    @cached_property
    def _shadow(self) -> Shadow:
        return Shadow(self.integration)

    def advance(self, goal: float) -> list[Run]:
        runs, self._track = self.integration.advance(goal), None
        for run in runs:
            self._record.add(run)
        return runs

    def track(self) -> SteppedTrack:
        self._track = self._track or self._record.track()
        return self._track

    def to(self, time: float, progress: Progress = unwatched) -> tuple[SteppedTrack, str | None]:
        """The track, and why it is not to be trusted at `time` if it is not."""
        with self._lock, np.errstate(all="ignore"):
            integration = self.integration
            while integration.running and integration.time <= time:
                self.advance(time)
            self._shadow.follow(self.track(), time, progress)
            return self.track(), integration.doubt_at(time) or self._shadow.doubt_at(time)
