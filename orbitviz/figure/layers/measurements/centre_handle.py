"""Dragging the centre among the measured points, and how equal the areas are about it."""

import math

from orbitviz.figure.drawing.geometry import as_points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Handle, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.solution import Solution

_KNOB = 21
_SNAP = 7  # page units from the table's origin, within which the centre returns to it


@given
class CentreHandle(Layer):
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

        return [Handle("Move the centre", as_points(self.stage.centre), move)]
