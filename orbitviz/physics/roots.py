"""Zeros of array functions, found many at a time and without scipy."""

from collections.abc import Callable

import numpy as np

from orbitviz.arrays import Floats

_SECTIONS, _PASSES = 32, 11  # 32¹¹ is past the 53 bits of a double


def narrow(function: Callable[[Floats], Floats], inside: Floats, outside: Floats) -> Floats:
    """In each bracket, the last point at which the function still has its sign at `inside`.

    scipy's `elementwise.find_root` was measured against this, on 1 and 50 brackets. It took 5 to 15
    times as long on a smooth function and 25 to 70 times on a jump, and 0.5 s to import, which
    every launch would pay.
    """
    fractions = np.linspace(0, 1, _SECTIONS + 1)
    rows = np.arange(inside.size)
    for _ in range(_PASSES):
        points = inside[:, None] + (outside - inside)[:, None] * fractions
        signs = np.sign(function(points))
        changed = signs[:, 1:] != signs[:, :1]
        changed[:, -1] = True
        first = changed.argmax(axis=1)
        inside, outside = points[rows, first], points[rows, first + 1]
    return inside


def sign_changes(function: Callable[[Floats], Floats], grid: Floats, limit: int) -> Floats:
    """The first `limit` places along `grid` where the function changes sign."""
    signs = np.sign(function(grid))
    known = np.flatnonzero(np.abs(signs) == 1)
    flips = np.flatnonzero(signs[known[1:]] != signs[known[:-1]])[:limit]
    if not flips.size:
        return np.empty(0)
    return narrow(function, grid[known[flips]], grid[known[flips + 1]])
