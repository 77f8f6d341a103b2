"""The eight planets, from their places at the start of the year 2000."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.figure.drawing.artwork import ARTWORK
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points, as_points, direction, inside
from orbitviz.figure.drawing.pictograms import draw_body
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.scene.looks import displayed_name
from orbitviz.solution.planets import AU_AND_YEAR, PLANETS, Planet, planet_motion
from orbitviz.solution.solution import Solution

_SMALLEST = 34  # page units: a smaller orbit hides under the Sun
_BACKDROP = 0.75  # of their usual size, so that the particle stands out
_ROUND = np.linspace(0, 1, 241)


@given
class Planets(Layer):
    depth = 12

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.scene.units in AU_AND_YEAR

    @cached_property
    def _au(self) -> float:
        """In page units."""
        return AU_AND_YEAR[self.scene.units][0] * self.stage.viewport.scale

    @cached_property
    def _seen(self) -> list[Planet]:
        box = self.stage.viewport.box
        reach = (
            abs(box.centre) + 0.5 * np.hypot(box.width, box.height)
        ) * self.stage.viewport.scale
        return [it for it in PLANETS if _SMALLEST < it.a * self._au < 0.9 * reach]

    def _points(self, planet: Planet, years: ArrayLike) -> Points:
        state = planet_motion(planet).at(years)
        return as_points(self.stage.centre + self._au * (state.x - 1j * state.y))

    @cached_property
    def _orbits(self) -> list[Points]:
        return [self._points(it, _ROUND * planet_motion(it).duration) for it in self._seen]

    def still(self, sheet: Sheet) -> None:
        for orbit in self._orbits:
            sheet.line(orbit, self.theme.axis, 1.5)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, years = self.theme, now.t / AU_AND_YEAR[self.scene.units][1]
        for planet, orbit in zip(self._seen, self._orbits, strict=True):
            point, name = (
                self._points(planet, years)[0],
                Text(displayed_name(planet.name), theme.geometry),
            )
            if sheet.bounds.contains(point.real, point.imag):
                look, outward = planet.name.lower(), direction(point - self.stage.centre)
                size = _BACKDROP * ARTWORK[look].radius
                reach = draw_body(sheet, look, point, size=size, outward=outward, is_sunlit=True)
                sheet.keep_clear(point, reach - 2)
                sheet.tag(name, point, outward, reach + 5)
            elif len(seen := orbit[inside(orbit, sheet.bounds.adjusted(20, 20, -20, -20))]):
                sheet.tag(name, seen[seen.imag.argmin()], -1, 12)  # its orbit keeps the name
