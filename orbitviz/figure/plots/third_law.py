"""Kepler's third law for every orbit of a scene: as a plot of T against a, and as a table."""

import dataclasses
import itertools
import math
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Column, Math, Text
from orbitviz.figure.drawing.fonts import BODY
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.labels import beside
from orbitviz.figure.drawing.scales import LOG
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.conics.planets import Planets
from orbitviz.figure.plots.base.axes import Axis, limits
from orbitviz.figure.plots.base.data_table import Table, heading
from orbitviz.figure.plots.base.plot import Key, Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.i18n import tr
from orbitviz.scene.display import display_unit
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.numbers import shown
from orbitviz.scene.units import LENGTH, TIME, Dimension, superscript, unit_word
from orbitviz.solution.constructions import size_and_period
from orbitviz.solution.planets import AU_AND_YEAR, PLANETS
from orbitviz.solution.solution import Solution

_WIDE = 1.7  # decades of a power, beyond which the small orbits need logarithmic axes
_TABLE_SIZES = (24, 22, 20, 18, BODY)
_MOST_DECADES = 280  # a float holds no more


class ThirdLawPoint(NamedTuple):
    name: str
    a: float
    period: float
    meaning: str  # its colour in the theme
    is_present: bool = False  # the chosen particle's


def orbits_of(solution: Solution) -> list[ThirdLawPoint]:
    """Those that have a period. The present one is last."""
    scene, orbits = solution.scene, []
    if "planets" in scene.view.overlays and Planets.applies(solution):
        au, year = AU_AND_YEAR[scene.units]
        orbits += [
            ThirdLawPoint(displayed_name(it.name), it.a * au, it.period * year, "geometry")
            for it in PLANETS
        ]
    for ghost, motion in zip(scene.ghosts, solution.ghosts, strict=True):
        if found := size_and_period(motion):
            orbits.append(ThirdLawPoint(displayed_name(ghost.label), *found, "ghost"))
    for index, it in enumerate(solution.particles):
        if found := size_and_period(it.motion.legs[-1].motion):
            colour = it.scene.colour or "particle"
            orbits.append(
                ThirdLawPoint(
                    displayed_name(it.scene.name), *found, colour, index == solution.chosen
                )
            )
    return sorted(orbits, key=lambda it: it.is_present)


def table_power(largest: float) -> int:
    """The power of ten that a table's distances are in, on the screen and on paper alike."""
    return 3 * math.floor(math.log10(largest) / 3) if largest >= 1e4 else 0


def _timed(orbits: list[ThirdLawPoint], solution: Solution, t: float) -> tuple[bool, ...]:
    """Which have finished a lap. Beside the table, only those are shown."""
    fills_in = "periods" in solution.scene.view.plots
    return tuple(not fills_in or t >= 0.9999 * min(it.period, solution.duration) for it in orbits)


def _raised(symbol: str, power: int) -> str:
    return symbol if power == 1 else f"{symbol}^{power}"


class ThirdLaw(Plot):
    needs = tr("Only a bound orbit under a force f(r) has a period.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(orbits_of(solution))

    def prepare(self) -> None:
        of_t, of_a = self.scene.view.exponents
        self._orbits = orbits_of(self.solution)
        x = of_a * np.log10([orbit.a for orbit in self._orbits])
        y = of_t * np.log10([orbit.period for orbit in self._orbits])
        is_wide = max(np.ptp(x), np.ptp(y)) > _WIDE
        self._x: Floats = 10 ** np.clip(x, -_MOST_DECADES, _MOST_DECADES)
        self._y: Floats = 10 ** np.clip(y, -_MOST_DECADES, _MOST_DECADES)

        def axis(values: Floats, name: str, dimension: Dimension, power: int, pad: float) -> Axis:
            unit = display_unit(self.scene, dimension)
            base = f"({unit.name})" if "/" in unit.name else unit.name
            raised = base + superscript(power) if base and power > 1 else unit.name
            linear = Axis(
                *limits(values, pad=pad, zero=True), name, raised, unit_size=unit.factor**-power
            )
            if not is_wide:
                return linear
            powers = np.clip(limits(np.log10(values), pad=pad), -290, 290)
            low, high = LOG.value(powers).tolist()
            return dataclasses.replace(linear, low=low, high=high, scale=LOG)

        across, up = _raised("a", of_a), _raised("T", of_t)
        self.set_axes(
            axis(self._x, across, LENGTH, of_a, 0.42 if is_wide else 0.14),
            axis(self._y, up, TIME, of_t, 0.1),
            (Key.symbol(rf"{up} \propto {across}", self.theme.prediction, DASHED),),
        )

    @property
    def points(self) -> Points:
        return self.viewport.points(self._x, self._y)

    def traces(self) -> list[Trace]:
        return [
            Trace(it.name or tr("This orbit"), x, y, self.theme.colour(it.meaning), joined=False)
            for it, x, y in zip(self._orbits, self._x[:, None], self._y[:, None], strict=True)
        ]

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, x, y = self.viewport, self.theme, self._x[-1], self._y[-1]
        across = self.across_view(48)
        with np.errstate(over="ignore"):
            sheet.line(viewport.points(across, across / x * y), theme.prediction, 2, DASHED)

    def step(self, t: float) -> Hashable:
        return _timed(self._orbits, self.solution, t) if self.has_axes else None

    def draw_stepped(self, sheet: Sheet, t: float) -> None:
        theme, timed = self.theme, _timed(self._orbits, self.solution, t)
        dots = list(itertools.compress(zip(self._orbits, self.points, strict=True), timed))
        for orbit, point in dots:
            sheet.dot(
                point, 7 if orbit.is_present else 5.5, theme.colour(orbit.meaning), theme.card
            )
        for number, (orbit, point) in enumerate(sorted(dots, key=lambda it: it[0].a)):
            if orbit.name and self.is_in_view(point):
                name, way = Text(orbit.name, theme.colour(orbit.meaning)), -1 if number % 2 else 1
                # Only level with its dot is a name clear of the line and of its neighbours.
                sides = itertools.product((9, 24), (way, -way))
                spots = (beside(name, point, side, gap) for gap, side in sides)
                if spot := sheet.labels.claim(spots, sheet.bounds):
                    sheet.write(name, spot)


class Periods(Plot):
    """A table of a, T and T²/a³. Each row fills in when its body has finished a lap."""

    needs = ThirdLaw.needs

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(orbits_of(solution))

    def prepare(self) -> None:
        self._orbits = sorted(orbits_of(self.solution), key=lambda it: it.a)
        length, time = (display_unit(self.scene, it) for it in (LENGTH, TIME))
        sizes = np.array([it.a for it in self._orbits]) * length.factor
        periods = np.array([it.period for it in self._orbits]) * time.factor
        power = table_power(sizes.max())
        sizes /= 10.0**power
        scale = f"10{superscript(power)} " if power else ""
        self._units = ("", scale + length.name, time.name, "")
        with np.errstate(all="ignore"):
            self._values = np.column_stack([sizes, periods, periods**2 / sizes**3]).tolist()

    def table(self, t: float) -> Table:
        if not self._is_shown:
            return []
        names = map(heading, ("name", "a", "T", "T²/a³"), self._units)
        rows = zip(self._orbits, self._values, strict=True)
        return [list(names), *([orbit.name, *values] for orbit, values in rows)]

    @property
    def _is_shown(self) -> bool:
        return hasattr(self, "_values")

    def still(self, sheet: Sheet) -> None:
        if not self._is_shown:
            super().still(sheet)
            return
        sheet.card(self.cell, self.theme.card)
        self._heading.draw(sheet)

    def step(self, t: float) -> Hashable:
        return _timed(self._orbits, self.solution, t) if self._is_shown else None

    def stepped(self, sheet: Sheet, t: float) -> None:
        if not self._is_shown:
            return
        theme, room = self.theme, self._room
        for size in _TABLE_SIZES:
            names, heads, rows = self._cells(size)
            widths = [max(it.width for it in column) for column in zip(heads, *rows, strict=True)]
            spare = room.width() - sum(widths) - max(it.width for it in names)
            if spare > 2 * size and (len(rows) + 3) * 1.4 * size < room.height():
                break
        widths = [width + max(spare / 3, 10) for width in widths]
        rights = room.right() - np.append(np.cumsum(widths[:0:-1])[::-1], 0)
        top = self._heading.bottom + 4
        for head, right in zip(heads, rights, strict=True):
            sheet.put(head, complex(right, top + heads[-1].height), 1, 1)
        top += heads[-1].height + 4
        pitch = min(max((room.bottom() - top) / len(rows), 1.3 * size), 2.6 * size)
        timed = _timed(self._orbits, self.solution, t)
        for name, row, is_timed in zip(names, rows, timed, strict=True):
            if top + pitch > room.bottom() + 1:
                break
            sheet.line([complex(room.left(), top), complex(room.right(), top)], theme.grid, 1)
            name = name.within(room.width() - sum(widths) + 1)
            sheet.put(name, complex(room.left(), top + pitch / 2), 0, 0.5)
            for value, right in zip(row if is_timed else row[:1], rights, strict=False):
                sheet.put(value, complex(right, top + pitch / 2), 1, 0.5)
            top += pitch

    def _cells(self, size: int) -> tuple[list[Text], list[Column], list[list[Text]]]:
        """The rows' names, the columns' headings and the values."""
        theme = self.theme
        names = [Text(it.name, theme.colour(it.meaning), size) for it in self._orbits]
        heads = [
            Column(Math(latex, theme.text, size), Text(unit_word(unit), theme.muted), align=1)
            for latex, unit in zip(("a", "T", "T^2/a^3"), self._units[1:], strict=True)
        ]
        rows = [[Text(shown(it, 3), theme.text, size, True) for it in row] for row in self._values]
        return names, heads, rows
