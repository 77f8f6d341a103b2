"""θ against t."""

from orbitviz.figure.plots.base.series import Series, SeriesPlot


class Angle(SeriesPlot):
    curves = (Series.of("theta"),)
    repeats = False
