"""The equal areas: sectors that fill as the particle moves, each with its area and time."""

import itertools
import math
from collections.abc import Hashable
from functools import cached_property

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.geometry import Points, envelope, turning
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.layers.areas.label_text import label_margin
from orbitviz.figure.layers.areas.sector_labels import SectorLabels
from orbitviz.figure.layers.common.centre import LARGE_BODY, body_size
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, PagePath, Stage, drawn_duration
from orbitviz.figure.page.sweep import Batch
from orbitviz.solution.solution import Solution

BEHIND_MOVABLE = 0.28  # the strength of the other sectors while one is being moved about

_AWAITED = 0.16
_FAINT = 0.5  # a sector this weak has no outline
_OVER_A_BODY = 0.6  # the strength over a large one
_AMONG_OTHERS = 0.8
_WOUND = 4  # turns
_MOST_POINTS = 6000
_FEWEST_POINTS = 400  # enough for a dozen laps
_LASTS = 0.6  # of a sector's time


def edge_colour(theme: Theme) -> str:
    """Of the line between neighbouring sectors, so that they differ by more than colour."""
    return theme.background if theme.name in ("dark", "light") else theme.path


@given
class SweptSectors(Layer):
    """The sectors that have been swept so far."""

    depth = 30
    scope = DrawnFor.SECTORS
    most_labelled = 0

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._sweep = stage.sweep
        self._arcs: dict[int, PagePath] = {}
        self._opacity = _OVER_A_BODY if body_size(stage) > LARGE_BODY else 1
        if not self.body.is_main:
            self._opacity = _AMONG_OTHERS
        self._is_backdrop = self.scene.sectors.movable is not None and self.body.is_main
        self._is_labelled = self.body.is_main and not self._is_backdrop

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.duration > 0

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return label_margin(solution)

    @cached_property
    def _labels(self) -> SectorLabels:
        return SectorLabels(self.stage, self.most_labelled)

    def step(self, t: float) -> Hashable:
        return self._first_unsettled(t) if self.body.beat else self._sweep.group(t)

    def _first_unsettled(self, t: float) -> int:
        """The number of the first sector that was not full at the last beat.

        Every step repaints the sectors of all the particles, so they all step together. And the
        ring of one that is not chosen stays as it is, once it is full.
        """
        beat, sweep = self.body.beat, self._sweep
        number = sweep.group(beat * max(0, math.ceil(t / beat - 1e-9) - 1)).start
        return sweep.shown if sweep.has_filled_ring(number) else number

    def _draw_settled_on_beat(self, sheet: Sheet, t: float) -> None:
        first = self._first_unsettled(t)
        batch = self._sweep.batch((first + 0.5) * self._sweep.interval)
        full = {i: it.points for i, it in enumerate(self._trace(batch)) if batch.numbers[i] < first}
        self._draw(sheet, batch, full)

    def _draw_since_beat(self, sheet: Sheet, now: Instant) -> None:
        sweep, first = self._sweep, self._first_unsettled(now.t)
        number = sweep.number(now.t)
        if not sweep.has_filled_ring(first):
            batch = sweep.batch(now.t)
            arcs = self._trace(batch)
            fresh = {
                i: arcs[i].points for i, it in enumerate(batch.numbers) if first <= it < number
            }
            if not sweep.has_filled_ring(number):
                fresh[batch.current] = self._swept_part(batch, arcs[batch.current], now)
            self._draw(sheet, batch, fresh, is_fresh=True)
        if sweep.has_filled_ring(number):
            sheet.line([self.stage.centre, now.point], self.stage.path_colour, 2)

    def _swept_part(self, batch: Batch, arc: PagePath, now: Instant) -> Points:
        return np.append(arc.points[: arc.times.searchsorted(now.t - batch.lag)], now.point)

    def stepped(self, sheet: Sheet, t: float) -> None:
        if self.body.beat:
            self._draw_settled_on_beat(sheet, t)
            return
        batch = self._sweep.batch(t)
        arcs = self._trace(batch)
        settled = {index: arcs[index].points for index in batch.settled}
        self._draw(sheet, batch, settled)
        if self._is_labelled and not self.stage.is_fleeting and batch.areas.any():
            self._labels.draw_settled(sheet, batch, arcs)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if self.body.beat:
            self._draw_since_beat(sheet, now)
            return
        batch = self._sweep.batch(now.t)
        arcs = self._trace(batch)
        fresh = {index: arcs[index].points for index in batch.fresh}
        fresh[batch.current] = self._swept_part(batch, arcs[batch.current], now)
        self._draw(sheet, batch, fresh, is_fresh=True)
        if self._is_labelled:
            elapsed = now.t - batch.lag - batch.edges[batch.current]
            self._labels.draw_fresh(sheet, batch, self._sweep.area_so_far(now.t), elapsed)

    def sector_outlines(self, t: float) -> list[tuple[int, Points]]:
        batch = self._sweep.batch(t)
        return [
            (self._sweep.slot(number), np.append(arc.points, self.stage.centre))
            for number, arc in zip(batch.numbers, self._trace(batch), strict=True)
        ]

    def _draw(
        self, sheet: Sheet, batch: Batch, arcs: dict[int, Points], is_fresh: bool = False
    ) -> None:
        """Draw the sectors that have these indices in the batch."""
        theme, centre = self.theme, self.stage.centre
        arcs = {index: arc for index, arc in arcs.items() if batch.measured[index]}
        strengths = (batch.strengths * (BEHIND_MOVABLE if self._is_backdrop else 1)).tolist()
        strong = (index for index in arcs if strengths[index] > _FAINT or theme.hatched)
        edged = [index for index in strong if not self._is_wound(arcs[index])]
        for index in sorted(arcs.keys() - edged):
            self._shade(sheet, batch.numbers[index], arcs[index], strengths[index])
        with sheet.unsmoothed():
            for index in edged:
                self._shade(sheet, batch.numbers[index], arcs[index], strengths[index])
        for end in dict.fromkeys(arcs[index][side] for index in edged for side in (0, -1)):
            sheet.line([end, centre], edge_colour(theme), 1.3)
        outlined = edged if self.body.is_main or is_fresh else []  # else its path is drawn over
        for _, run in itertools.groupby(enumerate(outlined), lambda pair: pair[1] - pair[0]):
            sheet.line(
                np.concatenate([arcs[index] for _, index in run]), self.stage.path_colour, 2.6
            )

    def _shade(self, sheet: Sheet, number: int, arc: Points, strength: float) -> None:
        centre = self.stage.centre
        shape = envelope(arc, centre) if self._is_wound(arc) else np.concatenate([[centre], arc])
        if self.body.is_overlaid:
            sheet.fill(shape, self.theme.background)
        sheet.shade(shape, self._sweep.colour_slot(number), strength * self._opacity)

    def _is_wound(self, arc: Points) -> bool:
        """Such a sector lies over itself many times, and only its outline is worth filling."""
        return len(arc) > 8 * _WOUND and turning(arc, self.stage.centre)[-1] > _WOUND * math.tau

    def _track(self, t0: float, t1: float) -> PagePath:
        is_whole_run = t0 == 0 and math.isclose(t1, drawn_duration(self.motion))
        if is_whole_run and len(self.stage.path.times) <= _MOST_POINTS:
            return self.stage.path
        return self.stage.track(t0, t1, limit=_MOST_POINTS)

    def _sample_of_laps(self, edges: Floats) -> PagePath:
        """Too many laps for one track: the first few of each sector give its outline."""
        limit = max(_FEWEST_POINTS, 6 * _MOST_POINTS // len(edges))
        parts = [self.stage.track(*span, limit=limit) for span in itertools.pairwise(edges)]
        return PagePath(*map(np.concatenate, zip(*parts, strict=True)))

    def _trace(self, batch: Batch) -> list[PagePath]:
        """The batch's arcs. As the batch rolls on, only the new ones are sampled."""
        missing = [index for index, number in enumerate(batch.numbers) if number not in self._arcs]
        if missing:
            self._arcs = {n: arc for n, arc in self._arcs.items() if n in batch.numbers}
            edges = batch.edges[missing[0] : missing[-1] + 2]
            track = self._track(edges[0], edges[-1])
            if track.times[-1] < edges[-1] * (1 - 1e-9):
                track = self._sample_of_laps(edges)
            state = self.motion.at(edges)
            ends = self.stage.viewport.points(state.x, state.y)
            cuts = np.searchsorted(track.times, edges)
            for n in range(len(edges) - 1):
                inner = slice(cuts[n], cuts[n + 1])
                self._arcs[batch.numbers[missing[0] + n]] = PagePath(
                    np.concatenate([[edges[n]], track.times[inner], [edges[n + 1]]]),
                    np.concatenate([[ends[n]], track.points[inner], [ends[n + 1]]]),
                )
        return [self._arcs[number] for number in batch.numbers]


class EqualAreas(SweptSectors):
    """Those still to come are tinted too."""

    most_labelled = 20

    def stepped(self, sheet: Sheet, t: float) -> None:
        if self.body.is_main and not self.theme.hatched:
            self._tint_awaited(sheet, self._sweep.batch(t))
        super().stepped(sheet, t)

    def _tint_awaited(self, sheet: Sheet, batch: Batch) -> None:
        arcs, settled = self._trace(batch), set(batch.settled)
        awaited = (i for i in range(len(arcs)) if i not in settled and batch.measured[i])
        hints = {batch.numbers[i]: arcs[i].points for i in awaited}
        if hints:
            # Where they lie on each other they share the tint, or they would look full.
            turns = turning(np.concatenate([*hints.values()]), self.stage.centre)[-1] / math.tau
            overlaid = min(max(round(turns), 1), len(hints))
            with sheet.unsmoothed():
                for number, arc in hints.items():
                    self._shade(sheet, number, arc, _AWAITED / overlaid)


@given
class Pulse(Layer):
    """A ring that spreads from each sector boundary as the particle crosses it: a visible beat."""

    depth = 70
    scope = DrawnFor.BODY

    def moving(self, sheet: Sheet, now: Instant) -> None:
        interval = self.stage.sweep.interval
        beat = (now.t / interval + 1e-9) // 1 * interval
        age = max(0.0, now.t - beat) / (_LASTS * interval)
        if age < 1:
            point = self.stage.instant(beat).point
            sheet.dot(point, 15 + 34 * age, None, self.theme.tool, 6 - 3 * age, 1 - age)
