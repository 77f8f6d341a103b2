"""The elementary functions in WebAssembly, which has none but the square root.

Each reduces its argument and sums a Maclaurin series, or is written in terms of others. They are
good to a few units in the last place. A module gets only those that it calls.
"""

import math
from collections.abc import Callable, Sequence

from orbitviz.physics.general.taylor.assembly import (
    Expression,
    Module,
    Operand,
    Routine,
    call,
    choose,
    coerced,
)

# Each constant is split so that a whole multiple of its leading parts is exact.
_LN2 = float.fromhex("0x1.62e42fee00000p-1"), 1.9082149292705877e-10
_HALF_PI = 1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21
_MANTISSA_BITS, _EXPONENT_BIAS = 52, 1023


class Library:
    """Calls a function by its name in formulas, and adds it to the module the first time."""

    def __init__(self, module: Module) -> None:
        self._module = module

    def __call__(self, name: str, *arguments: Operand) -> Expression:
        if name not in self._module.functions:
            code = self._module.function(name, *(coerced(it).kind for it in arguments))
            code.give(_DEFINITIONS[name](self, code, *code.parameters))
        return call(name, *arguments)


def sign(x: Expression) -> Expression:
    return choose(abs(x) > 0, coerced(1).apply("copysign", x), x)


def _sqrt(x: Expression) -> Expression:
    return x.apply("sqrt")


def _polynomial(code: Routine, x: Expression, coefficients: Sequence[float]) -> Expression:
    """A polynomial's value. Even and odd terms are summed apart, for the processor to overlap."""
    x = code.let(x)
    square, (constant, *rest) = code.let(x * x), coefficients
    halves = []
    for part in (rest[::2], rest[1::2]):
        half = coerced(part[-1])
        for coefficient in reversed(part[:-1]):
            half = half * square + coefficient
        halves.append(half)
    return halves[0] * x + halves[1] * square + constant


def _power_of_two(n: Expression) -> Expression:
    exponent = n.converted("i64", "trunc_sat_f64_s") + _EXPONENT_BIAS
    return exponent.apply("shl", _MANTISSA_BITS).converted("f64", "reinterpret_i64")


def _exp(f: Library, code: Routine, x: Expression) -> Expression:
    with code.when(abs(x) > 750):
        code.give(choose(x > 0, math.inf, 0))
    n = code.let((x * (1 / math.log(2))).apply("nearest"))
    series = [1 / math.factorial(k) for k in range(14)]
    reduced = _polynomial(code, x - n * _LN2[0] - n * _LN2[1], series)
    half = code.let((n * 0.5).apply("floor"))  # 2ⁿ alone may overflow where the product does not
    return reduced * _power_of_two(half) * _power_of_two(n - half)


def _ln(f: Library, code: Routine, x: Expression) -> Expression:
    with code.when(~((x > 1e-300) & (x < math.inf))):
        with code.when((x > 0) & (x < 1)):
            code.give(f("ln", x * 2.0**100) - 100 * math.log(2))
        code.give(choose(x.equals(0), -math.inf, _sqrt(x)))
    bits = code.let(x.converted("i64", "reinterpret_f64"))
    rounded = (x * math.sqrt(0.5)).converted("i64", "reinterpret_f64")
    exponent = code.let(rounded.apply("shr_u", _MANTISSA_BITS) - (_EXPONENT_BIAS - 1))
    mantissa = (bits - exponent.apply("shl", _MANTISSA_BITS)).converted("f64", "reinterpret_i64")
    n, m = code.let(exponent.converted("f64", "convert_i64_s")), code.let(mantissa)
    s = code.let((m - 1) / (m + 1))
    series = _polynomial(code, s * s, [2 / (2 * k + 1) for k in range(11)])
    return n * _LN2[0] + (s * series + n * _LN2[1])


def _ln1p(f: Library, code: Routine, x: Expression) -> Expression:
    """ln(1 + x), with the rounding of 1 + x divided out."""
    u = code.let(x + 1)
    return choose(u.equals(1) | x.equals(math.inf), x, f("ln", u) * (x / (u - 1)))


def _shifted_sin(f: Library, code: Routine, x: Expression, quarters: Expression) -> Expression:
    """sin(x + quarters·π/2). Past 10⁶ turns it is as inexact as x itself."""
    n = code.let((x * (2 / math.pi)).apply("nearest"))
    y = code.let(x - n * _HALF_PI[0] - n * _HALF_PI[1] - n * _HALF_PI[2])
    code.set(y, y.apply("min", 1).apply("max", -1))
    code.set(n, n + quarters)
    quadrant = code.let(n - (n * 0.25).apply("floor") * 4)
    side = code.let(choose(quadrant < 2, 1, -1))
    series = [(-1) ** (k // 2) / math.factorial(k) for k in range(18)]
    with code.when(quadrant.equals(1) | quadrant.equals(3)):
        code.give(side * _polynomial(code, y * y, series[::2]))
    return side * y * _polynomial(code, y * y, series[1::2])


def _arctan(f: Library, code: Routine, x: Expression) -> Expression:
    with code.when(abs(x) > 1):
        code.give(coerced(math.pi / 2).apply("copysign", x) - f("arctan", 1 / x))
    half = code.let(x / (_sqrt(x * x + 1) + 1))  # the tangent of half the angle
    series = [2 * (-1) ** k / (2 * k + 1) for k in range(21)]
    return half * _polynomial(code, half * half, series)


def _sinh(f: Library, code: Routine, x: Expression) -> Expression:
    with code.when(abs(x) < 1):
        code.give(x * _polynomial(code, x * x, [1 / math.factorial(k) for k in range(1, 21, 2)]))
    return (f("exp", x) - f("exp", -x)) * 0.5


def _arcsinh(f: Library, code: Routine, x: Expression) -> Expression:
    size = code.let(abs(x))
    small = f("ln1p", size + x * x / (_sqrt(x * x + 1) + 1))
    return choose(size > 1e9, f("ln", size) + math.log(2), small).apply("copysign", x)


def _arccosh(f: Library, code: Routine, x: Expression) -> Expression:
    return f("ln1p", x - 1 + _sqrt(x - 1) * _sqrt(x + 1))


def _power(f: Library, code: Routine, x: Expression, n: Expression) -> Expression:
    size = code.let(choose(n.equals(0), 1, f("exp", n * f("ln", abs(x)))))
    whole, even = (it.apply("floor").equals(it) for it in (n, n * 0.5))
    return choose(x < 0, choose(even, size, choose(whole, -size, math.nan)), size)


_Definition = Callable[..., Expression]


def _one_over(name: str) -> _Definition:
    return lambda f, code, x: 1 / f(name, x)


def _of_reciprocal(name: str) -> _Definition:
    return lambda f, code, x: f(name, 1 / x)


_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan"}
_RECIPROCALS |= {f"{name}h": f"{other}h" for name, other in _RECIPROCALS.items()}

_DEFINITIONS: dict[str, _Definition] = {
    "exp": _exp,
    "ln": _ln,
    "ln1p": _ln1p,
    "log10": lambda f, code, x: f("ln", x) / math.log(10),
    "power": _power,
    "shifted_sin": _shifted_sin,
    "sin": lambda f, code, x: f("shifted_sin", x, 0),
    "cos": lambda f, code, x: f("shifted_sin", x, 1),
    "tan": lambda f, code, x: f("sin", x) / f("cos", x),
    "sinh": _sinh,
    "cosh": lambda f, code, x: (f("exp", x) + f("exp", -x)) * 0.5,
    "tanh": lambda f, code, x: choose(abs(x) > 20, sign(x), f("sinh", x) / f("cosh", x)),
    "arctan": _arctan,
    "arcsin": lambda f, code, x: f("arctan", x / _sqrt((1 - x) * (1 + x))),
    "arccos": lambda f, code, x: 2 * f("arctan", _sqrt((1 - x) / (1 + x))),
    "arcsinh": _arcsinh,
    "arccosh": _arccosh,
    "arctanh": lambda f, code, x: (f("ln1p", x) - f("ln1p", -x)) * 0.5,
    **{name: _one_over(other) for name, other in _RECIPROCALS.items()},
    **{f"arc{name}": _of_reciprocal(f"arc{other}") for name, other in _RECIPROCALS.items()},
}
