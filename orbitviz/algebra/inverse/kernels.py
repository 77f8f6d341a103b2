"""Finds the one function of θ through which a curve depends on θ.

Call it K. If (dK/dθ)² can be written in K alone, as 1 − K² for K = cos θ, then solving the curve
for K gives (dr/dθ)² in r alone, and θ is gone without any inverse function.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import sympy
from sympy import cos, cosh, exp, sin, sinh, tan, tanh
from sympy.simplify.fu import TR8

from orbitviz.algebra.conversion import Expr, r, theta

z = sympy.Dummy("z")

_SQUARED_RATES = {
    cos: 1 - z**2,
    sin: 1 - z**2,
    tan: (1 + z**2) ** 2,
    cosh: z**2 - 1,
    sinh: z**2 + 1,
    tanh: (1 - z**2) ** 2,
    exp: z**2,
}
RECIPROCALS = {
    sympy.sec: cos,
    sympy.csc: sin,
    sympy.cot: tan,
    sympy.sech: cosh,
    sympy.csch: sinh,
    sympy.coth: tanh,
}
_HIGHEST_HARMONIC = 12


class Kernel(NamedTuple):
    """`function` is K(θ); `squared_rate` and `equation` (equal to zero) have z in its place."""

    function: Expr
    squared_rate: Expr
    equation: Expr


def kernels(equation: Expr) -> Iterator[Kernel]:
    """The ways to write the equation through one kernel, likeliest to be simple first."""
    equation = _without_reciprocals(equation).replace(
        lambda e: e.is_Pow and e.exp.has(theta) and not e.base.has(theta, r),
        lambda e: exp(e.exp * sympy.log(e.base), evaluate=False),
    )
    for way in (_single, _combination, _reduced_combination, _harmonics, _angle):
        for kernel in way(equation):
            if not kernel.equation.has(theta):
                yield _squared_if_even(kernel)


def in_fewest_waves(*expressions: Expr) -> tuple[Expr, ...]:
    """The expressions, rewritten by one identity so that they share as few functions as can be."""

    def squares_as(name: Expr, square: Callable[[Expr], Expr]) -> Callable[[Expr], Expr]:
        return lambda expr: expr.replace(
            lambda e: e.is_Pow and e.base.func == name and e.exp.is_even,
            lambda e: square(*e.base.args) ** (e.exp / 2),
        )

    def double_angles(expr: Expr) -> Expr:
        for _ in range(3):
            expr = sympy.expand(TR8(expr))
        return expr

    identities = (
        squares_as(sin, lambda x: 1 - cos(x) ** 2),
        squares_as(cos, lambda x: 1 - sin(x) ** 2),
        squares_as(sinh, lambda x: cosh(x) ** 2 - 1),
        squares_as(cosh, lambda x: 1 + sinh(x) ** 2),
        double_angles,
    )
    plain = [
        sympy.expand(_without_reciprocals(expr).replace(tan, lambda x: sin(x) / cos(x)))
        for expr in expressions
    ]
    forms = (sympy.Tuple(*(sympy.expand(each(expr)) for expr in plain)) for each in identities)
    return tuple(min(forms, key=lambda form: (len(_waves(form)), sympy.count_ops(form))))


def _without_reciprocals(expr: Expr) -> Expr:
    for name, reciprocal in RECIPROCALS.items():
        expr = expr.replace(name, lambda x, of=reciprocal: 1 / of(x))
    return expr


def _waves(equation: Expr) -> list[Expr]:
    """The trigonometric, hyperbolic and exponential functions whose argument is linear in θ."""
    calls = [call for call in equation.atoms(*_SQUARED_RATES) if call.has(theta)]
    linear = [call for call in calls if not call.has(r) and not _frequency(call).has(theta)]
    return sorted(linear, key=sympy.default_sort_key)


def _frequency(wave: Expr) -> Expr:
    return wave.args[0].diff(theta)


def _through(wave: Expr, equation: Expr) -> Kernel:
    return Kernel(wave, _frequency(wave) ** 2 * _SQUARED_RATES[wave.func], equation)


def _single(equation: Expr) -> Iterator[Kernel]:
    for wave in _waves(equation):
        yield _through(wave, equation.xreplace({wave: z}))


def _combination(equation: Expr) -> Iterator[Kernel]:
    """Sums such as A cos nθ + B sin nθ, for which K″ = λK and so K′² − λK² is constant."""
    for total in sorted(equation.atoms(sympy.Add), key=sympy.default_sort_key):
        rest, varying = total.as_independent(theta, as_Add=True)
        scale, wave = sympy.factor_terms(varying).as_independent(theta, as_Add=False)
        replaced = equation.xreplace({total: rest + scale * z})
        if not wave.is_Add or wave.has(r) or replaced.has(theta):
            continue
        ratio = sympy.cancel(wave.diff(theta, 2) / wave)
        if not ratio.has(theta):
            constant = (wave.diff(theta) ** 2 - ratio * wave**2).subs(theta, 0)
            yield Kernel(wave, sympy.expand(constant) + ratio * z**2, replaced)


def _reduced_combination(equation: Expr) -> Iterator[Kernel]:
    """The same, once squares and products have become double angles."""
    reduced = equation.replace(lambda e: e.is_Add, lambda e: sympy.expand_mul(TR8(e)))
    yield from _single(reduced)
    yield from _combination(reduced)


def _harmonics(equation: Expr) -> Iterator[Kernel]:
    """Waves of whole multiples of one angle, written in its cosine, its sine or its exponential."""
    waves = _waves(equation)
    if not waves:
        return
    ratios = [sympy.cancel(wave.args[0] / waves[0].args[0]) for wave in waves]
    if not all(ratio.is_Rational for ratio in ratios):
        return
    unit = sympy.gcd(ratios)
    if max(abs(ratio / unit) for ratio in ratios) > _HIGHEST_HARMONIC:
        return
    angle, x = waves[0].args[0] * unit, sympy.Dummy("x", real=True)
    in_x = equation.xreplace({w: w.func(k / unit * x) for w, k in zip(waves, ratios, strict=True)})
    if not in_x.has(sin, cos, tan):
        yield _through(exp(angle), in_x.rewrite(exp).subs(x, sympy.log(z)))
        return
    expanded = sympy.expand_trig(in_x.replace(tan, lambda a: sin(a) / cos(a)))
    for kept, other in ((cos, sin), (sin, cos)):
        replaced = expanded.xreplace({kept(x): z, other(x): sympy.sqrt(1 - z**2)})
        even = sympy.expand(expanded - expanded.xreplace({other(x): -other(x)})) == 0
        if even and not replaced.has(x):
            yield _through(kept(angle), replaced)


def _angle(equation: Expr) -> Iterator[Kernel]:
    yield Kernel(theta, sympy.S.One, equation.xreplace({theta: z}))


def _squared_if_even(kernel: Kernel) -> Kernel:
    """K² serves as well as K, and spares a square root and its two signs."""
    if any(part.xreplace({z: -z}) != part for part in kernel[1:]):
        return kernel
    function, squared_rate, equation = (part.xreplace({z: sympy.sqrt(z)}) for part in kernel)
    return Kernel(function**2, 4 * z * squared_rate, equation)
