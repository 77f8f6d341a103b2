"""Speed against t."""

from orbitviz.figure.plots.base.series import Series, SeriesPlot


class Speed(SeriesPlot):
    curves = (Series.of("v"),)
