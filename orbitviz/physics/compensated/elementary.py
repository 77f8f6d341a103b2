"""The functions of a formula, in double-double arithmetic. Good to some 25 digits."""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from orbitviz.formula.functions import FUNCTIONS
from orbitviz.physics.compensated.double_double import ONE, DoubleDouble, Plain

Function = Callable[[DoubleDouble], DoubleDouble]

PI = DoubleDouble(math.pi, 1.2246467991473532e-16)
_LN_2 = DoubleDouble(math.log(2), 2.3190468138462996e-17)
_EXP_SERIES = DoubleDouble.nearest(Fraction(1, math.factorial(n)) for n in range(20))
_SIN_SERIES = DoubleDouble.nearest(
    Fraction((-1) ** n, math.factorial(2 * n + 1)) for n in range(16)
)
_EXACT_TERMS = 9  # the later ones are so small that doubles do for them
_LARGEST_EXPONENT = 800


def _series(x: DoubleDouble, coefficients: DoubleDouble) -> DoubleDouble:
    late = np.asarray(coefficients.high)[: _EXACT_TERMS - 1 : -1]
    total = DoubleDouble(np.polyval(late, x.high))
    for n in reversed(range(_EXACT_TERMS)):
        total = total * x + coefficients[n]
    return total


def exp(x: DoubleDouble) -> DoubleDouble:
    x = x.where(np.logical_not(x.high < -_LARGEST_EXPONENT), DoubleDouble(-_LARGEST_EXPONENT))
    doublings = np.rint(np.fmin(x.high, _LARGEST_EXPONENT) / _LN_2.high)
    rest = _series(x - _LN_2 * doublings, _EXP_SERIES)
    scale = np.ldexp(1.0, doublings.astype(np.int32))
    return DoubleDouble(rest.high * scale, rest.low * scale)


def _sin(x: DoubleDouble) -> DoubleDouble:
    half_turns = np.rint(x.high / math.pi)
    rest = x - PI * half_turns
    return _series(rest * rest, _SIN_SERIES) * rest * (1 - 2 * (half_turns % 2))


def _cos(x: DoubleDouble) -> DoubleDouble:
    return _sin(x + PI * 0.5)


def _tanh(x: DoubleDouble) -> DoubleDouble:
    sign = np.sign(x.high)
    decay = exp(x * (-2 * sign))
    return (ONE - decay) / (ONE + decay) * sign


def _inverse(name: str, forward: Function, slope: Callable[[Plain], Plain]) -> Function:
    """One step of Newton's method from the double. `slope` is the inverse function's own."""

    def inverse(x: DoubleDouble) -> DoubleDouble:
        guess = DoubleDouble(FUNCTIONS[name].array(x.high))
        return guess + np.nan_to_num((x - forward(guess)).high * slope(x.high))

    return inverse


def _one_over(function: Function) -> Function:
    return lambda x: ONE / function(x)


def _of_reciprocal(function: Function) -> Function:
    return lambda x: function(ONE / x)


ELEMENTARY: dict[str, Function] = {
    "exp": exp,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda x: _sin(x) / _cos(x),
    "sinh": lambda x: (exp(x) - exp(-x)) * 0.5,
    "cosh": lambda x: (exp(x) + exp(-x)) * 0.5,
    "tanh": _tanh,
    "abs": lambda x: x * np.sign(x.high),
    "sign": lambda x: DoubleDouble(np.sign(x.high)),
    "sqrt": _inverse("sqrt", lambda y: y * y, lambda x: 0.5 / np.sqrt(x)),
    "ln": _inverse("ln", exp, np.reciprocal),
    "log10": lambda x: ELEMENTARY["ln"](x) / ELEMENTARY["ln"](DoubleDouble(10.0)),
}
_INVERSE_SLOPES: dict[str, Callable[[Plain], Plain]] = {
    "sin": lambda x: 1 / np.sqrt(1 - x * x),
    "cos": lambda x: -1 / np.sqrt(1 - x * x),
    "tan": lambda x: 1 / (1 + x * x),
    "sinh": lambda x: 1 / np.sqrt(x * x + 1),
    "cosh": lambda x: 1 / np.sqrt(x * x - 1),
    "tanh": lambda x: np.reciprocal(1 - x * x),
}
for _name, _reciprocal in zip(
    _INVERSE_SLOPES, ("csc", "sec", "cot", "csch", "sech", "coth"), strict=True
):
    ELEMENTARY[f"arc{_name}"] = _inverse(f"arc{_name}", ELEMENTARY[_name], _INVERSE_SLOPES[_name])
    ELEMENTARY[_reciprocal] = _one_over(ELEMENTARY[_name])
    ELEMENTARY[f"arc{_reciprocal}"] = _of_reciprocal(ELEMENTARY[f"arc{_name}"])
