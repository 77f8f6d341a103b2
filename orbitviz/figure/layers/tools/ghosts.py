"""Pinned orbits, dashed, each with a ring that keeps to the clock."""

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points, inside
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, drawn_duration, drift_of
from orbitviz.physics.motion import Motion
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.parts import Ghost
from orbitviz.solution.solution import Solution

_MOST_POINTS = 1500  # dashes are slow, so a long rosette is cut to its first laps
_MOST_LAPS = 8


@given
class GivenGhosts(Layer):
    depth = 10
    scope = DrawnFor.BODY

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        states = [outline(motion) for motion in solution.ghosts]
        return np.concatenate([[0j], *(state.x + 1j * state.y for state in states)])

    def shows(self, ghost: Ghost) -> bool:
        return not ghost.answer

    @property
    def _shown(self) -> list[tuple[Ghost, Motion]]:
        ghosts = zip(self.scene.ghosts, self.solution.ghosts, strict=True)
        return [(ghost, motion) for ghost, motion in ghosts if self.shows(ghost)]

    def still(self, sheet: Sheet) -> None:
        for ghost, motion in self._shown:
            end = min(drawn_duration(motion), _MOST_LAPS * (motion.radial_period or np.inf))
            if drift_of(motion) and motion.closes:  # its relative orbit does, but it never returns
                end = self.motion.duration
            points = self.stage.track(0, end, motion, _MOST_POINTS).points
            sheet.line(points, self.theme.ghost, 2, DASHED)
            seen = points[inside(points, sheet.bounds)]
            if ghost.label and len(seen) and motion.kind != "circular":
                farthest = seen[np.argmax(np.abs(seen - self.stage.centre))]
                sheet.label(
                    Text(displayed_name(ghost.label), self.theme.ghost),
                    farthest,
                    farthest - self.stage.centre,
                )

    def moving(self, sheet: Sheet, now: Instant) -> None:
        for ghost, motion in self._shown:
            if motion.closes or now.t <= motion.duration:
                state = motion.at(now.t % motion.duration if motion.closes else now.t)
                point = self.stage.point(complex(state.x, state.y) + drift_of(motion) * now.t)
                sheet.dot(point, 6, self.theme.background, self.theme.ghost, 2.5)
                if ghost.label and motion.kind == "circular":  # it has no farthest point to name
                    name = Text(displayed_name(ghost.label), self.theme.ghost)
                    sheet.tag(name, point, point - self.stage.centre, 12)


class Ghosts(GivenGhosts):
    def shows(self, ghost: Ghost) -> bool:
        return True
