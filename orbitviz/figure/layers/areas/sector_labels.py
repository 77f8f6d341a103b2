"""The area and time beside each sector: on two lines, or turned outward when they crowd."""

import functools
from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Block, Column, Row, Text
from orbitviz.figure.drawing.geometry import direction, visible_runs
from orbitviz.figure.drawing.labels import Spot, beside
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import DARK, Theme
from orbitviz.figure.page.stage import PagePath, Stage
from orbitviz.figure.page.sweep import Batch
from orbitviz.scene import units
from orbitviz.scene.numbers import shown
from orbitviz.solution.solution import Solution

Anchor = tuple[complex, complex]
"""The point halfway along an arc, and the normal there that leads away from the sector."""

_GAP = 13
_MOST_UPRIGHT = 18
_SLANTS = np.exp(1j * np.radians([0, 25, -25, 50, -50])).tolist()
_ABOUT_HALFWAY = np.array([0.4, 0.5, 0.6])


def sector_label(
    solution: Solution, theme: Theme, area: float, time: float, full: float, turned: bool = False
) -> Block:
    """`full` is the area when filled: the digits stay in place as the number grows."""
    scene = solution.scene
    area_unit, time_unit = ("", "") if turned else map(scene.unit, (units.AREA, units.TIME))
    area_text = "?" if scene.view.predict else shown(area, 3 if turned else 4, area_unit, full)
    time_text = shown(time, 3, time_unit, solution.interval)
    return _block(area_text, time_text, theme.text, theme.muted, turned)


@functools.lru_cache(maxsize=256)
def _block(area: str, time: str, strong: str, muted: str, turned: bool) -> Block:
    """Equal areas share one block, so that it is rasterised once."""
    if turned:
        return Row(Text(area, strong, bold=True), Text(f"in {time}", muted))
    lines = Text(f"A = {area}", strong, bold=True), Text(f"Δt = {time}", muted)
    return Column(*lines, gap=0, align=0.5)


def label_margin(solution: Solution) -> complex:
    area = float(solution.motion.swept(solution.interval))
    turned = solution.sectors_shown > _MOST_UPRIGHT
    label = sector_label(solution, DARK, area, solution.interval, area, turned)
    return complex(label.width, label.width if turned else label.height) + (_GAP + 4) * (1 + 1j)


def arc_middle(arc: PagePath, centre: complex) -> Anchor:
    points = arc.points
    along = np.concatenate([[0], np.abs(points[1:] - points[:-1]).cumsum()])
    behind, middle, ahead = np.interp(_ABOUT_HALFWAY * along[-1], along, points).tolist()
    normal = 1j * direction(ahead - behind, -1j * direction(middle - centre))
    return middle, normal if ((middle - centre) / normal).real >= 0 else -normal


def _in_view(arc: PagePath, rect: QRectF) -> PagePath:
    """Its longest stretch on the page, so that a zoomed-in sector keeps its label."""
    return PagePath(arc.times, max(visible_runs(arc.points, rect), key=len, default=arc.points))


def _is_close(spot: Spot, middle: complex, normal: complex) -> bool:
    """Whether it lies just outside its arc, where it needs no leader line."""
    return 0 < ((spot.centre - middle) / normal).real <= spot.reach(normal) + 2 * _GAP


class SectorLabels:
    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._turned: bool | None = None  # settled by the first batch, so that it never flips
        self._spots: dict[int, Spot] = {}
        self._leaders: dict[int, list[complex]] = {}
        self._blocks: dict[tuple[int, bool], Block] = {}

    def draw_settled(self, sheet: Sheet, batch: Batch, arcs: list[PagePath]) -> None:
        """Room is kept for the sectors still to come, so that no label moves when they do."""
        anchors = [arc_middle(_in_view(arc, sheet.bounds), self._stage.centre) for arc in arcs]
        self._blocks = {key: it for key, it in self._blocks.items() if key[0] in batch.numbers}
        self._spots, self._leaders = self._best_spots(sheet, batch, anchors), {}
        sheet.labels.taken += self._spots.values()
        for index, spot in self._spots.items():
            middle, normal = anchors[index]
            if not _is_close(spot, middle, normal) and ((spot.centre - middle) / normal).real > 0:
                way = direction(spot.centre - middle)
                self._leaders[index] = [middle, spot.centre - way * spot.height / 2]
        for index in (*batch.settled, batch.group.start):
            self._lead_to(sheet, index)
        for index in batch.settled:
            self._write(sheet, index, self._label(batch, index, bool(self._turned)))

    def draw_fresh(self, sheet: Sheet, batch: Batch, area: float, elapsed: float) -> None:
        """`area` and `elapsed` are those of the sector that is filling."""
        stage, turned, full = self._stage, bool(self._turned), batch.areas[batch.current]
        for index in batch.fresh[1:]:
            self._lead_to(sheet, index)
        for index in batch.fresh[:-1]:
            self._write(sheet, index, self._label(batch, index, turned))
        label = sector_label(stage.solution, stage.theme, area, elapsed, full, turned)
        self._write(sheet, batch.current, label, again=False)

    def _lead_to(self, sheet: Sheet, index: int) -> None:
        if index in self._leaders:
            sheet.line(self._leaders[index], sheet.theme.axis, 1.2)

    def _write(self, sheet: Sheet, index: int, label: Block, again: bool = True) -> None:
        if index in self._spots:
            sheet.write(label, self._spots[index], sheet.theme.background, again)

    def _best_spots(self, sheet: Sheet, batch: Batch, anchors: list[Anchor]) -> dict[int, Spot]:
        spots = functools.cache(lambda turned: self._place(sheet, batch, anchors, turned))

        def placed_close(turned: bool) -> int:
            return sum(_is_close(spot, *anchors[index]) for index, spot in spots(turned).items())

        if self._turned is None:
            self._turned = len(anchors) > _MOST_UPRIGHT or (
                (upright := placed_close(False)) < 0.75 * len(anchors)
                and upright < placed_close(True)
            )
        return spots(self._turned)

    def _label(self, batch: Batch, index: int, turned: bool) -> Block:
        if (key := (batch.numbers[index], turned)) not in self._blocks:
            stage = self._stage
            area, time = (
                float(batch.areas[index]),
                float(batch.edges[index + 1] - batch.edges[index]),
            )
            self._blocks[key] = sector_label(stage.solution, stage.theme, area, time, area, turned)
        return self._blocks[key]

    def _place(
        self, sheet: Sheet, batch: Batch, anchors: list[Anchor], turned: bool
    ) -> dict[int, Spot]:
        order, space = range(len(anchors)), sheet.labels.copy()
        spots = {}
        for index in reversed(order) if batch.numbers[0] else order:  # the newest matter most
            label = self._label(batch, index, turned)
            choices = self._choices(label, *anchors[index], turned)
            if spot := space.claim(choices, sheet.bounds):
                spots[index] = spot
        return spots

    def _choices(
        self, label: Block, middle: complex, normal: complex, turned: bool
    ) -> Iterator[Spot]:
        inward = direction(self._stage.centre - middle)
        depth = abs(self._stage.centre - middle)
        if turned:
            for way in (normal, inward) if depth > 1.5 * label.width else (normal,):
                centre = middle + way * (0.7 * _GAP + label.width / 2)
                yield Spot(centre, label.width, 0.72 * label.height, way if way.real >= 0 else -way)
            return
        for gap in (_GAP, _GAP + 24, _GAP + 48):
            for slant in _SLANTS:
                spot = beside(label, middle, normal * slant, gap)
                # A wide label's corner would cut across a slanting path.
                short = spot.reach(normal) + _GAP / 3 - ((spot.centre - middle) / normal).real
                yield (
                    Spot(spot.centre + short * normal, spot.width, spot.height)
                    if short > 0
                    else spot
                )
            if depth > 1.5 * label.width + gap:
                yield beside(label, middle, inward, gap)
