"""L against t."""

from orbitviz.figure.layers.vectors.arrows import standard_size
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.solution.quantities import mass_of


class AngularMomentum(SeriesPlot):
    curves = (Series.of("L"),)

    def least_range(self) -> list[float]:
        scale = standard_size(self.motion, lambda state: state.r * state.speed)
        return [1e-6 * mass_of(self.motion) * scale]
