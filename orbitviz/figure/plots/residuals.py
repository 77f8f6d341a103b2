"""How far each measured point lies from the fitted orbit, along the radius and across it."""

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.point_marks import draw_dots, thin_out
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.axes import Axis
from orbitviz.figure.plots.plot import Key, Plot
from orbitviz.scene import units
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.solution import Solution

_MOST_SHOWN = 1200
_ROUNDING = 1e-12  # of the track's size


class Residuals(Plot):
    needs = "Shown once a law has been fitted to measurements."
    shows_future = True

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, Analysis) and solution.detail.fit is not None

    def prepare(self) -> None:
        analysis = self.solution.detail_as(Analysis)
        assert analysis.fit
        fit, table, theme = analysis.fit, analysis.table, self.theme
        self._times, self._parts = fit.t, fit.residuals.T
        kept = np.delete(fit.residuals, fit.outliers, axis=0) if fit.outliers else fit.residuals
        top = 1.15 * max(kept.max(), -kept.min(), _ROUNDING * fit.problem.launch.r)
        self.set_axes(
            Axis(0, fit.t[-1], "t", self.scene.unit(units.TIME) or table.time_unit),
            Axis(-top, top, "", self.scene.unit(units.LENGTH) or table.length_unit[:12]),
            (
                Key(Text("radial", theme.text), theme.radius, dot=True),
                Key(Text("transverse", theme.text), theme.geometry),
            ),
        )

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme = self.viewport, self.theme
        sheet.line(viewport.points([0, self._times[-1]], 0), theme.axis, 1.2)
        radial, transverse = (viewport.points(self._times, part) for part in self._parts)
        radial, transverse = (
            points[thin_out(points, viewport.rect, _MOST_SHOWN)] for points in (radial, transverse)
        )
        size = float(np.clip(25 / np.sqrt(len(self._times)), 0.9, 3))
        sheet.segments(transverse - 2 * size, transverse + 2 * size, theme.geometry, 0.8 * size)
        draw_dots(sheet, radial, size, theme.radius)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        box = self.viewport.box
        sheet.line(self.viewport.points(now.t, [box.bottom, box.top]), self.theme.muted, 1.5)
