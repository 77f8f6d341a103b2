"""Between formula trees and sympy. Text never reaches sympy."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy

from orbitviz.formula import tree
from orbitviz.formula.functions import FUNCTIONS
from orbitviz.formula.names import LETTERS
from orbitviz.formula.tree import Node

Expr = Any


class Varying(sympy.Symbol):
    """A symbol that changes along the path. It is distinct from a parameter of the same name."""


class Decimal(sympy.Symbol):
    """A number known only by its figures, which are its name. sympy leaves it alone."""


h = sympy.Symbol("h", positive=True)
r, p, u, t, v = (Varying(name, positive=True) for name in "rputv")
theta, v_r, v_theta = (Varying(name, real=True) for name in ("theta", "v_r", "v_theta"))
_VARIABLES = {it.name: it for it in (r, theta, p, u, t, v, v_r, v_theta)}

_RENAMED = {"ln": "log", "abs": "Abs", "min": "Min", "max": "Max"}
_SYMPY = {
    name: getattr(sympy, _RENAMED.get(name, name.replace("arc", "a")))
    for name in FUNCTIONS
    if name != "log10"
}
_OURS = {function: name for name, function in _SYMPY.items()}
_DECIMALS = 10**12
_TIDY_DENOMINATOR = 4
_EVEN = (sympy.cos, sympy.sec, sympy.cosh, sympy.sech)
_LARGEST_EXPONENT = 1000


class NoFormula(Exception):
    """The expression needs something that formulas lack, such as i or Lambert's W."""


def parameter(name: str, sign: int = 1) -> Expr:
    """A parameter's symbol. One whose value is zero may take either sign."""
    return sympy.Symbol(name, **{("real", "positive", "negative")[sign]: True})


def to_sympy(node: Node, parameters: Callable[[str], Expr] = parameter) -> Expr:
    parts = [to_sympy(child, parameters) for child in tree.children(node)]
    match node:
        case tree.Number(value):
            return sympy.Rational(*Fraction(repr(value)).as_integer_ratio())
        case tree.Constant(name):
            return sympy.pi if name == "pi" else sympy.E
        case tree.Variable(name):
            return _VARIABLES[name]
        case tree.Parameter(name):
            return parameters(name)
        case tree.Negative():
            return -parts[0]
        case tree.Sum():
            return sympy.Add(*parts)
        case tree.Product():
            return operator.mul(*parts)
        case tree.Quotient():
            return operator.truediv(*parts)
        case tree.Power():
            if parts[1].is_Number and abs(parts[1]) > _LARGEST_EXPONENT:
                raise NoFormula
            return sympy.Pow(*parts)
        case tree.Call(name):
            return sympy.log(*parts, 10) if name == "log10" else _SYMPY[name](*parts)
    raise NoFormula


def to_tree(expr: Expr) -> Node:
    """Arranged as in print: one fraction, the sign in front, r last."""
    if isinstance(expr, Decimal):
        return tree.number(float(expr.name))
    if expr.is_Symbol:
        return (tree.Variable if isinstance(expr, Varying) else tree.Parameter)(expr.name)
    if expr.is_Integer:
        return tree.number(float(expr))
    if expr == sympy.pi:
        return tree.Constant("pi")
    if expr == sympy.E:
        return tree.Call("exp", (tree.ONE,))
    if expr.is_Add:
        if all(map(_negative, expr.args)):
            return tree.negate(to_tree(-expr))
        # 1 + cos θ, but r² + a².
        waves = any(map(_varies, expr.atoms(sympy.Function)))
        terms = sorted(expr.as_ordered_terms(), key=lambda t: (_negative(t), _varies(t) == waves))
        return tree.Sum(tuple(map(to_tree, terms)))
    if expr.is_Mul or expr.is_Rational or _belongs_below(expr):
        return _fraction(expr)
    if expr.is_Pow:
        if expr.exp == sympy.S.Half:
            return tree.Call("sqrt", (to_tree(expr.base),))
        return tree.Power(to_tree(expr.base), _exponent(expr.exp))
    if expr.func in _EVEN and _negative(expr.args[0].diff(theta)):
        expr = expr.func(-expr.args[0], evaluate=False)
    if expr.func in _OURS:
        name, arguments = _OURS[expr.func], [to_tree(argument) for argument in expr.args]
        if len(arguments) == 1:
            return tree.Call(name, (arguments[0],))
        return reduce(lambda a, b: tree.Call(name, (a, b)), arguments)
    raise NoFormula


def _exponent(expr: Expr) -> Node:
    """(n − 3)/2, which sympy multiplies out."""
    shared, rest = expr.primitive() if expr.is_Add else (sympy.S.One, expr)
    if shared.q == 1:
        return to_tree(expr)
    return tree.divide(to_tree(shared.p * rest), tree.number(shared.q))


def _varies(expr: Expr) -> bool:
    return bool(expr.has(Varying))


def _negative(expr: Expr) -> bool:
    return bool(expr.as_coeff_Mul()[0] < 0)


def _belongs_below(expr: Expr) -> bool:
    return bool(expr.is_Pow) and all(map(_negative, sympy.Add.make_args(expr.exp)))


def _fraction(expr: Expr) -> Node:
    coefficient, factors = _under_one_root(*expr.as_coeff_mul())
    # sympy multiplies a number into a sum, and leaves minus signs inside it.
    contents = [_content(f) for f in factors]
    coefficient *= sympy.Mul(*(content for content, _ in contents))
    if not coefficient.is_Rational:
        raise NoFormula
    rests = sorted((rest for _, rest in contents), key=_place)
    above: list[Node] = []
    below: list[Node] = []
    for factor in rests:
        if _belongs_below(factor):
            raised = sympy.Pow(factor.base, -factor.exp, evaluate=False)
            below.append(to_tree(factor.base if factor.exp == -1 else raised))
        elif factor.is_Pow and (factor**2).is_Integer and coefficient.q % factor**2 == 0:
            coefficient *= factor**2  # θ/√2, which sympy writes as √2 θ/2
            below.append(to_tree(factor))
        else:
            above.append(to_tree(factor))
    # A sum of fractions stands beside the fraction, and not on top of it.
    stands_apart = len(above) > 1 or (above and not any(map(tree.varies, below)))
    beside = above.pop() if stands_apart and _holds_fractions(above[-1]) else tree.ONE
    top, bottom = _numbers(abs(coefficient.p), coefficient.q)
    top, bottom = reduce(tree.multiply, [top, *above]), reduce(tree.multiply, [bottom, *below])
    fraction = tree.multiply(tree.divide(top, bottom), beside)
    return tree.negate(fraction) if coefficient < 0 else fraction


def _under_one_root(coefficient: Expr, factors: tuple[Expr, ...]) -> tuple[Expr, tuple[Expr, ...]]:
    """√(a³/2μ), which sympy splits into √2 a^(3/2)/(2√μ). Likewise for cube roots."""
    for order in (2, 3):
        roots = [f for f in factors if f.is_Pow and f.exp.is_Rational and f.exp.q == order]
        roots = [f for f in roots if not _varies(f)]
        if len(roots) < 2:
            continue
        whole = sympy.Mul(*(root**order for root in roots))
        for base in (root.base for root in roots if root.base.is_Integer):
            if coefficient.q % base == 0:
                coefficient, whole = coefficient * base, whole / base**order
        way = -1 if sympy.numer(whole) == 1 else 1
        joined = sympy.Pow(whole**way, sympy.Rational(way, order), evaluate=False)
        factors = (*(f for f in factors if f not in roots), joined)
    return coefficient, factors


def _holds_fractions(node: Node) -> bool:
    match node:
        case tree.Sum(parts) | tree.Call("sqrt", parts):
            return any(map(_is_fraction, parts))
    return False


def _is_fraction(node: Node) -> bool:
    if isinstance(node, tree.Negative | tree.Product | tree.Sum):
        return any(map(_is_fraction, tree.children(node)))
    return isinstance(node, tree.Quotient)


def _numbers(top: int, bottom: int) -> tuple[Node, Node]:
    """7/10 and 10/7 came from a typed 0.7, and go back to it."""
    if max(top, bottom) < _DECIMALS and min(top, bottom) > 1:
        if bottom % 5 == 0 and _DECIMALS % bottom == 0 and bottom > 5:
            return tree.number(top / bottom), tree.ONE
        if top % 5 == 0 and _DECIMALS % top == 0 and top > 5:
            return tree.ONE, tree.number(bottom / top)
    return tree.number(top), tree.number(bottom)


def _content(factor: Expr) -> tuple[Expr, Expr]:
    """The number, with its sign, that divides every term of a sum, and what is left."""
    if factor.is_Pow and factor.exp == -1 and factor.base.is_Add:
        shared, rest = _content(factor.base)
        return 1 / shared, 1 / rest
    if not factor.is_Add:
        return sympy.S.One, factor
    shared, rest = factor.primitive()
    numbers = [abs(term.as_coeff_Mul()[0]) for term in rest.args]
    if shared.q > _TIDY_DENOMINATOR and _DECIMALS % shared.q == 0 and min(numbers) > 1:
        shared = sympy.S.One  # 3/r⁴ − 1.9998/r⁵ is no better as 0.0006(5000/r⁴ − 3333/r⁵)
    if shared.q > 1 and not _varies(factor) and all(sympy.denom(it) != 1 for it in rest.args):
        shared = sympy.S.One  # v/ω − g/2ω² is no better as (2v/ω − g/ω²)/2
    shared *= -1 if all(map(_negative, factor.args)) else 1
    return shared, sympy.Add(*(term / shared for term in factor.args))


def _place(factor: Expr) -> tuple[bool, bool, int, bool, str]:
    base = factor.base if factor.is_Pow else factor
    rank = (
        0
        if base.is_number or isinstance(base, Decimal)
        else 1
        if base.is_Atom
        else 2
        if base.is_Add
        else 3
    )
    name = str(base)
    # The law's constants come first, as in μa and GMm.
    leads = name in LETTERS or name in ("G", "M")
    return rank == 3, _varies(factor), rank, not leads, name.lower()
