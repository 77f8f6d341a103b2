"""Θ against b across the beam, with a dot for the highlighted path, which can be dragged.

Rings mark the other paths that leave at the same angle to the beam.
"""

import math

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import as_points
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.scattering.highlighted_path import aimed_at
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.axes import Axis, limits
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.i18n import tr
from orbitviz.physics.scattering.deflection import angle_seen
from orbitviz.scene import units
from orbitviz.solution.scattering import Scattered
from orbitviz.solution.solution import Solution

_MOST_DEGREES = 540  # an orbiting path's Θ has no bound
_MOST_MARKS, _MOST_RINGS = 3, 40
_LEAST_DEGREES = 1e-4  # a smaller range would show only rounding


class Deflection(Plot):
    needs = tr("Only the Scattering activity has a beam to deflect.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, Scattered)

    def prepare(self) -> None:
        self._scattered = self.solution.detail_as(Scattered)
        self._table = self._scattered.cross_sections.deflections
        widest = 1.06 * max(self._scattered.width, abs(self._scattered.b))
        (trace,) = self.traces()
        seen = np.maximum(trace.y[trace.x <= widest], -_MOST_DEGREES)
        seen = np.where(np.abs(seen) < _LEAST_DEGREES, 0, seen)
        low, high = limits(seen, pad=0.04, zero=True)
        step = 90 if high - low > 200 else 45 if high - low > 130 else None
        self.set_axes(
            self.axis(0, widest, "b", units.LENGTH),
            Axis(low, high, r"\Theta", "°", step=step),
        )

    def traces(self) -> list[Trace]:
        b, angle = self._table.curve
        # Beyond the table, nothing is turned.
        last = float(b.max(initial=self._table.capture_parameter))
        b = np.append(b, [last, last + 1e3 * self._scattered.width])
        return [
            Trace("Θ", b, np.degrees(np.append(angle, [0, 0])), self.theme.potential, r"\Theta")
        ]

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, box = self.viewport, self.theme, self.viewport.box
        if (edge := min(self._table.capture_parameter, box.right)) > box.left:
            across = [box.left, edge, edge, box.left]
            band = viewport.points(across, [box.top, box.top, box.bottom, box.bottom])
            sheet.fill(band, theme.warning, 0.16)
            sheet.label(Text(tr("captured"), theme.warning), band.mean(), 1j, 0, plate=False)
        sheet.line(viewport.points([box.left, box.right], 0), theme.axis, 1.2)
        for b in self._table.orbiting[:_MOST_MARKS]:
            sheet.line(viewport.points(b, [box.bottom, box.top]), theme.muted, 1.5, DASHED)
        sheet.line(viewport.points(self._traces[0].x, self._traces[0].y), theme.potential, 2.8)
        self._ring_the_others(sheet)
        sheet.keep_clear(self._dot(), 8)
        self._name_features(sheet)

    def _ring_the_others(self, sheet: Sheet) -> None:
        if self._scattered.differential is None or self.motion.deflection is None:
            return
        paths = self._table.paths_seen_at(np.array([angle_seen(self.motion.deflection)]))
        for point in self.viewport.points(paths.b, np.degrees(paths.angle))[:_MOST_RINGS].tolist():
            if self.is_in_view(point) and abs(point - self._dot()) > 3:
                sheet.dot(point, 4.5, self.theme.card, self.theme.tool, 2)
                sheet.keep_clear(point, 6)

    def _name_features(self, sheet: Sheet) -> None:
        viewport, table = self.viewport, self._table
        # Translators: a path that goes round and round the centre before it leaves.
        orbiting = tr("orbiting")
        for b in table.orbiting[:1]:
            if self.is_in_view(foot := viewport.point(b, viewport.box.bottom) - 22j):
                sheet.label(Text(orbiting, self.theme.text), foot, 1, 10)
        marks = []
        if len(table.rainbows) <= _MOST_MARKS:
            for b, angle in table.rainbows:
                way = 1 + math.copysign(0.3, -angle) * 1j
                marks.append((tr("rainbow"), viewport.point(b, math.degrees(angle)), way))
        # The first forward glory, and the first backward one.
        firsts = {round(angle / math.pi) % 2: (b, angle) for b, angle in table.glories[::-1]}
        for b, angle in firsts.values() if not table.orbiting else ():
            marks.append((tr("glory"), viewport.point(b, math.degrees(angle)), -1 + 0.5j))
        for name, point, way in marks:
            if self.is_in_view(point):
                sheet.dot(point, 3.5, self.theme.text)
                sheet.label(Text(name, self.theme.text), point, way, 10)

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

        return [Handle(tr("Change the impact parameter"), as_points(self._dot()), drag)]
