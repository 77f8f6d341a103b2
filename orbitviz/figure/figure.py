"""One picture of a solution. The screen, the projector and every export paint this."""

import dataclasses
import functools
import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QColor, QPainter

from orbitviz.figure import autofit
from orbitviz.figure.catalogue import layer_types
from orbitviz.figure.drawing.labels import LabelSpace
from orbitviz.figure.drawing.sheet import Lettering
from orbitviz.figure.drawing.theme import DARK, Theme
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.figure.page.captions import Captions
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.layout import ROOMY_PLOTS, divide, page_scale
from orbitviz.figure.page.pane import Pane
from orbitviz.figure.page.stage import Framing, Stage
from orbitviz.figure.plots.by_name import plot_type
from orbitviz.figure.plots.plot import Plot
from orbitviz.solution.solution import Solution

WHOLE, ORBIT = "all", "orbit"
_LEAST_MARGIN = 30


@dataclass(frozen=True)
class Look:
    """How a figure is shown, as against what it shows."""

    theme: Theme = DARK
    text_size: float = 1.0
    slide: bool = True  # type sized for the back row
    part: str = WHOLE  # or ORBIT, or the name of a plot
    interactive: bool = False
    transparent: bool = False
    lettering: Lettering = "text"


class Figure:
    """Laid out for a device of `width` by `height`. Use one from one thread only.

    Nothing in it refers back to it, so it frees its motion as soon as it is dropped.
    """

    def __init__(
        self,
        solution: Solution,
        width: float,
        height: float,
        look: Look,
        framing: Framing | None = None,
    ) -> None:
        self.solution, self.look = solution, look
        self.scale = page_scale(width, height, look.text_size, look.slide)
        if look.part not in (WHOLE, ORBIT):
            self.scale *= 1.3  # a plot on its own has few words, so they can be larger
        self.page = QRectF(0, 0, width / self.scale, height / self.scale)
        self._device = QRect(0, 0, math.ceil(width), math.ceil(height))
        self._lay_out(framing or autofit.opening(solution))

    def _lay_out(self, framing: Framing) -> None:
        solution, look = self.solution, self.look
        kinds = layer_types(solution)
        names = {WHOLE: solution.scene.view.plots, ORBIT: ()}.get(look.part, (look.part,))
        roomy = [
            name for name in names if name in ROOMY_PLOTS and plot_type(name).applies(solution)
        ]
        names = (*roomy, *(name for name in names if name not in roomy))
        regions = divide(self.page, len(names) if look.part == WHOLE else 0, bool(roomy))
        self._main = regions.main
        self._captions = None
        if look.part == WHOLE:
            self._captions = Captions(solution, look.theme, regions.main, kinds)
        panel = self._captions.remaining if self._captions else regions.main
        wanted = [kind.margin(solution) for kind in kinds if look.lettering != "none"]
        margins = np.array([complex(_LEAST_MARGIN, _LEAST_MARGIN), *wanted])
        self.margin = complex(
            min(margins.real.max(), 0.2 * panel.width()),
            min(margins.imag.max(), 0.2 * panel.height()),
        )
        viewport = Viewport.true_aspect(panel, framing.box, self.margin)
        self.stage = Stage(solution, look.theme, viewport, framing, look.interactive)
        has_orbit = look.part in (WHOLE, ORBIT)
        predicting = solution.scene.view.predict
        self.layers = [
            kind(self.stage)
            for kind in kinds
            if has_orbit and not (predicting and kind.shows_future)
        ]
        cells = regions.plots if has_orbit else (self.page.adjusted(8, 8, -8, -8),)
        stage, placed = self.stage, list(zip(names, cells, strict=False))
        self._has_plots = bool(placed)
        self._plots = functools.cache(
            lambda: [plot_type(name)(stage, name, cell) for name, cell in placed]
        )

    @property
    def plots(self) -> list[Plot]:
        return self._plots()

    @functools.cached_property
    def panes(self) -> list[tuple[QRect, Pane]]:
        """The orbit's, then any plots', each with its share of the device."""
        pane = functools.partial(Pane, self.stage, self.scale, self.look.lettering, self.page)
        plots, layers = pane(self._plots), self.layers
        if self.look.part not in (WHOLE, ORBIT):
            return [(self._device, plots)]
        orbit = pane(lambda: layers, self.stage.viewport.rect, self._captions)
        if not self._has_plots:
            return [(self._device, orbit)]
        first, second = QRect(self._device), QRect(self._device)
        # The cut falls just short of the plots' cards, whose edges are smoothed.
        if self._main.width() < self.page.width():
            first.setWidth(math.floor(self._main.width() * self.scale) - 1)
            second.setLeft(first.width())
        else:
            first.setHeight(math.floor(self._main.height() * self.scale) - 1)
            second.setTop(first.height())
        return [(first, orbit), (second, plots)]

    @property
    def labels(self) -> LabelSpace:
        """All that was written when it was last painted."""
        return LabelSpace([spot for _, pane in self.panes for spot in pane.labels.taken])

    def paint(self, painter: QPainter, t: float) -> None:
        if not self.look.transparent:
            painter.fillRect(
                self._device.adjusted(-2, -2, 2, 2), QColor(self.look.theme.background)
            )
        for _, pane in self.panes:
            pane.paint_still(painter)
            pane.paint_stepped(painter, t)
            pane.paint_moving(painter, self.stage.instant(t))

    def handle_at(self, point: complex, t: float) -> tuple[Handle, complex] | None:
        """The handle under a point of the page, and its nearest point. Small ones come first."""
        now, caught = self.stage.instant(t), []
        in_panel = self.stage.viewport.rect.contains(point.real, point.imag)
        for layer in self.layers if in_panel else self.plots:
            for handle in layer.handles(now):
                distances = np.nan_to_num(np.abs(handle.points - point), nan=np.inf)
                if len(distances) and (least := distances.min()) <= handle.reach:
                    nearest = complex(handle.points[distances.argmin()])
                    caught.append(((len(distances) > 1, least), handle, nearest))
        return min(caught, key=lambda each: each[0])[1:] if caught else None

    def held_framing(self) -> Framing:
        """This figure's framing, with its plots' axes as they are now."""
        limits = {plot.name: plot.viewport.box for plot in self.plots if plot.has_axes}
        return dataclasses.replace(self.stage.framing, plots=limits)

    def within_margin(self, in_view: Box) -> Box:
        """The framing box for which the orbit panel would show just `in_view`."""
        per_unit = in_view.width / self.stage.viewport.rect.width()
        return in_view.grown(-self.margin.real * per_unit, -self.margin.imag * per_unit)
