"""The torque about the centre, against t."""

import numpy as np

from orbitviz.figure.layers.vectors.arrows import standard_size
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.solution.quantities import mass_of


class Torque(SeriesPlot):
    curves = (Series.of("torque"),)

    def least_range(self) -> list[float]:
        motion = self.motion
        scale = standard_size(motion, lambda it: it.r * np.hypot(*motion.acceleration(it)))
        least = 0.002 * mass_of(motion) * scale
        return [-least, least]
