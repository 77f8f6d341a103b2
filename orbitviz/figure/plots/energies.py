"""Kinetic, potential and total energy against t. Only a force f(r) has the last two."""

from orbitviz.figure.drawing.sheet import DASHED, DOTTED
from orbitviz.figure.plots.base.series import Series, SeriesPlot


class Energies(SeriesPlot):
    curves = (Series.of("K"), Series.of("V", DOTTED), Series.of("E", DASHED))
