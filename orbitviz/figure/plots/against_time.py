"""The plots of quantities against t."""

import math
from collections.abc import Callable

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.sheet import DASHED, DOTTED
from orbitviz.figure.layers.vectors.arrows import standard_size
from orbitviz.figure.layers.vectors.laplace_runge_lenz import LaplaceRungeLenz
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.i18n import tr
from orbitviz.physics.derived.anomalies import anomalies, is_ellipse, mean_anomaly
from orbitviz.physics.derived.laplace_runge_lenz import Vectors, strength, vector
from orbitviz.physics.motion import Motion, State
from orbitviz.scene import units
from orbitviz.solution.quantities import QUANTITIES, Quantity, mass_of
from orbitviz.solution.solution import Solution

_LAPS = 8  # of a closed orbit, which plays on for ever
_TWICE_KINETIC = Quantity(
    r"2\langle K\rangle",
    units.ENERGY,
    lambda motion, state: 2 * QUANTITIES["mean_kinetic"].measure(motion, state),
    since_launch=True,
)


class RadiusPlot(SeriesPlot):
    """r against t."""

    curves = (Series.of("r"),)


class AnglePlot(SeriesPlot):
    """θ against t."""

    curves = (Series.of("theta"),)
    repeats = False


class SpeedPlot(SeriesPlot):
    """Speed against t."""

    curves = (Series.of("v"),)

    @classmethod
    def instead(cls, solution: Solution) -> str | None:
        """On a circle the speed never changes, so show how it depends on the radius."""
        view = solution.scene.view
        if "speed" in view.axes or view.enlarged == "speed":  # the user has framed this very plot
            return None
        are_circles = all(it.kind == "circular" and it.h for it in solution.motions)
        return "speed_and_radius" if are_circles and solution.scene.activity.has_law else None


class EnergiesPlot(SeriesPlot):
    """Kinetic, potential and total energy against t. Only a force f(r) has the last two."""

    curves = (Series.of("K"), Series.of("V", DOTTED), Series.of("E", DASHED))


class SweptAreaPlot(SeriesPlot):
    """The area swept since the launch, against t: a straight line under a central force."""

    curves = (Series.of("area"),)
    repeats = False


class AngularMomentumPlot(SeriesPlot):
    """L against t."""

    curves = (Series.of("L"),)

    def least_range(self) -> list[float]:
        scale = standard_size(self.motion, lambda state: state.r * state.speed)
        return [1e-6 * mass_of(self.motion) * scale]


class TorquePlot(SeriesPlot):
    """The torque about the centre, against t."""

    curves = (Series.of("torque"),)

    def least_range(self) -> list[float]:
        motion = self.motion
        scale = standard_size(motion, lambda it: it.r * np.hypot(*motion.acceleration(it)))
        least = 0.002 * mass_of(motion) * scale
        return [-least, least]


class BodySpeedsPlot(SeriesPlot):
    """Each body's speed in the moving frame, and their relative speed, against t."""

    needs = tr("This scene has only one body.")
    curves = (
        Series(QUANTITIES["v_2"], "velocity"),
        Series(QUANTITIES["v_1"], "energy", DOTTED),
        Series(QUANTITIES["v"], "geometry", DASHED),
    )
    repeats = False

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.motion.problem.pair is not None


class AveragesPlot(SeriesPlot):
    """The two sides of the virial theorem against t, each averaged since the launch."""

    needs = tr("A prescribed velocity has no force to average.")
    curves = (
        Series(_TWICE_KINETIC, "velocity"),
        Series(QUANTITIES["mean_virial"], "force", DASHED),
    )

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.scene.force is not None and solution.scene.activity.is_free_flight

    def span(self, solution: Solution) -> float:
        motion = solution.motion
        laps = _LAPS * (motion.radial_period or motion.duration) if motion.closes else 0
        return max(motion.duration, laps)

    def plotted_time(self, t: float, motion: Motion) -> float:
        return min(t, self._span)  # an average does not come round again


def _unwrapped(latex: str, index: int) -> Quantity:
    def measure(motion: Motion, state: State) -> Floats | None:
        if not (found := anomalies(motion, state)):
            return None
        # None of them is ever half a turn from the mean one.
        laps = np.round((mean_anomaly(motion, state.t) - found[index]) / math.tau)
        return found[index] + math.tau * laps

    return Quantity(latex, units.PURE, measure, is_angle=True)


class AnomaliesPlot(SeriesPlot):
    """The three anomalies against t, counted on from lap to lap."""

    needs = tr("Only an ellipse under the inverse square has these anomalies.")
    curves = (
        Series(_unwrapped(r"\nu", 0), "radius"),
        Series(_unwrapped(r"\psi", 1), "geometry", DASHED),
        Series(_unwrapped("M", 2), "tool", DOTTED),
    )

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return any(is_ellipse(leg.motion) for leg in solution.motion.legs)


def _component(latex: str, part: Callable[[Vectors], Floats]) -> Quantity:
    def measure(motion: Motion, state: State) -> Floats | None:
        return None if (found := vector(motion, state)) is None else part(found)

    return Quantity(latex, QUANTITIES["lrl"].dimension, measure)


class LaplaceRungeLenzPlot(SeriesPlot):
    """The components of the Laplace-Runge-Lenz vector against t: level under the inverse square."""

    needs = tr("The vector needs a force, and a path that goes round the centre.")
    curves = (
        Series(QUANTITIES["lrl"], "tool"),
        Series(_component("A_x", np.real), "geometry", DASHED),
        Series(_component("A_y", np.imag), "momentum", DOTTED),
    )
    repeats = False

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return LaplaceRungeLenz.applies(solution)

    def least_range(self) -> list[float]:
        return [1e-3 * mass_of(self.motion) * abs(strength(self.motion))]
