"""Finding a place for a sector's label: just outside its arc, or else at the end of a leader."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.geometry import Points, direction, inside, visible_runs
from orbitviz.figure.drawing.labels import LabelSpace, Spot, beside
from orbitviz.figure.layers.areas.label_text import GAP
from orbitviz.figure.layers.vectors.force import force_reach
from orbitviz.figure.layers.vectors.velocity import velocity_arrows
from orbitviz.figure.page.stage import PagePath, Stage

_MOMENTS = 300
_ALONG_A_RADIUS = np.linspace(0, 1, 30)
_ALONG_AN_ARROW = np.linspace(0, 1, 11)
_ROUND_THE_TIP = np.array([-20 + 13j, -20 - 13j, 20])  # the two barbs, and the arrow's name
_BEYOND_THE_VIEW = 250  # page units from which an arrow can still reach into it
NEAR, FAR = 95, 180  # how far from its arc a label may stray: among many, and among a few

_UNLED = GAP + 16  # a label this near needs no leader
_EDGE = 5
_INSET = 9  # a leader starts this far inside its sector
_EITHER_SIDE = np.array([-0.1, 0, 0.1])
_SHARES = (0.5, 0.82, 0.18)  # how far along its arc a label may be anchored
_OFF_CENTRE_COST = 30
_DEGREE_COST = 0.7  # a slant of one degree is as bad as this much more distance
_OFFERS = sorted(
    (gap + _DEGREE_COST * abs(slant) + _OFF_CENTRE_COST * bool(anchor), anchor, gap, slant)
    for anchor in range(len(_SHARES))
    for gap in (*range(GAP, NEAR, 12), *range(NEAR + 10, FAR, 24))
    for slant in ((0, 20, -20) if anchor else (0, 20, -20, 40, -40, 65, -65))
)
_CELL = 5  # page units


class Occupancy:
    """Where the page is busy: a summed-area table of `points`, closer than a label is high."""

    def __init__(self, points: Points, bounds: QRectF) -> None:
        self._left, self._top = bounds.left(), bounds.top()
        self._columns = int(bounds.width() // _CELL) + 1
        self._rows = int(bounds.height() // _CELL) + 1
        cells = (points[inside(points, bounds)] - complex(self._left, self._top)) / _CELL
        busy = np.zeros((self._rows + 1, self._columns + 1), np.int32)
        busy[cells.imag.astype(int) + 1, cells.real.astype(int) + 1] = 1
        self._sums = busy.cumsum(axis=0, out=busy).cumsum(axis=1, out=busy)

    def is_free(self, spot: Spot) -> bool:
        left, right, top, bottom = spot.edges
        x0 = min(max(int((left - self._left) // _CELL), 0), self._columns)
        x1 = min(max(int((right - self._left) // _CELL) + 1, 0), self._columns)
        y0 = min(max(int((top - self._top) // _CELL), 0), self._rows)
        y1 = min(max(int((bottom - self._top) // _CELL) + 1, 0), self._rows)
        total = self._sums.item
        return total(y1, x1) - total(y0, x1) - total(y1, x0) + total(y0, x0) == 0


class Anchor(NamedTuple):
    point: complex  # on the arc
    normal: complex  # leads away from the sector


class Offer(NamedTuple):
    """A place for a label, measured from its arc."""

    anchor: int
    gap: int
    slant: int


class Place(NamedTuple):
    spot: Spot
    leader: tuple[complex, complex] | None  # from inside the sector to the label
    offer: Offer

    @property
    def is_aside(self) -> bool:
        """Whether it had to go well to one side."""
        return abs(self.offer.slant) > 20


def arc_anchors(points: Points, centre: complex) -> list[Anchor]:
    """Halfway along the arc, then towards each end."""
    along = np.concatenate([[0], np.abs(points[1:] - points[:-1]).cumsum()])
    distances = np.add.outer(_SHARES, _EITHER_SIDE) * along[-1]
    anchors = []
    for behind, point, ahead in np.interp(distances, along, points).tolist():
        normal = 1j * direction(ahead - behind, -1j * direction(point - centre))
        anchors.append(Anchor(point, normal if ((point - centre) / normal).real >= 0 else -normal))
    return anchors


def anchors_in_view(points: Points, centre: complex, rect: QRectF) -> list[Anchor]:
    """Anchors on the arc's longest visible stretch, so that a zoomed-in sector keeps its label."""
    runs = visible_runs(points, rect)
    return arc_anchors(max(runs, key=len), centre) if runs else []


class Placer:
    """Hands out places one by one. Leaders are kept clear too, so that none crosses a label."""

    def __init__(
        self, taken: LabelSpace, obstacles: Occupancy | None, bounds: QRectF, centre: complex
    ) -> None:
        self._labels, self._leaders = list(taken.taken), list[Spot]()
        self._own: list[Spot] = []
        self._obstacles, self._centre = obstacles, centre
        self._bounds = bounds.adjusted(_EDGE, 0, -_EDGE, 0)

    def place(
        self, label: Block, anchors: list[Anchor], farthest: float, had: Offer | None = None
    ) -> Place | None:
        """The best that is free. The one that it `had` on an earlier arc comes first."""
        offers = [(0.0, *had), *_OFFERS] if had else _OFFERS
        for anchor, offer, spot in self._on_the_page(label, anchors, farthest, offers):
            if self._obstacles and not self._obstacles.is_free(spot):
                continue
            if spot.hits(self._labels) or spot.hits(self._leaders):
                continue
            leader = None
            if offer.gap > _UNLED or abs(offer.slant) > 20 or farthest > NEAR:
                leader = self._leader(anchor, spot)
                start, end = leader
                line = Spot((start + end) / 2, abs(end - start), 0, direction(end - start))
                # Its outer half: the start may lie on the launch or an apsis, whatever is chosen.
                beyond = Spot(
                    (anchor.point + 3 * end) / 4, abs(end - anchor.point) / 2, 0, line.along
                )
                if line.hits(self._own) or line.hits(self._leaders) or beyond.hits(self._labels):
                    continue
                self._leaders.append(line)
            self._labels.append(spot)
            self._own.append(spot)
            return Place(spot, leader, offer)
        return None

    def _on_the_page(
        self,
        label: Block,
        anchors: list[Anchor],
        farthest: float,
        offers: list[tuple[float, int, int, int]],
    ) -> Iterator[tuple[Anchor, Offer, Spot]]:
        """The offers that lie within the bounds, the best first.

        A zoomed view refuses hundreds on each frame, so once one in a direction has left the page,
        those beyond it are not worked out.
        """
        spent: set[tuple[int, int]] = set()
        middle = complex(self._bounds.center().x(), self._bounds.center().y())
        across = (self._bounds.width() - label.width) / 2
        down = (self._bounds.height() - label.height) / 2
        for _, which, gap, slant in offers:
            if gap > farthest or (which, slant) in spent:
                continue
            anchor = anchors[which]
            way = anchor.normal * cmath.rect(1, math.radians(slant))
            spot = beside(label, anchor.point, way, gap)
            off = spot.centre - middle
            if abs(off.real) <= across and abs(off.imag) <= down:
                yield anchor, Offer(which, gap, slant), spot
            elif (abs(off.real) > across and off.real * way.real >= 0) or (
                abs(off.imag) > down and off.imag * way.imag >= 0
            ):
                spent.add((which, slant))

    def _leader(self, anchor: Anchor, spot: Spot) -> tuple[complex, complex]:
        inward = self._centre - anchor.point
        start = anchor.point + direction(inward) * min(_INSET, abs(inward) / 2)
        left, right, top, bottom = spot.edges
        x = min(max(start.real, left - 4), right + 4)
        return start, complex(x, min(max(start.imag, top - 1), bottom + 1))


def obstacles(stage: Stage, arcs: list[PagePath]) -> Occupancy:
    """What labels must keep off: the sectors with these arcs, and wherever an arrow travels."""
    motion, overlays = stage.solution.motion, stage.solution.scene.view.overlays
    state = motion.at(_evenly_spaced(stage, arcs))
    points = stage.viewport.points(state.x, state.y)
    with np.errstate(all="ignore"):  # points far off the page
        busy = [stage.centre + np.outer(points - stage.centre, _ALONG_A_RADIUS)]
        for overlay, arrows_of in (("velocity", velocity_arrows), ("force", force_reach)):
            if overlay in overlays:
                arrows = arrows_of(stage, state)
                busy.append(points[:, None] + np.outer(arrows, _ALONG_AN_ARROW))
                busy.append(points + arrows + np.outer(_ROUND_THE_TIP, arrows / np.abs(arrows)))
    return Occupancy(np.concatenate([each.ravel() for each in busy]), stage.viewport.rect)


def _evenly_spaced(stage: Stage, arcs: list[PagePath]) -> Floats:
    """Times at equal distances along the part of the path that is in or near the view."""
    times = np.concatenate([arc.times for arc in arcs])
    points: Points = np.nan_to_num(np.concatenate([arc.points for arc in arcs]))
    rect, spare = stage.viewport.rect, _BEYOND_THE_VIEW
    x = np.clip(points.real, rect.left() - spare, rect.right() + spare)
    y = np.clip(points.imag, rect.top() - spare, rect.bottom() + spare)
    along = np.concatenate([[0], np.hypot(np.diff(x), np.diff(y)).cumsum()])
    return np.interp(np.linspace(0, along[-1], _MOMENTS), along, times)
