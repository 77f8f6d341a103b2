"""The path of each body, and those of any ghosts."""

from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import DASHED, DOTTED, Sheet
from orbitviz.figure.layers.bodies.body_layer import (
    BODIES,
    BodyLayer,
    body_colour,
    fitted_places,
    pair_in,
    sampled,
)
from orbitviz.figure.layers.common.path import draw_path
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, drawn_duration
from orbitviz.physics.motion import State
from orbitviz.solution.solution import Solution

_MOST_POINTS = 5000
_MOST_DASHED = 900


@given
class BodyTrails(BodyLayer):
    depth = 35

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        motions = (solution.motion, *solution.ghosts)
        return np.concatenate([fitted_places(solution, motion) for motion in motions])

    @cached_property
    def _path(self) -> State:
        return sampled(self.motion, 0, drawn_duration(self.motion), self.tolerance, _MOST_POINTS)

    def still(self, sheet: Sheet) -> None:
        if self.pair.drift:
            ends = [self.centre_of_mass(t) for t in (0, self.motion.duration)]
            sheet.line(ends, self.theme.axis, 1.8, DOTTED)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        passed = self._path.t.searchsorted(now.t)
        for body in BODIES:
            travelled = self.points(body, self._path)[:passed]
            self._draw(sheet, body, np.append(travelled, self.point(body, now.state)))

    def _draw(self, sheet: Sheet, body: int, points: Points) -> None:
        # Print has no colours to tell them apart by.
        width = 1.4 if self.theme.hatched and not body else 2.6
        draw_path(sheet, points, body_colour(self.theme, body), width)


class BodyPaths(BodyTrails):
    is_path = True

    def still(self, sheet: Sheet) -> None:
        super().still(sheet)
        for body in BODIES:
            self._draw(sheet, body, self.points(body, self._path))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        pass


@given
class BodyGhosts(BodyLayer):
    depth = 10

    def still(self, sheet: Sheet) -> None:
        for ghost, motion in zip(self.scene.ghosts, self.solution.ghosts, strict=True):
            pair, end = pair_in(self.frame, motion), drawn_duration(motion)
            if pair.drift and motion.closes:
                end = self.motion.duration
            state = sampled(motion, 0, end, self.tolerance, _MOST_DASHED)
            paths = [self.points(body, state, pair) for body in BODIES]
            for points in paths:
                sheet.line(points, self.theme.ghost, 2, DASHED)
            if ghost.label:
                offsets = np.concatenate(paths) - self.stage.centre
                way = offsets[np.abs(offsets).argmax()]
                sheet.label(Text(ghost.label, self.theme.ghost), self.stage.centre + way, way)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        for motion in self.solution.ghosts:
            if motion.closes or now.t <= motion.duration:
                state, pair = motion.at(now.t), pair_in(self.frame, motion)
                for body in BODIES:
                    point = complex(self.points(body, state, pair))
                    sheet.dot(point, 6, self.theme.background, self.theme.ghost, 2.5)
