"""A plot's axes: their limits, ticks and names."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing import ticks
from orbitviz.figure.drawing.blocks import Block, Math, Row, Text
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.drawing.viewport import Box, Viewport

_NAME_HEIGHT = 22
_TICK_HEIGHT = 24
_FLAT = 1e-6  # a curve that varies by less than this share of itself is drawn as level


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    latex: str = ""
    unit: str = ""
    decades: bool = False  # the values plotted are base-10 logarithms
    step: float | None = None  # between ticks: None chooses a round one, and 0 draws none


def limits(*values: ArrayLike, pad: float = 0.08, zero: bool = False) -> tuple[float, float]:
    """A range that holds every finite value with room to spare, and 0 too if asked."""
    every = np.concatenate([np.ravel(each) for each in (*values, [0.0] if zero else [])])
    every = every[np.abs(every) < 1e300]
    low, high = (float(every.min()), float(every.max())) if len(every) else (0.0, 0.0)
    if high - low <= _FLAT * abs(high) + 1e-300:
        spread = abs(high) if abs(high) > 1e-300 else 1.0
        return low - spread / 2, high + spread / 2
    spare = pad * (high - low)
    return (0.0 if zero and low == 0 else low - spare), high + spare


def _ticks(axis: Axis, most: float) -> list[tuple[float, str]]:
    if axis.step == 0:
        return []
    step = ticks.round_step((axis.high - axis.low) / max(most, 2))
    if axis.step:
        step = axis.step * math.ceil((axis.high - axis.low) / max(most, 2) / axis.step)
    if axis.decades:
        powers = ticks.multiples(max(step, 1), axis.low, axis.high)
        return [(power, ticks.decade_text(power)) for power in powers]
    finest = 1 if axis.step and axis.step >= 1 else step
    return [(at, ticks.tick_text(at, finest)) for at in ticks.multiples(step, axis.low, axis.high)]


def axis_name(axis: Axis, theme: Theme) -> Block | None:
    parts: list[Block] = [Math(axis.latex, theme.muted)] if axis.latex else []
    if axis.unit:
        parts.append(Text(f"({axis.unit})", theme.muted))
    return Row(*parts) if parts else None


class Axes:
    """Fits ticks and names into `room`, and leaves `frame` for the curves."""

    def __init__(self, room: QRectF, x: Axis, y: Axis, theme: Theme, square: bool = False) -> None:
        self._theme, self._room = theme, room
        self._x_name = axis_name(x, theme)
        below = (_TICK_HEIGHT if x.step != 0 else 4) + (_NAME_HEIGHT if self._x_name else 0)
        rect = room.adjusted(0, 8, -6, -below)
        rect.setHeight(max(rect.height(), 20))
        box = Box(x.low, x.high, y.low, y.high)
        for _ in range(2 if square else 1):  # a square frame widens its limits, and so its ticks
            y = Axis(box.bottom, box.top, decades=y.decades, step=y.step)
            self._y_ticks = [
                (at, Text(text, theme.muted)) for at, text in _ticks(y, rect.height() / 36)
            ]
            widest = max((text.width for _, text in self._y_ticks), default=0)
            rect.setLeft(room.left() + min(widest + 7, 0.5 * room.width()))
            self.viewport = Viewport.true_aspect(rect, box) if square else Viewport(rect, box)
            box = self.viewport.box
        x = Axis(box.left, box.right, decades=x.decades, step=x.step)
        widest = max((Text(text, "").width for _, text in _ticks(x, 4)), default=0)
        self._x_ticks = [
            (at, Text(text, theme.muted))
            for at, text in _ticks(x, rect.width() / max(widest + 16, 42))
        ]

    def draw(self, sheet: Sheet) -> None:
        theme, viewport, rect = self._theme, self.viewport, self.viewport.rect
        left, right, top, bottom = rect.left(), rect.right(), rect.top(), rect.bottom()
        reach = self._room.adjusted(-8, -4, 8, 4)

        def write(text: Text, centre: complex) -> None:
            if spot := sheet.labels.claim(iter([Spot(centre, text.width, text.height)]), reach):
                sheet.write(text, spot)

        rows = [complex(left, viewport.point(0, at).imag) for at, _ in self._y_ticks]
        feet = [complex(viewport.point(at, 0).real, bottom) for at, _ in self._x_ticks]
        sheet.segments(rows, [row + rect.width() for row in rows], theme.grid)
        sheet.segments(feet, [foot + 4j for foot in feet], theme.axis, 1.5)
        for row, (_, text) in zip(rows, self._y_ticks, strict=True):
            write(text, row - 7 - text.width / 2)
        for foot, (_, text) in zip(feet, self._x_ticks, strict=True):
            write(text, foot + 1j * (4 + _TICK_HEIGHT / 2))
        for end in (complex(left, top), complex(right, bottom)):
            sheet.line([complex(left, bottom), end], theme.axis, 1.5)
        if name := self._x_name:
            sheet.put(name, complex(rect.center().x(), self._room.bottom() + 3), 0.5, 1)
