"""A formula in r whose parts overflow although its value does not, as r²⁰/(1 + r²⁰) far out."""

import math
from collections.abc import Mapping
from functools import reduce

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula import Formula
from orbitviz.formula.functions import FUNCTIONS
from orbitviz.formula.tree import Call, Constant, Negative, Node, Power, Product, Quotient, Sum

Scaled = tuple[Floats, Floats]
"""m and n of m·2ⁿ, where n is a whole number held as a float."""

_LARGEST_EXPONENT = 16384  # as in quadruple precision; the digits of eˣ run out further on
_OUT_OF_RANGE = 4096


def evaluate_scaled(tree: Node, values: Mapping[str, float], r: Floats) -> Floats:
    def scaled(node: Node) -> Scaled:
        match node:
            case Negative(operand):
                m, n = scaled(operand)
                return -m, n
            case Sum(terms):
                return reduce(_sum, map(scaled, terms))
            case Product(left, right):
                (m, n), (a, b) = scaled(left), scaled(right)
                return _split(m * a, n + b)
            case Quotient(top, bottom):
                (m, n), (a, b) = scaled(top), scaled(bottom)
                return _split(m / a, n - b)
            case Power(Constant("e"), x) | Call("exp", (x,)):
                return _power(_split(math.e), plain(x))
            case Power(base, exponent):
                return _power(scaled(base), plain(exponent))
            case Call("sqrt", (x,)):
                return _power(scaled(x), 0.5)
            case Call("sinh" | "cosh" as name, (x,)):
                m, n = _power(_split(math.e), np.abs(argument := plain(x)))
                fraction = np.tanh(argument) if name == "sinh" else 1
                return _split(m * fraction * (1 + np.exp(-2 * np.abs(argument))) / 2, n)
            case Call(name, arguments):
                return _split(FUNCTIONS[name].array(*map(plain, arguments)))
        return _split(Formula("", node).bind(values)(r=r))

    def plain(node: Node) -> Floats:
        return _joined(*scaled(node))

    return plain(tree)


def _split(value: Floats | float, exponent: Floats | float = 0.0) -> Scaled:
    m, n = np.frexp(value)
    return m, np.where(m == 0, -2.0 * _LARGEST_EXPONENT, n + exponent)


def _joined(m: Floats, n: Floats) -> Floats:
    return np.ldexp(m, np.nan_to_num(n).clip(-_OUT_OF_RANGE, _OUT_OF_RANGE).astype(np.int32))


def _sum(first: Scaled, second: Scaled) -> Scaled:
    n = np.maximum(first[1], second[1])
    return _split(_joined(first[0], first[1] - n) + _joined(second[0], second[1] - n), n)


def _power(base: Scaled, exponent: Floats | float) -> Scaled:
    m, n = base
    rest = exponent * np.log2(np.abs(m))
    whole = np.nan_to_num(np.rint(exponent * n + rest))
    size = np.where(whole > _LARGEST_EXPONENT, np.inf, np.exp2(exponent * n - whole + rest))
    return _split(np.sign(m) ** exponent * np.where(whole < -_LARGEST_EXPONENT, 0, size), whole)
