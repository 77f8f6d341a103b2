"""The orbit's path: all of it, or during a question only the part travelled."""

from collections.abc import Hashable
from functools import cached_property

import numpy as np

from orbitviz.cache import weakly_cached
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Handle, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, PagePath, drawn_duration
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.path import trace
from orbitviz.solution.solution import Solution

_FRESH_POINTS = 128  # of the travelled path are redrawn on each frame; the rest is cached
_CAUGHT_AT = 1500  # points along a path, for a click to find it by
_MOST_APSIDES = 2000
_DENSE = 6000  # points: beyond this a path is drawn in hairlines, which are many times faster


@weakly_cached
def outline(motion: Motion) -> State:
    """A rough sampling of the whole path, for choosing scales."""
    end = drawn_duration(motion)
    size = float(np.max(motion.at(np.linspace(0, end, 48)).r))
    return trace(motion, 0, end, 4e-3 * size, None, 3000)


def draw_path(sheet: Sheet, points: Points, colour: str, width: float = 2.6) -> None:
    """Thinner as it gets longer, so that a rosette of many laps stays open."""
    if len(points) > _DENSE:
        sheet.hairline(points, colour, 0.55)
    else:
        sheet.line(points, colour, max(width * min(1.0, 900 / max(len(points), 1)) ** 0.5, 1.2))


def clear_of_labels(points: Points, sheet: Sheet) -> Points:
    """The polyline, broken at what is already written: it is drawn after the labels."""
    if len(points) < 2 or not sheet.labels.taken:
        return points
    points = np.interp(np.arange(0, len(points) - 0.9, 0.5), np.arange(len(points)), points)
    left, right, top, bottom = np.array([spot.edges for spot in sheet.labels.taken]).T[..., None]
    x, y = points.real, points.imag
    is_covered = ((left < x) & (x < right) & (top < y) & (y < bottom)).any(axis=0)
    return np.where(is_covered, np.nan, points)


@given
class Trail(Layer):
    """The part of the path that has been travelled."""

    depth = 20
    scope = DrawnFor.EVERY

    @cached_property
    def _path(self) -> PagePath:
        return self.stage.path if self.scene.view.path else self.stage.track(0, 0)

    def step(self, t: float) -> Hashable:
        return self._settled(t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        draw_path(sheet, self._path.points[: self._settled(t) + 1], self.stage.path_colour)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        path = self._path
        fresh = path.points[self._settled(now.t) : np.searchsorted(path.times, now.t)]
        joined = np.append(fresh, now.point) if now.t <= path.times[-1] else fresh
        sheet.line(joined, self.stage.path_colour, 2.6)

    def _settled(self, t: float) -> int:
        passed = max(0, int(np.searchsorted(self._path.times, t)) - 1)
        return passed - passed % _FRESH_POINTS


class OrbitPath(Layer):
    """The whole path. Sectors outline the main one; any other is drawn again over them."""

    depth = 33
    scope = DrawnFor.EVERY
    stand_in, is_path = Trail, True

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        motion, state = solution.motion, outline(solution.motion)
        if state.t[-1] < (end := drawn_duration(motion)):  # it has too many laps to outline all
            state = motion.at(np.append(state.t, motion.apsides(0, end, _MOST_APSIDES)[1]))
        return state.x + 1j * state.y

    @cached_property
    def _close_points(self) -> Points:
        points = self.stage.path.points
        return np.interp(
            np.linspace(0, len(points) - 1, _CAUGHT_AT), np.arange(len(points)), points
        )

    def handles(self, now: Instant) -> list[Handle]:
        is_shown = self.body.choose and self.scene.view.path
        return self.choosing(self._close_points, 6) if is_shown else []

    def still(self, sheet: Sheet) -> None:
        if self.scene.view.path:
            self._draw(sheet, self.stage.path.points)

    def stepped(self, sheet: Sheet, t: float) -> None:
        view = self.scene.view
        if view.path and not self.body.is_main and "sectors" in view.overlays:
            self._draw(sheet, clear_of_labels(self.stage.path.points, sheet))

    def _draw(self, sheet: Sheet, points: Points) -> None:
        # Under the sectors of one lap, a rosette's other laps are only a backdrop.
        has_laps = self.solution.finished_time < 0.7 * self.solution.duration
        # Print has no colours to tell paths apart by.
        colour, width = self.stage.path_colour, 2.6
        if self.body.is_one_of_several:
            width = 3.2 if self.body.is_main else 2
        elif self.theme.hatched and self.body.colour not in ("", "path"):
            width = 1.4
        if has_laps and self.body.is_main and not self.body.is_one_of_several:
            colour, width = self.theme.axis, 1.7
        draw_path(sheet, points, colour, width)
