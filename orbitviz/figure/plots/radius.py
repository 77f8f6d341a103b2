"""r against t."""

from orbitviz.figure.plots.base.series import Series, SeriesPlot


class Radius(SeriesPlot):
    curves = (Series.of("r"),)
