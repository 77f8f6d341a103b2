"""A force known only by its values, in a form that the ordinary solver takes."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.formula import Formula
from orbitviz.formula.tree import Number, Product, Variable, add, number
from orbitviz.progress import Progress

_DEGREE = 16
_MOST_HALVINGS = 14
_MOST_PIECES = 40
_TOLERANCE = 1e-10
_R = Variable("r")


@dataclass(frozen=True, eq=False)
class SampledForce(Formula):
    """f = g(ln r)/rⁿ, with g in Chebyshev pieces. Beyond them g goes on in a straight line.

    Its text only names it, and cannot be parsed or saved. Its tree is undefined at every r, so
    that code which evaluates trees for extra digits falls back on `bind`.
    """

    edges: Floats
    series: Floats  # a column for each piece, the straight ends included
    n: int = 3

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    @cached_property
    def latex(self) -> str:
        return self.text

    def bind(self, values: Mapping[str, float]) -> Callable[..., Floats]:
        def evaluate(r: ArrayLike, **others: ArrayLike) -> Floats:
            with np.errstate(all="ignore"):
                x = np.log(np.broadcast_arrays(r, *others.values())[0])
                i = np.searchsorted(self.edges[1:-1], x)
                t = 2 * (x - self.edges[i]) / (self.edges[i + 1] - self.edges[i]) - 1
                g = chebyshev.chebval(t, self.series[:, i], tensor=False)
                return np.asarray(g * np.exp(-self.n * x))

        return evaluate

    def bind_scalar(
        self, values: Mapping[str, float], order: Sequence[str]
    ) -> Callable[[Sequence[float]], float]:
        function, place = self.bind(values), order.index("r")
        return lambda variables: float(function(r=variables[place]))

    def derivative(self, variable: str) -> Formula:
        if variable != "r":
            return Formula.from_tree(number(0))
        series = -self.n * self.series
        series[:-1] += chebyshev.chebder(self.series) * 2 / np.diff(self.edges)
        return SampledForce(self.text, self.tree, self.edges, series, self.n + 1)

    def switches(self) -> tuple[Formula, ...]:
        return tuple(Formula.from_tree(add(_R, number(-r))) for r in np.exp(self.edges[1:-1]))


def sampled_force(
    force: Callable[[Floats], Floats], r_range: tuple[float, float], progress: Progress
) -> SampledForce:
    nodes = chebyshev.chebpts1(_DEGREE + 1)
    waiting = np.log([r_range])
    pieces: list[tuple[float, Floats]] = []
    for halvings in range(_MOST_HALVINGS + 1):
        progress(0.0)
        x = waiting[:, 0] + np.outer(nodes + 1, np.diff(waiting)) / 2
        g = np.nan_to_num(force(np.exp(x)) * np.exp(3 * x))
        series = chebyshev.chebfit(nodes, g, _DEGREE)
        rough = np.abs(series[-2:]).max(axis=0) > _TOLERANCE * (1 + np.abs(g).min(axis=0))
        rough &= halvings < _MOST_HALVINGS and len(pieces) + 2 * len(waiting) < _MOST_PIECES
        pieces += list(zip(waiting[~rough, 0], series.T[~rough], strict=True))
        if not rough.any():
            break
        low, high = waiting[rough].T
        waiting = np.column_stack([np.r_[low, (low + high) / 2], np.r_[(low + high) / 2, high]])
    pieces.sort(key=lambda piece: piece[0])
    edges = np.array([start for start, _ in pieces] + [np.log(r_range[1])])
    inner = _tangent(pieces[0][1], -1, edges[1] - edges[0])
    outer = _tangent(pieces[-1][1], 1, edges[-1] - edges[-2])
    columns = np.column_stack([inner, *(column for _, column in pieces), outer])
    edges = np.r_[edges[0] - 2, edges, edges[-1] + 2]
    return SampledForce("f(r)", Product(Number(math.nan), _R), edges, columns)


def _tangent(series: Floats, side: int, width: float) -> Floats:
    """The series, on a piece 2 wide, of the line that carries on from one end of this piece."""
    slope = chebyshev.chebval(side, chebyshev.chebder(series)) * 2 / width
    return np.r_[chebyshev.chebval(side, series) + side * slope, slope, np.zeros(_DEGREE - 1)]
