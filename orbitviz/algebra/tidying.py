"""Expressions in the form that a textbook would leave them in."""

from collections import defaultdict

import sympy

from orbitviz.algebra.conversion import Expr, r

_MOST_POWERS = 4
_WORTH_SIMPLIFYING = 60  # operations; past this `simplify` is slow and seldom helps


def tidy(expr: Expr, variable: Expr = r) -> Expr:
    """A short sum of powers of the variable where it is one, or else the shortest form found."""
    powers = _powers(expr, variable)
    if powers is None:
        return shortest(expr)
    return sympy.Add(*(merged_powers(c * variable**n) for n, c in powers.items()))


def shortest(expr: Expr) -> Expr:
    if expr.is_Add and all(term.could_extract_minus_sign() for term in expr.args):
        return -shortest(-expr)
    best = factored(expr)
    if best.atoms(sympy.Function) and sympy.count_ops(best) < _WORTH_SIMPLIFYING:
        others = sympy.simplify(best), sympy.trigsimp(sympy.expand(expr))
        best = min([best, *(e for e in others if _angles(e) <= _angles(best))], key=length)
    # √(−1/(r − 2a)) is 1/√(2a − r).
    upright = best.replace(
        lambda e: e.is_Pow and sympy.numer(e.base) == -1 and sympy.denom(e.base).is_Add,
        lambda e: (-sympy.denom(e.base)) ** -e.exp,
    )
    return merged_powers(upright)


def factored(expr: Expr) -> Expr:
    """The expression in factors, or with only its common factor taken out if that is shorter."""
    top, bottom = sympy.fraction(sympy.factor(expr))
    return min(_regrouped(top) / _regrouped(bottom), sympy.factor_terms(expr), key=length)


def times(factor: Expr, expr: Expr) -> Expr:
    """The product, with a sum kept in its brackets and a common minus sign outside them."""
    if not expr.is_Add:
        return factor * expr
    minuses = sum(term.could_extract_minus_sign() for term in expr.args)
    return (-factor) * (-expr) if 2 * minuses >= len(expr.args) else factor * expr


def without_constant(expr: Expr) -> Expr:
    """A potential less the constant that it carries."""
    if expr.is_rational_function(r):
        top, bottom = (sympy.Poly(part, r) for part in sympy.fraction(sympy.cancel(expr)))
        return expr - sympy.div(top, bottom)[0].coeff_monomial(1)
    constant, rest = sympy.expand(expr).as_independent(r, as_Add=True)
    return expr if constant == 0 else rest


def merged_powers(expr: Expr) -> Expr:
    """rⁿ·r² as rⁿ⁺²."""
    return sympy.powsimp(expr, combine="exp")


def length(expr: Expr) -> int:
    """Operations, with a penalty for each bracket and for each fraction inside one."""
    sums = expr.atoms(sympy.Add)
    terms = [term for total in sums for term in total.args]
    nested = sum(not sympy.denom(term).is_Number for term in terms)
    return int(sympy.count_ops(sympy.factor_terms(expr)) + 2 * len(sums) + 3 * nested)


def _angles(expr: Expr) -> set[Expr]:
    return {call.args[0] for call in expr.atoms(sympy.Function)}


def _regrouped(product: Expr) -> Expr:
    """Factors multiplied out where terms then cancel: (a − b)(a + b) is a² − b²."""
    by_power = defaultdict(list)
    for factor in sympy.Mul.make_args(product):
        base, exponent = factor.as_base_exp()
        by_power[exponent, base.is_Add, base.has(r)].append(base)
    groups = ((sympy.Mul(*bases), key[0]) for key, bases in by_power.items())
    return sympy.Mul(*(_expanded_if_shorter(group) ** exponent for group, exponent in groups))


def _expanded_if_shorter(product: Expr) -> Expr:
    expanded = sympy.expand(product)
    terms = sum(len(sympy.Add.make_args(factor)) for factor in sympy.Mul.make_args(product))
    cancels = len(sympy.Add.make_args(expanded)) < terms
    return min(expanded, product, key=length) if cancels else product


def _powers(expr: Expr, variable: Expr) -> dict[Expr, Expr] | None:
    """The coefficient of each power of the variable, if there is nothing else."""
    for form in (expr, sympy.factor(expr)):
        found: dict[Expr, Expr] = defaultdict(int)
        for term in sympy.Add.make_args(sympy.expand(form)):
            coefficient, rest = sympy.factor_terms(term).as_independent(variable, as_Add=False)
            base, exponent = sympy.powsimp(rest).as_base_exp()
            if rest != 1 and (base != variable or exponent.has(variable)):
                break
            found[exponent if rest != 1 else 0] += coefficient
        else:
            kept = {n: c for n, total in found.items() if (c := shortest(total)) != 0}
            return kept if len(kept) <= _MOST_POWERS else None
    return None
