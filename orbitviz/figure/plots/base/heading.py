"""The top of a plot's card: its title, the name of its vertical axis, and its legend."""

from dataclasses import dataclass

from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Block, Column, Math, Row
from orbitviz.figure.drawing.sheet import Sheet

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


class PlotHeading:
    """Laid out from the top of `room` down to `bottom`."""

    def __init__(
        self, room: QRectF, title: Block, name: Block | None = None, keys: tuple[Key, ...] = ()
    ) -> None:
        if name:
            fits = title.width + 8 + name.width <= room.width()
            title = Row(title, name, gap=8) if fits else Column(title, name)
        self._title, self._corner = title, complex(room.left(), room.top())
        self._keys: list[tuple[Key, complex]] = []
        across, down = room.left(), room.top() + title.height + 4
        line = max((key.name.height for key in keys), default=0)
        for key in keys:
            width = _SWATCH + 5 + key.name.width
            if across > room.left() and across + width > room.right():
                across, down = room.left(), down + line + 2
            self._keys.append((key, complex(across, down + line / 2)))
            across += width + 13
        self.bottom = down + line + 2

    def draw(self, sheet: Sheet) -> None:
        sheet.put(self._title, self._corner)
        for key, start in self._keys:
            if key.dot:
                sheet.dot(start + _SWATCH / 2, 5, key.colour)
            else:
                sheet.line([start + 1, start + _SWATCH], key.colour, 2.5, key.dash)
            sheet.put(key.name, start + _SWATCH + 5, 0, 0.5)
