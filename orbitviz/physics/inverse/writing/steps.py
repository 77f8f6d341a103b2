"""The lines of a derivation, put in order and written as LaTeX."""

from collections.abc import Iterable, Mapping

from orbitviz.algebra.inverse.messages import SECOND, SLOPE, Equality
from orbitviz.algebra.steps import Step
from orbitviz.formula import Formula, name_latex, name_text
from orbitviz.formula.latex import latex
from orbitviz.formula.tree import Node, Power, number, walk
from orbitviz.i18n import tr
from orbitviz.physics.inverse.writing.ordering import in_order
from orbitviz.physics.inverse.writing.signs import Known, upright
from orbitviz.physics.inverse.writing.substitution import with_numbers

_LONGEST = 400  # characters of LaTeX, past which working no longer helps a reader


def from_curve(curve: str, steps: Iterable[Step], letter: str) -> tuple[Step, ...]:
    """The curve, and then each step that says something new, with the typed letter for θ."""
    by_latex = {curve: Step(tr("Curve"), curve, "given")}
    for step in steps:
        line = step.latex.replace(r"\theta", name_latex(letter))
        by_latex.setdefault(line, Step(step.text.replace("θ", name_text(letter)), line, step.kind))
    return tuple(by_latex.values())


def special_case(values: Mapping[str, float]) -> Step:
    """The assumption that the lines after it hold only at these values."""
    listed = (f"{name_latex(n)} = {latex(number(float(f'{it:.6g}')))}" for n, it in values.items())
    text = tr("The present values are a special case, which is assumed from here on.")
    return Step(text, r",\quad ".join(listed), "assumption")


def arranged(node: Node, known: Known) -> Node:
    return in_order(upright(node, known), known.values)


def written(working: Iterable[Equality], known: Known) -> tuple[Step, ...]:
    steps = (Step(w.text, f"{w.left} = {latex(arranged(w.right, known))}") for w in working)
    return tuple(step for step in steps if len(step.latex) <= _LONGEST)


def orbit_equation(pedal: bool) -> Step:
    if pedal:
        return Step(tr("Orbit equation"), rf"f = -\frac{{h^{{2}}}}{{p^{{3}}}}\,{SLOPE}")
    return Step(tr("Orbit equation"), rf"f = -h^{{2}}\,u^{{2}}\,(u + {SECOND})")


def force_step(force: str, at: str = "r") -> Step:
    return Step(tr("Force"), f"f({at}) = {force}", "answer")


def closing_steps(force: Node, potential: Node, values: Mapping[str, float]) -> tuple[Step, ...]:
    return (
        force_step(latex(force)),
        *_at_present_values(force, values),
        Step(tr("Potential"), f"V(r) = {latex(potential)}", "result"),
    )


def _at_present_values(force: Node, values: Mapping[str, float]) -> tuple[Step, ...]:
    """With only the exponents' parameters put in, if there are any: those decide the law."""
    powers = (Formula("", part.exponent) for part in walk(force) if isinstance(part, Power))
    given = {name: values[name] for power in powers for name in sorted(power.parameters)}
    if given:
        listed = ", ".join(f"{name_text(name)} = {value:.4g}" for name, value in given.items())
        caption = tr("With {listed}", listed=listed).replace("-", "−")
    elif Formula("", force).parameters - {"h"}:
        given, caption = dict(values), tr("With these values")
    else:
        return ()
    try:
        return (Step(caption, f"f(r) = {latex(with_numbers(force, given, 4))}", "result"),)
    except ArithmeticError:
        return ()


def circle_steps(radius: float, force: float) -> tuple[Step, ...]:
    at, value = (latex(number(float(f"{x:.6g}"))) for x in (radius, force))
    return (
        Step(tr("u = 1/r is constant"), f"{SECOND} = 0"),
        orbit_equation(pedal=False),
        force_step(rf"-\frac{{h^{{2}}}}{{r^{{3}}}} = {value}", at),
    )


def line_steps(pedal: bool) -> tuple[Step, ...]:
    if pedal:
        flat = Step(tr("p is constant"), f"{SLOPE} = 0")
    else:
        flat = Step(tr("u = 1/r is a sinusoid"), f"u + {SECOND} = 0")
    return flat, orbit_equation(pedal), force_step("0")
