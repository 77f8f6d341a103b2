"""A bar for each sector, in the sector's own colour."""

import itertools
from collections.abc import Hashable

import numpy as np
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.fonts import TITLE
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.areas import movable_sector
from orbitviz.figure.layers.areas.sectors import BEHIND_MOVABLE
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.page.sweep import Batch
from orbitviz.figure.plots.axes import Axis, limits
from orbitviz.figure.plots.plot import Plot
from orbitviz.scene import units

_SURVEYED = 400  # sectors, spread over the run, set the height of the axis
_BAR = 0.4  # half a bar's width, of its slot


class Areas(Plot):
    def prepare(self) -> None:
        sweep, duration = self.stage.sweep, self.solution.duration
        last = sweep.number(duration)
        starts = sweep.interval * np.unique(np.round(np.linspace(0, last, _SURVEYED)))
        ends = np.minimum(starts + sweep.interval, duration)
        areas = self.motion.swept(ends) - self.motion.swept(starts)
        self._has_movable = movable_sector.MovableSector.applies(self.solution)
        slots = sweep.shown + (2 if self._has_movable else 0)
        top = max(limits(areas, pad=0.15, zero=True)[1], 0) or 1
        hidden = 0 if self.scene.view.predict else None
        self.set_axes(
            Axis(0.3, slots + 0.7, step=0 if self._has_movable else 1),
            Axis(0, top, "A", self.scene.unit(units.AREA), step=hidden),
        )

    def step(self, t: float) -> Hashable:
        return self.stage.sweep.group(t)

    def draw_stepped(self, sheet: Sheet, t: float) -> None:
        if self.scene.view.predict:
            middle = self.viewport.rect.center()
            mark = Text("?", self.theme.muted, 2 * TITLE, bold=True)
            sheet.put(mark, complex(middle.x(), middle.y()), 0.5, 0.5)
            return
        batch = self.stage.sweep.batch(t)
        for index in batch.settled:
            self._sector_bar(sheet, batch, index, batch.areas[index])
        if self._has_movable:
            area = self.stage.sweep.area(*movable_sector.movable_span(self.solution))
            self._bar(sheet, self.stage.sweep.shown + 2, area, movable_sector.SLOT, 1.25)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        if not self.scene.view.predict:
            sweep = self.stage.sweep
            batch = sweep.batch(now.t)
            for index in batch.fresh[:-1]:
                self._sector_bar(sheet, batch, index, batch.areas[index])
            self._sector_bar(sheet, batch, batch.current, sweep.area_so_far(now.t))

    def _sector_bar(self, sheet: Sheet, batch: Batch, index: int, area: float) -> None:
        sweep, number = self.stage.sweep, batch.numbers[index]
        strength = batch.strengths[index] * (BEHIND_MOVABLE if self._has_movable else 1)
        self._bar(sheet, sweep.slot(number) + 1, area, sweep.colour_slot(number), strength)

    def _bar(self, sheet: Sheet, x: float, area: float, colour_slot: int, strength: float) -> None:
        theme = self.theme
        foot, top = self.viewport.point(x - _BAR, 0), self.viewport.point(x + _BAR, area)
        rect = QRectF(foot.real, top.imag, top.real - foot.real, foot.imag - top.imag)
        bar = [foot, complex(foot.real, top.imag), top, complex(top.real, foot.imag)]
        sheet.box(rect, theme.card)  # hides the grid
        if theme.hatched:
            sheet.shade(bar, colour_slot, strength)
        else:
            sheet.box(rect, theme.sector(colour_slot), theme.sector_opacity * strength)
        if theme.name in ("print", "projector") or strength > 1:
            for side in itertools.pairwise(bar):
                sheet.line(side, theme.text, 1.3)
