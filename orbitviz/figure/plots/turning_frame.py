"""The path as it is seen from a turning frame."""

from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import draw_path
from orbitviz.figure.layers.constructions.turning_frame import TurningOrbit, seen_turning
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.axes import limits
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.solution.solution import Solution


class TurningFramePlot(Plot):
    needs = tr("Only an orbit of “Force to orbit” can be seen from a turning frame.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return TurningOrbit.applies(solution)

    def prepare(self) -> None:
        self._frame, self._path = seen_turning(self.motion, self.scene.view.turning_rate)
        self.set_axes(
            self.axis(*limits(self._path.real, 0, pad=0.12), "x'", units.LENGTH),
            self.axis(*limits(self._path.imag, 0, pad=0.12), "y'", units.LENGTH),
            square=True,
        )

    def traces(self) -> list[Trace]:
        return [Trace("y'", self._path.real, self._path.imag, self.theme.prediction, "y'")]

    def draw_still(self, sheet: Sheet) -> None:
        theme, viewport = self.theme, self.viewport
        draw_path(sheet, viewport.points(self._path.real, self._path.imag), theme.prediction, 3)
        sheet.dot(viewport.point(0, 0), 6.5, theme.centre, theme.text, 1.2)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        place = complex(self._frame.place(now.state))
        self.mark(sheet, self.viewport.point(place.real, place.imag))
