"""The law of force along a traced curve: its formula, its derivation and its words."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from orbitviz.algebra.inverse.messages import Answer
from orbitviz.algebra.steps import Step
from orbitviz.errors import InputError
from orbitviz.formula import Formula, name_text
from orbitviz.formula.latex import latex
from orbitviz.formula.tree import TWO, ZERO, Node, Parameter, Power, Variable, multiply, number
from orbitviz.i18n import tr
from orbitviz.physics.inverse.closed_form import closed_form, law_of
from orbitviz.physics.inverse.curve import Samples, TracedCurve, agree
from orbitviz.physics.inverse.derivation import Kind
from orbitviz.physics.inverse.equation import Equation
from orbitviz.physics.inverse.writing import steps
from orbitviz.physics.inverse.writing.other_arcs import other_arc_notes
from orbitviz.physics.inverse.writing.sentence import describe, power_of_r
from orbitviz.physics.inverse.writing.signs import Known
from orbitviz.physics.inverse.writing.substitution import with_numbers
from orbitviz.progress import Progress

_TELLING_RANGE = 1.5  # over a narrower ratio of radii, any force passes for a power


class DerivedLaw(NamedTuple):
    """`notes` say what the arcs that are not followed need."""

    kind: Kind
    steps: tuple[Step, ...]
    sentence: str
    formula: Formula | None
    notes: tuple[str, ...] = ()
    squared_speed: Node | None = None


def find_law(
    equation: Equation, values: Mapping[str, float], curve: TracedCurve, progress: Progress
) -> DerivedLaw:
    samples, answer = curve.samples, Answer()
    if samples.is_circle:
        r, force = samples.points["r"][0], values["h"] ** 2 * samples.force[0]
        pull = -force
        sentence = tr(
            "A circle about the centre fixes the force at one radius only. Any law with "
            "f({r:.6g}) = −{pull:.6g} gives it.",
            r=r,
            pull=pull,
        )
        law = DerivedLaw("circle", steps.circle_steps(r, force), sentence, None)
    elif samples.is_line:
        lines = steps.line_steps(equation.form != "polar")
        law = DerivedLaw(
            "line", lines, tr("A straight line needs no force."), Formula.from_tree(ZERO)
        )
    else:
        answer, law = _derived(equation, values, samples, progress)

    def formula_of(arc: Samples) -> Formula | None:
        found = law_of(arc, answer, values)
        force = found.force if found else _single_power(arc)
        if force is None:
            return None
        return standing_alone(steps.arranged(force, Known(values, arc.points)), values, 4)

    def obeys(arc: Samples) -> bool:
        r = arc.points["r"]
        if law.formula:
            return arc.agree_with(law.formula.bind(values)(r=r) / values["h"] ** 2)
        shared = np.isfinite(force := curve.force(r))
        return bool(shared.any() and agree(arc.force, force, 100 * arc.scale)[shared].all())

    return law._replace(notes=other_arc_notes(curve, obeys, formula_of))


def standing_alone(force: Node, values: Mapping[str, float], digits: int = 15) -> Formula:
    try:
        return Formula.from_tree(with_numbers(force, values, digits))
    except ArithmeticError:
        raise InputError(
            tr("The force's coefficients are too large to hold. Change units.")
        ) from None


def _derived(
    equation: Equation, values: Mapping[str, float], samples: Samples, progress: Progress
) -> tuple[Answer, DerivedLaw]:
    answer, solution = closed_form(equation, values, samples, progress)
    sentence, known = describe(samples), Known(values, samples.points)
    working = (*answer.opening, *(solution.working if solution else ()))
    lines = (*steps.written(working, known), steps.orbit_equation(equation.form != "polar"))
    if solution:
        force, potential = (steps.arranged(n, known) for n in (solution.force, solution.potential))
        lines += steps.closing_steps(force, potential, values)
        speed = steps.arranged(solution.squared_speed, known)
        return answer, DerivedLaw("closed", lines, sentence, Formula.from_tree(force), (), speed)
    letter = "p" if equation.form == "pedal" else name_text(equation.letter)
    failure = [answer.failure] if answer.failure else []
    if power := _single_power(samples):
        force_line = steps.force_step(latex(with_numbers(power, {}, 6)))
        if equation.parameters:  # the numbers say nothing of other values
            force_line = Step(tr("With these values"), force_line.latex, force_line.kind)
        lines += (force_line,)
        why = tr(
            "The formula is read from the numbers, because {letter} could not be eliminated.",
            letter=letter,
        )
        sentence = " ".join([sentence, why, *failure])
        return answer, DerivedLaw("closed", lines, sentence, Formula.from_tree(power))
    why = tr("It is numerical, because {letter} could not be eliminated.", letter=letter)
    return answer, DerivedLaw("numerical", lines, " ".join([sentence, why, *failure]), None)


def _single_power(samples: Samples) -> Node | None:
    """k h² rⁿ, where the numbers along the arc are just that."""
    if samples.is_circle or samples.is_line or (n := power_of_r(samples)) is None:
        return None
    r = samples.points["r"]
    k = float(f"{np.median(samples.force / r**n):.13g}")
    if r.max() < _TELLING_RANGE * r.min() or not samples.agree_with(k * r**n):
        return None
    strength = multiply(number(k), Power(Parameter("h"), TWO))
    return with_numbers(multiply(strength, Power(Variable("r"), number(n))), {})
