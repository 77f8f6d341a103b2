"""The labels of the sectors on screen: three if they are all alike, or else as many as fit."""

import enum
import math

import numpy as np

from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.geometry import turning
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.areas.label_places import (
    FAR,
    NEAR,
    Place,
    Placer,
    anchors_in_view,
    obstacles,
)
from orbitviz.figure.layers.areas.label_text import gap_label, interval_key, sector_label
from orbitviz.figure.page.stage import PagePath, Stage
from orbitviz.figure.page.sweep import Batch

_MOST_ASIDE = 2  # more than this, and they are a crowd
_FEW = 3
_ALIKE = 1e-4  # areas as close as this read the same
_KEY_INSET = 18


class Style(enum.Enum):
    """In order of preference."""

    AREA_AND_TIME = enum.auto()  # beside every sector
    AREA = enum.auto()  # beside every sector, with the time written once
    FEW_WITH_TIME = enum.auto()  # beside the widest, the thinnest and one between
    FEW = enum.auto()  # likewise, with the time written once


class SectorLabels:
    def __init__(self, stage: Stage, most: int) -> None:
        """With more sectors than `most`, only a few are labelled."""
        self._stage, self._most = stage, most
        self._style: Style | None = None  # settled by the first batch, so that it never flips
        self._few: list[int] = []  # their slots
        self._places: dict[int, Place] = {}
        self._waiting_key: tuple[Block, Spot] | None = None  # until a sector shows

    def draw_settled(self, sheet: Sheet, batch: Batch, arcs: list[PagePath]) -> None:
        """Room is kept for the sectors still to come, so that no label moves when they do."""
        stage = self._stage
        key = SectorLabels, stage.body.name, stage.viewport.rect.getRect()
        numbers, *earlier = stage.choices.get(key, [None])
        can_keep = stage.is_dragged and numbers == batch.numbers
        kept = self._kept_places(sheet, batch, arcs, *earlier) if can_keep else {}
        self._places = kept or self._best_places(sheet, batch, arcs)
        stage.choices[key] = batch.numbers, self._style, self._few, self._places
        sheet.labels.taken += [place.spot for place in self._places.values()]
        placed = self._placed_key(sheet) if self._style in (Style.AREA, Style.FEW) else None
        self._waiting_key = None if batch.settled else placed
        if placed and batch.settled:
            sheet.write(*placed, sheet.theme.background)
        for index in batch.settled:
            self._write(sheet, index, self._label(batch, index))

    def draw_fresh(self, sheet: Sheet, batch: Batch, area: float, elapsed: float) -> None:
        """`area` and `elapsed` are those of the sector that is filling."""
        if self._waiting_key and (elapsed > 0 or len(batch.fresh) > 1):
            sheet.write(*self._waiting_key, sheet.theme.background)
        for index in batch.fresh[:-1]:
            self._write(sheet, index, self._label(batch, index))
        if elapsed > 0:
            label = self._label(batch, batch.current, (area, elapsed))
            self._write(sheet, batch.current, label, False)

    def _write(self, sheet: Sheet, index: int, label: Block, again: bool = True) -> None:
        if place := self._places.get(index):
            if place.leader:
                sheet.line(place.leader, sheet.theme.muted, 1.2)
                sheet.dot(place.leader[0], 2.4, sheet.theme.text)
            sheet.write(label, place.spot, sheet.theme.background, again)

    def _placed_key(self, sheet: Sheet) -> tuple[Block, Spot] | None:
        key, rect = interval_key(self._stage.solution, sheet.theme), sheet.bounds
        across, down = _KEY_INSET + key.width / 2, 8 + key.height / 2
        corners = (
            Spot(complex(x, y), key.width, key.height)
            for y in (rect.bottom() - down, rect.top() + down)
            for x in (rect.left() + across, rect.right() - across, rect.center().x())
        )
        spot = sheet.labels.claim(corners, rect)
        return (key, spot) if spot else None

    def _label(self, batch: Batch, index: int, so_far: tuple[float, float] | None = None) -> Block:
        solution = self._stage.solution
        if not batch.measured[index]:
            return gap_label(self._stage.theme)
        full, span = float(batch.areas[index]), float(batch.edges[index + 1] - batch.edges[index])
        area, time = so_far or (full, span)
        is_cut_short = not math.isclose(span, solution.interval, rel_tol=1e-4)
        is_timed = self._style in (Style.AREA_AND_TIME, Style.FEW_WITH_TIME) or is_cut_short
        return sector_label(solution, self._stage.theme, area, time if is_timed else None, full)

    def _kept_places(
        self,
        sheet: Sheet,
        batch: Batch,
        arcs: list[PagePath],
        style: Style | None,
        few: list[int],
        earlier: dict[int, Place],
    ) -> dict[int, Place]:
        """Each label follows its arc through a drag, heedless of arrows. Empty if one cannot."""
        before, self._style, self._few = self._style, style, few
        farthest = NEAR if style in (Style.AREA_AND_TIME, Style.AREA) else FAR
        placer, places = Placer(sheet.labels, None, sheet.bounds, self._stage.centre), {}
        for index, old in earlier.items():
            anchors = anchors_in_view(arcs[index].points, self._stage.centre, sheet.bounds)
            place = anchors and placer.place(
                self._label(batch, index), anchors, farthest, old.offer
            )
            if not place:
                self._style = before
                return {}
            places[index] = place
        return places

    def _best_places(self, sheet: Sheet, batch: Batch, arcs: list[PagePath]) -> dict[int, Place]:
        stage, busy = self._stage, obstacles(self._stage, arcs)
        anchors = {
            index: found
            for index, arc in enumerate(arcs)
            if batch.edges[index + 1] > batch.edges[index]
            and (found := anchors_in_view(arc.points, stage.centre, sheet.bounds))
        }

        def placed(indices: list[int], farthest: float, most: int, every: bool) -> dict[int, Place]:
            placer, places = Placer(sheet.labels, busy, sheet.bounds, stage.centre), {}
            for index in indices:
                if place := placer.place(self._label(batch, index), anchors[index], farthest):
                    places[index] = place
                if len(places) == most or (every and not place):
                    break
            return places

        newest_first = list(anchors)[::-1] if batch.numbers[0] else list(anchors)
        if not anchors:
            return {}
        if self._style is None:
            # The last sector of a run may be cut short.
            areas = batch.areas[list(anchors)][:-1]
            are_alike = len(areas) > _FEW and np.ptp(areas) <= _ALIKE * abs(areas[0])
            # Many gaps would each say "no data", perhaps beside the points of a later turn.
            gaps = sum(not it for it in batch.measured)
            for self._style in (Style.AREA_AND_TIME, Style.AREA):
                if len(anchors) <= self._most and gaps <= _FEW and (gaps or not are_alike):
                    places = placed(newest_first, NEAR, len(anchors), every=True)
                    aside = sum(place.is_aside for place in places.values())
                    if len(places) == len(anchors) and aside <= _MOST_ASIDE:
                        return places
            measured = [index for index in anchors if batch.measured[index]] or list(anchors)
            telling = self._most_telling(arcs, measured)
            styles = (Style.FEW_WITH_TIME, Style.FEW) if self._most else (Style.FEW,)
            for self._style in styles:
                places = placed(telling, FAR, _FEW, every=False)
                if all(index in places for index in telling[:2]):
                    break
            self._few = [stage.sweep.slot(batch.numbers[index]) for index in places]
            return places
        if self._style in (Style.AREA_AND_TIME, Style.AREA):
            return placed(newest_first, NEAR, len(anchors), every=False)
        by_slot = {stage.sweep.slot(batch.numbers[index]): index for index in anchors}
        return placed([by_slot[it] for it in self._few if it in by_slot], FAR, _FEW, every=False)

    def _most_telling(self, arcs: list[PagePath], indices: list[int]) -> list[int]:
        """The widest and the thinnest, then each time the one farthest from all those so far."""
        angles = {it: round(turning(arcs[it].points, self._stage.centre)[-1], 3) for it in indices}
        middles = {it: complex(arcs[it].points.mean()) for it in indices}
        extremes = (pick(indices, key=angles.__getitem__) for pick in (max, min))
        order = list(dict.fromkeys(extremes))
        while len(order) < min(len(indices), 3 * _FEW):
            others = (it for it in indices if it not in order)
            order.append(
                max(others, key=lambda it: min(abs(middles[it] - middles[n]) for n in order))
            )
        return order
