"""The derivation itself, with h for r² dθ/dt and forces per unit mass.

Polar curves:  f = −h²u²(u + u″), with u = 1/r.    Pedal equations:  f = −(h²/p³) dp/dr.
Both are −dV/dr for V = −h²/(2p²), where 1/p² = u² + u′², so the potential needs no integral.
"""

import contextlib
from collections.abc import Iterator

import sympy

from orbitviz.algebra.conversion import (
    Expr,
    NoFormula,
    h,
    p,
    parameter,
    r,
    theta,
    to_sympy,
    to_tree,
    u,
)
from orbitviz.algebra.inverse.kernels import Kernel, in_fewest_waves, kernels, z
from orbitviz.algebra.inverse.messages import SECOND, SLOPE, BranchLaw, CurveQuestion, Equality
from orbitviz.algebra.inverse.opening import opening
from orbitviz.algebra.tidying import shortest, tidy, times, without_constant
from orbitviz.formula.latex import latex
from orbitviz.formula.tree import Node
from orbitviz.i18n import tr

_OVER_P_SQUARED = r"\frac{1}{p^{2}}"
_LONGEST_ROOT = 80  # operations; the general cubic's roots are past it


def findings(question: CurveQuestion) -> Iterator[Equality | BranchLaw]:
    """A solution for each branch that has one. The opening steps matter less, so they come last."""

    def signed_symbol(name: str) -> Expr:
        return parameter(name, -1 if name in question.negative else 1)

    left, right = (to_sympy(side, signed_symbol) for side in (question.left, question.right))
    if question.parametric:
        yield from _parametric(left, right)
        return
    if (left - right).has(p):
        for root in _roots(left - right, p):
            with contextlib.suppress(NoFormula):
                yield _pedal(root)
        return
    # On a smooth arc |x| is x or −x throughout, and the numbers will tell which.
    signed = ((left - right).replace(sympy.Abs, lambda x, s=sign: s * x) for sign in (1, -1))
    for equation in dict.fromkeys(signed):
        yield from _polar_solutions(equation)
    yield from opening(left, right)


def _polar_solutions(equation: Expr) -> Iterator[BranchLaw]:
    for kernel in kernels(equation):
        solved = False
        for root in _roots(kernel.equation, z):
            with contextlib.suppress(NoFormula):
                yield _polar(kernel, root)
                solved = True
        if solved:
            return


def _roots(equation: Expr, unknown: Expr) -> list[Expr]:
    try:
        roots = sympy.solve(equation, unknown, check=False, simplify=False, cubics=False)
    except NotImplementedError:
        return []
    real = [root for root in roots if root.has(r) or unknown == p]
    real = [root for root in real if not root.has(sympy.I, sympy.LambertW, sympy.CRootOf)]
    return [root for root in real if sympy.count_ops(root) <= _LONGEST_ROOT]


def _polar(kernel: Kernel, root: Expr) -> BranchLaw:
    root = sympy.expand_power_base(root)
    squared_slope = tidy(kernel.squared_rate.subs(z, root) / (r**2 * root.diff(r)) ** 2)
    second = (-(r**2) * squared_slope.diff(r) / 2).subs(r, 1 / u)
    branch = to_tree(kernel.function), to_tree(shortest(root))
    working = (
        Equality(tr("From the curve"), latex(branch[0]), branch[1]),
        Equality(tr("Remove θ"), f"u + {SECOND}", to_tree(tidy(u + second, u))),
    )
    return _solution(1 / r**2 + squared_slope, branch, working)


def _parametric(x: Expr, y: Expr) -> Iterator[BranchLaw]:
    """By way of the pedal equation: 1/p² = 1/r² + (dr/dt)²/(x dy/dt − y dx/dt)²."""
    squared_radius, sweep = in_fewest_waves(x**2 + y**2, x * y.diff(theta) - y * x.diff(theta))
    # One kernel must serve for both, so they go through the search as one expression.
    mark = sympy.Dummy("mark")
    for kernel in kernels(squared_radius - r**2 + mark * sweep):
        roots = _roots(kernel.equation.subs(mark, 0), z)
        for root in map(sympy.expand_power_base, roots):
            sweep_in_r = kernel.equation.diff(mark).subs(z, root)
            squared_rate = kernel.squared_rate.subs(z, root) / root.diff(r) ** 2
            over_p_squared = tidy(1 / r**2 + squared_rate / sweep_in_r**2)
            with contextlib.suppress(NoFormula):
                branch = to_tree(kernel.function), to_tree(shortest(root))
                working = (
                    Equality(
                        tr("Add the squares"), "r^{2}", to_tree(sympy.factor_terms(squared_radius))
                    ),
                    Equality(tr("Remove θ"), _OVER_P_SQUARED, to_tree(over_p_squared)),
                )
                yield _solution(over_p_squared, branch, working)
        if roots:
            return


def _pedal(root: Expr) -> BranchLaw:
    root = sympy.expand_power_base(root)
    branch = to_tree(p), to_tree(shortest(root))
    if any(power.exp.is_Rational and power.exp.q == 2 for power in root.atoms(sympy.Pow)):
        side = tidy(root**-2)
        name, solved, rate = "1/p²", _OVER_P_SQUARED, rf"-\frac{{2}}{{p^{{3}}}}\,{SLOPE}"
    else:
        side, name, solved, rate = shortest(root), "p", "p", SLOPE
    working = (
        Equality(tr("Solve for {name}", name=name), solved, to_tree(side)),
        Equality(tr("Differentiate"), rate, to_tree(tidy(side.diff(r)))),
    )
    return _solution(root**-2, branch, working)


def _solution(
    over_p_squared: Expr, branch: tuple[Node, Node], working: tuple[Equality, ...]
) -> BranchLaw:
    force = times(h**2, tidy(over_p_squared.diff(r) / 2))
    potential = times(h**2, tidy(without_constant(-over_p_squared / 2)))
    squared_speed = times(h**2, tidy(over_p_squared))
    return BranchLaw(to_tree(force), to_tree(potential), to_tree(squared_speed), branch, working)
