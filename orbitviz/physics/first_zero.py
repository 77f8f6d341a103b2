"""The first place along a grid at which two sides of an equation are equal."""

import math
from collections.abc import Callable

import numpy as np

from orbitviz.arrays import Floats

Sides = Callable[[Floats], tuple[Floats, Floats]]
"""The left and right sides at each place; NaN where one has no value."""

_ROUNDING = 1e-11  # of the sides' size: a smaller gap is none
_CLEAR = 1e3  # times rounding: a gap that closes from less only creeps towards zero
_JUMP = 1e-6  # of the gap at a bracket's ends: more is left at a jump or a pole than at a zero
_MOST_CANDIDATES = 200
_HALVINGS = 52


def first_zero(sides: Sides, grid: Floats, values: tuple[Floats, Floats]) -> float | None:
    """The first place after `grid[0]` where the sides cross, touch or become equal for good.

    `values` are the sides on the grid, which may run up or down. A jump from one side to the other
    is no zero, and nor is a limit that is only approached.
    """
    with np.errstate(all="ignore"):
        left, right = values
        gap = np.where(np.isfinite(left - right), left - right, np.nan)
        size = np.abs(gap)
        before, after = np.append(np.nan, size[:-1]), np.append(size[1:], np.nan)
        noise = _ROUNDING * np.fmax(np.fmax(abs(left), abs(right)), np.fmax(before, after))
        is_zero = size <= noise
        sign = np.where(is_zero, 0, np.sign(gap))
        reached = is_zero & ~(before <= _CLEAR * noise)
        crossed = sign * np.append(0, sign[:-1]) < 0
        edge = np.isnan(before) != np.isnan(size)
        dips = ~is_zero & (size < before) & (size < after) & (2 * size < np.fmax(before, after))
        candidates = np.flatnonzero((reached | crossed | edge | dips)[1:]) + 1

        def gap_at(place: float) -> float:
            left, right = sides(np.array([place]))
            return float(left[0] - right[0])

        for i in candidates[:_MOST_CANDIDATES]:
            a, b, found = float(grid[i - 1]), float(grid[i]), None
            if reached[i]:
                stays = i + 1 < grid.size and is_zero[i + 1]
                found = _start_of_equality(gap_at, a, b, noise[i]) if stays else b
            elif crossed[i]:
                found = _crossing(gap_at, a, b)
            elif edge[i]:
                found = _near_edge(gap_at, *((b, a) if np.isnan(size[i - 1]) else (a, b)))
            if found is None and dips[i] and sign[i - 1] == sign[i] == sign[i + 1]:
                found = _in_dip(gap_at, (a, b, float(grid[i + 1])), sign[i], noise[i])
            if found is not None:
                return found
    return None


def are_equal(left: float, right: float) -> bool:
    return math.isclose(left, right, rel_tol=_ROUNDING)


def _crossing(gap: Callable[[float], float], a: float, b: float) -> float | None:
    from scipy.optimize import brentq  # here, so that the first screen does not wait for it

    try:
        root = brentq(gap, a, b, xtol=1e-16 * abs(b - a), rtol=1e-15, disp=False)
    except ValueError:  # there is no value somewhere between them
        return None
    return float(root) if abs(gap(root)) <= _JUMP * max(abs(gap(a)), abs(gap(b))) else None


def _start_of_equality(gap: Callable[[float], float], a: float, b: float, noise: float) -> float:
    for _ in range(_HALVINGS):
        middle = (a + b) / 2
        a, b = (a, middle) if abs(gap(middle)) <= noise else (middle, b)
    return b


def _near_edge(gap: Callable[[float], float], inside: float, outside: float) -> float | None:
    """A crossing on the way to where a side loses its value, as r_max does at the escape speed."""
    at_inside = gap(inside)
    for _ in range(_HALVINGS - 12):
        middle = (inside + outside) / 2
        if not math.isfinite(there := gap(middle)):
            outside = middle
        elif there * at_inside <= 0:
            return _crossing(gap, inside, middle)
        else:
            inside, at_inside = middle, there
    return None


def _in_dip(
    gap: Callable[[float], float], bracket: tuple[float, float, float], sign: float, noise: float
) -> float | None:
    """A touch, or the first of two crossings, between three samples of one sign."""
    from scipy.optimize import golden

    try:
        lowest = float(golden(lambda x: sign * gap(x), brack=bracket, tol=1e-15))
    except ValueError:  # the dip was only rounding
        return None
    depth = sign * gap(lowest)
    if depth < -noise:
        return _crossing(gap, bracket[0], lowest)
    return lowest if depth <= noise else None
