"""Several bodies from a table: their orbits, their numbers, and the moons as we see them."""

import numpy as np

from orbitviz.figure.drawing.artwork import ARTWORK
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.pictograms import draw_body
from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.common.path import OrbitPath
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.figure.page.stage import Instant
from orbitviz.i18n import tr
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.numbers import shown
from orbitviz.solution.centre import central_object
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.measurements.findings import estimate_text
from orbitviz.solution.measurements.system import System
from orbitviz.solution.measurements.weighing import central_mass, mass_text, units_of
from orbitviz.solution.solution import Solution

_MOST_MOONS_LISTED = 6
_BELOW = 1.28  # the line on which the moons are seen, in radii of the widest orbit
_STRIP = 15  # half its height on the page


def moon_colours(solution: Solution) -> list[str]:
    """Each moon's, as a meaning in the theme."""
    return [it.scene.colour or "particle" for it in solution.particles]


class BodyPath(OrbitPath):
    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return not isinstance(solution.detail, Analysis)


class SystemNumbers(Layer):
    """The third law's exponent, the central mass, and each moon's period and radius."""

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, System)

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        scene, system = solution.scene, solution.detail_as(System)
        law, units, numbers = system.law, units_of(system.table, scene.units), []
        if law.power and not system.moons:
            numbers.append(fixed_readout(estimate_text(law.power), "p", meaning="force"))
        if mass := central_mass(law, units, scene.value("measurements.distance")):
            numbers.append(fixed_readout(mass_text(mass), "M", meaning="centre"))
        unit = tr("days") if units.time == "day" else units.time
        widest = shown(10 * solution.duration, 4, unit)
        numbers.append(Readout(lambda now: shown(float(now.t), 4, unit, solution.lap), widest, "t"))
        moons = zip(system.moons[:_MOST_MOONS_LISTED], moon_colours(solution), strict=False)
        for (offsets, sine), colour in moons:
            period, a = (
                estimate_text(sine.period, units.time),
                estimate_text(sine.radius, units.length),
            )
            numbers.append(
                fixed_readout(f"{period}, {a}", "", displayed_name(offsets.name), colour)
            )
        return numbers


@given
class EdgeOnView(Layer):
    """Beneath the orbits, the line on which we see the moons. Each is tied to its place there."""

    depth = 30

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, System) and bool(solution.detail.moons)

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        widest = solution.detail_as(System).sizes.a.max()
        return widest * np.array([-1.05 - 1j * _BELOW, 1.05 - 1.14j * _BELOW])  # with its caption

    def _on_the_line(self, x: float) -> complex:
        return self.stage.point(x - 1j * _BELOW * self.solution.detail_as(System).sizes.a.max())

    def still(self, sheet: Sheet) -> None:
        theme, reach = self.theme, 1.05 * self.solution.detail_as(System).sizes.a.max()
        left, middle, right = (self._on_the_line(x) for x in (-reach, 0, reach))
        up = 1j * _STRIP
        sheet.fill([left - up, right - up, right + up, left + up], theme.axis, 0.25)
        kind, radius = central_object(self.solution)
        size = float(np.clip(radius * self.stage.viewport.scale, 8, _STRIP))
        if kind in ARTWORK:
            draw_body(sheet, kind, middle, size=size)
        else:
            sheet.dot(middle, size, theme.centre, theme.muted, 1)
        sheet.put(Text(tr("edge-on, as we see them"), theme.muted), middle + 1.3 * up, 0.5, 0)
        sheet.put(
            Text(tr("from above"), theme.muted), self.stage.point(reach * (0.75j - 0.75)), 1, 1
        )

    def moving(self, sheet: Sheet, now: Instant) -> None:
        for motion, meaning in zip(self.solution.motions, moon_colours(self.solution), strict=True):
            state, colour = motion.at(now.t), self.theme.colour(meaning)
            seen = self._on_the_line(float(state.x))
            sheet.line([self.stage.point(complex(state.x, state.y)), seen], colour, 1.6, DOTTED)
            sheet.dot(seen, 5.5, colour, self.theme.background)
