"""The two sides of the virial theorem against t, each averaged since the launch."""

from orbitviz.figure.drawing.sheet import DASHED
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.scene import units
from orbitviz.solution.quantities import QUANTITIES, Quantity
from orbitviz.solution.solution import Solution

_LAPS = 8  # of a closed orbit, which plays on for ever
_TWICE_KINETIC = Quantity(
    r"2\langle K\rangle",
    units.ENERGY,
    lambda motion, state: 2 * QUANTITIES["mean_kinetic"].measure(motion, state),
    since_launch=True,
)


class Averages(SeriesPlot):
    needs = "A prescribed velocity has no force to average."
    curves = (
        Series(_TWICE_KINETIC, "velocity"),
        Series(QUANTITIES["mean_virial"], "force", DASHED),
    )

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.scene.force is not None and solution.scene.activity.is_free_flight

    def span(self) -> float:
        motion = self.motion
        laps = _LAPS * (motion.radial_period or motion.duration) if motion.closes else 0
        return max(motion.duration, laps)

    def plotted_time(self, t: float) -> float:
        return min(t, self.span())  # an average does not come round again
