"""The whole of each coast's orbit, dashed where it is not flown."""

from collections.abc import Hashable
from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Layer
from orbitviz.physics.flight.motion import Flight, coast_number, coasts_of
from orbitviz.solution.solution import Solution

_MOST_POINTS = 700  # dashes are slow
_MOST_PERIODS = 2  # of a rosette
_FARTHEST = 3  # times the flight's own reach: an orbit that is not flown may leave the view


class CoastOrbits(Layer):
    depth = 15
    shows_future = True

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.motion, Flight)

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        closed = (it.motion for it in coasts_of(solution.motion) if it.motion.r_max)
        places = np.concatenate([[0j], *(it.x + 1j * it.y for it in map(outline, closed))])
        return places[np.abs(places) < _FARTHEST * outline(solution.motion).r.max()]

    @cached_property
    def _orbits(self) -> list[Points]:
        orbits = []
        for motion in (coast.motion for coast in coasts_of(self.motion)):
            end = motion.duration
            if motion.radial_period and motion.kind != "circular":
                end = min(end, _MOST_PERIODS * motion.radial_period)
            orbits.append(self.stage.track(0, end, motion, _MOST_POINTS).points)
        return orbits

    def still(self, sheet: Sheet) -> None:
        for points in self._orbits:
            sheet.line(points, self.theme.ghost, 1.8, DASHED)

    def step(self, t: float) -> Hashable:
        return coast_number(self.motion, t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        """The orbit that would be kept for ever, were there no more burns."""
        sheet.line(self._orbits[coast_number(self.motion, t)], self.theme.prediction, 2.6, DASHED)
