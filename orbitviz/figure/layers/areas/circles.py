"""Circular orbits at several radii under the same force, each trailing a sector of equal time."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import answer, given
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.scene import units
from orbitviz.scene.numbers import shown
from orbitviz.solution.constructions import circular_rates
from orbitviz.solution.solution import Solution

_RADII = np.array([1.3, 1.0, 0.75, 0.5])  # of the launch radius; the largest lies deepest
_HEAD_STARTS = np.array([0.25, 0, 0.75, 0.5]) * 2 * np.pi
_CHORDS = 2000


def circles_of(solution: Solution) -> tuple[Floats, Floats, Floats]:
    """The radius, starting angle and angular velocity of each circle that the force allows."""
    launch = solution.motion.problem.launch
    rates = circular_rates(solution.motion, _RADII * launch.r)
    exists = np.isfinite(rates)
    return (_RADII * launch.r)[exists], (_HEAD_STARTS + launch.theta)[exists], rates[exists]


def sector_areas(solution: Solution) -> Floats:
    """Summed over the triangles of a fine polygon, like every other area on screen."""
    radii, _, rates = circles_of(solution)
    times = np.linspace(0, solution.interval, _CHORDS + 1)
    corners = radii[:, None] * np.exp(1j * np.outer(rates, times))
    return np.abs((corners[:, :-1].conj() * corners[:, 1:]).imag).sum(axis=1) / 2


@given
class Circles(Layer):
    depth = 28

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._circles = list(zip(*circles_of(self.solution), strict=True))
        unit = self.scene.unit(units.AREA)
        self._labels = [
            Text(f"A = {answer(self.scene, shown(area, 4, unit))}", self.theme.text, bold=True)
            for area in sector_areas(self.solution)
        ]

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return len(circles_of(solution)[0]) > 1

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        return circles_of(solution)[0].max() * np.array([1, 1j, -1, -1j])

    def still(self, sheet: Sheet) -> None:
        for radius, _, _ in self._circles:
            ring = geometry.arc(self.stage.centre, radius * self.stage.viewport.scale)
            sheet.line(ring, self.theme.axis, 1.6)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, centre = self.theme, self.stage.centre
        for slot, (radius, start, rate) in enumerate(self._circles):
            sweep = np.clip(rate * self.solution.interval, -2 * np.pi, 2 * np.pi)
            arc = geometry.arc(
                centre, radius * self.stage.viewport.scale, -start - rate * now.t, sweep
            )
            wedge = np.concatenate([[centre], arc, [centre]])
            sheet.shade(wedge, slot)
            sheet.line(wedge, theme.path, 1.6)
            sheet.dot(arc[0], 7, theme.sector(slot), theme.path)
            middle = arc[len(arc) // 2]
            sheet.tag(self._labels[slot], middle, middle - centre, 8)
