"""u = 1/r against θ."""

from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.scene.units import Dimension
from orbitviz.solution.quantities import QUANTITIES, Quantity
from orbitviz.solution.solution import Solution

_U = Quantity("u", Dimension(length=-1), lambda motion, state: 1 / state.r)


class InverseRadius(SeriesPlot):
    needs = "On a straight line through the centre, u is not a function of θ."
    across = QUANTITIES["theta"]
    curves = (Series(_U),)

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(outline(solution.motion).v_theta.any())
