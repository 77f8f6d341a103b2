"""The scene's closed form for r, dashed over the solver's path."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.physics.motion import State
from orbitviz.scene import units
from orbitviz.scene.numbers import shown
from orbitviz.scene.problems import prediction_of
from orbitviz.solution.solution import Solution

_DASH = (7.0, 13.0)
_MOST_POINTS = 1200  # dashes are slow


def predicted_radius(solution: Solution, state: State) -> Floats:
    formula = prediction_of(solution.scene)
    assert formula
    return formula.bind(solution.scene.parameters)(theta=state.theta, t=state.t)


def largest_gap(solution: Solution) -> float:
    """Between the predicted r and the solver's, over the path. NaN if it is never defined."""
    state = outline(solution.motion)
    return float(np.fmax.reduce(np.abs(predicted_radius(solution, state) - state.r)))


class Prediction(Layer):
    depth = 42

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(solution.scene.view.prediction)

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        gap = shown(largest_gap(solution), 1, solution.scene.unit(units.LENGTH))
        return [fixed_readout(gap, label="Gap to dashed curve", meaning="prediction")]

    def stepped(self, sheet: Sheet, t: float) -> None:
        # Not `still`, because it lies over the sectors.
        state = self.motion.at(self.stage.path.times[:_MOST_POINTS])
        radius = predicted_radius(self.solution, state)
        radius = np.where((radius > 0) & (radius < 1e120), radius, np.nan)
        points = self.stage.viewport.points(
            radius * np.cos(state.theta), radius * np.sin(state.theta)
        )
        sheet.line(points, self.theme.prediction, 5, _DASH)
