"""A plot's curves as numbers: what the crosshair reads, and what is copied."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Block, Column, Math, Row, Text
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.plots.base.axes import Axes, Axis
from orbitviz.i18n import tr
from orbitviz.scene.numbers import shown

_SNAP = 40  # page units within which the crosshair jumps to a point or a loop


@dataclass(frozen=True, eq=False)
class Trace:
    """One curve, or one set of separate points, in the values that the plot's viewport takes."""

    name: str  # plain text
    x: Floats
    y: Floats
    colour: str
    latex: str = ""  # its symbol, if it has one
    joined: bool = True
    exact: Callable[[float], float] | None = None  # y at any x, if the samples skip some swings

    @cached_property
    def is_graph(self) -> bool:
        """Whether it has one y for each x."""
        return self.joined and len(self.x) > 1 and bool(self.exact or (np.diff(self.x) >= 0).all())


class CrosshairReading(NamedTuple):
    """What the crosshair shows."""

    point: complex  # on the page
    words: Block
    is_on_curve: bool = True


def read(traces: Sequence[Trace], axes: Axes, pointer: complex, theme: Theme) -> CrosshairReading:
    """The graphs' values at the pointer's x; failing that, the nearest point, or the pointer's."""
    viewport = axes.viewport
    place = viewport.place(pointer)
    step = viewport.place(pointer + 1 - 1j) - place  # finer digits than this would be invented
    x = _rounded(place.real, step.real, axes.x)
    crossed = [(it, complex(x, _height(it, x, axes))) for it in traces if it.is_graph]
    found = [(trace, at) for trace, at in crossed if axes.y.low <= at.imag <= axes.y.high]

    def distance(each: tuple[Trace, complex]) -> float:
        return abs(viewport.point(each[1].real, each[1].imag) - pointer)

    near = [(it, _nearest(it, axes, pointer)) for it in traces if not it.is_graph and len(it.x)]
    if near := [each for each in near if distance(each) < _SNAP]:
        found = [min(near, key=distance)]
    if is_on_curve := bool(found):
        place = min(found, key=distance)[1]
    else:  # curves that are out of view still have their values
        found = [(trace, at) for trace, at in crossed if math.isfinite(at.imag)]
    point = viewport.point(place.real, place.imag)
    lines = [_line(axes.x.latex, "", _number(place.real, step.real, axes.x), theme.text, theme)]
    for trace, at in found:
        fine = viewport.place(viewport.point(at.real, at.imag) - 1j).imag - at.imag
        number = _number(at.imag, fine, axes.y)
        if trace.latex or trace.joined:
            lines.append(_line(trace.latex, trace.name, number, trace.colour, theme))
        else:
            lines.insert(0, Text(trace.name, trace.colour, bold=True).within(viewport.rect.width()))
            lines.append(_line(axes.y.latex, "", number, theme.text, theme))
    if not found:
        number = _number(place.imag, step.imag, axes.y)
        lines.insert(0, Text(tr("Pointer, off the curve"), theme.muted))
        lines.append(_line(axes.y.latex, "", number, theme.text, theme))
    return CrosshairReading(point, Column(*lines, gap=2), is_on_curve)


def _height(trace: Trace, x: float, axes: Axes) -> float:
    """Where the drawn chords cross `x`."""
    if trace.exact and trace.x[0] <= x <= trace.x[-1]:
        return trace.exact(x)
    across, up = axes.x.scale, axes.y.scale
    after = int(np.clip(trace.x.searchsorted(x), 1, len(trace.x) - 1))
    chord = slice(after - 1, after + 1)
    xs, ys = across.position(trace.x[chord]), up.position(trace.y[chord])
    return float(up.value(np.interp(across.position(x), xs, ys, math.nan, math.nan)))


def _nearest(trace: Trace, axes: Axes, pointer: complex) -> complex:
    points = axes.viewport.points(trace.x, trace.y)
    with np.errstate(all="ignore"):
        if trace.joined and len(points) > 1:
            chords = np.diff(points)
            shares = np.nan_to_num(((pointer - points[:-1]) / chords).real)
            points = points[:-1] + np.clip(shares, 0, 1) * chords
        index = np.nan_to_num(np.abs(points - pointer), nan=np.inf).argmin()
    if trace.joined:
        return axes.viewport.place(complex(points[index]))
    return complex(trace.x[index], trace.y[index])


def _last_place(step: float, axis: Axis) -> int:
    """The power of ten of the last digit worth showing."""
    return math.floor(math.log10(max(abs(step) / axis.unit_size, 1e-300)) + 0.3)


def _rounded(value: float, step: float, axis: Axis) -> float:
    return round(value / axis.unit_size, -_last_place(step, axis)) * axis.unit_size


def _number(value: float, step: float, axis: Axis) -> str:
    last = _last_place(step, axis)
    if not (value := round(value / axis.unit_size, -last)):
        return shown(0, 1, axis.unit)
    return shown(value, min(math.floor(math.log10(abs(value))) - last + 1, 15), axis.unit)


def _line(latex: str, name: str, number: str, colour: str, theme: Theme) -> Block:
    if not (latex or name):
        return Text(number, theme.text, bold=True)
    symbol = Math(latex, colour) if latex else Text(name, colour)
    return Row(symbol, Text("=", theme.muted), Text(number, theme.text, bold=True))
