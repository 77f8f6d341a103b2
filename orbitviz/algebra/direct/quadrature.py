"""A result that is left as an integral over r, with its value where that is one pure number."""

from fractions import Fraction

import mpmath
import sympy

from orbitviz.algebra.conversion import Decimal, Expr, r
from orbitviz.algebra.direct.board import Board, Side, tex

Limits = tuple[Expr | Side, Expr | Side]

_DIGITS = 40  # an inverse square root at an end costs half of them
_TRUSTED = 1e-16
_LARGEST_DENOMINATOR = 2000


def between(apsides: dict[str, Expr]) -> Limits:
    return (
        apsides.get("r_min", Side(r"r_{\mathrm{min}}")),
        apsides.get("r_max", Side(r"r_{\mathrm{max}}")),
    )


def state_integral(
    board: Board, text: str, key: str, name: str, top: Expr, squared_rate: Expr, limits: Limits
) -> None:
    """States that the figure `key` is ∫ top dr/√(squared_rate) between the limits."""
    low, high = (
        r"\infty"
        if it == sympy.oo
        else tex(it if isinstance(it, Side) or sympy.count_ops(it) < 4 else other)
        for it, other in zip(limits, between({}), strict=True)
    )
    factor, top = top.as_coeff_Mul()
    above, below = ("" if it == 1 else rf"{tex(it)}\," for it in sympy.fraction(top))
    fraction = rf"\frac{{{above}dr}}{{{below}\sqrt{{{tex(squared_rate)}}}}}"
    integral = Side(("" if factor == 1 else tex(factor)) + rf"\int_{{{low}}}^{{{high}}}{fraction}")
    if (value := _scaled(board, factor * top, squared_rate, limits)) is None:
        board.say(text, [Side(name), integral], kind="result", key=key)
    else:
        board.result(text, key, name, value, integral)


def _scaled(board: Board, top: Expr, squared_rate: Expr, limits: tuple[Expr, Expr]) -> Expr | None:
    """Where r = r₀x takes every symbol outside the integral, which leaves a number."""
    if any(isinstance(it, Side) for it in limits):
        return None
    unit = next((it for it in limits if it not in (0, sympy.oo)), None)
    ends = [it if it == sympy.oo else board.neat(board.expanded(it / unit)) for it in limits]
    if not all(end.is_number for end in ends):
        return None
    x = sympy.Dummy("x", positive=True)
    squared = board.expanded(squared_rate / (unit * top) ** 2).subs(r, board.expanded(unit) * x)
    scale, shape = sympy.factor(sympy.expand(squared)).as_independent(x, as_Add=False)
    if shape.free_symbols != {x}:
        return None
    way = board.sign(scale)
    function = sympy.lambdify(x, way * shape, "mpmath")
    with mpmath.workdps(_DIGITS):
        span = [mpmath.mpf(end.evalf(_DIGITS)) if end.is_finite else mpmath.inf for end in ends]
        number, error = mpmath.quad(
            lambda at: 1 / mpmath.sqrt(abs(function(at)) or mpmath.inf), span, error=True
        )
        if not error < 1e-12 * number:
            return None
        factor, symbols = (1 / board.sqrt(way * scale)).as_independent(
            *scale.free_symbols, as_Add=False
        )
        return _recognised(number * mpmath.mpf(factor.evalf(_DIGITS))) * symbols


def _recognised(number: mpmath.mpf) -> Expr:
    """The square root of a simple fraction times a power of π, or else ten figures of it."""
    for n in range(3):
        square = number**2 / mpmath.pi**n
        guess = Fraction(float(square)).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(square * guess.denominator - guess.numerator) < _TRUSTED * guess.numerator:
            return sympy.sqrt(sympy.Rational(guess) * sympy.pi**n)
    return Decimal(f"{float(number):.10g}", positive=True)
