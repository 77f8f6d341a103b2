"""From a typed curve to its force: numbers first, then algebra that the numbers check."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.algebra.process import shutdown
from orbitviz.algebra.steps import Step
from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import TWO, Power, Variable, add, divide, negate, number
from orbitviz.i18n import tr
from orbitviz.physics.inverse.curve import TracedCurve, circle
from orbitviz.physics.inverse.derivation import Derivation
from orbitviz.physics.inverse.equation import (
    Equation,
    canonical,
    checked_range,
    checked_values,
    read_curve,
)
from orbitviz.physics.inverse.law import DerivedLaw, find_law, standing_alone
from orbitviz.physics.inverse.loop import close_loop, followed
from orbitviz.physics.inverse.pedal import pedal_curve
from orbitviz.physics.inverse.polar.implicit import polar_curve
from orbitviz.physics.inverse.polar.parametric import parametric_curve
from orbitviz.physics.inverse.sampled_force import sampled_force
from orbitviz.physics.inverse.writing import steps
from orbitviz.progress import Progress, unwatched

__all__ = ["Derivation", "Step", "derive", "shutdown"]

_SPECIAL = tr(
    "These values make the curve a special case. Change one of them to see the general result."
)
_STRAYS = tr(
    "The particle strays from the curve, as one does where tiny errors grow or the "
    "force is not smooth. A shorter range of θ keeps it closer."
)


def derive(
    curve: str,
    parameters: Mapping[str, float],
    h: float = 1,
    theta_range: tuple[float, float] | None = None,
    progress: Progress = unwatched,
) -> Derivation:
    """The force under which `curve`, in any of its forms, is an orbit with r²θ̇ = h.

    Raises `InputError` where no single f(r) gives the curve, and `UnknownNameError` for names
    with no value. A new equation starts a child process: call `shutdown` to end it early.
    """
    parameters = canonical(parameters)
    equation = read_curve(curve, parameters)
    values = checked_values(equation, parameters, h)
    with np.errstate(all="ignore"):
        traced = _traced(equation, values, checked_range(theta_range), progress)
        law = find_law(equation, values, traced, lambda done: progress(0.1 + 0.7 * done))
        return _derivation(equation, values, traced, law, lambda done: progress(0.8 + 0.2 * done))


def _traced(
    equation: Equation,
    values: Mapping[str, float],
    span: tuple[float, float] | None,
    progress: Progress,
) -> TracedCurve:
    left, right, h = equation.left, equation.right, values["h"]
    match equation.form:
        case "polar":
            curve = polar_curve(add(left, negate(right)), values, h, span, progress)
        case "pedal":
            curve = pedal_curve(add(left, negate(right)), values, span, progress)
        case "parametric":
            curve = parametric_curve(equation, values, h, span, progress)
    if not curve.samples.is_circle:
        return curve
    exact = circle(float(np.median(curve.samples.points["r"])), curve.theta_range)
    return replace(curve, track=exact.track, samples=exact.samples, force=exact.force)


def _is_special(equation: Equation, values: Mapping[str, float], curve: TracedCurve) -> bool:
    """Whether the curve is a circle or a line, but is not when its parameters are nudged."""
    shape = curve.samples.is_circle, curve.samples.is_line
    if not any(shape):
        return False
    nudged = {
        name: it + (abs(it) or 1) / (20 + 7 * n) for n, (name, it) in enumerate(values.items())
    }
    try:
        other = _traced(equation, nudged, None, unwatched).samples
    except InputError:
        return True
    return (other.is_circle, other.is_line) != shape


def _derivation(
    equation: Equation,
    values: dict[str, float],
    curve: TracedCurve,
    law: DerivedLaw,
    progress: Progress,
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
    notes, motion, gap = (*curve.notes, *law.notes), None, None
    try:
        motion, gap = close_loop(track, driving, values, h, progress)
    except InputError as error:
        notes += (tr("No particle could be launched on the curve. {error}", error=error),)
    lines, sentence, warnings = law.steps, law.sentence, equation.warnings
    if _is_special(equation, values, curve):
        own = {name: it for name, it in values.items() if name in equation.parameters}
        lines, warnings = (steps.special_case(own), *lines), (*warnings, _SPECIAL)
        sentence = " ".join([tr("These values are a special case."), sentence])
    found = Derivation(
        kind=law.kind,
        steps=steps.from_curve(equation.latex, lines, equation.letter),
        sentence=sentence,
        notes=notes,
        warnings=warnings,
        force=law.formula.text if law.formula else None,
        force_with_numbers=standing_alone(law.formula.tree, values).text if law.formula else None,
        parameters=values,
        force_at=force_at,
        r_range=r_range,
        theta_range=curve.theta_range,
        polylines=curve.polylines,
        motion=motion,
        gap=gap,
        squared_speed=law.squared_speed,
    )
    return replace(found, notes=(*notes, _STRAYS)) if found.strays else found
