"""The measured points, which light up as the clock passes them, and the centre among them."""

import math
from collections.abc import Hashable
from functools import cached_property

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.geometry import Points, as_points, inside
from orbitviz.figure.drawing.point_marks import draw_crosses, draw_dots, thin_out
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Handle, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.page.sweep import Batch
from orbitviz.i18n import tr
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.solution import Solution

LARGEST_DOT = 4.0

_FEW = 100
_SURVEYED = 2000
_MOST_SHOWN = 4000
_MOST_LIT = 400
_MOST_CROSSES = 200
_MOST_BARS = 400
_KNOB = 21
_SNAP = 7  # page units from the table's origin, within which the centre returns to it


@given
class PassedPoints(Layer):
    """The points that the clock has passed."""

    depth = 40

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, Analysis)

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        """Outliers are left out: one slip of the hand would shrink all the rest."""
        analysis = solution.detail_as(Analysis)
        points = np.delete(analysis.points, analysis.fit.outliers if analysis.fit else ())
        x, y = points.real, points.imag
        return np.array([complex(x.min(), y.min()), complex(x.max(), y.max())])

    @cached_property
    def _points(self) -> Points:
        points = self.solution.detail_as(Analysis).points
        return self.stage.viewport.points(points.real, points.imag)

    @cached_property
    def _times(self) -> Floats:
        times = self.solution.detail_as(Analysis).table.t
        return times - times[0]

    @property
    def _is_sparse(self) -> bool:
        """A few points in seasons make a ring only together, so they stay lit from lap to lap."""
        return len(self.solution.gaps) > 1 and len(self._points) <= _FEW

    @cached_property
    def _radius(self) -> float:
        """Small enough for neighbours to stay apart."""
        if self._is_sparse:
            return LARGEST_DOT
        rows = np.linspace(0, len(self._points) - 2, _SURVEYED).astype(int)
        spacing = np.median(np.abs(self._points[rows + 1] - self._points[rows]))
        largest = LARGEST_DOT if len(rows) > len(self._points) else LARGEST_DOT / 2
        return float(np.clip(0.3 * spacing, 1.4, largest))

    def _draw_error_bars(self, sheet: Sheet, rows: np.ndarray) -> None:
        """Draw bars of one standard deviation each way."""
        analysis = self.solution.detail_as(Analysis)
        if not analysis.table.uncertainties or len(self._points) > _MOST_BARS:
            return
        axis, along, across = analysis.table.uncertainties.rows(rows)
        for arm in (axis * along, 1j * axis * across):
            arm = analysis.tilt.face_on(arm) if analysis.tilt and analysis.is_turned else arm
            arm = self.stage.viewport.ways(arm) * self.stage.viewport.scale
            arm *= np.minimum(1, sheet.bounds.height() / np.abs(arm))
            points = self._points[rows]
            sheet.segments(points - arm, points + arm, self.theme.particle, 1.3, 0.8)

    def step(self, t: float) -> Hashable:
        return self.stage.sweep.group(t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        batch = self.stage.sweep.batch(t)
        start = 0 if self._is_sparse else batch.edges[0]
        self._light(sheet, batch, start, batch.edges[batch.group.start])

    def moving(self, sheet: Sheet, now: Instant) -> None:
        batch = self.stage.sweep.batch(now.t)
        self._light(sheet, batch, batch.edges[batch.group.start], now.t)

    def _light(self, sheet: Sheet, batch: Batch, t0: float, t1: float) -> None:
        """Light the points passed from t0 to t1. In a crowd only every nth lights up."""
        in_batch = np.ptp(self._times.searchsorted(batch.edges[[0, -1]]))
        stride = 1 + int(in_batch) // _MOST_LIT
        first, last = self._times.searchsorted(t0), self._times.searchsorted(t1, side="right")
        rows = np.arange(first + -first % stride, last, stride)
        self._draw_error_bars(sheet, rows[inside(self._points[rows], sheet.bounds)])
        draw_dots(
            sheet, self._points[rows], self._radius, self.theme.particle, self.theme.background
        )


class MeasuredPoints(PassedPoints):
    """All the points, faint until they are passed, with a cross on each outlier."""

    is_path = True

    def still(self, sheet: Sheet) -> None:
        shown = self._points[thin_out(self._points, sheet.bounds, _MOST_SHOWN)]
        colour = self.theme.muted if self._is_sparse else self.theme.ghost
        draw_dots(sheet, shown, (1 if self._is_sparse else 0.7) * self._radius, colour)

    def stepped(self, sheet: Sheet, t: float) -> None:
        super().stepped(sheet, t)
        if fit := self.solution.detail_as(Analysis).fit:
            strays = self._points[list(fit.outliers[:_MOST_CROSSES])]
            draw_crosses(sheet, strays, self.theme.warning)


@given
class CentreHandle(Layer):
    """Dragging the centre among the measured points, and how equal the areas are about it."""

    depth = 62

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        """Turned face-on, the page is no longer the table's plane."""
        return isinstance(solution.detail, Analysis) and not solution.detail.is_turned

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if self.stage.interactive:
            sheet.dot(self.stage.centre, _KNOB, None, self.theme.tool, 1.5)

    def handles(self, now: Instant) -> list[Handle]:
        viewport, centre = self.stage.viewport, self.solution.detail_as(Analysis).centre
        digits = math.ceil(math.log10(viewport.scale)) + 1  # a pointer is not worth more

        def move(point: complex) -> dict[str, tuple[float, float]]:
            place = centre + viewport.place(point)
            place = 0j if abs(place) * viewport.scale < _SNAP else place
            return {"measurements.centre": (round(place.real, digits), round(place.imag, digits))}

        return [Handle(tr("Move the centre"), as_points(self.stage.centre), move)]
