"""The nearest and farthest points."""

from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.geometry import Points, direction
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.stage import drawn_duration
from orbitviz.solution.solution import Solution

_MOST_MARKED = 16
_CORE = 3  # the part of a mark that no label may share
_DIAMOND = np.array([1, 1j, -1, -1j])


class Apsides(Layer):
    depth = 45
    scope = DrawnFor.ORBIT

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.motion.kind != "circular"

    @cached_property
    def _places(self) -> list[Points]:
        times = self.motion.apsides(0, drawn_duration(self.motion), _MOST_MARKED)
        return [self.stage.viewport.points(it.x, it.y) for it in map(self.motion.at, times)]

    def still(self, sheet: Sheet) -> None:
        for points in self._places:
            for named in points[:1]:
                sheet.keep_clear(named, _CORE / 2)

    def stepped(self, sheet: Sheet, t: float) -> None:
        # Not `still`, because the marks lie over the sectors and give way to their labels.
        theme = self.theme
        for points, name, fill in zip(
            self._places, (r"r_{\min}", r"r_{\max}"), (theme.path, theme.background), strict=True
        ):
            marks = dict.fromkeys(points.round(1).tolist())  # a closed orbit's coincide
            for index, point in enumerate(marks):
                if index and Spot(point, _CORE, _CORE).hits(sheet.labels.taken):
                    continue
                sheet.fill(point + 7.3 * _DIAMOND, theme.path)
                if fill != theme.path:
                    sheet.fill(point + 4.7 * _DIAMOND, fill)
            if len(points) and self.motion.kind != "general":
                way = direction(points[0] - self.stage.centre)
                if not self.motion.h and name == r"r_{\min}":
                    way = 1j * way if way else 1j  # the path itself lies along the radius
                sheet.label(Math(name, theme.muted), points[0], way, 13)
