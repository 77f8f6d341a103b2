"""Sampling curves closely where they bend in view, so that they stay smooth at any zoom."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QRectF

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.viewport import Viewport

Samples = tuple[Floats, Sequence[Floats]]
"""The x of each sample, and the y of each curve there."""

_TOLERANCE = 0.1  # page units between a chord and its curve
_MOST_PASSES = 10
_MOST_PIECES = 12
_MOST_SAMPLES = 8000


def refined(curves: Callable[[Floats], Samples], parameters: Floats, viewport: Viewport) -> Samples:
    """`curves` at the rising `parameters`, and at as many between them as the view needs."""
    if len(parameters) < 2:
        return curves(parameters)
    for _ in range(_MOST_PASSES):
        count = len(parameters)
        halved = np.interp(np.arange(2 * count - 1) / 2, np.arange(count), parameters)
        x, ys = curves(halved)
        with np.errstate(all="ignore"):
            pieces = _pieces(viewport.points(x, np.reshape(ys, (-1, len(x)))), viewport.rect)
        pieces[np.diff(parameters) < 4 * _MOST_PIECES * np.spacing(np.abs(parameters[1:]))] = 1
        wanted, spare = pieces.sum() - len(pieces), _MOST_SAMPLES // 2 - count
        if not wanted or spare <= 1:
            break
        if wanted > spare:  # rounding the running total shares out what is left
            pieces = 1 + np.diff(np.floor(np.cumsum(pieces - 1) * (spare / wanted)), prepend=0)
        edges = np.append(0, np.cumsum(pieces))
        parameters = np.interp(np.arange(edges[-1] + 1), edges, parameters)
    return x, ys


def _pieces(points: Points, rect: QRectF) -> Floats:
    """Into how many each chord should be cut. A row holds one curve's ends and midpoints."""
    start, middle, end = points[:, :-2:2], points[:, 1::2], points[:, 2::2]
    bulge = np.abs(middle - (start + end) / 2)
    trio = np.stack([start, middle, end])
    gaps = [
        gap
        for part, low, high in (
            (trio.real, rect.left(), rect.right()),
            (trio.imag, rect.top(), rect.bottom()),
        )
        for gap in (low - np.fmax.reduce(part), np.fmin.reduce(part) - high)
    ]
    distance = np.max(gaps, axis=0)
    # The midpoint is kept too, which quarters the bulge.
    excess = bulge / np.maximum(4 * _TOLERANCE, distance / 2)
    pieces = np.where(excess > 1, np.ceil(1.3 * np.sqrt(excess)), 1)
    finite = np.isfinite(trio)
    pieces[finite.any(axis=0) & ~finite.all(axis=0) & (distance <= 0)] = 3  # where a curve ends
    return np.asarray(np.minimum(pieces.max(axis=0, initial=1), _MOST_PIECES))
