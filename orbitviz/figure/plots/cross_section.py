"""The cross-section on a logarithmic scale, over Geiger and Marsden's counts if they are wanted."""

import math
from dataclasses import replace

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Column, Text, paragraph
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.scales import LOG
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.scattering.beam import DIFFERENTIAL
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.axes import Axis, limits
from orbitviz.figure.plots.base.plot import Key, Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.i18n import tr, trn, with_decimal_mark
from orbitviz.physics.scattering.cross_section import LEAST_ANGLE
from orbitviz.physics.scattering.deflection import angle_seen
from orbitviz.scene import units
from orbitviz.solution.scattering import CREDIT, Scattered
from orbitviz.solution.solution import Solution

_SAMPLES = 240
_NARROW = 45  # degrees: where no path turns further, the axis stops short
_FORWARD = 0.055  # of the axis: nearer the beam, the forward peak may run off the top
_LEAST_DECADES, _MOST_DECADES = 2.2, 9
_MOST_RAINBOWS = 3
_ROUND_A_RAINBOW = np.outer([-1, 1], np.geomspace(1e-4, 2, 12)).ravel()  # degrees


class CrossSection(Plot):
    needs = tr("Only the Scattering activity has a cross-section.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, Scattered)

    def prepare(self) -> None:
        self._scattered = self.solution.detail_as(Scattered)
        self._sigma = self._scattered.cross_sections
        self._comparison = comparison = self._scattered.comparison
        table = self._sigma.deflections
        self._widest = math.degrees(np.nan_to_num(np.abs(table.curve[1])).max(initial=0))
        self._rainbows = [math.degrees(angle_seen(angle)) for _, angle in table.rainbows]
        across = Axis(0, 190, r"\Theta", "°", step=30)
        if math.degrees(LEAST_ANGLE) < self._widest < _NARROW and not comparison:
            across = Axis(0, 1.3 * self._widest, r"\Theta", "°")
        values = self._differential(np.linspace(_FORWARD, 0.94, 90) * across.high)
        self._counts, keys = np.empty(0), []
        if comparison:
            self._counts = comparison.counts / (comparison.scale or 1)
            keys = [Key(Text(CREDIT, self.theme.text), self.theme.force, dot=True)]
        self.set_axes(across, self._upward(values[values > 0]), tuple(keys))

    def _upward(self, values: Floats) -> Axis:
        low, high = limits(np.log10(values), np.log10(self._counts))
        low = max(low, high - _MOST_DECADES)
        spare = max(0, _LEAST_DECADES - (high - low)) / 2
        axis = self.axis(10 ** (low - spare), 10 ** (high + spare), DIFFERENTIAL, units.AREA)
        if self._counts_stand_alone:
            return Axis(axis.low, axis.high, "", tr("counts"), scale=LOG)
        return replace(axis, unit=axis.unit and f"{axis.unit}/sr", scale=LOG)

    @property
    def _counts_stand_alone(self) -> bool:
        """As they do where they have no scale to share with the curve."""
        return bool(self._comparison and not self._comparison.scale)

    def _differential(self, degrees: Floats) -> Floats:
        if self._counts_stand_alone:
            return np.zeros_like(degrees)
        return self._sigma.differential(np.radians(degrees))

    def traces(self) -> list[Trace]:
        peaks = np.add.outer([self._widest, *self._rainbows[:_MOST_RAINBOWS]], _ROUND_A_RAINBOW)
        degrees = np.union1d(np.clip(self.across_view(_SAMPLES), 0.002, 179.99), peaks)
        degrees = degrees[(degrees >= 0.002) & (degrees <= 179.99)]
        curve = self._differential(degrees)
        traces = [Trace("dσ/dΩ", degrees, curve, self.theme.potential, DIFFERENTIAL)]
        if self._comparison:
            angles = np.degrees(self._comparison.angles)
            traces.append(Trace(CREDIT, angles, self._counts, self.theme.force, joined=False))
        return traces

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, box = self.viewport, self.theme, self.viewport.box
        room = 0.72 * viewport.rect.width()
        if lines := [paragraph(it, theme.text, room, align=1) for it in self._verdict()]:
            words = Column(*lines, gap=3, align=1)
            middle = complex(viewport.rect.right() - 3, viewport.rect.top())
            middle += complex(-words.width, words.height) / 2
            sheet.write(words, Spot(middle, words.width, words.height), theme.card)
        for degrees in self._rainbows if len(self._rainbows) <= _MOST_RAINBOWS else ():
            line = viewport.points(degrees, [box.top, box.bottom])
            sheet.line(line, theme.muted, 1.5, DASHED)
            if self.is_in_view(line[0]) and not self._comparison:
                sheet.label(Text(tr("rainbow"), theme.text), line[0] + 16j, 1, 6)
        curve, *counts = self._traces
        # Where no path goes, the curve drops out of the plot.
        heights = np.maximum(curve.y, 1e-9 * max(box.bottom, 0))
        sheet.line(viewport.points(curve.x, heights), theme.potential, 2.8)
        for trace in counts:
            for point in viewport.points(trace.x, trace.y):
                sheet.dot(point, 5, theme.force, theme.card, 1.5)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        value, turn = self._scattered.differential, self.motion.deflection
        if value and turn is not None and not self._comparison:
            point = self.viewport.point(math.degrees(angle_seen(turn)), value)
            self.mark(sheet, point, self.theme.tool)

    def _verdict(self) -> list[str]:
        if not (comparison := self._comparison):
            return [] if self._widest > math.degrees(LEAST_ANGLE) else [tr("No path is turned")]
        foil = tr("Gold") if self.scene.value("scattering.counts") == "gold" else tr("Silver")
        if not comparison.scale:
            return [tr("{foil}: no path turns as far as any of these", foil=foil)]
        if comparison.missed:
            return [
                tr("{foil}, one fitted scale", foil=foil),
                trn(
                    "Misses {n} angle of {total}",
                    "Misses {n} angles of {total}",
                    comparison.missed,
                    total=len(self._counts),
                ),
            ]
        misfit = comparison.misfit or 1
        size = f"{misfit - 1:.0%}" if misfit < 1.5 else with_decimal_mark(f"×{misfit:.1f}")
        return [tr("{foil}, one fitted scale", foil=foil), tr("Typical misfit {size}", size=size)]
