"""Finding a place for a sector's label: just outside its arc, or else at the end of a leader."""

import cmath
import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.geometry import Points, direction, visible_runs
from orbitviz.figure.drawing.labels import LabelSpace, Spot, beside
from orbitviz.figure.drawing.occupancy import Occupancy
from orbitviz.figure.layers.areas.label_text import GAP

NEAR, FAR = 95, 180  # how far from its arc a label may stray: among many, and among a few

_UNLED = GAP + 16  # a label this near needs no leader
_INSET = 9  # a leader starts this far inside its sector
_ABOUT_HALFWAY = np.array([0.4, 0.5, 0.6])
_DEGREE_COST = 0.7  # a slant of one degree is as bad as this much more distance
_OFFERS = sorted(
    (gap + _DEGREE_COST * abs(slant), gap, slant)
    for gap in (*range(GAP, NEAR, 10), *range(NEAR + 10, FAR, 20))
    for slant in (0, 20, -20, 40, -40, 65, -65)
)


class Anchor(NamedTuple):
    point: complex  # halfway along the arc
    normal: complex  # leads away from the sector


class Place(NamedTuple):
    spot: Spot
    leader: tuple[complex, complex] | None  # from inside the sector to the label
    is_aside: bool  # it had to go well to one side


def arc_middle(points: Points, centre: complex) -> Anchor:
    along = np.concatenate([[0], np.abs(points[1:] - points[:-1]).cumsum()])
    behind, middle, ahead = np.interp(_ABOUT_HALFWAY * along[-1], along, points).tolist()
    normal = 1j * direction(ahead - behind, -1j * direction(middle - centre))
    return Anchor(middle, normal if ((middle - centre) / normal).real >= 0 else -normal)


def anchor_in_view(points: Points, centre: complex, rect: QRectF) -> Anchor | None:
    """On the arc's longest stretch on the page, so that a zoomed-in sector keeps its label."""
    runs = visible_runs(points, rect)
    return arc_middle(max(runs, key=len), centre) if runs else None


class Placer:
    """Hands out places one by one. Leaders are kept clear too, so that none crosses a label."""

    def __init__(
        self, taken: LabelSpace, obstacles: Occupancy, bounds: QRectF, centre: complex
    ) -> None:
        self._labels, self._leaders = list(taken.taken), list[Spot]()
        self._own: list[Spot] = []
        self._obstacles, self._bounds, self._centre = obstacles, bounds, centre

    def place(self, label: Block, anchor: Anchor, farthest: float) -> Place | None:
        for _, gap, slant in _OFFERS:
            if gap > farthest:
                continue
            way = anchor.normal * cmath.rect(1, math.radians(slant))
            spot = beside(label, anchor.point, way, gap)
            if not (spot.lies_in(self._bounds) and self._obstacles.is_free(spot)):
                continue
            if spot.hits(self._labels) or spot.hits(self._leaders):
                continue
            leader = None
            if gap > _UNLED or abs(slant) > 20 or farthest > NEAR:
                leader = self._leader(anchor, spot)
                start, end = leader
                line = Spot((start + end) / 2, abs(end - start), 0, direction(end - start))
                if line.hits(self._own) or line.hits(self._leaders):
                    continue
                self._leaders.append(line)
            self._labels.append(spot)
            self._own.append(spot)
            return Place(spot, leader, abs(slant) > 20)
        return None

    def _leader(self, anchor: Anchor, spot: Spot) -> tuple[complex, complex]:
        inward = self._centre - anchor.point
        start = anchor.point + direction(inward) * min(_INSET, abs(inward) / 2)
        left, right, top, bottom = spot.edges
        x = min(max(start.real, left - 4), right + 4)
        return start, complex(x, min(max(start.imag, top - 1), bottom + 1))
