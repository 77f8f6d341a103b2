"""Gauss–Legendre panels: their nodes and weights, and the matrices that work on their values."""

from decimal import Decimal, localcontext

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.compensated.double_double import DoubleDouble

EPS = float(np.finfo(float).eps)
ORDER = 16


def _legendre(u: Floats, degree: int) -> Floats:
    return np.asarray(legvander(2 * u - 1, degree), dtype=float)


def _rule() -> tuple[DoubleDouble, DoubleDouble, Floats]:
    """Nodes and weights on [0, 1], and the matrix that integrates from 0 to each node.

    They are worked out to 32 digits, since their errors would push every period the same way.
    """
    with localcontext(prec=40):
        x = np.array([Decimal(node) for node in leggauss(ORDER)[0].tolist()])
        for _ in range(3):  # Newton's method
            rows = [x**0, x]
            for n in range(1, ORDER):
                rows.append(((2 * n + 1) * x * rows[-1] - n * rows[-2]) / (n + 1))
            slope = ORDER * (rows[-2] - x * rows[-1]) / (1 - x * x)
            x = x - rows[-1] / slope
        p, places, weights = np.array(rows), (x + 1) / 2, 1 / ((1 - x * x) * slope**2)
        integrals = weights[:, None] * (places + p[1:-1].T @ (p[2:] - p[:-2]) / 2)
    return DoubleDouble.nearest(places), DoubleDouble.nearest(weights), integrals.astype(float)


EXACT_NODES, EXACT_WEIGHTS, FROM_START = _rule()
NODES, WEIGHTS = EXACT_NODES.rounded, EXACT_WEIGHTS.rounded
TO_STOP = FROM_START[::-1, ::-1].copy()
_ODD = 2 * np.arange(ORDER) + 1
_TO_SERIES = _legendre(NODES, ORDER - 1) * WEIGHTS[:, None] * _ODD
_TO_TAIL = _TO_SERIES[:, -2:]


def interpolation(u: Floats) -> Floats:
    """The matrix that takes a panel's node values to its values at `u` in [0, 1]."""
    matrix: Floats = _TO_SERIES @ _legendre(u, ORDER - 1).T
    return matrix


def integration(u: Floats) -> Floats:
    """The matrix that takes a unit panel's node values to their integral from 0 to `u`."""
    p = _legendre(u, ORDER)
    integrals = np.column_stack([u, (p[:, 2:] - p[:, :-2]) / (2 * _ODD[1:])])
    matrix: Floats = _TO_SERIES @ integrals.T
    return matrix


def nodes(starts: Floats, stops: Floats) -> Floats:
    """One row of nodes a panel."""
    return starts[:, None] + (stops - starts)[:, None] * NODES


def halved(edges: Floats, split: NDArray[np.intp]) -> tuple[Floats, NDArray[np.intp]]:
    """The edges with the panels `split` cut in two, and the panel that each new one came from."""
    copies = np.ones(edges.size, np.intp)
    copies[split] = 2
    parents = np.arange(edges.size).repeat(copies)
    finer = edges[parents]
    finer[split + np.arange(1, split.size + 1)] = (edges[split] + edges[split + 1]) / 2
    return finer, parents[:-1]


def roughness(values: Floats) -> Floats:
    """The size of each row's last Legendre coefficients: how far it is from being resolved."""
    tail: Floats = np.abs(values @ _TO_TAIL).sum(axis=-1)
    return tail


def unresolved(error: Floats, parent_error: Floats) -> NDArray[np.bool_]:
    """Which panels to split, given relative roughness. Splitting does not cure rounding noise."""
    noise = (error < 1e-7) & (error > parent_error / 4)
    return ~((error < 2e-13) | noise)
