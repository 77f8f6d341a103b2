"""The orbit under the fitted law, dashed over the points."""

from collections.abc import Hashable
from itertools import pairwise

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.solution import Solution

WIDTH = 2
_MOST_POINTS = 500


class FittedOrbit(Layer):
    """Only the lap of the sectors is drawn: more would bury the points in ink."""

    depth = 50

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._current: Points = np.empty(0, np.complex128)

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        """An orbit that misses the points would only be a scribble over them."""
        fit = solution.detail.fit if isinstance(solution.detail, Analysis) else None
        return bool(fit and fit.follows)

    def step(self, t: float) -> Hashable:
        return self.stage.sweep.group(t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        fitted = self.solution.detail_as(Analysis).fitted
        assert fitted
        batch = self.stage.sweep.batch(t)
        edges = batch.edges
        track = self.stage.track(edges[0], edges[-1], fitted, _MOST_POINTS)
        times = np.union1d(track.times, edges)
        state = fitted.at(times)
        points, cuts = self.stage.viewport.points(state.x, state.y), times.searchsorted(edges)
        self._current = points[cuts[batch.group.start] : cuts[batch.group.stop] + 1]
        if 0 <= (start := edges[-1] - self.solution.lap) < edges[0]:  # the last lap is cut short
            before = self.stage.track(start, edges[0], fitted, _MOST_POINTS).points
            sheet.line(before, self.theme.prediction, WIDTH, DASHED)
        for index, (first, last) in enumerate(pairwise(cuts)):
            if index not in batch.group:
                sheet.line(points[first : last + 1], self.theme.prediction, WIDTH, DASHED)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        # The sectors that are filling would paint over their stretch.
        sheet.line(self._current, self.theme.prediction, WIDTH, DASHED)
