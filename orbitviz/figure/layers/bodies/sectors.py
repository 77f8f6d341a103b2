"""The areas that each body sweeps about the centre of mass."""

import itertools
from collections.abc import Hashable, Iterable

import numpy as np

from orbitviz.figure.drawing.blocks import Column, Text
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.areas.label_text import label_margin
from orbitviz.figure.layers.bodies.body_layer import BODIES, BodyLayer, body_colour
from orbitviz.figure.page.question import answer, given
from orbitviz.figure.page.stage import Instant, PagePath, Stage
from orbitviz.figure.page.sweep import Batch
from orbitviz.physics.path import trace
from orbitviz.scene import units
from orbitviz.scene.bodies import CENTRE_OF_MASS, RELATIVE
from orbitviz.scene.numbers import shown
from orbitviz.scene.pairs import frames_of
from orbitviz.solution.solution import Solution

_CARRIED = 2  # sectors go along with a drifting pair: more would hide the paths
_MOST_POINTS = 2500
_STRENGTH = 0.8
_KEY_INSET = 16 + 4j


@given
class BodySectors(BodyLayer):
    """The two sectors of one interval have one colour."""

    depth = 30

    def __init__(self, stage: Stage, frame: str = CENTRE_OF_MASS) -> None:
        super().__init__(stage, frame)
        self._sweep = stage.sweep
        self._latest: tuple[range, list[PagePath]] | None = None
        self._larger_first = sorted(BODIES, key=lambda body: -abs(self.pair.shares[body]))

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return super().applies(solution) and "sectors" in solution.scene.view.overlays

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        # Two frames share the margin, and the relative orbit's labels need their half.
        return 1.4 * label_margin(solution).real * (RELATIVE in frames_of(solution.scene)) + 55j

    def still(self, sheet: Sheet) -> None:
        sheet.labels.taken.append(self._key(self._sweep.batch(0), 0.0)[1])

    def step(self, t: float) -> Hashable:
        return self._sweep.group(t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        if not self.pair.drift:
            batch = self._sweep.batch(t)
            arcs = self._arcs(batch)
            self._draw(sheet, batch, t, {index: arcs[index].points for index in batch.settled})

    def moving(self, sheet: Sheet, now: Instant) -> None:
        batch = self._sweep.batch(now.t)
        arcs, current = self._arcs(batch), batch.current
        indices: Iterable[int] = batch.fresh
        if self.pair.drift:
            indices = range(max(0, current + 1 - _CARRIED), current + 1)
        fresh = {index: arcs[index].points for index in indices}
        passed = arcs[current].times.searchsorted(now.t - batch.lag)
        fresh[current] = np.append(fresh[current][:passed], now.point - self.stage.centre)
        self._draw(sheet, batch, now.t, fresh)
        sheet.write(*self._key(batch, self._sweep.area_so_far(now.t)), self.theme.background)

    def sector_outlines(self, t: float) -> list[tuple[int, Points]]:
        batch, centre = self._sweep.batch(t), self.centre_of_mass(t)
        return [
            (self._sweep.slot(number), centre + np.append(share * arc.points, 0))
            for number, arc in zip(batch.numbers, self._arcs(batch), strict=True)
            for share in (() if self.pair.drift else self.pair.shares)
        ]

    def _key(self, batch: Batch, area: float) -> tuple[Column, Spot]:
        """Each body's area in the sector that is filling, and where that is written."""
        assert self.scene.bodies
        unit, full, lines = self.scene.unit(units.AREA), batch.areas[batch.current], []
        for body, name in enumerate(self.scene.bodies.names):
            factor = self.pair.shares[body] ** 2
            value = answer(self.scene, shown(factor * area, 4, unit, factor * full))
            line = Text(f"{name}: A = {value}", body_colour(self.theme, body), bold=True)
            lines.append(line.within(self.stage.viewport.rect.width() - 24))
        rect, key = self.stage.viewport.rect, Column(*lines)
        corner = complex(rect.left(), rect.top()) + _KEY_INSET
        return key, Spot(corner + complex(key.width, key.height) / 2, key.width, key.height)

    def _draw(self, sheet: Sheet, batch: Batch, t: float, arcs: dict[int, Points]) -> None:
        theme, centre = self.theme, self.centre_of_mass(t)
        edge = theme.background if theme.name in ("dark", "light") else theme.path
        for body in self._larger_first:
            for index, arc in arcs.items():
                wedge = centre + np.concatenate([[0], self.pair.shares[body] * arc])
                slot = self._sweep.colour_slot(batch.numbers[index])
                with sheet.unsmoothed():
                    if body != self._larger_first[0] and not self.pair.drift:
                        sheet.fill(wedge, theme.background)
                    sheet.shade(wedge, slot, _STRENGTH * batch.strengths[index])
                sheet.line([wedge[1], centre, wedge[-1]], edge, 1.3)
                if self.pair.drift:
                    sheet.line(wedge[1:], edge, 1.3)
                else:
                    sheet.line(wedge[1:], body_colour(theme, body), 2.6)

    def _arcs(self, batch: Batch) -> list[PagePath]:
        """Those of the relative orbit, as offsets on the page."""
        if not self._latest or self._latest[0] != batch.numbers:
            edges = batch.edges
            path = trace(self.motion, edges[0], edges[-1], self.tolerance, None, _MOST_POINTS)
            state = self.motion.at(np.union1d(path.t, edges))
            offsets = self.stage.viewport.points(state.x, state.y) - self.stage.centre
            cuts = state.t.searchsorted(edges).tolist()
            spans = [slice(first, last + 1) for first, last in itertools.pairwise(cuts)]
            self._latest = batch.numbers, [PagePath(state.t[it], offsets[it]) for it in spans]
        return self._latest[1]
