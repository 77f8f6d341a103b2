"""The orbit under the fitted law, dashed over the points, and the law's numbers."""

from collections.abc import Hashable
from itertools import pairwise

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.point_marks import draw_dots
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.measurements.measured_points import LARGEST_DOT
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.layout import PAD
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.measurements.findings import with_error
from orbitviz.solution.solution import Solution

_WIDTH = 2
_SWATCH = 22
_MOST_POINTS = 500


class FittedOrbit(Layer):
    """Only the lap of the sectors is drawn: more would bury the points in ink."""

    depth = 50
    shows_future = True

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._current: Points = np.empty(0, np.complex128)

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        fit = solution.detail_as(Analysis).fit
        values = dict.fromkeys("nk", "?")
        if fit and not solution.scene.view.predict:
            values["n"] = with_error(fit.exponent, fit.exponent_error)
            values["k"] = with_error(fit.strength, fit.strength_error)
        return [fixed_readout(text, latex, meaning="force") for latex, text in values.items()]

    def still(self, sheet: Sheet) -> None:
        theme, rect = self.theme, self.stage.viewport.rect
        start = complex(rect.left() + PAD, rect.top() + PAD + 4)
        draw_dots(sheet, np.array([start + _SWATCH / 2]), LARGEST_DOT, theme.particle)
        sheet.put(Text("measured", theme.muted), start + _SWATCH + 7, 0, 0.5)
        start += 22j
        sheet.line([start, start + _SWATCH], theme.prediction, _WIDTH, DASHED)
        sheet.put(Text("fitted", theme.muted), start + _SWATCH + 7, 0, 0.5)

    def step(self, t: float) -> Hashable:
        return self.stage.sweep.group(t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        if not (fitted := self.solution.detail_as(Analysis).fitted):
            return
        batch = self.stage.sweep.batch(t)
        edges = batch.edges
        track = self.stage.track(edges[0], edges[-1], fitted, _MOST_POINTS)
        times = np.union1d(track.times, edges)
        state = fitted.at(times)
        points, cuts = self.stage.viewport.points(state.x, state.y), times.searchsorted(edges)
        self._current = points[cuts[batch.group.start] : cuts[batch.group.stop] + 1]
        for index, (first, last) in enumerate(pairwise(cuts)):
            if index not in batch.group:
                sheet.line(points[first : last + 1], self.theme.prediction, _WIDTH, DASHED)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        # The sectors that are filling would paint over their stretch.
        sheet.line(self._current, self.theme.prediction, _WIDTH, DASHED)
