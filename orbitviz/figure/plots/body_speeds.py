"""Each body's speed in the moving frame, and their relative speed, against t."""

from orbitviz.figure.drawing.sheet import DASHED, DOTTED
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.solution.quantities import QUANTITIES
from orbitviz.solution.solution import Solution


class BodySpeeds(SeriesPlot):
    needs = "This scene has only one body."
    curves = (
        Series(QUANTITIES["v_2"], "velocity"),
        Series(QUANTITIES["v_1"], "energy", DOTTED),
        Series(QUANTITIES["v"], "geometry", DASHED),
    )
    repeats = False

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.motion.problem.pair is not None
