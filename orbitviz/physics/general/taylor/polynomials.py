"""Code that works on a step's series in memory: values, bounds, zeros and the area swept."""

from numpy.polynomial.legendre import leggauss

from orbitviz.physics.general.taylor.assembly import (
    Assignable,
    Expression,
    Module,
    Operand,
    Routine,
    cell,
    choose,
    multiply_add,
    pair,
    total,
)
from orbitviz.physics.general.taylor.expansion import ORDER

_PAIRS = range(ORDER - 1, -1, -2)  # where each even coefficient and the odd one after it begin
_AREA_NODES = 10
_MOST_ADVANCES = 40
_BITS_OF_ONE = 1023 << 52


def value_at(
    code: Routine, address: Operand, u: Expression, with_slope: bool = False
) -> tuple[Expression, Expression]:
    """The series' value, and its slope if asked. Even and odd terms are summed side by side."""
    square = code.let((u * u).twice())
    sums, slopes = code.let(cell(address, _PAIRS[0], "f64x2")), code.let(0, "f64x2")
    for k in _PAIRS[1:]:
        if with_slope:
            code.set(slopes, multiply_add(slopes, square, sums))
        code.set(sums, multiply_add(sums, square, cell(address, k, "f64x2")))
    slope = (slopes.lane(0) + slopes.lane(1) * u) * (u * 2) + sums.lane(1)
    return sums.lane(0) + sums.lane(1) * u, slope


def variation(code: Routine, address: int, u: Expression) -> Expression:
    """A bound on how much the series changes between 0 and u."""
    square = code.let((u * u).twice())
    sums = abs(cell(address, _PAIRS[0], "f64x2"))
    for k in _PAIRS[1:-1]:
        sums = multiply_add(sums, square, abs(cell(address, k, "f64x2")))
    sums = code.let(sums * square)
    return sums.lane(0) + (sums.lane(1) + abs(cell(address, 1))) * u


def rough_root(x: Expression, n: int) -> Expression:
    """The n-th root of x ≥ 0 to within 6%, since a float's bits are nearly its logarithm."""
    logarithm = x.converted("i64", "reinterpret_f64") - _BITS_OF_ONE
    return (logarithm.apply("div_s", n) + _BITS_OF_ONE).converted("f64", "reinterpret_i64")


def add_polynomial_tools(module: Module, r: int, theta: int) -> None:
    """Add `first_zero` and `area`. `r` and `theta` are the addresses of their series."""
    _add_first_zero(module.function("first_zero", "i32", "f64", "f64"))
    _add_area(module.function("area", "f64"), r, theta)


def _add_first_zero(code: Routine) -> None:
    """`first_zero(address, level, reach)`: where the series first meets a level, or else `reach`.

    It advances only as far as a bound on the curvature shows to be safe, so it cannot miss a brief
    touch, and it closes in on a zero as fast as Newton's method. At a flat zero it stops short.
    """
    address, level, reach = code.parameters
    curvature = code.let(0)
    for k in range(ORDER, 1, -1):
        code.set(curvature, curvature * reach + abs(cell(address, k)) * (k * (k - 1)))
    side = code.let(choose(cell(address) > level, 1, -1))
    u, advances = code.let(0), code.let(0)
    with code.loop():
        value, slope = value_at(code, address, u, with_slope=True)
        gap, closing = code.let(side * (value - level)), code.let(-side * slope)
        code.leave(gap <= 0)
        # In units of the gap, so that squares stay in range.
        closing, bend = code.let(closing / gap), code.let(curvature / gap)
        root = code.let((closing * closing + 2 * bend).apply("sqrt"))
        safe = code.let(choose(closing >= 0, 2 / (root + closing), (root - closing) / bend))
        code.leave(~(u + safe > u))
        code.set(u, u + safe)
        with code.when(u >= reach):
            code.give(reach)
        code.set(advances, advances + 1)
        code.leave(advances >= _MOST_ADVANCES)
    code.give(u)


def _add_area(code: Routine, r: int, theta: int) -> None:
    """`area(u)`: ½∫r²|dθ| from 0 to u by Gauss's rule, for a step in which θ runs one way."""
    (u,), (nodes, weights) = code.parameters, leggauss(_AREA_NODES)
    at = [code.let(pair(*(nodes[i : i + 2] + 1) / 2) * u.twice()) for i in range(0, nodes.size, 2)]
    radii, turning = ([code.let(0, "f64x2") for _ in at] for _ in range(2))

    def horner_step(sums: list[Assignable], coefficient: Expression) -> None:
        both = code.let(coefficient.twice())
        for so_far, node in zip(sums, at, strict=True):
            code.set(so_far, multiply_add(so_far, node, both))

    for k in range(ORDER, 0, -1):
        horner_step(radii, cell(r, k))
        horner_step(turning, cell(theta, k) * k)
    horner_step(radii, cell(r))
    terms = [
        radius * rate * radius * pair(*weights[2 * i : 2 * i + 2])
        for i, (radius, rate) in enumerate(zip(radii, turning, strict=True))
    ]
    sums = code.let(total(terms))
    code.give(abs(sums.lane(0) + sums.lane(1)) * u * 0.25)
