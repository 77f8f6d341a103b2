"""A table of a scene's bodies for pupils to complete, and axes on which to plot the third law."""

import math
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QRectF

from orbitviz.figure.drawing import ticks
from orbitviz.figure.drawing.prose import Prose, fitted
from orbitviz.figure.export.handouts.column import FAINT, GREY, INK, PageColumn
from orbitviz.figure.plots.third_law import table_power
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.display import DisplayUnit, display_unit
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.numbers import shown
from orbitviz.scene.units import TIME_UNITS, UNIT_SYSTEMS
from orbitviz.solution.period import period_of
from orbitviz.solution.solution import Solution

_TYPE = 9.5
_LEAST_AXES, _TALLEST_AXES = 190, 270
_LEAST_SPREAD = 1.05  # the largest a over the smallest
_WIDEST_LINEAR = 6  # the largest a over the smallest; beyond it the inner bodies would merge
_MINOR = "#d5d5d5"


@dataclass(frozen=True)
class _Body:
    name: str
    a: float  # in the table's units
    period: float
    is_asked_about: bool


class BodyTable:
    """A scene's closed orbits, the smallest first. The answer sheet has them worked and plotted."""

    def __init__(self, column: PageColumn, solution: Solution) -> None:
        self._column, self._row = column, 2.1 * column.zoom * _TYPE
        self._bodies: list[_Body] = []
        asked = solution.chosen if solution.scene.notes.question else None
        found = sorted(
            (
                (motion.r_min + motion.r_max) / 2,
                period,
                index == asked,
                displayed_name(it.scene.name),
            )
            for index, it in enumerate(solution.particles)
            for motion in [it.motion.legs[0].motion]
            if motion.r_min and motion.r_max and (period := period_of(motion))
        )
        # Orbits of one size would make a graph of one point.
        if found and found[-1][0] > _LEAST_SPREAD * found[0][0]:
            self._units = length, time = _units(solution, found[-1][0], min(it[1] for it in found))
            self._bodies = [
                _Body(name, _rounded(a, length), _rounded(period, time), is_asked_about)
                for a, period, is_asked_about, name in found
            ]

    @property
    def least_height(self) -> float:
        """With its axes. 0 if the scene has no table."""
        return self._row * (len(self._bodies) + 1.5) + _LEAST_AXES + 22 if self._bodies else 0

    def add(self, heading: str, is_filled: bool) -> None:
        """On one page, and under its scene's `heading` again if that is a new one."""
        if not self._bodies:
            return
        column, row, page = self._column, self._row, self._column.number
        column.need(self.least_height)
        if column.number != page:
            column.write(column.prose(heading, _TYPE + 3, bold=True))
        column.skip(8)
        titles = map(_with_unit, (tr("Distance $a$"), tr("Period $T$")), self._units)
        _add_row(column, [tr("Body"), *titles, "$a^3$", "$T^2$", "$T^2/a^3$"], 1.5 * row, bold=True)
        for body in self._bodies:
            worked = (body.a**3, body.period**2, body.period**2 / body.a**3)
            cells = [shown(it, 3) if is_filled else "" for it in worked]
            name = body.name.replace("$", "\N{FULLWIDTH DOLLAR SIGN}")
            period = "" if body.is_asked_about and not is_filled else shown(body.period)
            _add_row(column, [name, shown(body.a), period, *cells], row)
        column.skip(14)
        _add_axes(column, self._bodies, is_filled)


def _units(solution: Solution, largest_a: float, least_period: float) -> tuple[DisplayUnit, ...]:
    """Those in which the numbers are easy to cube and to square."""
    scene, system = solution.scene, UNIT_SYSTEMS[solution.scene.units]
    length, time = display_unit(scene, units.LENGTH), display_unit(scene, units.TIME)
    if not system.is_real:
        return length, time
    if power := table_power(largest_a * length.factor):
        name = f"10{units.superscript(power)} {length.name}"
        length = DisplayUnit(name, length.factor / 10.0**power)
    if not scene.view.time_unit:
        seconds = system.size(units.TIME)
        long_enough = [it for it, size in TIME_UNITS.items() if least_period * seconds > 0.2 * size]
        if long_enough:
            time = DisplayUnit(long_enough[-1], seconds / TIME_UNITS[long_enough[-1]])
    return length, time


def _rounded(value: float, unit: DisplayUnit) -> float:
    """As it is printed, so that the answer sheet has what a pupil's calculator gives."""
    return float(f"{value * unit.factor:.4g}")


def _with_unit(title: str, unit: DisplayUnit) -> str:
    return f"{title}\n({units.unit_word(unit.name)})" if unit.name else title


def _add_row(column: PageColumn, cells: list[str], height: float, bold: bool = False) -> None:
    row = column.take(height)
    width = row.width() / len(cells)
    for number, text in enumerate(cells):
        cell = QRectF(row.left() + number * width, row.top(), width, height)
        prose = fitted(text, cell.adjusted(5, 0, -3, 0), column.zoom * _TYPE, INK, bold)
        column.put(prose, cell.left() + 5, cell.center().y() - prose.height / 2)
        column.frame(cell)


def _add_axes(column: PageColumn, bodies: list[_Body], is_filled: bool) -> None:
    """Graph paper for T² against a³; logarithmic where the bodies are far apart."""
    size = column.zoom * (_TYPE - 1)
    height = min(max(math.floor(column.room), _LEAST_AXES - 1), column.zoom * _TALLEST_AXES)
    rect = column.take(height).adjusted(7 * size, 4, -2 * size, -3.4 * size)
    is_log = max(it.a for it in bodies) > _WIDEST_LINEAR * min(it.a for it in bodies)
    across = _Scale([it.a**3 for it in bodies], is_log)
    up = _Scale([it.period**2 for it in bodies], is_log)
    for share, text in across.lines():
        x = rect.left() + share * rect.width()
        column.line(QLineF(x, rect.top(), x, rect.bottom()), FAINT if text else _MINOR, 0.4)
        label = Prose(text, 8 * size, size, GREY)
        column.put(label, x - label.natural_width / 2, rect.bottom() + 2)
    for share, text in up.lines():
        y = rect.bottom() - share * rect.height()
        column.line(QLineF(rect.left(), y, rect.right(), y), FAINT if text else _MINOR, 0.4)
        label = Prose(text, 8 * size, size, GREY)
        column.put(label, rect.left() - 4 - label.natural_width, y - label.leading / 2)
    column.frame(rect)
    column.put(column.prose("$a^3$", _TYPE + 1), rect.center().x(), rect.bottom() + 1.7 * size)
    column.put(column.prose("$T^2$", _TYPE + 1), column.area.left(), rect.center().y() - size)
    for body in bodies if is_filled else ():
        x = rect.left() + across.share(body.a**3) * rect.width()
        y = rect.bottom() - up.share(body.period**2) * rect.height()
        for slope in (-3.5, 3.5):
            column.line(QLineF(x - 3.5, y - slope, x + 3.5, y + slope), INK, 1.2)


class _Scale:
    """One axis of graph paper, whose round limits hold the values."""

    def __init__(self, values: list[float], is_log: bool) -> None:
        self._is_log = is_log
        if is_log:
            self._step, self._low = 1.0, math.floor(math.log10(min(values)))
            self._high: float = math.floor(math.log10(max(values))) + 1
        else:
            self._step, self._low = ticks.round_step(max(values) / 7), 0
            self._high = self._step * math.ceil(1.02 * max(values) / self._step)

    def share(self, value: float) -> float:
        place = math.log10(value) if self._is_log else value
        return (place - self._low) / (self._high - self._low)

    def lines(self) -> list[tuple[float, str]]:
        """The place of each, and its label if it is a main one."""
        found = []
        for main in ticks.multiples(self._step, self._low, self._high):
            if self._is_log:
                value, text = 10.0**main, ticks.decade_text(main)
                minors = [value * times for times in (2, 4, 6, 8)]
            else:
                value, text = main, ticks.tick_text(main, self._step)
                minors = [value + self._step * fifths / 5 for fifths in range(1, 5)]
            found += [(self.share(value), text), *((self.share(it), "") for it in minors)]
        return [(share, text) for share, text in found if share < 1 + 1e-9]
