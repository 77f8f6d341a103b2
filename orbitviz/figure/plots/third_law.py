"""A power of T against a power of a, for this orbit, its ghosts and the planets."""

import dataclasses
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.labels import beside
from orbitviz.figure.drawing.scales import LOG
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.conics.planets import Planets
from orbitviz.figure.plots.base.axes import Axis, limits
from orbitviz.figure.plots.base.plot import Key, Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.scene.units import Dimension
from orbitviz.solution.constructions import size_and_period
from orbitviz.solution.planets import AU_AND_YEAR, PLANETS
from orbitviz.solution.solution import Solution

_WIDE = 1.7  # decades of a power, beyond which the small orbits need logarithmic axes
_MOST_DECADES = 280  # a float holds no more


class ThirdLawPoint(NamedTuple):
    name: str
    a: float
    period: float
    meaning: str  # its colour in the theme


def orbits_of(solution: Solution) -> list[ThirdLawPoint]:
    """Those that have a period. The present one is last."""
    scene, orbits = solution.scene, []
    if "planets" in scene.view.overlays and Planets.applies(solution):
        au, year = AU_AND_YEAR[scene.units]
        orbits += [
            ThirdLawPoint(it.name, it.a * au, it.period * year, "geometry") for it in PLANETS
        ]
    names = [(ghost.label, "ghost") for ghost in scene.ghosts] + [("", "particle")]
    for motion, (name, meaning) in zip((*solution.ghosts, solution.motion), names, strict=True):
        if found := size_and_period(motion):
            orbits.append(ThirdLawPoint(name, *found, meaning))
    return orbits


def _raised(symbol: str, power: int) -> str:
    return symbol if power == 1 else f"{symbol}^{power}"


class ThirdLaw(Plot):
    needs = "Only a bound orbit under a force f(r) has a period."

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

        def axis(values: Floats, name: str, dimension: Dimension, pad: float) -> Axis:
            if not is_wide:
                return self.axis(*limits(values, pad=pad, zero=True), name, dimension)
            powers = np.clip(limits(np.log10(values), pad=pad), -290, 290)
            low, high = LOG.value(powers).tolist()
            return dataclasses.replace(self.axis(low, high, name, dimension), scale=LOG)

        across, up = _raised("a", of_a), _raised("T", of_t)
        self.set_axes(
            axis(self._x, across, Dimension(length=of_a), 0.42 if is_wide else 0.14),
            axis(self._y, up, Dimension(time=of_t), 0.1),
            (Key.symbol(rf"{up} \propto {across}", self.theme.prediction, DASHED),),
        )

    @property
    def points(self) -> Points:
        return self.viewport.points(self._x, self._y)

    def traces(self) -> list[Trace]:
        return [
            Trace(it.name or "This orbit", x, y, getattr(self.theme, it.meaning), joined=False)
            for it, x, y in zip(self._orbits, self._x[:, None], self._y[:, None], strict=True)
        ]

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, x, y = self.viewport, self.theme, self._x[-1], self._y[-1]
        across = self.across_view(48)
        with np.errstate(over="ignore"):
            sheet.line(viewport.points(across, across / x * y), theme.prediction, 2, DASHED)
        points = self.points
        for orbit, point in zip(self._orbits, points, strict=True):
            is_present = orbit.meaning == "particle"
            sheet.dot(point, 7 if is_present else 5.5, getattr(theme, orbit.meaning), theme.card)
        for number, (orbit, point) in enumerate(zip(self._orbits, points, strict=True)):
            if orbit.name and self.is_in_view(point):
                name, way = Text(orbit.name, getattr(theme, orbit.meaning)), -1 if number % 2 else 1
                # Only level with its dot is a name clear of the line and of its neighbours.
                spots = (beside(name, point, side, 9) for side in (way, -way))
                if spot := sheet.labels.claim(spots, sheet.bounds):
                    sheet.write(name, spot)
