"""A turning frame's axes, carrying round the orbit as it is seen from them."""

import cmath
from functools import cached_property

import numpy as np

from orbitviz.cache import weakly_cached
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.physics.derived import turning_frame as frames
from orbitviz.physics.motion import Motion
from orbitviz.solution.solution import Solution

_AXIS = 1.08  # of the orbit's reach
_CROWDED = 800  # points


@weakly_cached
def seen_turning(motion: Motion, rate: float | None) -> tuple[frames.TurningFrame, Points]:
    """The frame, and the path on its axes."""
    frame = frames.turning_frame(motion, rate)
    return frame, frames.turned_path(motion, frame)


@given
class TurningAxes(Layer):
    depth = 42
    scope = DrawnFor.ORBIT

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.scene.activity.is_free_flight

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        seen_turning(solution.motion, solution.scene.view.turning_rate)  # on the worker
        return _AXIS * outline(solution.motion).r.max() * np.array([1, 1j, -1, -1j])

    @cached_property
    def _reach(self) -> float:
        return _AXIS * float(outline(self.motion).r.max()) * self.stage.viewport.scale

    def _turn(self, now: Instant) -> complex:
        """The x' axis, as a unit vector on the page."""
        frame, _ = seen_turning(self.motion, self.scene.view.turning_rate)
        return cmath.rect(1, -float(frame.angle(now.state)))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        colour, centre, turn = self.theme.geometry, self.stage.centre, self._turn(now)
        for name, way in (("x'", turn), ("y'", -1j * turn)):
            tip = centre + self._reach * way
            sheet.arrow(centre - self._reach * way, tip, colour, 2.6)
            sheet.tag(Math(name, colour, LARGE), tip, way, 4)


class TurningOrbit(TurningAxes):
    def moving(self, sheet: Sheet, now: Instant) -> None:
        super().moving(sheet, now)
        _, path = seen_turning(self.motion, self.scene.view.turning_rate)
        points = self.stage.centre + self.stage.viewport.scale * self._turn(now) * path.conj()
        width = 5.5 if self.theme.hatched else 4  # print has no colour to set it apart
        sheet.line(points, self.theme.prediction, width if len(points) < _CROWDED else width / 2)
