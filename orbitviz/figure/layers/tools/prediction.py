"""Formulas for the path, dashed over the solver's: the scene's own, the derived one, an answer."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.editing.problems import prediction_of
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points, fan
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.formula import Formula
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.numbers import shown
from orbitviz.solution.solution import Solution

_DASH, _DOTS = (7.0, 13.0), (0.5, 9.0)
_MOST_POINTS = 1200  # dashes are slow


def dashed_formula(solution: Solution) -> Formula | None:
    """r in θ or t: as the working derives it, or else as the scene predicts it."""
    scene, working = solution.scene, solution.annotations.working
    if working and scene.view.working and not scene.curve:
        derived = working.formulas.get("path") or working.formulas.get("r_of_t")
        return derived or prediction_of(scene)
    return prediction_of(scene)


def largest_gap(solution: Solution) -> float:
    """Between that formula's r and the solver's, over the path. NaN if it is never defined."""
    state = outline(solution.motion)
    radius = _radius(solution, state.theta, state.t)
    return float(np.fmax.reduce(np.abs(radius - state.r)))


def _radius(solution: Solution, theta: Floats, t: Floats) -> Floats:
    formula = dashed_formula(solution)
    assert formula
    radius = formula.bind(solution.scene.parameters)(theta=theta, t=t)
    legs = solution.motion.legs
    if len(legs) > 1 and formula != prediction_of(solution.scene):
        return np.where(t <= legs[1].t0, radius, np.nan)  # the working is of the first coast
    return radius


def _name_curve(layer: Layer, sheet: Sheet, points: Points, name: Text, share: float) -> None:
    """Label it at the first place with room, from this share of the way along it."""
    room, centre = layer.stage.viewport.rect.adjusted(40, 20, -40, -20), layer.stage.point(0j)
    inside = [complex(it) for it in points[::6] if room.contains(it.real, it.imag)]
    swept = fan(centre, points)
    start = round(share * len(inside))
    for point in (*inside[start:], *inside[:start])[:: 1 + len(inside) // 12]:
        if sheet.label(name, point, point - centre, clear_of=swept):
            return


class Prediction(Layer):
    depth = 42

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return dashed_formula(solution) is not None

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        if dashed_formula(solution) != prediction_of(solution.scene):
            return []
        gap = shown(largest_gap(solution), 1, solution.scene.unit(units.LENGTH))
        return [fixed_readout(gap, label=tr("Gap to dashed curve"), meaning="prediction")]

    def stepped(self, sheet: Sheet, t: float) -> None:
        # Not `still`, because it lies over the sectors.
        state = self.motion.at(self.stage.path.times[:_MOST_POINTS])
        radius = _radius(self.solution, state.theta, state.t)
        radius = np.where((radius > 0) & (radius < 1e120), radius, np.nan)
        points = self.stage.viewport.points(
            radius * np.cos(state.theta), radius * np.sin(state.theta)
        )
        sheet.line(points, self.theme.prediction, 5, _DASH)
        if dashed_formula(self.solution) != prediction_of(self.scene):
            name = Text(tr("Derived path"), self.theme.prediction, bold=True)
            _name_curve(self, sheet, points, name, 0.3)


class AnswerCurve(Layer):
    """The path that a typed answer describes. It is the typist's own, so it gives nothing away."""

    depth = 43

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        checked = solution.annotations.checked
        return bool(checked and checked.curve is not None)

    def _is_shown(self) -> bool:
        return True

    def stepped(self, sheet: Sheet, t: float) -> None:
        checked, viewport = self.solution.annotations.checked, self.stage.viewport
        assert checked and checked.curve is not None
        if not self._is_shown():
            return
        colour = self.theme.velocity if checked.verdict == "right" else self.theme.warning
        points = viewport.points(checked.curve.real, checked.curve.imag)
        sheet.line(points, colour, 5, _DOTS)
        _name_curve(self, sheet, points, Text(tr("Your answer"), colour, bold=True), 0.1)


class _OwnAnswerCurve(AnswerCurve):
    """An answer in terms of the orbit's own figures, such as e and l, would draw the true path."""

    def _is_shown(self) -> bool:
        checked = self.solution.annotations.checked
        return bool(checked and checked.is_own_work)


AnswerCurve.stand_in = _OwnAnswerCurve
