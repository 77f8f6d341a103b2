"""The whole of each coast's orbit, dashed where it is not flown."""

from collections.abc import Hashable
from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Layer
from orbitviz.physics.flight.motion import Flight
from orbitviz.solution.solution import Solution

_MOST_POINTS = 700  # dashes are slow
_FARTHEST = 3  # times the flight's own reach: an orbit that is not flown may leave the view


def _round_labels(points: Points, sheet: Sheet) -> Points:
    """The polyline, broken at what is already written: it is drawn after the labels."""
    if len(points) < 2 or not sheet.labels.taken:
        return points
    points = np.interp(np.arange(0, len(points) - 0.9, 0.5), np.arange(len(points)), points)
    left, right, top, bottom = np.array([spot.edges for spot in sheet.labels.taken]).T[..., None]
    x, y = points.real, points.imag
    is_covered = ((left < x) & (x < right) & (top < y) & (y < bottom)).any(axis=0)
    return np.where(is_covered, np.nan, points)


class CoastOrbits(Layer):
    depth = 35

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.motion, Flight)

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        closed = (it.motion for it in solution.motion.legs if it.motion.r_max)
        places = np.concatenate([[0j], *(it.x + 1j * it.y for it in map(outline, closed))])
        return places[np.abs(places) < _FARTHEST * outline(solution.motion).r.max()]

    @cached_property
    def _unflown(self) -> list[Points]:
        """The rest of each coast's orbit, from where the flight leaves it."""
        # The path of a flight of thousands of laps is cut short, and the rest is then dashed too.
        coasts, duration, orbits = self.motion.legs, float(self.stage.path.times[-1]), []
        for coast, stop in zip(coasts, [*(it.t0 for it in coasts[1:]), duration], strict=True):
            motion, flown = coast.motion, max(0.0, min(stop, duration) - coast.t0)
            end = motion.duration
            if motion.radial_period and not motion.closes:
                end = flown + motion.radial_period  # one more petal of a rosette
            path = self.stage.track(flown, end, motion, _MOST_POINTS) if flown < end else None
            orbits.append(path.points if path else np.empty(0, np.complex128))
        return orbits

    def step(self, t: float) -> Hashable:
        return self.motion.leg_number(t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        """The present coast's stands out: it would be kept for ever, were there no more burns."""
        for number, whole in enumerate(self._unflown):
            points = _round_labels(whole, sheet)
            if number == self.step(t):
                sheet.line(points, self.theme.prediction, 2.8, DASHED)
            else:
                sheet.line(points, self.theme.muted, 1.7, DASHED)
