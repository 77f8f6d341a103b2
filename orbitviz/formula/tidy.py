"""A tree as a book would print it: powers gathered, factors cancelled and like terms added."""

import math
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from orbitviz.formula.tree import (
    ONE,
    TWO,
    ZERO,
    Call,
    Case,
    Negative,
    Node,
    Number,
    Piecewise,
    Power,
    Product,
    Quotient,
    Sum,
    add,
    children,
    divide,
    multiply,
    negate,
    power,
    varies,
    with_children,
)

_HALF = Quotient(ONE, TWO)
_SHOWN_DENOMINATORS = (2, 3, 4, 6, 7, 8, 9, 12)
_NUMBERS = Fraction(1, 10**300), Fraction(10**300)


class _Term(NamedTuple):
    coefficient: Fraction
    exponents: dict[Node, Node]
    """Of each base."""


def tidied(node: Node) -> Node:
    return _sum(_terms(node))


def _terms(node: Node) -> list[_Term]:
    match node:
        case Number(value) if math.isfinite(value):
            return [_Term(Fraction(repr(value)), {})] if value else []
        case Negative(operand):
            return [_Term(-c, exponents) for c, exponents in _terms(operand)]
        case Sum(parts):
            return _collected([term for part in parts for term in _terms(part)])
        case Product(left, right):
            return _product(_factor(left), _factor(right))
        case Quotient(top, bottom) if (below := _factor(bottom)).coefficient:
            inverse = {base: tidied(Negative(n)) for base, n in below.exponents.items()}
            return _product(_factor(top), _Term(1 / below.coefficient, inverse))
        case Call("sqrt", (x,)):
            return [_Term(Fraction(1), {tidied(x): _HALF})]
        case Power(base, exponent):
            return [_raised(_factor(base), tidied(exponent))]
    whole = with_children(node, [tidied(child) for child in children(node)])
    return [] if whole == ZERO else [_Term(Fraction(1), {whole: ONE})]


def _factor(node: Node) -> _Term:
    """The node as one term. A sum stays in its brackets."""
    terms = _terms(node)
    if len(terms) < 2:
        return terms[0] if terms else _Term(Fraction(0), {})
    if all(term.coefficient < 0 for term in terms):
        return _Term(Fraction(-1), {_sum([_Term(-c, rest) for c, rest in terms]): ONE})
    return _Term(Fraction(1), {_sum(terms): ONE})


def _product(left: _Term, right: _Term) -> list[_Term]:
    coefficient, exponents = left.coefficient * right.coefficient, dict(left.exponents)
    if not coefficient:
        return []
    for base, n in right.exponents.items():
        exponents[base] = tidied(add(exponents[base], n)) if base in exponents else n
    if not _NUMBERS[0] < abs(coefficient) < _NUMBERS[1]:
        return [_Term(Fraction(1), {Product(_sum([left]), _sum([right])): ONE})]
    return [_Term(coefficient, {base: n for base, n in exponents.items() if n != ZERO})]


def _raised(term: _Term, exponent: Node) -> _Term:
    """(σ/r)¹² is kept whole: σ¹² alone can leave the range of numbers."""
    whole_number = isinstance(exponent, Number) and exponent.value.is_integer()
    if whole_number and term.coefficient == 1 and len(term.exponents) == 1:
        ((base, n),) = term.exponents.items()
        return _Term(Fraction(1), {base: tidied(Product(n, exponent))})
    return _Term(Fraction(1), {_sum([term]): exponent})


def _collected(terms: list[_Term]) -> list[_Term]:
    totals: dict[frozenset[tuple[Node, Node]], _Term] = {}
    for coefficient, exponents in terms:
        key = frozenset(exponents.items())
        earlier = totals.get(key, _Term(Fraction(0), exponents))
        totals[key] = _Term(earlier.coefficient + coefficient, earlier.exponents)
    return [term for term in totals.values() if term.coefficient]


def _sum(terms: list[_Term]) -> Node:
    return add(*map(_fraction, terms))


def _with_sign_inside(term: _Term) -> _Term:
    """−k(−a + b) as k(a − b), and a minus sign before cases as one in each."""
    for base, n in term.exponents.items() if term.coefficient < 0 else ():
        match base:
            case Sum((Negative(), *_)) if n == ONE:
                opposite = tidied(Negative(base))
            case Piecewise(cases) if n == ONE:
                flipped = (Case(tidied(Negative(c.value)), c.conditions) for c in cases)
                opposite = Piecewise(tuple(flipped))
            case _:
                continue
        if opposite == base or opposite not in term.exponents:
            exponents = {opposite if b == base else b: n for b, n in term.exponents.items()}
            return _Term(-term.coefficient, exponents)
    return term


def _fraction(term: _Term) -> Node:
    term = _with_sign_inside(term)
    size = abs(term.coefficient)
    top: list[Node] = [Number(float(size))]
    bottom: list[Node] = [ONE]
    if size.denominator in _SHOWN_DENOMINATORS and size.numerator < 10:
        top, bottom = [Number(float(size.numerator))], [Number(float(size.denominator))]
    for base in sorted(term.exponents, key=lambda b: (varies(b), isinstance(b, Call | Sum))):
        exponent = term.exponents[base]
        below = not varies(exponent) and all(t.coefficient < 0 for t in _terms(exponent))
        n = tidied(Negative(exponent)) if below else exponent
        (bottom if below else top).append(Call("sqrt", (base,)) if n == _HALF else power(base, n))
    whole = divide(reduce(multiply, top), reduce(multiply, bottom))
    return negate(whole) if term.coefficient < 0 else whole
