"""The whole of each leg's orbit, dashed where it is not flown."""

from collections.abc import Hashable
from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.common.path import clear_of_labels, outline
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.physics.flight.motion import Flight
from orbitviz.solution.solution import Solution

_MOST_POINTS = 700  # dashes are slow
_FARTHEST = 3  # times the flight's own reach: an orbit that is not flown may leave the view


class LegOrbits(Layer):
    depth = 35
    scope = DrawnFor.EVERY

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
        """The rest of each leg's orbit, from where the flight leaves it."""
        # The path of a flight of thousands of laps is cut short, and the rest is then dashed too.
        legs, duration, orbits = self.motion.legs, float(self.stage.path.times[-1]), []
        for leg, stop in zip(legs, [*(it.t0 for it in legs[1:]), duration], strict=True):
            motion, flown = leg.motion, max(0.0, min(stop, duration) - leg.t0)
            end = motion.duration
            if motion.radial_period and not motion.closes:
                end = flown + motion.radial_period  # one more petal of a rosette
            path = self.stage.track(flown, end, motion, _MOST_POINTS) if flown < end else None
            orbits.append(path.points if path else np.empty(0, np.complex128))
        return orbits

    def step(self, t: float) -> Hashable:
        return self.motion.leg_number(t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        """Draw them faint, but for the present leg's: it is kept unless another event comes."""
        body, theme = self.body, self.theme
        for number, whole in enumerate(self._unflown if self.scene.view.path else ()):
            points = clear_of_labels(whole, sheet)
            if number == self.step(t) and body.is_main:
                sheet.line(points, theme.colour(body.colour or "prediction"), 2.8, DASHED)
            else:
                sheet.line(
                    points,
                    theme.colour(body.colour or "muted"),
                    1.7 if body.is_main else 1.1,
                    DASHED,
                )
