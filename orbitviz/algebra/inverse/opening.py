"""The first steps for a polar curve: u as a function of θ, and its second derivative."""

import contextlib
from collections import defaultdict
from collections.abc import Iterator

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula, r, theta, to_tree, u
from orbitviz.algebra.inverse.kernels import RECIPROCALS, kernels, z
from orbitviz.algebra.inverse.messages import SECOND, Equality
from orbitviz.algebra.tidying import shortest
from orbitviz.formula.latex import latex
from orbitviz.i18n import tr

_IN_U = tr("Put u = 1/r")


def opening(left: Expr, right: Expr) -> Iterator[Equality]:
    with contextlib.suppress(NoFormula):
        if (of_theta := solved_for_u(left - right)) is None:
            first, second = (to_tree(side.subs(r, 1 / u)) for side in (left, right))
            yield Equality(_IN_U, latex(first), second)
        else:
            yield Equality(_IN_U, "u", to_tree(of_theta))
            if not of_theta.has(sympy.Abs, sympy.sign, sympy.Min, sympy.Max):
                yield Equality(
                    tr("Differentiate twice"), SECOND, to_tree(_second_derivative(of_theta))
                )


def solved_for_u(equation: Expr) -> Expr | None:
    """u, where the equation has the form A(θ) rᵐ + B(θ) rⁿ = 0."""
    by_power: dict[Expr, Expr] = defaultdict(int)
    for term in sympy.Add.make_args(equation):
        coefficient, rest = term.as_independent(r, as_Add=False)
        base, exponent = rest.as_base_exp()
        if rest != 1 and (base != r or exponent.has(r, theta)):
            return None
        by_power[sympy.S.Zero if rest == 1 else exponent] += coefficient
    if len(by_power) != 2:
        return None
    (m, first), (n, second) = by_power.items()
    if (m - n).could_extract_minus_sign():
        m, first, n, second = n, second, m, first
    first, second = (-first, second) if second.is_Add or first.is_Number else (first, -second)
    ratio = sympy.factor_terms(first) / sympy.factor_terms(second)
    if (m - n) == 1:
        solved = first / second if first.is_Add else ratio
    elif sympy.numer(ratio).has(theta):
        solved = sympy.expand_power_base(ratio ** (1 / (m - n)))
    else:
        solved = sympy.expand_power_base((1 / ratio) ** (-1 / (m - n)))
    return sympy.powdenest(solved).replace(
        lambda e: e.is_Pow and e.base.func in RECIPROCALS and e.exp.is_negative,
        lambda e: RECIPROCALS[e.base.func](*e.base.args) ** -e.exp,
    )


def _second_derivative(of_theta: Expr) -> Expr:
    """By the chain rule through one function of θ, which leaves no identity to be spotted."""
    kernel = next(kernels(of_theta))
    of_z, squared_rate = kernel.equation, kernel.squared_rate
    second = of_z.diff(z, 2) * squared_rate + of_z.diff(z) * squared_rate.diff(z) / 2
    ratio = sympy.Add(*(term / of_z for term in sympy.Add.make_args(second)))
    return shortest(of_z * sympy.factor(ratio)).subs(z, kernel.function)
