"""Plane geometry on the page. A point is a complex number, with y (the imaginary part) down."""

import cmath
import itertools

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pyqtgraph import functions
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

Points = NDArray[np.complex128]

_FEW = 32


def as_points(points: ArrayLike) -> Points:
    return np.array(points, np.complex128, copy=None, ndmin=1)


def polygon(points: Points) -> QPolygonF:
    if len(points) <= 4:
        return QPolygonF([QPointF(it.real, it.imag) for it in points.tolist()])
    shape: QPolygonF = functions.create_qpolygonf(len(points))
    functions.ndarray_from_qpolygonf(shape).view(np.complex128)[:, 0] = points
    return shape


def direction(vector: complex, fallback: complex = 1) -> complex:
    """The unit vector along `vector`."""
    length = abs(vector)
    return vector / length if 0 < length < np.inf else fallback


def arc(centre: complex, radius: float, start: float = 0, sweep: float = 2 * np.pi) -> Points:
    """Angles are in radians on the page, and so grow clockwise."""
    pieces = int(np.clip(abs(sweep) * np.sqrt(radius) * 1.2, 6, 2000))
    return centre + radius * np.exp(1j * np.linspace(start, start + sweep, pieces + 1))


def corners(rect: QRectF) -> Points:
    left, top, right, bottom = rect.left(), rect.top(), rect.right(), rect.bottom()
    return np.array([left, right, right, left]) + 1j * np.array([top, top, bottom, bottom])


def inside(points: Points, rect: QRectF) -> NDArray[np.bool_]:
    x, y = points.real, points.imag
    return (x >= rect.left()) & (x <= rect.right()) & (y >= rect.top()) & (y <= rect.bottom())


def lie_within(points: Points, rect: QRectF) -> bool:
    """Whether all of them do. For a few points plain Python is several times faster."""
    if len(points) > _FEW:
        return bool(inside(points, rect).all())
    left, top, right, bottom = rect.left(), rect.top(), rect.right(), rect.bottom()
    return all(left <= it.real <= right and top <= it.imag <= bottom for it in points.tolist())


def visible_runs(points: Points, rect: QRectF) -> list[Points]:
    """The stretches of a polyline within `rect`. It is broken at any point that is not finite."""
    if lie_within(points, rect):
        return [points]
    if len(points) == 2:
        start, end = points.tolist()
        return _visible_chord(start, end, rect)
    with np.errstate(all="ignore"):
        starts, steps = points[:-1], points[1:] - points[:-1]
        enter, leave = np.zeros(len(steps)), np.ones(len(steps))
        for origin, step, low, high in (
            (starts.real, steps.real, rect.left(), rect.right()),
            (starts.imag, steps.imag, rect.top(), rect.bottom()),
        ):
            at_low, at_high = (low - origin) / step, (high - origin) / step
            enter = np.maximum(enter, np.minimum(at_low, at_high))
            leave = np.minimum(leave, np.maximum(at_low, at_high))
        kept = np.flatnonzero((enter < leave) & np.isfinite(steps))
        firsts, lasts = starts + enter * steps, starts + leave * steps
    breaks = np.flatnonzero((kept[1:] - kept[:-1] > 1) | (leave[kept[:-1]] < 1)) + 1
    runs = (kept[start:end] for start, end in itertools.pairwise([0, *breaks.tolist(), len(kept)]))
    return [np.concatenate([firsts[run[:1]], lasts[run]]) for run in runs if len(run)]


def _visible_chord(start: complex, end: complex, rect: QRectF) -> list[Points]:
    """`visible_runs` of two points, in plain Python: a zoomed view cuts most straight lines."""
    step, enter, leave = end - start, 0.0, 1.0
    if not cmath.isfinite(step):
        return []
    for origin, change, low, high in (
        (start.real, step.real, rect.left(), rect.right()),
        (start.imag, step.imag, rect.top(), rect.bottom()),
    ):
        if change:
            first, last = sorted([(low - origin) / change, (high - origin) / change])
            enter, leave = max(enter, first), min(leave, last)
        elif not low <= origin <= high:
            return []
    return [np.array([start + enter * step, start + leave * step])] if enter < leave else []


def clipped_polygon(points: Points, rect: QRectF) -> Points:
    """Sutherland and Hodgman's clipping: Qt's rasteriser fails on far-away corners."""
    if lie_within(points, rect):
        return points
    points = points[np.isfinite(points)]
    for normal, limit in (
        (1, rect.left()),
        (-1, -rect.right()),
        (-1j, rect.top()),
        (1j, -rect.bottom()),
    ):
        depth = (points * normal).real - limit
        kept = depth >= 0
        if kept.all():
            continue
        before = np.flatnonzero(kept != np.concatenate([kept[1:], kept[:1]]))
        after = (before + 1) % len(points)
        share = depth[before] / (depth[before] - depth[after])
        both, chosen = np.empty(2 * len(points), np.complex128), np.zeros(2 * len(points), bool)
        both[::2], chosen[::2] = points, kept
        both[2 * before + 1] = points[before] + share * (points[after] - points[before])
        chosen[2 * before + 1] = True
        points = both[chosen]
    return points


def turning(points: Points, centre: complex) -> NDArray[np.float64]:
    """The angle that a polyline has swept about `centre` at each point, in either sense."""
    offsets = points - centre
    with np.errstate(all="ignore"):  # points far off the page
        turns = np.abs(np.angle(offsets[1:] * offsets[:-1].conj()))
    return np.concatenate([[0], np.nan_to_num(turns).cumsum()])


def envelope(points: Points, centre: complex, spokes: int = 240) -> Points:
    """The outline of all that the radius sweeps along a polyline of several turns."""
    turned, step = turning(points, centre), 2 * np.pi / spokes
    offsets = np.interp(np.arange(0, turned[-1], step), turned, points) - centre
    reach = np.zeros(spokes)
    spoke = np.rint(np.nan_to_num(np.angle(offsets)) / step).astype(int) % spokes
    np.fmax.at(reach, spoke, np.abs(offsets))
    met = np.flatnonzero(reach)
    return centre + reach[met] * np.exp(1j * step * met)


def hatching(points: Points, angle: float, spacing: float) -> tuple[Points, Points]:
    """The two ends of each parallel stroke that fills a polygon. Real lines need no clip path."""
    turn = np.exp(1j * angle)
    starts = points / turn
    ends = np.roll(starts, -1)
    first = np.ceil(np.minimum(starts.imag, ends.imag) / spacing).astype(int)
    counts = np.ceil(np.maximum(starts.imag, ends.imag) / spacing).astype(int) - first
    edge = np.repeat(np.arange(len(points)), counts)
    y = spacing * (first[edge] + np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge])
    step = (ends - starts)[edge]
    x = starts.real[edge] + step.real * (y - starts.imag[edge]) / step.imag
    crossings = (x + 1j * y)[np.lexsort((x, y))] * turn
    return crossings[0::2], crossings[1::2]


def right_angle(corner: complex, one: complex, other: complex, size: float = 11) -> Points:
    """The mark between two directions that leave `corner`."""
    first, second = size * direction(one), size * direction(other)
    return corner + np.array([first, first + second, second])


def endless(point: complex, way: complex, rect: QRectF) -> Points:
    """Enough of the line through `point`, along the unit vector `way`, to cross all of `rect`."""
    middle = complex(rect.center().x(), rect.center().y())
    nearest = point + way * ((middle - point) / way).real
    return nearest + way * (rect.width() + rect.height()) * np.array([-0.5, 0.5])


def fan(centre: complex, points: Points, most: int = 60) -> list[complex]:
    """One line along a curve and its spokes, which stands for the area that the curve sweeps."""
    rim = [complex(it) for it in points[:: 1 + len(points) // most]]
    return [corner for it in rim for corner in (it, centre, it)]
