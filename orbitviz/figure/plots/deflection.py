"""Θ against b across the beam, with a dot for the highlighted path, which can be dragged."""

import math

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import as_points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.scattering.highlighted_path import aimed_at
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.axes import Axis, limits
from orbitviz.figure.plots.plot import Plot
from orbitviz.scene import units
from orbitviz.solution.scattering import Scattered
from orbitviz.solution.solution import Solution

_MOST_DEGREES = 540  # an orbiting path's Θ has no bound
_LEAST_DEGREES = 1e-4  # a smaller range would show only rounding


class Deflection(Plot):
    needs = "Only the Scattering activity has a beam to deflect."
    shows_future = True

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, Scattered)

    def prepare(self) -> None:
        self._scattered = self.solution.detail_as(Scattered)
        table = self._scattered.deflections
        widest = 1.06 * max(self._scattered.width, abs(self._scattered.b))
        self._degrees = np.degrees(table.angle)
        seen = np.maximum(self._degrees[table.b <= widest], -_MOST_DEGREES)
        seen = np.where(np.abs(seen) < _LEAST_DEGREES, 0, seen)
        low, high = limits(seen, pad=0.04, zero=True)
        step = 90 if high - low > 200 else 45 if high - low > 130 else None
        self.set_axes(
            Axis(0, widest, "b", self.scene.unit(units.LENGTH)),
            Axis(low, high, r"\Theta", "°", step=step),
        )

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, b = self.viewport, self.theme, self._scattered.deflections.b
        box, captured = viewport.box, np.isnan(self._degrees)
        if captured.any():
            edge = min(float(b[captured].max()), box.right)
            band = viewport.points([0, edge, edge, 0], [box.top, box.top, box.bottom, box.bottom])
            sheet.fill(band, theme.warning, 0.16)
            sheet.label(Text("captured", theme.warning), band.mean(), 1j, 0, plate=False)
        sheet.line(viewport.points([box.left, box.right], 0), theme.axis, 1.2)
        sheet.line(viewport.points(b, self._degrees), theme.potential, 2.8)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        if self.motion.deflection is None:
            sheet.dot(self._dot(), 6, self.theme.card, self.theme.tool)
        else:
            self.mark(sheet, self._dot(), self.theme.tool)

    def _dot(self) -> complex:
        box = self.viewport.box
        degrees = math.degrees(self.motion.deflection or 0)
        return self.viewport.point(abs(self._scattered.b), min(max(degrees, box.bottom), box.top))

    def plot_handles(self, now: Instant) -> list[Handle]:
        viewport, side = self.viewport, math.copysign(1, self._scattered.b)

        def drag(point: complex) -> dict[str, float]:
            return aimed_at(side * min(max(viewport.place(point).real, 0), viewport.box.right))

        return [Handle("Change the impact parameter", as_points(self._dot()), drag)]
