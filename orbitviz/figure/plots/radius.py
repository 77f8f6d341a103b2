"""r against t."""

from orbitviz.figure.plots.series import Series, SeriesPlot


class Radius(SeriesPlot):
    curves = (Series.of("r"),)
