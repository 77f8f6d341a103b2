"""Derivatives, and the places where they break."""

from functools import cache

from orbitviz.formula.functions import FUNCTIONS
from orbitviz.formula.syntax.grammar import build
from orbitviz.formula.syntax.scanner import scan
from orbitviz.formula.syntax.words import Vocabulary
from orbitviz.formula.tree import (
    ONE,
    TWO,
    ZERO,
    Call,
    Case,
    Constant,
    Negative,
    Node,
    Piecewise,
    Power,
    Product,
    Quotient,
    Sum,
    Variable,
    add,
    comparisons,
    divide,
    literal,
    multiply,
    negate,
    number,
    piecewise,
    power,
    rebuilt,
    varies,
    walk,
)


def derivative(node: Node, variable: str) -> Node:
    def d(part: Node) -> Node:
        return derivative(part, variable)

    match node:
        case Variable(name) if name == variable:
            return ONE
        case Negative(operand):
            return negate(d(operand))
        case Sum(terms):
            return add(*map(d, terms))
        case Product(a, b):
            return add(multiply(d(a), b), multiply(a, d(b)))
        case Quotient(a, b):
            # (a/b)(b′/b), since b² can overflow where the derivative does not.
            slope = d(b)
            through_bottom = ZERO if slope == ZERO else multiply(node, divide(slope, b))
            return add(divide(d(a), b), negate(through_bottom))
        case Power(Quotient(top, bottom), exponent) if not varies(top) and not varies(exponent):
            return negate(multiply(multiply(exponent, node), divide(d(bottom), bottom)))
        case Power(base, exponent):
            n = literal(exponent)
            lowered = power(base, add(exponent, negate(ONE)) if n is None else number(n - 1))
            logarithm = ONE if base == Constant("e") else Call("ln", (base,))
            return add(
                multiply(multiply(exponent, lowered), d(base)),
                multiply(multiply(node, logarithm), d(exponent)),
            )
        case Call(function, (x,)):
            slope = rebuilt(_slope(function), lambda leaf: x if leaf == Variable("x") else leaf)
            return multiply(slope, d(x))
        case Call(function, (a, b)):
            side = Call("sign", (add(a, negate(b)) if function == "max" else add(b, negate(a)),))
            chosen = add(multiply(add(ONE, side), d(a)), multiply(add(ONE, negate(side)), d(b)))
            return divide(chosen, TWO)
        case Piecewise(cases):
            return piecewise(*(Case(d(case.value), case.conditions) for case in cases))
    return ZERO


def switches(tree: Node) -> list[Node]:
    found = []
    for node in walk(tree):
        match node:
            case Call("abs" | "sign" | "arccot", (x,)):
                found.append(x)
            case Call("min" | "max", (a, b)):
                found.append(add(a, negate(b)))
            case Piecewise():
                found += [add(c.left, negate(c.right)) for c in comparisons(node)]
    return [node for node in dict.fromkeys(found) if varies(node)]


@cache
def _slope(function: str) -> Node:
    text = FUNCTIONS[function].slope or ""
    return build(text, scan(text, 0, len(text), Vocabulary((), ("x",))))
