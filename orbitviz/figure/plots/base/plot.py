"""What a plot is: a layer with a card, a title, a legend and axes of its own."""

import cmath
from collections.abc import Callable
from functools import cached_property
from typing import ClassVar

from PySide6.QtCore import QRectF

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Text, paragraph
from orbitviz.figure.drawing.sampling import Samples, refined
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.viewport import Viewport
from orbitviz.figure.page.layer import Handle, Layer
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.figure.plots.base import zoom
from orbitviz.figure.plots.base.axes import Axes, Axis, axis_name
from orbitviz.figure.plots.base.data_table import Table, table_of
from orbitviz.figure.plots.base.heading import Key, PlotHeading
from orbitviz.figure.plots.base.traces import CrosshairReading, Trace, read
from orbitviz.i18n import tr
from orbitviz.scene.display import display_unit
from orbitviz.scene.plot_axes import PlotAxes, PlotFraming
from orbitviz.scene.units import Dimension
from orbitviz.scene.vocabulary import PLOTS
from orbitviz.solution.solution import Solution

__all__ = ["HiddenPlot", "Key", "Plot"]

_PAD = 12


class Plot(Layer):
    """Subclasses write `prepare`, `traces` and the `draw_` methods, which are clipped to the axes.

    Whatever they place through `viewport` follows the user's zoom and logarithmic axes.
    """

    needs: ClassVar[str] = ""  # said in place of the plot where it does not apply

    def __init__(self, stage: Stage, name: str, cell: QRectF) -> None:
        super().__init__(stage)
        self.name, self.cell = name, cell
        self._room = cell.adjusted(_PAD, _PAD, -_PAD, -_PAD)
        self._title = Text(PLOTS[name], self.theme.text, bold=True).within(self._room.width())
        self._heading = PlotHeading(self._room, self._title)
        self._axes: Axes | None = None
        self._values_in_view: tuple[Floats, Floats] | None = None
        self.choice = PlotAxes()
        """The limits and scales that the user chose."""
        if self.applies(self.solution):
            self.prepare()
        if self._awaits_rescaling:
            # Another scale is fitted to the curves, which are known only now.
            self._values_in_view = zoom.values_in_view(self.traces(), *self.fitted)
            self.prepare()

    @classmethod
    def instead(cls, solution: Solution) -> str | None:
        """The name of a plot to show in its place, where it would say next to nothing."""
        return None

    def prepare(self) -> None:
        """Work out the curves and call `set_axes`. It may be called twice."""
        raise NotImplementedError

    def traces(self) -> list[Trace]:
        """Its curves, for the crosshair, for copying and for fitting a logarithmic axis."""
        return []

    def draw_still(self, sheet: Sheet) -> None:
        pass

    def draw_stepped(self, sheet: Sheet, t: float) -> None:
        pass

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        pass

    def plot_handles(self, now: Instant) -> list[Handle]:
        return []

    @property
    def has_axes(self) -> bool:
        return self._axes is not None

    @property
    def axes(self) -> Axes:
        assert self._axes
        return self._axes

    @property
    def viewport(self) -> Viewport:
        return self.axes.viewport

    def axis(self, low: float, high: float, latex: str, dimension: Dimension) -> Axis:
        """An axis for a quantity in the scene's units, numbered in the unit that is on show."""
        unit = display_unit(self.scene, dimension)
        return Axis(low, high, latex, unit.name, unit_size=1 / unit.factor)

    def set_axes(self, x: Axis, y: Axis, keys: tuple[Key, ...] = (), square: bool = False) -> None:
        """Give the axes that fit the curves. The user's zoom and scales are applied here."""
        framing = self.stage.framing.plot_framing or PlotFraming(self.scene.view.axes)
        self.choice = choice = framing.of(self.name, x.is_time)
        if self._values_in_view:
            x = zoom.rescaled(x, choice.log_x, self._values_in_view[0])
            y = zoom.rescaled(y, choice.log_y, self._values_in_view[1])
        self.fitted = x, y
        if not self._needs_values(x, y):
            x, y = zoom.zoomed(x, choice.x), zoom.zoomed(y, choice.y)
        self.is_square = square and not (x.scale.is_log or y.scale.is_log)
        room = QRectF(self._room)
        self._heading = PlotHeading(room, self._title, axis_name(y, self.theme, room.width()), keys)
        room.setTop(self._heading.bottom)
        self._axes = Axes(room, x, y, self.theme, self.is_square)

    def _needs_values(self, x: Axis, y: Axis) -> bool:
        choice = self.choice
        return zoom.wants_rescaling(x, choice.log_x) or zoom.wants_rescaling(y, choice.log_y)

    @property
    def _awaits_rescaling(self) -> bool:
        return self.has_axes and self._needs_values(*self.fitted)

    def across_view(self, count: int) -> Floats:
        """Values of x that lie evenly from one side of the view to the other."""
        x = self.axes.x
        return x.scale.spread(x.low, x.high, count)

    def sampled(self, curves: Callable[[Floats], Samples], parameters: Floats) -> Samples:
        """`curves` at the rising `parameters`, and between them wherever they bend in view."""
        return refined(curves, parameters, self.viewport)

    @cached_property
    def _traces(self) -> list[Trace]:
        return self.traces()

    def reading(self, pointer: complex, t: float) -> CrosshairReading | None:
        """What the crosshair shows at a point of the page."""
        return read(self._traces, self.axes, pointer, self.theme)

    def table(self, t: float) -> Table:
        """The numbers behind what is in view; empty if it has none to give."""
        has_numbers = self.has_axes and self._traces
        return table_of(self._traces, self.axes.x, self.axes.y) if has_numbers else []

    def still(self, sheet: Sheet) -> None:
        sheet.card(self.cell, self.theme.card)
        self._heading.draw(sheet)
        if not self._axes:
            note = paragraph(self.needs, self.theme.muted, self._room.width(), align=0.5)
            sheet.put(note, complex(self.cell.center().x(), self.cell.center().y()), 0.5, 0.5)
            return
        self._axes.draw(sheet)
        with sheet.within(self.viewport.rect):
            self.draw_still(sheet)

    def stepped(self, sheet: Sheet, t: float) -> None:
        if self._axes:
            with sheet.within(self.viewport.rect):
                self.draw_stepped(sheet, t)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if self._axes:
            # A dot on the edge is whole.
            with sheet.within(self.viewport.rect.adjusted(-8, -8, 8, 8)):
                self.draw_moving(sheet, now)

    def handles(self, now: Instant) -> list[Handle]:
        return self.plot_handles(now) if self._axes else []

    def is_in_view(self, point: complex, slack: float = 1) -> bool:
        frame = self.viewport.rect.adjusted(-slack, -slack, slack, slack)
        return cmath.isfinite(point) and frame.contains(point.real, point.imag)

    def mark(self, sheet: Sheet, point: complex, colour: str | None = None) -> None:
        """The moving dot that stands for the particle."""
        if self.is_in_view(point):
            sheet.dot(point, 6.5, colour or self.theme.particle, self.theme.card)


class HiddenPlot(Plot):
    """The card of a plot that was asked for by name during a question."""

    needs = tr("Hidden while the class predicts.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return False
