"""Reads a curve's equation, and checks what goes with it."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from orbitviz.errors import InputError
from orbitviz.formula import (
    Formula,
    canonical_name,
    name_latex,
    raises_parameter_e,
    uses_e_as_a_number,
)
from orbitviz.formula.tree import (
    ONE,
    Call,
    Node,
    Piecewise,
    Product,
    Quotient,
    Variable,
    rebuilt,
    walk,
)
from orbitviz.i18n import tr
from orbitviz.physics.inverse.notation import Parametric, Sides, read_parametric, read_sides

Form = Literal["polar", "pedal", "parametric"]

_R, _THETA = Variable("r"), Variable("theta")
_IN_POLAR: dict[Node, Node] = {
    Variable("phi"): _THETA,
    Variable("u"): Quotient(ONE, _R),
    Variable("x"): Product(_R, Call("cos", (_THETA,))),
    Variable("y"): Product(_R, Call("sin", (_THETA,))),
}
_IN_PIECES = tr(
    "A curve is one formula, with no condition or range in it. Type one piece "
    "alone, and set the range of θ apart from it."
)
_WIDEST_RANGE = 200 * math.pi
_LARGEST_EQUATION = 300  # parts; its second derivatives grow as the cube of this at worst


@dataclass(frozen=True)
class Equation:
    """A curve in the terms that the derivation uses, and its `formulas` and `latex` as typed.

    `left` and `right` are the sides of an equation in r and theta, or in p and r. For a parametric
    curve they are x and y, in theta. `letter` is the name that was typed for theta.
    """

    left: Node
    right: Node
    form: Form
    letter: str
    formulas: Sides
    latex: str

    @property
    def parameters(self) -> frozenset[str]:
        return self.formulas[0].parameters | self.formulas[1].parameters

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where e is probably not read as it was meant."""
        if any(map(uses_e_as_a_number, self.formulas)):
            return (
                tr(
                    "e is taken as 2.718…. "
                    "If it is an eccentricity, give it a value as a parameter."
                ),
            )
        if any(map(raises_parameter_e, self.formulas)):
            return (
                tr("The parameter e is raised to a power that varies. For 2.718…, write exp(…)."),
            )
        return ()


def read_curve(text: str, parameters: Collection[str]) -> Equation:
    """A formula with no equals sign is r = that formula. h may be used without being listed."""
    return _read(text, frozenset(parameters) | {"h"})


@lru_cache(maxsize=64)
def _read(text: str, names: frozenset[str]) -> Equation:
    if set(text) & set("<>≤≥"):
        raise InputError(_IN_PIECES)
    pair = read_parametric(text, names)
    equation = _parametric(pair) if pair else _implicit(*read_sides(text, names))
    parts = [*walk(equation.left), *walk(equation.right)]
    if len(parts) > _LARGEST_EQUATION:
        raise InputError(
            tr(
                "The curve has over {largest_equation} numbers, names and operations.",
                largest_equation=_LARGEST_EQUATION,
            )
        )
    if any(isinstance(part, Piecewise) for part in parts):
        raise InputError(_IN_PIECES)
    if "a" in names - equation.parameters:
        for name in (part.function[3:] for part in parts if isinstance(part, Call)):
            if name and f"a{name}" in text.replace(f"arc{name}", ""):
                raise InputError(
                    tr("“a{name}” can be read in two ways. Write a {name} or arc{name}.", name=name)
                )
    return equation


def _implicit(first: Formula, second: Formula) -> Equation:
    left, right = _in_polar(first), _in_polar(second)
    used = left.variables | right.variables
    if used == {"theta"}:
        raise InputError(
            tr("Without r this is a line through the centre, where h = 0 and any f serves.")
        )
    if not used:
        raise InputError(tr("The equation has no r in it, so it is not a curve."))
    letter = "phi" if "phi" in first.variables | second.variables else "theta"
    form: Form = "pedal" if "p" in used else "polar"
    typed = f"{first.latex} = {second.latex}"
    return Equation(left.tree, right.tree, form, letter, (first, second), typed)


def _in_polar(side: Formula) -> Formula:
    if not side.variables & {"phi", "u", "x", "y"}:
        return side
    return Formula(side.text, rebuilt(side.tree, lambda leaf: _IN_POLAR.get(leaf, leaf)))


def _parametric(pair: Parametric) -> Equation:
    renamed: dict[Node, Node] = {Variable(pair.running): _THETA}
    x, y = (rebuilt(each.tree, lambda leaf: renamed.get(leaf, leaf)) for each in pair.formulas)
    if pair.names[0] == "r":
        x, y = Product(x, Call("cos", (y,))), Product(x, Call("sin", (y,)))
    typed = (f"{name_latex(n)} = {f.latex}" for n, f in zip(pair.names, pair.formulas, strict=True))
    return Equation(x, y, "parametric", pair.running, pair.formulas, r",\;".join(typed))


def checked_values(
    equation: Equation, parameters: Mapping[str, float], h: float
) -> dict[str, float]:
    """The values of h and of the parameters that the curve uses."""
    if not 1e-100 < abs(h) < 1e100:
        raise InputError(tr("h is {h:g}. It must be a finite number other than zero.", h=h), "h")
    if "h" in equation.parameters and parameters.get("h", h) != h:
        raise InputError(
            tr("h is the angular momentum, r² dθ/dt. Give the parameter another name.")
        )
    values = {name: float(parameters[name]) for name in sorted(equation.parameters - {"h"})}
    for name, value in values.items():
        if not math.isfinite(value):
            raise InputError(
                tr(
                    "The parameter {name} is {value}. It must be a finite number.",
                    name=name,
                    value=value,
                )
            )
    return values | {"h": float(h)}


def canonical(parameters: Mapping[str, float]) -> dict[str, float]:
    return {canonical_name(name): value for name, value in parameters.items()}


def checked_range(theta_range: tuple[float, float] | None) -> tuple[float, float] | None:
    if theta_range is None:
        return None
    first, last = sorted(map(float, theta_range))
    if not (abs(first) < 1e6 and abs(last) < 1e6):
        raise InputError(
            tr("The range of θ must be two numbers between −1e6 and 1e6, in radians."), "theta"
        )
    if not 1e-6 <= last - first <= _WIDEST_RANGE:
        raise InputError(
            tr(
                "The range of θ is {last:g} wide. It must be between 1e-6 and 100 turns.",
                last=last - first,
            ),
            "theta",
        )
    return first, last
