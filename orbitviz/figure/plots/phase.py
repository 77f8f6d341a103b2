"""The (r, dr/dt) plane."""

import dataclasses

from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.solution.quantities import QUANTITIES


class Phase(SeriesPlot):
    across = QUANTITIES["r"]
    curves = (Series(dataclasses.replace(QUANTITIES["v_r"], latex=r"\dot r"), "velocity"),)

    def least_range(self) -> list[float]:
        least = 0.02 * self.stage.framing.speed
        return [-least, least]
