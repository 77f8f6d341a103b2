"""One sector of fixed duration that the user drags round the orbit."""

from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.geometry import Points, as_points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.areas.label_places import arc_anchors
from orbitviz.figure.layers.areas.label_text import gap_label, label_margin, sector_label
from orbitviz.figure.page.layer import Handle, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, PagePath
from orbitviz.i18n import tr
from orbitviz.solution.solution import Solution

SLOT = 3  # its colour among the sectors'


def movable_span(solution: Solution) -> tuple[float, float]:
    """When it starts and ends. Only on a closed orbit may it run over the end of the run."""
    start, interval = solution.scene.sectors.movable or 0.0, solution.interval
    if solution.motion.closes:
        return start % solution.duration, start % solution.duration + interval
    start = max(0.0, min(start, solution.duration - interval))
    return start, min(start + interval, solution.duration)


@given
class MovableSector(Layer):
    depth = 35

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.scene.sectors.movable is not None and solution.duration > 0

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return label_margin(solution) + 8 + 8j

    @cached_property
    def _arc(self) -> PagePath:
        return self.stage.track(*movable_span(self.solution), limit=3000)

    @cached_property
    def _knob(self) -> complex:
        """Halfway in time, which is the moment that a drag sets."""
        return self.stage.instant(sum(movable_span(self.solution)) / 2).point

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, centre = self.theme, self.stage.centre
        wedge = np.concatenate([[centre], self._arc.points, [centre]])
        t0, t1 = movable_span(self.solution)
        if is_measured := self.solution.is_measured(t0, t1):
            sheet.shade(wedge, SLOT, 1.25)
        sheet.line(wedge, theme.text, 2.5)
        middle, normal = arc_anchors(self._arc.points, centre)[0]
        if self.stage.interactive:
            sheet.dot(self._knob, 12, theme.sector(SLOT), theme.text, 2.5)
        area = self.stage.sweep.area(t0, t1)
        label = sector_label(self.solution, theme, area, t1 - t0, area)
        sheet.label(label if is_measured else gap_label(theme), middle, normal, 18)

    def sector_outlines(self, t: float) -> list[tuple[int, Points]]:
        return [(self.stage.sweep.shown + 1, np.append(self._arc.points, self.stage.centre))]

    def handles(self, now: Instant) -> list[Handle]:
        centre, solution = self.stage.centre, self.solution
        start, end = movable_span(solution)
        half = (end - start) / 2
        latest = start + half

        def drag(point: complex) -> dict[str, float]:
            nonlocal latest
            # Only nearby times are tried, so that on a rosette it stays on its own lap.
            low, high = latest - solution.lap / 2, latest + solution.lap / 2
            if not self.motion.closes:
                low, high = 0.0, solution.duration
                if solution.lap < solution.duration:
                    low, high = (
                        max(low, latest - solution.lap / 3),
                        min(high, latest + solution.lap / 3),
                    )
            for _ in range(2):
                times = np.linspace(low, high, 400)
                state = self.motion.at(times)
                offsets = self.stage.viewport.points(state.x, state.y) - centre
                turn = np.abs(np.angle(offsets * (point - centre).conjugate()))
                cost = turn * abs(point - centre) + 0.05 * np.abs(offsets - (point - centre))
                best = int(np.argmin(cost))
                low, high = times[max(best - 1, 0)], times[min(best + 1, len(times) - 1)]
            latest = float(times[best])
            begin = (latest - half) % solution.duration if self.motion.closes else latest - half
            return {"sectors.movable": max(0.0, begin)}

        rim = self._arc.points[:: max(1, len(self._arc.points) // 16)]
        body = centre + np.outer(np.linspace(0.15, 1, 16), rim - centre).ravel()
        return [Handle(tr("Move the sector"), it, drag) for it in (as_points(self._knob), body)]
