"""The time on show. Playback only moves this; it never changes the physics."""

import time

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from orbitviz.app.state.document import Change, Document
from orbitviz.figure.export.film import SECONDS_PER_LAP
from orbitviz.solution.time_lapse import playing_pace, shown_time

SPEEDS = (0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 10.0, 50.0)

_FRAME_MS = 16
_LONGEST_FRAME = 0.1  # seconds: after a stall the particle carries on rather than jumps
_SHORT_SOLVE = 0.1  # seconds: a frame of the old orbit would only delay the new one
_HOLD = 2.0  # seconds for which a finished run stays up before it starts again
_STEPS_IN_A_SECTOR = 8


class Clock(QObject):
    ticked = Signal(float)
    changed = Signal()  # playing or speed

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.t = 0.0
        self.speed = 1.0
        self.playing = False
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        self._last_tick = self._time_at_end = 0.0
        self._lag = 0.0  # of the time on show behind steady playback, in a time lapse
        self._target: float | None = None
        self._held = self._ran_out = False
        self._duration = self._lap = 0.0
        document.changed.connect(self._follow)
        self._follow(Change.OPENED)

    @property
    def fraction(self) -> float:
        """How far through the run it is. A closed orbit plays on, and this goes round."""
        laps = self.t / self._duration if self._duration else 0.0
        return laps % 1 if laps > 1 else laps

    def play(self, until: float | None = None) -> None:
        if self._is_at_end and until is None:
            self.seek(0.0)
        self._target = until
        self._set_playing(True)

    def pause(self) -> None:
        self._set_playing(False)

    def toggle(self) -> None:
        self.pause() if self.playing else self.play()

    def hold(self, held: bool) -> None:
        """Wait, during a drag, without changing whether it is playing."""
        self._held = held
        self._run_timer()

    def seek(self, t: float) -> None:
        self.t = max(0.0, t if self._is_endless else min(t, self._duration))
        self._time_at_end = self._lag = 0.0
        self.ticked.emit(self.t)

    def restart(self) -> None:
        self._target = None
        self.seek(0.0)
        if self._ran_out:
            self.play()

    def step(self, direction: int) -> None:
        """Pause at the next eighth of a sector, so that steps land on the boundaries."""
        if self.to_stop(direction):
            return
        self.pause()
        size = min(self._document.solution.interval, self._lap) / _STEPS_IN_A_SECTOR
        if size > 0:
            self.seek(size * round(self.t / size + 0.51 * direction))

    def to_stop(self, direction: int) -> bool:
        """Play on to an activity's next stop, or jump to the one before. False if none is left."""
        stops = self._document.solution.stops
        if direction > 0 and self.playing and self._target is not None:
            self.seek(self._target)
        ahead = [stop for stop in stops if (stop - self.t) * direction > 1e-9 * self._duration]
        if ahead and direction > 0:
            self.play(until=min(ahead))
        elif ahead:
            self.pause()
            self.seek(max(ahead))
        return bool(ahead)

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self.changed.emit()

    def change_speed(self, direction: int) -> None:
        self.set_speed(SPEEDS[min(max(SPEEDS.index(self.speed) + direction, 0), len(SPEEDS) - 1)])

    @property
    def _is_endless(self) -> bool:
        solution = self._document.solution
        return solution.motion.closes and not solution.stops

    @property
    def _is_at_end(self) -> bool:
        return not self._is_endless and self.t >= self._duration

    def _set_playing(self, playing: bool) -> None:
        self.playing, self._ran_out = playing, False
        self._run_timer()
        self.changed.emit()

    def _run_timer(self) -> None:
        if not self.playing or self._held:
            self._timer.stop()
        elif not self._timer.isActive():
            self._last_tick = time.perf_counter()
            self._timer.start()

    def _tick(self) -> None:
        now = time.perf_counter()
        elapsed, self._last_tick = min(now - self._last_tick, _LONGEST_FRAME), now
        t = self.t + self._lag + elapsed * self.speed * self._lap / SECONDS_PER_LAP
        solution = self._document.solution
        if self._target is not None and t >= self._target:
            self.seek(self._target)
            self.pause()
        elif self._document.worker.busy and self._document.worker.age < _SHORT_SOLVE:
            self.t = t if self._is_endless else min(t, self._duration)
        elif not self._is_at_end:
            self.seek(shown := shown_time(solution, t))
            self._lag = t - shown
        elif self._document.worker.busy:
            return  # more of the path is on its way
        elif solution.stops or (solution.motion.end and solution.motion.end.time <= self.t):
            self.pause()
            self._ran_out = True
        elif self._time_at_end > _HOLD:
            self.seek(0.0)
        else:
            self._time_at_end += elapsed

    def _follow(self, change: Change) -> None:
        if change is Change.RESTYLED:
            return
        solution, lap, fraction = self._document.solution, self._lap, self.fraction
        t = self.t
        has_events = bool(solution.scene.burns or solution.scene.changes)
        if t > self._duration > 0 and not solution.others:
            # Its later laps all look alike. A new event is made in the first.
            t = t % self._duration + (0 if has_events else self._duration)
        self._duration, self._lap, self._target = solution.duration, playing_pace(solution), None
        if change is Change.OPENED:
            saved = solution.scene.view.time
            self.pause()
            self.seek(saved or 0.0)
            if saved is None and not solution.stops:
                self.play()
        elif self._ran_out and not solution.stops:
            self.restart()
        elif solution.stops:
            self.seek(fraction * self._duration)
        elif has_events or solution.others:
            self.seek(t)  # all before an event is as it was, and so are the other particles
        else:
            # The particle keeps its place in the lap while a slider reshapes the orbit.
            self.seek(t / lap * self._lap if lap else 0.0)
