"""A plot's axes: their limits, ticks and names."""

import dataclasses
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing import ticks
from orbitviz.figure.drawing.blocks import Block, Math, Row, Text
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.scales import LINEAR, Scale, ScaledViewport, SymmetricLog
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.i18n import tr
from orbitviz.scene.units import unit_word

_NAME_HEIGHT = 22
_TICK_HEIGHT = 24
_MARGIN_STEP = 12  # the frame's edge moves in steps, or it would shake during a pan
_FLAT = 1e-6  # a curve that varies by less than this share of itself is drawn as level


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    latex: str = ""
    unit: str = ""
    step: float | None = None  # between ticks: None chooses a round one, and 0 draws none
    scale: Scale = LINEAR
    unit_size: float = 1.0  # of `unit`, in the scene's units
    is_time: bool = False  # such axes are linked, and dragging along one moves the clock

    @property
    def counts(self) -> bool:
        """Whether it numbers things, as under a bar chart, and so has no logarithm."""
        return self.step in (0, 1)

    @property
    def origin(self) -> tuple[float, str] | None:
        """What its ticks are measured from, in `unit`, where they would be too long."""
        if self.counts:
            return None
        return ticks.common_part(self.low / self.unit_size, self.high / self.unit_size)

    def between(self, low: float, high: float) -> "Axis":
        return dataclasses.replace(self, low=low, high=high)

    def ticks(self, most: float) -> list[ticks.Tick]:
        low, high, start = self.low / self.unit_size, self.high / self.unit_size, 0.0
        if self.step == 0:
            return []
        if origin := self.origin:
            start = origin[0]
            found = ticks.even_ticks(low - start, high - start, most)
        elif isinstance(self.scale, SymmetricLog):
            found = ticks.symmetric_ticks(low, high, most, self.scale.threshold / self.unit_size)
        elif self.scale.is_log:
            found = ticks.log_ticks(low, high, most)
        else:
            found = ticks.even_ticks(low, high, most, self.step)
        return [((start + at) * self.unit_size, text) for at, text in found]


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


def axis_name(axis: Axis, theme: Theme, width: float) -> Block | None:
    """Its symbol and unit, and the number that its ticks are measured from, if any."""
    parts: list[Block] = [Math(axis.latex, theme.muted).within(0.7 * width)] if axis.latex else []
    words = [f"({unit_word(axis.unit)})"] if axis.unit else []
    if origin := axis.origin:
        words.append(tr("from {origin}", origin=origin[1]))
    if words:
        room = width - sum(part.width + 5 for part in parts)
        parts.append(Text(" ".join(words), theme.muted).within(room))
    return Row(*parts) if parts else None


class Axes:
    """Fits ticks and names into `room`, and leaves `viewport` for the curves."""

    def __init__(self, room: QRectF, x: Axis, y: Axis, theme: Theme, square: bool = False) -> None:
        self._theme, self._room = theme, room
        self._x_name = axis_name(x, theme, room.width())
        below = (_TICK_HEIGHT if x.step != 0 else 4) + (_NAME_HEIGHT if self._x_name else 0)
        rect = room.adjusted(0, 8, -6, -below)
        rect.setHeight(max(rect.height(), 20))
        wanted = box = Box(x.low, x.high, y.low, y.high)
        for _ in range(2 if square else 1):  # a square frame widens its limits, and so its ticks
            self._y_ticks = self._labelled(y.between(*box[2:]), rect.height() / 36)
            widest = max((text.width for _, text in self._y_ticks), default=0)
            margin = _MARGIN_STEP * math.ceil((widest + 8) / _MARGIN_STEP)
            rect.setLeft(room.left() + min(margin, 0.5 * room.width()))
            box = Viewport.true_aspect(rect, wanted).box if square else wanted
        self.x, self.y = x.between(*box[:2]), y.between(*box[2:])
        self._y_ticks = self._labelled(self.y, rect.height() / 36) if square else self._y_ticks
        self.viewport = ScaledViewport(rect, box, x.scale, y.scale)
        widest = max((text.width for _, text in self._labelled(self.x, 4)), default=0)
        self._x_ticks = self._labelled(self.x, rect.width() / max(widest + 16, 42))

    def _labelled(self, axis: Axis, most: float) -> list[tuple[float, Text]]:
        return [(at, Text(text, self._theme.muted)) for at, text in axis.ticks(most)]

    def draw(self, sheet: Sheet) -> None:
        theme, viewport, rect = self._theme, self.viewport, self.viewport.rect
        left, right, top, bottom = rect.left(), rect.right(), rect.top(), rect.bottom()
        reach = self._room.adjusted(-8, -4, 8, 4)

        def write(text: Text, centre: complex) -> None:
            if spot := sheet.labels.claim(iter([Spot(centre, text.width, text.height)]), reach):
                sheet.write(text, spot)

        rows = [complex(left, viewport.point(self.x.low, at).imag) for at, _ in self._y_ticks]
        feet = [complex(viewport.point(at, self.y.low).real, bottom) for at, _ in self._x_ticks]
        sheet.segments(rows, [row + rect.width() for row in rows], theme.grid)
        sheet.segments(feet, [foot + 4j for foot in feet], theme.axis, 1.5)
        for row, (_, text) in zip(rows, self._y_ticks, strict=True):
            write(text, row - 8 - text.width / 2)
        for foot, (_, text) in zip(feet, self._x_ticks, strict=True):
            inward = max(0, foot.real + text.width / 2 - reach.right() + 1)
            write(text, foot - inward + 1j * (4 + _TICK_HEIGHT / 2))
        for end in (complex(left, top), complex(right, bottom)):
            sheet.line([complex(left, bottom), end], theme.axis, 1.5)
        if name := self._x_name:
            middle = min(rect.center().x(), self._room.right() - name.width / 2)
            sheet.put(name, complex(middle, self._room.bottom() + 3), 0.5, 1)
