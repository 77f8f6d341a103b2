"""Arrays of numbers, each held as a double and that double's rounding error (Dekker, 1971)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats

Plain = Floats | float
_SPLITTER = 2.0**27 + 1


class DoubleDouble:
    """high + low. Past about 1e300 its products are NaN, and callers fall back on doubles."""

    __slots__ = ("high", "low")
    __array_ufunc__ = None  # so that an array on the left defers to the operators here

    def __init__(self, high: Plain, low: Plain = 0.0) -> None:
        self.high, self.low = high, low

    @staticmethod
    def nearest(values: Iterable[Fraction | Decimal]) -> DoubleDouble:
        exact = [Fraction(value) for value in values]
        low = [float(value - Fraction(float(value))) for value in exact]
        return DoubleDouble(np.array([float(value) for value in exact]), np.array(low))

    @property
    def rounded(self) -> Floats:
        return np.asarray(self.high + self.low)

    def __getitem__(self, index: int) -> DoubleDouble:
        return DoubleDouble(np.asarray(self.high)[index], np.asarray(self.low)[index])

    def __neg__(self) -> DoubleDouble:
        return DoubleDouble(-self.high, -self.low)

    def __add__(self, other: DoubleDouble | Plain) -> DoubleDouble:
        high, low = _parts(other)
        total = self.high + high
        share = total - self.high
        error = (self.high - (total - share)) + (high - share)
        return _normalised(total, error + (self.low + low))

    def __sub__(self, other: DoubleDouble | Plain) -> DoubleDouble:
        return self + -other

    def __mul__(self, other: DoubleDouble | Plain) -> DoubleDouble:
        high, low = _parts(other)
        product, error = _exact_product(self.high, high)
        return _normalised(product, error + (self.high * low + self.low * high))

    def __truediv__(self, other: DoubleDouble | Plain) -> DoubleDouble:
        high, low = _parts(other)
        quotient = np.divide(self.high, high)
        product, error = _exact_product(quotient, high)
        rest = ((self.high - product) - error) + (self.low - quotient * low)
        return _normalised(quotient, rest / high)

    def __pow__(self, n: int) -> DoubleDouble:
        if n < 0:
            return ONE / self**-n
        if n < 2:
            return self if n else ONE
        half = self ** (n // 2)
        return half * half * self if n % 2 else half * half

    def where(self, chosen: NDArray[np.bool_], other: DoubleDouble) -> DoubleDouble:
        high, low = np.where(chosen, self.high, other.high), np.where(chosen, self.low, other.low)
        return DoubleDouble(high, low)

    def running_total(self) -> DoubleDouble:
        """Of all the elements, in order. The error of each addition is found, and summed apart."""
        terms = np.ravel(self.high)
        totals = np.cumsum(terms)
        before = np.append(0.0, totals[:-1])
        share = totals - before
        errors = (before - (totals - share)) + (terms - share)
        return DoubleDouble(totals, np.cumsum(errors + np.ravel(self.low)))


ONE = DoubleDouble(1.0)
UNDEFINED = DoubleDouble(math.nan)


def _parts(value: DoubleDouble | Plain) -> tuple[Plain, Plain]:
    return (value.high, value.low) if isinstance(value, DoubleDouble) else (value, 0.0)


def _normalised(large: Plain, small: Plain) -> DoubleDouble:
    total = large + small
    return DoubleDouble(total, small - (total - large))


def _exact_product(a: Plain, b: Plain) -> tuple[Plain, Plain]:
    """Halves of 26 bits multiply without rounding."""
    product, scaled_a, scaled_b = a * b, a * _SPLITTER, b * _SPLITTER
    top_a, top_b = scaled_a - (scaled_a - a), scaled_b - (scaled_b - b)
    rest_a, rest_b = a - top_a, b - top_b
    return product, ((top_a * top_b - product) + top_a * rest_b + rest_a * top_b) + rest_a * rest_b
