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
from orbitviz.figure.page.layer import Layer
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


class TurningFrame(Layer):
    depth = 42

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

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, centre = self.theme, self.stage.centre
        frame, path = seen_turning(self.motion, self.scene.view.turning_rate)
        turn = cmath.rect(1, -float(frame.angle(now.state)))
        for name, way in (("x'", turn), ("y'", -1j * turn)):
            tip = centre + self._reach * way
            sheet.arrow(centre - self._reach * way, tip, theme.geometry, 2.6)
            sheet.tag(Math(name, theme.geometry, LARGE), tip, way, 4)
        if not self.scene.view.predict:
            points = centre + self.stage.viewport.scale * turn * path.conj()
            width = 5.5 if theme.hatched else 4  # print has no colour to set it apart
            sheet.line(points, theme.prediction, width if len(points) < _CROWDED else width / 2)
