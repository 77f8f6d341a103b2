"""The components of the Laplace-Runge-Lenz vector against t: level under the inverse square."""

from collections.abc import Callable

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.sheet import DASHED, DOTTED
from orbitviz.figure.layers.vectors.laplace_runge_lenz import LaplaceRungeLenz
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.physics.derived.laplace_runge_lenz import Vectors, strength, vector
from orbitviz.physics.motion import Motion, State
from orbitviz.solution.quantities import QUANTITIES, Quantity, mass_of
from orbitviz.solution.solution import Solution


def _component(latex: str, part: Callable[[Vectors], Floats]) -> Quantity:
    def measure(motion: Motion, state: State) -> Floats | None:
        return None if (found := vector(motion, state)) is None else part(found)

    return Quantity(latex, QUANTITIES["lrl"].dimension, measure)


class LaplaceRungeLenzPlot(SeriesPlot):
    needs = "The vector needs a force, and a path that goes round the centre."
    curves = (
        Series(QUANTITIES["lrl"], "tool"),
        Series(_component("A_x", np.real), "geometry", DASHED),
        Series(_component("A_y", np.imag), "momentum", DOTTED),
    )
    repeats = False

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return LaplaceRungeLenz.applies(solution)

    def least_range(self) -> list[float]:
        return [1e-3 * mass_of(self.motion) * abs(strength(self.motion))]
