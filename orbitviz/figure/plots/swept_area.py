"""The area swept since the launch, against t: a straight line under a central force."""

from orbitviz.figure.plots.base.series import Series, SeriesPlot


class SweptArea(SeriesPlot):
    curves = (Series.of("area"),)
    repeats = False
