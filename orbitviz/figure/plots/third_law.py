"""A power of T against a power of a, for this orbit, its ghosts and the planets."""

from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.labels import beside
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.conics.planets import Planets
from orbitviz.figure.plots.axes import Axis, limits
from orbitviz.figure.plots.plot import Key, Plot
from orbitviz.scene.units import Dimension
from orbitviz.solution.constructions import size_and_period
from orbitviz.solution.planets import AU_AND_YEAR, PLANETS
from orbitviz.solution.solution import Solution

_WIDE = 1.7  # decades of a power, beyond which the small orbits need logarithmic axes


class Orbit(NamedTuple):
    name: str
    a: float
    period: float
    meaning: str  # its colour in the theme


def orbits_of(solution: Solution) -> list[Orbit]:
    """Those that have a period. The present one is last."""
    scene, orbits = solution.scene, []
    if "planets" in scene.view.overlays and Planets.applies(solution):
        au, year = AU_AND_YEAR[scene.units]
        orbits += [Orbit(it.name, it.a * au, it.period * year, "geometry") for it in PLANETS]
    names = [(ghost.label, "ghost") for ghost in scene.ghosts] + [("", "particle")]
    for motion, (name, meaning) in zip((*solution.ghosts, solution.motion), names, strict=True):
        if found := size_and_period(motion):
            orbits.append(Orbit(name, *found, meaning))
    return orbits


def _raised(symbol: str, power: int) -> str:
    return symbol if power == 1 else f"{symbol}^{power}"


class ThirdLaw(Plot):
    needs = "Only a bound orbit under a force f(r) has a period."
    shows_future = True

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(orbits_of(solution))

    def prepare(self) -> None:
        of_t, of_a = self.scene.view.exponents
        self._orbits = orbits_of(self.solution)
        x = of_a * np.log10([orbit.a for orbit in self._orbits])
        y = of_t * np.log10([orbit.period for orbit in self._orbits])
        self._decades = bool(max(np.ptp(x), np.ptp(y)) > _WIDE or np.abs([x, y]).max() > 100)
        self._x: Floats = x if self._decades else 10**x
        self._y: Floats = y if self._decades else 10**y

        def axis(values: Floats, name: str, dimension: Dimension, pad: float) -> Axis:
            ends = limits(values, pad=pad, zero=not self._decades)
            return Axis(*ends, name, self.scene.unit(dimension), self._decades)

        across, up = _raised("a", of_a), _raised("T", of_t)
        self.set_axes(
            axis(self._x, across, Dimension(length=of_a), 0.42 if self._decades else 0.14),
            axis(self._y, up, Dimension(time=of_t), 0.1),
            (Key.symbol(rf"{up} \propto {across}", self.theme.prediction, DASHED),),
        )

    @property
    def points(self) -> Points:
        return self.viewport.points(self._x, self._y)

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, x, y = self.viewport, self.theme, self._x[-1], self._y[-1]
        ends = np.array([viewport.box.left, viewport.box.right])
        line = ends + (y - x) if self._decades else ends * (y / x)
        sheet.line(viewport.points(ends, line), theme.prediction, 2, DASHED)
        points = self.points
        for orbit, point in zip(self._orbits, points, strict=True):
            is_present = orbit.meaning == "particle"
            sheet.dot(point, 7 if is_present else 5.5, getattr(theme, orbit.meaning), theme.card)
        for number, (orbit, point) in enumerate(zip(self._orbits, points, strict=True)):
            if orbit.name:
                name, way = Text(orbit.name, getattr(theme, orbit.meaning)), -1 if number % 2 else 1
                # Only level with its dot is a name clear of the line and of its neighbours.
                spots = (beside(name, point, side, 9) for side in (way, -way))
                if spot := sheet.labels.claim(spots, sheet.bounds):
                    sheet.write(name, spot)
