"""The force against r: solid over the radii that the orbit visits, and dotted beyond them."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.stage import Instant, drawn_duration
from orbitviz.figure.plots.axes import Axis, limits
from orbitviz.figure.plots.plot import Plot
from orbitviz.physics.inverse.derivation import Derivation
from orbitviz.scene import units
from orbitviz.solution.solution import Solution

_SAMPLES = 120
_STEEPEST = 40  # times the usual force: a dash past the centre would flatten all the rest


class ForceLaw(Plot):
    needs = "Only a force that depends on r alone can be plotted against r."
    shows_future = True

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.motion.potential is not None

    def prepare(self) -> None:
        motion, unit = self.motion, self.scene.unit
        self._force = motion.problem.law.radial.bind(motion.problem.parameters)
        radii = outline(motion).r
        self._visited = float(radii.min()), float(radii.max())
        detail = self.solution.detail
        # Off its curve, a circle or a numerical force says nothing.
        self._goes_on = not isinstance(detail, Derivation) or detail.force is not None
        times = (np.arange(48) + 0.5) / 48 * drawn_duration(motion)
        usual = np.abs(self._force(r=motion.at(times).r))
        forces = self._force(r=self._between(*self._visited))
        largest = max(_STEEPEST * np.median(usual), np.quantile(usual, 0.8))
        self.set_axes(
            Axis(0, 1.2 * self._visited[1], "r", unit(units.LENGTH)),
            Axis(
                *limits(np.clip(forces, -largest, largest), pad=0.15, zero=True),
                unit=unit(units.ACCELERATION if isinstance(detail, Derivation) else units.FORCE),
            ),
        )

    @staticmethod
    def _between(low: float, high: float) -> Floats:
        low = max(low, 1e-4 * high)
        return np.union1d(np.linspace(low, high, _SAMPLES), np.geomspace(low, high, _SAMPLES // 2))

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, (near, far) = self.viewport, self.theme, self._visited
        sheet.line(viewport.points([viewport.box.left, viewport.box.right], 0), theme.axis, 1.5)
        for low, high in ((0, near), (far, viewport.box.right)) if self._goes_on else ():
            if low < high:
                r = self._between(low, high)
                sheet.line(viewport.points(r, self._force(r=r)), theme.force, 2.2, DOTTED)
        r = self._between(near, far)
        sheet.line(viewport.points(r, self._force(r=r)), theme.force, 3.2)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        self.mark(sheet, self.viewport.point(now.state.r, self._force(r=now.state.r)))
