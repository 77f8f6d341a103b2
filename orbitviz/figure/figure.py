"""One picture of a solution. The screen, the projector and every export paint this."""

import dataclasses
import functools
import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QColor, QPainter, QRegion

from orbitviz.figure import autofit
from orbitviz.figure.catalogue import built_layers, layer_types
from orbitviz.figure.drawing.labels import LabelSpace
from orbitviz.figure.drawing.sheet import Lettering
from orbitviz.figure.drawing.theme import DARK, Theme
from orbitviz.figure.drawing.viewport import Viewport
from orbitviz.figure.page.captions import Captions
from orbitviz.figure.page.layer import Handle, Layer
from orbitviz.figure.page.layout import ROOMY_PLOTS, divide, page_scale
from orbitviz.figure.page.pane import Pane, Paper
from orbitviz.figure.page.question import CONCLUSION, Contents, is_asked
from orbitviz.figure.page.stage import Framing, Stage
from orbitviz.figure.plots.base.plot import HiddenPlot, Plot
from orbitviz.figure.plots.selection import allowed_plot, revealed_plots
from orbitviz.scene.plot_axes import PlotAxes, PlotFraming
from orbitviz.solution.solution import Solution

WHOLE, ORBIT = "all", "orbit"
_LEAST_MARGIN = 30
_PADDING = 4  # between the captions and the orbit, which a tall symbol may take up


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


def _plot(stage: Stage, name: str, cell: QRectF) -> list[Plot]:
    return [(allowed_plot(name, stage.solution) or HiddenPlot)(stage, name, cell)]


class Figure:
    """Laid out for a device of `width` by `height`. Use one from one thread only.

    It takes over any panes of an `earlier` figure that would come out the same, so that a zoom
    repaints only what was zoomed. Nothing in it refers back to it, so it frees its motion as soon
    as it is dropped.
    """

    def __init__(
        self,
        solution: Solution,
        width: float,
        height: float,
        look: Look,
        framing: Framing | None = None,
        earlier: "Figure | None" = None,
        is_fleeting: bool = False,
        choices: dict[Hashable, Any] | None = None,
    ) -> None:
        """During a drag it is given the last figure's `choices`, and keeps to them."""
        self._is_dragged, self.choices = choices is not None, {} if choices is None else choices
        self.solution, self.look, self._is_fleeting = solution, look, is_fleeting
        framing, view = framing or autofit.opening(solution), solution.scene.view
        self._plot_framing = chosen = framing.plot_framing or PlotFraming(view.axes, view.enlarged)
        self.part = look.part
        """What it shows. A plot that the user has enlarged takes the place of the whole."""
        names: tuple[str, ...] = ()
        if look.part == WHOLE:
            names = revealed_plots(solution) if chosen.held is None else chosen.held
            if chosen.enlarged in names and allowed_plot(chosen.enlarged, solution):
                self.part = chosen.enlarged
        self.has_orbit = self.part in (WHOLE, ORBIT)
        self.scale = page_scale(width, height, look.text_size, look.slide)
        if not self.has_orbit:
            self.scale *= 1.3  # a plot on its own has few words, so they can be larger
        self.page = QRectF(0, 0, width / self.scale, height / self.scale)
        self._device = QRect(0, 0, math.ceil(width), math.ceil(height))
        self.paper = Paper(look.theme, look.lettering, self.page, self.scale)
        self._setting = (
            solution,
            look,
            width,
            height,
            self.part,
            names,
            framing.speed,
            self._is_dragged,
        )
        is_alike = earlier is not None and earlier._setting == self._setting
        self._lay_out(framing, names, earlier if is_alike else None)

    def _lay_out(self, framing: Framing, names: tuple[str, ...], earlier: "Figure | None") -> None:
        solution, look = self.solution, self.look
        kinds = layer_types(solution)
        roomy = bool(names) and names[0] in ROOMY_PLOTS
        regions = divide(self.page, len(names) if self.part == WHOLE else 0, roomy)
        self._captions: Captions | None = earlier._captions if earlier else None
        # A question is laid out as its answer will be, so that nothing moves at the reveal.
        self._places = dict(zip(names, regions.plots, strict=False))
        self.cells = {name: it for name, it in self._places.items() if allowed_plot(name, solution)}
        """Each plot's card."""
        if self.part == WHOLE and not earlier:
            self._captions = self._laid_out_captions(solution, kinds, regions.main)
            self._captions.blanks = [it for it in regions.plots if it not in self.cells.values()]
        panel = self._captions.remaining if self._captions else regions.main
        self.margin: complex = earlier.margin if earlier else self._margin(kinds, panel)
        viewport = Viewport.true_aspect(panel, framing.box, self.margin, solution.is_on_the_sky)
        self.stage = Stage(
            solution,
            look.theme,
            viewport,
            framing,
            look.interactive,
            self._is_fleeting,
            self._is_dragged,
            self.choices,
        )
        if not self.has_orbit:
            self.cells = {self.part: self.page.adjusted(8, 8, -8, -8)}
        self._panes: dict[Hashable, Pane] = self._divided(panel)
        self.main_area = QRegion(self._covering(regions.main))
        """The share of the device that can be repainted without touching a plot."""
        for pane in self.panes[2:]:
            self.main_area -= pane.region
        if earlier:
            self._panes = {key: earlier._panes.get(key, it) for key, it in self._panes.items()}

    def _laid_out_captions(
        self, solution: Solution, kinds: list[type[Layer]], region: QRectF
    ) -> Captions:
        """A question, its answer and the steps between them leave the orbit the same room."""
        theme, scene, written = self.look.theme, solution.scene, solution.as_written
        whole = Contents.whole(solution, kinds)
        answered = shown = Captions(solution, theme, region, whole)
        held = self.choices.get(key := (Captions, region.getRect()))
        if self._is_dragged and held and not is_asked(scene) and shown.remaining.contains(held):
            shown.remaining = held
        elif is_asked(scene) or scene.notes.question:
            asked = Captions(solution, theme, region, whole.givens(scene))
            shown = asked if is_asked(scene) else answered
            shown.remaining = answered.remaining & asked.remaining.adjusted(
                0, -_PADDING, 0, _PADDING
            )
        if written and any(written.value(key) != scene.value(key) for key in CONCLUSION):
            worded = scene.changed({key: written.value(key) for key in CONCLUSION})
            finished = dataclasses.replace(solution, scene=worded, as_written=None)
            shown.remaining = self._laid_out_captions(finished, kinds, region).remaining
        self.choices[key] = shown.remaining
        return shown

    def _margin(self, kinds: list[type[Layer]], panel: QRectF) -> complex:
        wanted = [kind.margin(self.solution) for kind in kinds if self.look.lettering != "none"]
        margins = np.array([complex(_LEAST_MARGIN, _LEAST_MARGIN), *wanted])
        return complex(
            min(margins.real.max(), 0.2 * panel.width()),
            min(margins.imag.max(), 0.2 * panel.height()),
        )

    def _divided(self, panel: QRectF) -> dict[Hashable, Pane]:
        """The panes, which tile the device, each under a key that says what it shows."""
        stage, paper, rest = self.stage, self.paper, QRegion(self._device)
        plots: dict[Hashable, Pane] = {}
        for name, cell in self.cells.items():
            # A card's edges are smoothed, and so reach a little beyond it.
            area = rest & self._covering(cell).adjusted(-1, -1, 1, 1) if self.has_orbit else rest
            key = name, self._plot_framing.of(name), self._plot_framing.of(name, against_time=True)
            plots[key] = Pane(paper, area, functools.partial(_plot, stage, name, cell))
            rest = rest - area
        if not self.has_orbit:
            return plots
        area = rest & self._covering(panel)
        return {
            "captions": Pane(paper, rest - area, captions=self._captions),
            (stage.framing.box, stage.is_fleeting): Pane(
                paper, area, lambda: built_layers(stage), panel
            ),
            **plots,
        }

    def _covering(self, rect: QRectF) -> QRect:
        scaled = QRectF(rect.topLeft() * self.scale, rect.size() * self.scale)
        return scaled.toAlignedRect() & self._device

    @property
    def panes(self) -> list[Pane]:
        """The captions' and the orbit's, if it has them, and then each plot's."""
        return list(self._panes.values())

    @property
    def layers(self) -> Sequence[Layer]:
        """Those of the orbit."""
        return self.panes[1].layers if self.has_orbit else ()

    @property
    def plots(self) -> list[Plot]:
        layers = (it for pane in self.panes[2 if self.has_orbit else 0 :] for it in pane.layers)
        return [layer for layer in layers if isinstance(layer, Plot)]

    def plot(self, name: str) -> Plot | None:
        return next((plot for plot in self.plots if plot.name == name), None)

    def part_at(self, point: complex) -> str:
        """The name of the plot whose card lies under a point of the page, or else ORBIT."""
        under = (name for name, it in self.cells.items() if it.contains(point.real, point.imag))
        return next(under, ORBIT if self.has_orbit else self.part)

    @property
    def labels(self) -> LabelSpace:
        """All that was written when it was last painted."""
        return LabelSpace([spot for pane in self.panes for spot in pane.labels.taken])

    def paint(self, painter: QPainter, t: float) -> None:
        if not self.look.transparent:
            painter.fillRect(
                self._device.adjusted(-2, -2, 2, 2), QColor(self.look.theme.background)
            )
        for pane in self.panes:
            pane.paint_still(painter)
            pane.paint_stepped(painter, t)
            pane.paint_moving(painter, self.stage.instant(t))

    def handle_at(
        self, point: complex, t: float, slack: float = 0
    ) -> tuple[Handle, complex] | None:
        """The handle under a point of the page, and its nearest point. Small ones come first.

        A finger is given `slack` beyond a handle's own reach.
        """
        caught = []
        layers: Sequence[Layer] = self.layers
        if not (self.has_orbit and self.stage.viewport.rect.contains(point.real, point.imag)):
            layers = [it for it in self.plots if it.has_axes and it.is_in_view(point, 8 + slack)]
        for layer in layers:
            for handle in layer.handles(layer.stage.instant(t)):
                distances = np.nan_to_num(np.abs(handle.points - point), nan=np.inf)
                if len(distances) and (least := distances.min()) <= handle.reach + slack:
                    nearest = complex(handle.points[distances.argmin()])
                    caught.append(((len(distances) > 1, least), handle, nearest))
        return min(caught, key=lambda each: each[0])[1:] if caught else None

    def held_framing(self) -> Framing:
        """This figure's framing, with its plots and their axes as they are now."""
        axes = {
            plot.name: PlotAxes((x.low, x.high), (y.low, y.high), x.scale.is_log, y.scale.is_log)
            for plot in self.plots
            if plot.has_axes
            for x, y in [(plot.axes.x, plot.axes.y)]
        }
        held = PlotFraming(axes, self._plot_framing.enlarged, tuple(self._places or self.cells))
        return dataclasses.replace(self.stage.framing, plot_framing=held)
