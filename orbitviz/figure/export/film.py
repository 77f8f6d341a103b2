"""The frames of a video: the time that each one shows, and its pixels."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QPainter

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.figure.animation import Animation
from orbitviz.figure.export.raster import Pixels
from orbitviz.figure.export.request import Request
from orbitviz.i18n import tr
from orbitviz.solution.solution import Solution
from orbitviz.solution.time_lapse import is_time_lapse, playing_pace

SECONDS = (0.1, 600)
SECONDS_PER_LAP = 8
MOST_LAPS = 16  # of a longer run, a video shows only the beginning

_LONGEST_UNASKED = 40  # seconds


@dataclass(frozen=True)
class Timeline:
    """The stretch of a motion that its video shows."""

    start: float
    span: float
    loops: bool
    usual_seconds: float

    @classmethod
    def of(cls, solution: Solution) -> "Timeline":
        if not solution.duration > 0:
            raise InputError(tr("This motion ends as it begins, so there is nothing to film."))
        span, loops = solution.duration, solution.motion.closes
        if is_time_lapse(solution):
            loops = False
        elif solution.others:  # they never all come round together, so each gets its lap if it can
            longest = max(it.duration for it in solution.motions) if loops else span
            span, loops = min(longest, MOST_LAPS * solution.pace), False
        elif span > MOST_LAPS * solution.lap * (1 + 1e-9):
            closing = _first_return(solution)
            span, loops = closing or MOST_LAPS * solution.lap, closing is not None
        # The first lap starts on an empty page. Once every sector has been filled, laps are alike.
        filled = solution.sectors_shown * solution.interval
        start = span * max(1, math.ceil(filled / span - 1e-9)) if loops else 0.0
        seconds = min(round(SECONDS_PER_LAP * span / playing_pace(solution), 1), _LONGEST_UNASKED)
        return cls(start, span, loops, seconds)

    def times(self, seconds: float | None, fps: int) -> Floats:
        """A loop leaves out its last moment, which is its first."""
        seconds = self.usual_seconds if seconds is None else seconds
        if not SECONDS[0] <= seconds <= SECONDS[1]:
            raise InputError(
                tr(
                    "A video lasts from {least} to {most} seconds, not {seconds:g}.",
                    least=SECONDS[0],
                    most=SECONDS[1],
                    seconds=seconds,
                )
            )
        frames = max(2, round(seconds * fps))
        return np.linspace(self.start, self.start + self.span, frames, endpoint=not self.loops)


def _first_return(solution: Solution) -> float | None:
    """When a long run first repeats its launch, at the end of a set of sectors if it can."""
    if not solution.motion.closes:
        return None
    launch, longest = solution.motion.at(0.0), MOST_LAPS * solution.lap * (1 + 1e-9)
    turn = abs(math.tau * launch.r / launch.v_theta) if launch.v_theta else math.inf
    for step in (solution.sectors_shown * solution.interval, solution.lap, float(turn)):
        later = solution.motion.at(step * np.arange(1, min(longest / step, 10_000) // 1 + 1))
        misses = np.hypot(later.x - launch.x, later.y - launch.y) / launch.r
        misses += np.hypot(later.vx - launch.vx, later.vy - launch.vy) / (launch.speed or 1)
        if len(returns := later.t[misses < 1e-6]):
            return float(returns[0])
    return None


def frames(request: Request, times: Iterable[float]) -> Iterator[Pixels]:
    """Rows of pixels, as Qt's 32-bit RGB. Only what has changed since the last is drawn again."""
    figure, width, height = request.figure(), request.width, request.height
    animation = Animation(QSize(width, height))
    for t in map(float, times):
        pixels = np.full((height, width, 4), 255, np.uint8)
        frame = QImage(pixels.data, width, height, QImage.Format.Format_RGB32)
        with QPainter(frame) as painter:
            animation.paint(painter, figure, t)
        yield pixels
