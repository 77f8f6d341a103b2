"""Writes the loop that finds a motion's Taylor series, one order at a time.

Nearly all the work is in convolutions. Those of one order need only lower orders, so one inner loop
sums them all, two to an instruction. Written out in full, the loops outgrow the processor's caches,
and take about twice as long both to run and to compile.
"""

from collections.abc import Sequence

from orbitviz.physics.general.taylor.assembly import (
    FLOAT,
    Assignable,
    Expression,
    Module,
    Routine,
    cell,
    multiply_add,
    pair,
)
from orbitviz.physics.general.taylor.series import Convolution, SeriesWriter, TaylorSeries

ORDER = 21
"""Odd, so that the coefficients come in pairs."""

_PAIRS_AT_ONCE = 8  # as many sums as there are registers for
_SLOT = 4  # floats that a pair of convolutions keeps for each order: a, a, b, b


def write_expansion(
    module: Module,
    code: Routine,
    writer: SeriesWriter,
    rates: Sequence[tuple[TaylorSeries, TaylorSeries]],
    others: Sequence[TaylorSeries],
    size: Expression,
) -> tuple[list[int], list[int]]:
    """The addresses of the series of each variable, given with its rate, and of `others`.

    The series are in elapsed time / `size`. Those of `others` stop one order short.
    """
    recurrences = writer.recurrences()
    table = _Table(module, code, writer.convolutions)
    kept = {it: module.allocate(ORDER + 1) for it in (*(it for it, _ in rates), *others)}
    variables = [variable for variable, _ in rates]
    for series, address in kept.items():
        code.set(cell(address), series.value)
    last_rates, offset = [code.let(rate.value) for _, rate in rates], code.let(0, "i32")
    size = code.let(size)
    with code.loop():
        code.set(offset, offset + FLOAT)
        code.set(writer.order, writer.order + 1)
        code.set(writer.inverse_order, 1 / writer.order)
        factor = code.let(size * writer.inverse_order)
        for variable, rate in zip(variables, last_rates, strict=True):
            assert variable.term
            code.set(variable.term, rate * factor)
            code.set(cell(offset, kept[variable] // FLOAT), variable.term)
        code.leave(offset.equals(ORDER * FLOAT))
        table.convolve()
        for term, rule in recurrences:
            code.set(term, rule)
        table.append()
        for series in others:
            if series not in variables:
                code.set(cell(offset, kept[series] // FLOAT), series.coefficient)
        for last, (_, rate_series) in zip(last_rates, rates, strict=True):
            code.set(last, rate_series.coefficient)
    return [kept[it] for it in variables], [kept[it] for it in dict.fromkeys(others)]


class _Table:
    """The coefficients that the convolutions multiply, with a row for each order from the first."""

    def __init__(self, module: Module, code: Routine, convolutions: list[Convolution]) -> None:
        padded = convolutions + convolutions[-1:] * (len(convolutions) % 2)
        self._code, self._pairs = code, list(zip(padded[::2], padded[1::2], strict=True))
        self._stride = _SLOT * FLOAT * len(self._pairs)
        self._first = module.allocate(ORDER * _SLOT * len(self._pairs))
        self._rows, self._end = code.let(0, "i32"), code.let(self._first, "i32")

    def append(self) -> None:
        for index, (one, other) in enumerate(self._pairs):
            self._code.set(_a(self._end, index), pair(one.a, other.a))
            self._code.set(_b(self._end, index), pair(one.b, other.b))
        self._code.set(self._end, self._end + self._stride)
        self._code.set(self._rows, self._rows + 1)

    def convolve(self) -> None:
        for first in range(0, len(self._pairs), _PAIRS_AT_ONCE):
            self._convolve(range(first, min(first + _PAIRS_AT_ONCE, len(self._pairs))))

    def _convolve(self, indices: range) -> None:
        """Sum products of series from the middle rows outward, so the newest is needed last."""
        code, stride = self._code, self._stride
        low = code.let(self._rows.apply("shr_u", 1) * stride + self._first)
        high, sums = code.let(low), [code.let(0, "f64x2") for _ in indices]
        with code.when(self._rows.apply("and", 1)):
            for index, so_far in zip(indices, sums, strict=True):
                code.set(so_far, _a(low, index) * _b(low, index))
            code.set(high, high + stride)
        with code.when(~high.equals(self._end)), code.loop():
            code.set(low, low - stride)
            for index, so_far in zip(indices, sums, strict=True):
                one = _a(low, index) * _b(high, index)
                code.set(so_far, so_far + multiply_add(_a(high, index), _b(low, index), one))
            code.set(high, high + stride)
            code.leave(high.equals(self._end))
        for index, both in zip(indices, sums, strict=True):
            for lane, convolution in enumerate(self._pairs[index]):
                code.set(convolution.result, both.lane(lane))


def _a(row: Expression, index: int) -> Assignable:
    return cell(row, _SLOT * index, "f64x2")


def _b(row: Expression, index: int) -> Assignable:
    return cell(row, _SLOT * index + 2, "f64x2")
