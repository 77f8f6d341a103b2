"""The force against r: solid over the radii that the orbit visits, and dotted beyond them."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.sampling import Samples
from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.stage import Instant, drawn_duration
from orbitviz.figure.plots.base.axes import limits
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.i18n import tr
from orbitviz.physics.inverse.derivation import Derivation
from orbitviz.scene import units
from orbitviz.solution.solution import Solution

_SAMPLES = 120
_STEEPEST = 40  # times the usual force: a dash past the centre would flatten all the rest


class ForceLawPlot(Plot):
    needs = tr("Only a force that depends on r alone can be plotted against r.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.motion.potential is not None

    def prepare(self) -> None:
        motion = self.motion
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
            self.axis(0, 1.2 * self._visited[1], "r", units.LENGTH),
            self.axis(
                *limits(np.clip(forces, -largest, largest), pad=0.15, zero=True),
                "",
                units.ACCELERATION if isinstance(detail, Derivation) else units.FORCE,
            ),
        )

    @staticmethod
    def _between(low: float, high: float) -> Floats:
        low = max(low, 1e-4 * high)
        return np.union1d(np.linspace(low, high, _SAMPLES), np.geomspace(low, high, _SAMPLES // 2))

    def _curve(self, r: Floats) -> Samples:
        return r, [np.broadcast_to(self._force(r=r), r.shape)]

    def traces(self) -> list[Trace]:
        near, far = self._visited
        r = np.union1d(self.across_view(_SAMPLES), self._between(near, far))
        r, (force,) = self.sampled(
            self._curve, r[r > 0 if self._goes_on else (near <= r) & (r <= far) & (r > 0)]
        )
        return [Trace("f", r, force, self.theme.force, "f")]

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, (near, far) = self.viewport, self.theme, self._visited
        sheet.line(viewport.points([viewport.box.left, viewport.box.right], 0), theme.axis, 1.5)
        r = self._traces[0].x
        points = viewport.points(r, self._traces[0].y)
        for beyond in (r <= near, r >= far):
            sheet.line(points[beyond], theme.force, 2.2, DOTTED)
        sheet.line(points[(near <= r) & (r <= far)], theme.force, 3.2)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        self.mark(sheet, self.viewport.point(now.state.r, self._force(r=now.state.r)))
