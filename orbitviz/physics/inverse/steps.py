"""The lines of a derivation, put in order and written as LaTeX."""

from collections.abc import Iterable

from orbitviz.formula.latex import latex
from orbitviz.formula.tree import Node, number
from orbitviz.physics.inverse.algebra.results import SECOND, SLOPE, Step, Working
from orbitviz.physics.inverse.signs import Known, upright

FORCE = "Force"
"""The caption of the step that is the answer."""

_LONGEST = 400  # characters of LaTeX, past which working no longer helps a reader


def from_curve(curve: str, steps: Iterable[Step]) -> tuple[Step, ...]:
    """The curve, and then each step that says something new."""
    by_latex = {curve: Step("Curve", curve)}
    for step in steps:
        by_latex.setdefault(step.latex, step)
    return tuple(by_latex.values())


def written(working: Iterable[Working], known: Known) -> tuple[Step, ...]:
    steps = (Step(w.caption, f"{w.left} = {latex(upright(w.right, known))}") for w in working)
    return tuple(step for step in steps if len(step.latex) <= _LONGEST)


def orbit_equation(pedal: bool) -> Step:
    if pedal:
        return Step("Orbit equation", rf"f = -\frac{{h^{{2}}}}{{p^{{3}}}}\,{SLOPE}")
    return Step("Orbit equation", rf"f = -h^{{2}}\,u^{{2}}\,(u + {SECOND})")


def closing_steps(force: Node, potential: Node) -> tuple[Step, ...]:
    return Step(FORCE, f"f(r) = {latex(force)}"), Step("Potential", f"V(r) = {latex(potential)}")


def circle_steps(radius: float, force: float) -> tuple[Step, ...]:
    at, value = (latex(number(float(f"{x:.6g}"))) for x in (radius, force))
    return (
        Step("u = 1/r is constant", f"{SECOND} = 0"),
        orbit_equation(pedal=False),
        Step(FORCE, rf"f\left({at}\right) = -\frac{{h^{{2}}}}{{r^{{3}}}} = {value}"),
    )


def line_steps(pedal: bool) -> tuple[Step, ...]:
    if pedal:
        flat = Step("p is constant", f"{SLOPE} = 0")
    else:
        flat = Step("u = 1/r is a sinusoid", f"u + {SECOND} = 0")
    return flat, orbit_equation(pedal), Step(FORCE, "f(r) = 0")
