"""θ against t."""

from orbitviz.figure.plots.series import Series, SeriesPlot


class Angle(SeriesPlot):
    curves = (Series.of("theta"),)
    repeats = False
