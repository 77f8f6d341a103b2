"""The plots of one quantity of the motion against another."""

import dataclasses
from functools import cached_property

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.sheet import DASHED, DOTTED, Sheet
from orbitviz.figure.layers.common.path import draw_path, outline
from orbitviz.figure.layers.constructions.turning_frame import TurningOrbit, seen_turning
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.axes import limits
from orbitviz.figure.plots.base.plot import Key, Plot
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.units import Dimension
from orbitviz.solution.constructions import circular_rates, velocity_parts
from orbitviz.solution.quantities import QUANTITIES, Quantity
from orbitviz.solution.solution import Solution

_U = Quantity("u", Dimension(length=-1), lambda motion, state: 1 / state.r)


class InverseRadiusPlot(SeriesPlot):
    """u = 1/r against θ."""

    needs = tr("On a straight line through the centre, u is not a function of θ.")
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


class SpeedAndRadiusPlot(SeriesPlot):
    """v against r, over the dashed curve of the speed that a circle needs at each radius."""

    across = QUANTITIES["r"]
    curves = (Series.of("v"),)

    @cached_property
    def _radii(self) -> Floats:
        return np.concatenate([outline(it).r for it in self.solution.motions])

    def _circular_speeds(self, r: Floats) -> Floats:
        return r * np.abs(circular_rates(self.motion.legs[0].motion, r))

    def least_reach(self) -> list[float]:
        is_narrow = self._radii.max() < 2 * self._radii.min()
        return [(2.5 if is_narrow else 1.1) * self._radii.max()]

    def least_range(self) -> list[float]:
        return (
            1.3 * self._circular_speeds(np.array([self._radii.max(), self.least_reach()[0]]))
        ).tolist()

    def extra_keys(self) -> tuple[Key, ...]:
        colour, has_circles = self.theme.prediction, np.isfinite(self.least_range()).any()
        return (Key(Text(tr("Speed for a circle"), colour), colour, DASHED),) * bool(has_circles)

    def draw_still(self, sheet: Sheet) -> None:
        r = self.across_view(160)
        r = r[r > self.motion.problem.collision_radius]
        sheet.line(
            self.viewport.points(r, self._circular_speeds(r)), self.theme.prediction, 2.4, DASHED
        )
        super().draw_still(sheet)


class TurningFramePlot(Plot):
    """The path as it is seen from a turning frame."""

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
