"""The three anomalies against t, counted on from lap to lap."""

import math

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.sheet import DASHED, DOTTED
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.physics.derived.anomalies import anomalies, is_ellipse, mean_anomaly
from orbitviz.physics.motion import Motion, State
from orbitviz.scene import units
from orbitviz.solution.quantities import Quantity
from orbitviz.solution.solution import Solution


def _unwrapped(latex: str, index: int) -> Quantity:
    def measure(motion: Motion, state: State) -> Floats | None:
        if not (found := anomalies(motion, state)):
            return None
        # None of them is ever half a turn from the mean one.
        laps = np.round((mean_anomaly(motion, state.t) - found[index]) / math.tau)
        return found[index] + math.tau * laps

    return Quantity(latex, units.PURE, measure, is_angle=True)


class Anomalies(SeriesPlot):
    needs = "Only an ellipse under the inverse square has these anomalies."
    curves = (
        Series(_unwrapped(r"\nu", 0), "radius"),
        Series(_unwrapped(r"\psi", 1), "geometry", DASHED),
        Series(_unwrapped("M", 2), "tool", DOTTED),
    )

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return is_ellipse(solution.motion)
