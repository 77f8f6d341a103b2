"""The plots of one quantity of the motion against another."""

import dataclasses

from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.scene import units
from orbitviz.scene.units import Dimension
from orbitviz.solution.constructions import velocity_parts
from orbitviz.solution.quantities import QUANTITIES, Quantity
from orbitviz.solution.solution import Solution

_U = Quantity("u", Dimension(length=-1), lambda motion, state: 1 / state.r)


class InverseRadiusPlot(SeriesPlot):
    """u = 1/r against θ."""

    needs = "On a straight line through the centre, u is not a function of θ."
    across = QUANTITIES["theta"]
    curves = (Series(_U),)

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(outline(solution.motion).v_theta.any())


class PedalPlot(SeriesPlot):
    """p against r: the pedal equation."""

    across = QUANTITIES["r"]
    curves = (Series.of("p"),)

    def least_range(self) -> list[float]:
        return [1e-3 * self.motion.problem.launch.r]

    def draw_still(self, sheet: Sheet) -> None:
        # The curve meets the line p = r at the apses, and can never cross it.
        r = self.across_view(48)
        sheet.line(self.viewport.points(r, r), self.theme.muted, 2, DOTTED)
        super().draw_still(sheet)


class PhasePlot(SeriesPlot):
    """The (r, dr/dt) plane."""

    across = QUANTITIES["r"]
    curves = (Series(dataclasses.replace(QUANTITIES["v_r"], latex=r"\dot r"), "velocity"),)

    def least_range(self) -> list[float]:
        least = 0.02 * self.stage.framing.speed
        return [-least, least]


class Hodograph(SeriesPlot):
    """The path of the velocity arrow's tip, with its tail held still."""

    across = Quantity("v_x", units.SPEED, lambda motion, state: state.vx)
    curves = (Series(Quantity("v_y", units.SPEED, lambda _, state: state.vy)),)
    square = True
    repeats = False

    def draw_still(self, sheet: Sheet) -> None:
        box = self.viewport.box
        sheet.line(self.viewport.points(0, [box.bottom, box.top]), self.theme.axis, 1.2)
        super().draw_still(sheet)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        if self.solution.others:
            super().draw_moving(sheet, now)
        origin, tip = self.viewport.point(0, 0), self.viewport.point(now.state.vx, now.state.vy)
        if not self.is_square:  # on a logarithmic axis an arrow has no meaning
            self.mark(sheet, tip, self.theme.velocity)
            return
        if parts := velocity_parts(self.motion):
            middle = self.viewport.point(parts[0].real, parts[0].imag)
            sheet.arrow(origin, middle, self.theme.geometry, 4, hollow=True)
            sheet.arrow(middle, tip, self.theme.geometry, 4, hollow=True)
        sheet.arrow(origin, tip, self.theme.velocity, 6)
