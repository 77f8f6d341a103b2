"""A bar for each sector, in the sector's own colour."""

import itertools
from collections.abc import Hashable

import numpy as np
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Column, Text
from orbitviz.figure.drawing.geometry import Points, corners
from orbitviz.figure.drawing.labels import beside
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.areas.movable_sector import SLOT, MovableSector, movable_span
from orbitviz.figure.layers.areas.sectors import BEHIND_MOVABLE
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.page.sweep import Batch
from orbitviz.figure.plots.base.axes import Axis, limits
from orbitviz.figure.plots.base.data_table import Table, heading
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.figure.plots.base.traces import CrosshairReading, Trace
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import shown
from orbitviz.solution.solution import Solution

_SURVEYED = 400  # sectors, spread over the run, set the height of the axis
_BAR = 0.4  # half a bar's width, of its slot
_AWAITED = 0.2  # the strength of a bar that is still to fill
_ROUNDING = 1e-14  # of r v t: a launch at 180° leaves this much area


class Areas(Plot):
    needs = tr("On a straight line through the centre, no area is swept.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        motion = solution.motion
        launch, swept = motion.problem.launch, motion.swept(np.linspace(0, solution.duration, 8))
        return bool(np.abs(swept).max() > _ROUNDING * launch.r * abs(launch.v_r) * motion.duration)

    def prepare(self) -> None:
        sweep, duration = self.stage.sweep, self.solution.duration
        numbers = np.unique(np.round(np.linspace(0, sweep.number(duration), _SURVEYED)))
        starts = sweep.interval * numbers
        ends = np.minimum(starts + sweep.interval, duration)
        measured = list(map(self.solution.is_measured, starts.tolist(), ends.tolist()))
        areas = (self.motion.swept(ends) - self.motion.swept(starts))[measured]
        self._survey = Trace("A", numbers[measured] % sweep.shown + 1, areas, "", joined=False)
        self._has_movable = MovableSector.applies(self.solution)
        slots = sweep.shown + (2 if self._has_movable else 0)
        low, high = limits(areas, pad=0.15, zero=True) if areas.any() else (0, 1)
        self.set_axes(
            Axis(0.3, slots + 0.7, step=0 if self._has_movable else 1),
            self.axis(low, high, "A", units.AREA),
        )

    def traces(self) -> list[Trace]:
        return [self._survey]

    def _spans(self, t: float) -> dict[int, tuple[float, float, float]]:
        """The start, end and full area of the sector in each slot; NaN for an unmeasured area."""
        sweep, batch = self.stage.sweep, self.stage.sweep.batch(t)
        areas = np.where(batch.measured, batch.areas, np.nan).tolist()
        edges = itertools.pairwise(batch.edges.tolist())
        spans = {
            sweep.slot(number): (t0, t1, area)
            for number, (t0, t1), area in zip(batch.numbers, edges, areas, strict=True)
        }
        if self._has_movable:
            span = movable_span(self.solution)
            area = sweep.area(*span) if self.solution.is_measured(*span) else np.nan
            spans[sweep.shown + 1] = *span, area
        return spans

    def sector_outlines(self, t: float) -> list[tuple[int, Points]]:
        bars = ((slot, self._rect(slot, span[2])) for slot, span in self._spans(t).items())
        return [(slot, corners(rect)) for slot, rect in bars if rect]

    def reading(self, pointer: complex, t: float) -> CrosshairReading | None:
        slot, theme, unit = (
            round(self.viewport.place(pointer).real) - 1,
            self.theme,
            self.scene.unit,
        )
        if not (span := self._spans(t).get(slot)):
            return None
        t0, t1, area = span
        size = f"A = {shown(area, 6, unit(units.AREA))}" if np.isfinite(area) else tr("no data")
        time = display_unit(self.scene, units.TIME)
        times = tr(
            "t = {t0} to {t1}", t0=time._replace(name="").shown(t0, like=t1), t1=time.shown(t1)
        )
        top = self.viewport.point(slot + 1, area)
        words = Column(Text(size, theme.text, bold=True), Text(times, theme.muted))
        return CrosshairReading(
            top if self.is_in_view(top) else pointer, words, self.is_in_view(top)
        )

    def table(self, t: float) -> Table:
        (time, factor), area = display_unit(self.scene, units.TIME), self.scene.unit(units.AREA)
        spans = sorted(self._spans(t).items())
        rows = [(slot + 1, factor * t0, factor * t1, size) for slot, (t0, t1, size) in spans]
        return [("sector", heading("t0", time), heading("t1", time), heading("A", area)), *rows]

    def draw_still(self, sheet: Sheet) -> None:
        box = self.viewport.box
        sheet.line(self.viewport.points([box.left, box.right], 0), self.theme.axis, 1.5)

    def step(self, t: float) -> Hashable:
        return self.stage.sweep.group(t)

    def draw_stepped(self, sheet: Sheet, t: float) -> None:
        sweep, batch, spans = self.stage.sweep, self.stage.sweep.batch(t), self._spans(t)
        settled = set(batch.settled)
        for index, number in enumerate(batch.numbers):
            if index in settled:
                self._sector_bar(sheet, batch, index, batch.areas[index])
            elif rect := self._rect(sweep.slot(number), spans[sweep.slot(number)][2]):
                # As the sectors do, so that the chart is not empty at the launch.
                colour = self.theme.sector(sweep.colour_slot(number))
                sheet.box(rect, colour, _AWAITED * (0.4 if self.theme.hatched else 1))
        if self._has_movable:
            self._bar(sheet, sweep.shown + 1, spans[sweep.shown + 1][2], SLOT, 1.25)
        for slot in (slot for slot, span in spans.items() if np.isnan(span[2])):
            mark = Text("?", self.theme.muted, bold=True)
            foot = self.viewport.point(slot + 1, max(self.viewport.box.bottom, 0))
            if spot := sheet.labels.claim(iter([beside(mark, foot, -1j, 4)]), sheet.bounds):
                sheet.write(mark, spot)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        sweep = self.stage.sweep
        batch = sweep.batch(now.t)
        for index in batch.fresh[:-1]:
            self._sector_bar(sheet, batch, index, batch.areas[index])
        self._sector_bar(sheet, batch, batch.current, sweep.area_so_far(now.t))

    def _sector_bar(self, sheet: Sheet, batch: Batch, index: int, area: float) -> None:
        sweep, number = self.stage.sweep, batch.numbers[index]
        strength = batch.strengths[index] * (BEHIND_MOVABLE if self._has_movable else 1)
        if batch.measured[index]:
            self._bar(sheet, sweep.slot(number), area, sweep.colour_slot(number), strength)

    def _rect(self, slot: int, area: float) -> QRectF | None:
        """As much of a bar as is in view."""
        box = self.viewport.box
        left, right = max(slot + 1 - _BAR, box.left), min(slot + 1 + _BAR, box.right)
        low, high = max(min(area, 0), box.bottom), min(max(area, 0), box.top)
        if not (left < right and low < high):
            return None
        first, last = self.viewport.point(left, high), self.viewport.point(right, low)
        return QRectF(first.real, first.imag, last.real - first.real, last.imag - first.imag)

    def _bar(self, sheet: Sheet, slot: int, area: float, colour_slot: int, strength: float) -> None:
        theme = self.theme
        if not (rect := self._rect(slot, area)):
            return
        sheet.box(rect, theme.card)  # hides the grid
        if theme.hatched:
            sheet.shade(corners(rect), colour_slot, strength)
        else:
            sheet.box(rect, theme.sector(colour_slot), theme.sector_opacity * strength)
        if theme.name in ("print", "projector") or strength > 1:
            bar = corners(rect).tolist()
            for side in itertools.pairwise([*bar, bar[0]]):
                sheet.line(side, theme.text, 1.3)
