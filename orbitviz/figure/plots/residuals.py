"""How far each measured point lies from the fitted orbit, along the radius and across it."""

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.point_marks import draw_dots, thin_out
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.axes import Axis
from orbitviz.figure.plots.base.plot import Key, Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.i18n import tr, trc
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.measurements.weighing import units_of
from orbitviz.solution.solution import Solution

_MOST_SHOWN = 1200
_MOST_BARS = 200
_ROUNDING = 1e-12  # of the track's size


class Residuals(Plot):
    needs = tr("Shown once a law has been fitted to measurements.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, Analysis) and solution.detail.fit is not None

    def prepare(self) -> None:
        analysis = self.solution.detail_as(Analysis)
        assert analysis.fit
        fit, theme = analysis.fit, self.theme
        self._times, self._parts = fit.t, fit.residuals.T
        self._errors = None
        if (stated := analysis.table.uncertainties) and len(fit.t) <= _MOST_BARS:
            state = fit.seen_orbit.at(fit.t)
            turn = stated.axis * np.exp(-1j * state.theta) * np.array([[1], [-1j]])
            self._errors = np.hypot(stated.along * turn.real, stated.across * turn.imag)
        kept = np.delete(fit.residuals, fit.outliers, axis=0) if fit.outliers else fit.residuals
        usual_error = 0 if self._errors is None else np.median(self._errors)
        top = 1.15 * max(np.abs(kept).max(), usual_error, _ROUNDING * self.motion.problem.launch.r)
        length, time = units_of(analysis.table, self.scene.units)
        self.set_axes(
            Axis(0, fit.t[-1], "t", time, is_time=True),
            Axis(-top, top, "", length),
            (
                Key(Text(trc("residual", "radial"), theme.text), theme.radius, dot=True),
                Key(Text(trc("residual", "transverse"), theme.text), theme.geometry),
            ),
        )

    def traces(self) -> list[Trace]:
        (radial, transverse), theme = self._parts, self.theme
        return [
            Trace(
                trc("residual", "radial"),
                self._times,
                radial,
                theme.radius,
                r"\Delta_r",
                joined=False,
            ),
            Trace(
                trc("residual", "transverse"),
                self._times,
                transverse,
                theme.geometry,
                r"\Delta_\theta",
                False,
            ),
        ]

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme = self.viewport, self.theme
        sheet.line(viewport.points([0, self._times[-1]], 0), theme.axis, 1.2)
        if self._errors is not None:
            box = viewport.box
            for trace, error in zip(self.traces(), self._errors, strict=True):
                low, high = np.clip([trace.y - error, trace.y + error], box.bottom, box.top)
                ends = viewport.points(trace.x, low), viewport.points(trace.x, high)
                sheet.segments(*ends, trace.colour, 1.2, 0.45)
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
