"""What a plot is: a layer with a card, a title, a legend and axes of its own."""

import dataclasses
from dataclasses import dataclass
from typing import ClassVar

from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Block, Column, Math, Row, Text, paragraph
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.viewport import Viewport
from orbitviz.figure.page.layer import Handle, Layer
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.figure.plots.axes import Axes, Axis, axis_name
from orbitviz.scene.vocabulary import PLOTS

_PAD = 12
_SWATCH = 22


@dataclass(frozen=True)
class Key:
    """An entry of the legend. Give curves different dashes: print has no colours."""

    name: Block
    colour: str
    dash: tuple[float, ...] = ()
    dot: bool = False

    @classmethod
    def symbol(cls, latex: str, colour: str, dash: tuple[float, ...] = ()) -> "Key":
        return cls(Math(latex, colour), colour, dash)


class Plot(Layer):
    """Subclasses write `prepare` and the `draw_` methods, which are clipped to the axes."""

    needs: ClassVar[str] = ""  # said in place of the plot where it does not apply

    def __init__(self, stage: Stage, name: str, cell: QRectF) -> None:
        super().__init__(stage)
        self.name, self.cell = name, cell
        self._room = cell.adjusted(_PAD, _PAD, -_PAD, -_PAD)
        self._title: Block = Text(PLOTS[name], self.theme.text, bold=True).within(
            self._room.width()
        )
        self._keys: list[tuple[Key, complex]] = []
        self._axes: Axes | None = None
        self._hidden = self.shows_future and self.scene.view.predict
        if self.applies(self.solution) and not self._hidden:
            self.prepare()

    def prepare(self) -> None:
        """Work out the curves and call `set_axes`."""
        raise NotImplementedError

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
    def viewport(self) -> Viewport:
        assert self._axes
        return self._axes.viewport

    def set_axes(self, x: Axis, y: Axis, keys: tuple[Key, ...] = (), square: bool = False) -> None:
        """The name of `y` follows the title, or starts the legend where it does not fit."""
        if held := self.stage.framing.plots.get(self.name):
            x = dataclasses.replace(x, low=held.left, high=held.right)
            y = dataclasses.replace(y, low=held.bottom, high=held.top)
        room = QRectF(self._room)
        if name := axis_name(y, self.theme):
            fits = self._title.width + 8 + name.width <= room.width()
            self._title = Row(self._title, name, gap=8) if fits else Column(self._title, name)
        across, down = room.left(), room.top() + self._title.height + 4
        line = max((key.name.height for key in keys), default=0)
        for key in keys:
            width = _SWATCH + 5 + key.name.width
            if across > room.left() and across + width > room.right():
                across, down = room.left(), down + line + 2
            self._keys.append((key, complex(across, down + line / 2)))
            across += width + 13
        room.setTop(down + line + 2)
        self._axes = Axes(room, x, y, self.theme, square)

    def still(self, sheet: Sheet) -> None:
        sheet.card(self.cell, self.theme.card)
        sheet.put(self._title, complex(self._room.left(), self._room.top()))
        if not self._axes:
            words = "Hidden while the class predicts." if self._hidden else self.needs
            note = paragraph(words, self.theme.muted, self._room.width(), align=0.5)
            sheet.put(note, complex(self.cell.center().x(), self.cell.center().y()), 0.5, 0.5)
            return
        for key, start in self._keys:
            if key.dot:
                sheet.dot(start + _SWATCH / 2, 5, key.colour)
            else:
                sheet.line([start + 1, start + _SWATCH], key.colour, 2.5, key.dash)
            sheet.put(key.name, start + _SWATCH + 5, 0, 0.5)
        self._axes.draw(sheet)
        with sheet.within(self.viewport.rect):
            self.draw_still(sheet)

    def stepped(self, sheet: Sheet, t: float) -> None:
        if self._axes:
            with sheet.within(self.viewport.rect):
                self.draw_stepped(sheet, t)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if self._axes:
            with sheet.within(
                self.viewport.rect.adjusted(-8, -8, 8, 8)
            ):  # a dot on the edge is whole
                self.draw_moving(sheet, now)

    def handles(self, now: Instant) -> list[Handle]:
        return self.plot_handles(now) if self._axes else []

    def mark(self, sheet: Sheet, point: complex, colour: str | None = None) -> None:
        """The moving dot that stands for the particle."""
        sheet.dot(point, 6.5, colour or self.theme.particle, self.theme.card)
