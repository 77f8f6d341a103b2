"""From a typed curve to its force: numbers first, then algebra that the numbers check."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import TWO, ZERO, Power, Variable, divide, number
from orbitviz.physics.inverse import steps
from orbitviz.physics.inverse.algebra.process import shutdown
from orbitviz.physics.inverse.algebra.results import Step
from orbitviz.physics.inverse.closed_form import closed_form
from orbitviz.physics.inverse.curve import TracedCurve, circle
from orbitviz.physics.inverse.derivation import Derivation, Kind
from orbitviz.physics.inverse.equation import (
    Equation,
    canonical,
    checked_range,
    checked_values,
    read_curve,
)
from orbitviz.physics.inverse.loop import close_loop, followed
from orbitviz.physics.inverse.pedal import pedal_curve
from orbitviz.physics.inverse.polar import polar_curve
from orbitviz.physics.inverse.sampled_force import sampled_force
from orbitviz.physics.inverse.sentence import describe
from orbitviz.physics.inverse.signs import Known, upright
from orbitviz.physics.inverse.substitution import with_numbers
from orbitviz.progress import Progress, unwatched

__all__ = ["Derivation", "Step", "derive", "shutdown"]

_STRAYS = 1e-4  # of the largest radius


class _Law(NamedTuple):
    kind: Kind
    steps: tuple[Step, ...]
    sentence: str
    formula: Formula | None


def derive(
    curve: str,
    parameters: Mapping[str, float],
    h: float = 1,
    theta_range: tuple[float, float] | None = None,
    progress: Progress = unwatched,
) -> Derivation:
    """The force under which `curve`, polar or pedal, is an orbit with r² dθ/dt = h.

    Raises `InputError` where no single f(r) gives the curve, and `UnknownNameError` for names
    with no value. A new equation starts a child process: call `shutdown` to end it early.
    """
    parameters = canonical(parameters)
    equation = read_curve(curve, parameters)
    values = checked_values(equation, parameters, h)
    trace = pedal_curve if equation.pedal else polar_curve
    with np.errstate(all="ignore"):
        traced = trace(equation.difference, values, h, checked_range(theta_range), progress)
        if traced.is_circle:
            traced = circle(float(np.median(traced.samples.points["r"])), traced.theta_range)
        law = _law(equation, values, traced, lambda done: progress(0.1 + 0.7 * done))
        return _derivation(equation, values, traced, law, lambda done: progress(0.8 + 0.2 * done))


def _law(
    equation: Equation, values: Mapping[str, float], curve: TracedCurve, progress: Progress
) -> _Law:
    if curve.is_circle:
        r, force = curve.samples.points["r"][0], values["h"] ** 2 * curve.samples.force[0]
        sentence = (
            f"A circle about the centre fixes the force at one radius only. Any law with "
            f"f({r:.6g}) = −{-force:.6g} gives it."
        )
        return _Law("circle", steps.circle_steps(r, force), sentence, None)
    if curve.is_line:
        sentence = "A straight line needs no force."
        return _Law("line", steps.line_steps(equation.pedal), sentence, Formula.from_tree(ZERO))
    answer, solution = closed_form(equation, values, curve.samples, progress)
    sentence = describe(curve.samples)
    known = Known(values, curve.samples.points)
    if solution:
        force = upright(solution.force, known)
        lines = (
            *steps.written((*answer.opening, *solution.working), known),
            steps.orbit_equation(equation.pedal),
            *steps.closing_steps(force, upright(solution.potential, known)),
        )
        return _Law("closed", lines, sentence, Formula.from_tree(force))
    cause = f"{'p' if equation.pedal else 'θ'} could not be eliminated"
    if answer.failure:
        cause += f" ({answer.failure})"
    lines = (*steps.written(answer.opening, known), steps.orbit_equation(equation.pedal))
    sentence = f"{sentence} It is numerical, because {cause}."
    return _Law("numerical", lines, sentence, None)


def _derivation(
    equation: Equation, values: dict[str, float], curve: TracedCurve, law: _Law, progress: Progress
) -> Derivation:
    h, track = values["h"], followed(curve.track)
    r_range = float(np.exp(track.s.min())), float(np.exp(track.s.max()))
    exact = law.formula.bind(values) if law.formula else None

    def force_at(r: ArrayLike) -> Floats:
        with np.errstate(all="ignore"):
            return exact(r=r) if exact else h * h * curve.force(np.asarray(r, dtype=float))

    if law.kind == "circle":
        strength = number(-h * h / curve.samples.points["r"][0])
        driving = Formula.from_tree(divide(strength, Power(Variable("r"), TWO)))
    else:
        driving = law.formula or sampled_force(force_at, r_range, progress)
    notes, motion, gap = curve.notes, None, None
    try:
        motion, gap = close_loop(track, driving, values, h, progress)
    except InputError as error:
        notes += (f"No particle could be launched on the curve. {error}",)
    if gap and gap > _STRAYS * r_range[1]:
        notes += (
            "The particle strays from the curve, as one does where tiny errors grow or the force "
            "is not smooth. A shorter range of θ keeps it closer.",
        )
    return Derivation(
        kind=law.kind,
        steps=steps.from_curve(equation.latex, law.steps),
        sentence=law.sentence,
        notes=notes,
        force=law.formula.text if law.formula else None,
        force_with_numbers=_standing_alone(law.formula, values) if law.formula else None,
        parameters=values,
        force_at=force_at,
        r_range=r_range,
        theta_range=curve.theta_range,
        polylines=curve.polylines,
        motion=motion,
        gap=gap,
    )


def _standing_alone(formula: Formula, values: Mapping[str, float]) -> str:
    try:
        return Formula.from_tree(with_numbers(formula.tree, values)).text
    except ArithmeticError:
        raise InputError("The force's coefficients are too large to hold. Change units.") from None
