"""The plots of several bodies from a table: their offsets against time, and the third law."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Math, Row, Text
from orbitviz.figure.drawing.labels import beside
from orbitviz.figure.drawing.point_marks import draw_crosses, draw_dots, thin_out
from orbitviz.figure.drawing.scales import LOG
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.measurements.system import moon_colours
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.axes import Axis, limits
from orbitviz.figure.plots.base.plot import Key, Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.i18n import tr
from orbitviz.scene.looks import displayed_name
from orbitviz.solution.measurements.findings import estimate_text
from orbitviz.solution.measurements.system import System
from orbitviz.solution.measurements.weighing import units_of
from orbitviz.solution.solution import Solution

_MOST_SHOWN = 1200
_MOST_BARS = 200
_MOST_LAPS = 120  # in view: more would draw only a band
_POINTS_IN_A_LAP = 40
_MOST_NAMED = 24


@given
class OffsetPoints(Plot):
    """Each moon's measured offsets."""

    needs = tr("Shown for a table of moons' offsets against time.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, System) and bool(solution.detail.moons)

    def prepare(self) -> None:
        system = self.solution.detail_as(System)
        colours = map(self.theme.colour, moon_colours(self.solution))
        self._moons = list(zip(system.moons, colours, strict=True))
        length, time = units_of(system.table, self.scene.units)
        top = 1.1 * max(system.sizes.a.max(), *(abs(it.offsets.x).max() for it in system.moons))
        keys = (
            Key(Text(displayed_name(it.offsets.name)[:20], ink), ink, dot=True)
            for it, ink in self._moons
        )
        self.set_axes(
            Axis(*limits([0, system.span], pad=0.015), "t", time, is_time=True),
            Axis(-top, top, "x", length),
            tuple(keys) if system.moons[1:] else (),
        )

    def traces(self) -> list[Trace]:
        return [
            Trace(offsets.name, offsets.t, offsets.x, colour, joined=False)
            for (offsets, _), colour in self._moons
        ]

    def draw_still(self, sheet: Sheet) -> None:
        viewport, box = self.viewport, self.viewport.box
        sheet.line(viewport.points([box.left, box.right], 0), self.theme.axis, 1.2)
        self._draw_beneath(sheet)
        for (offsets, _), colour in self._moons:
            t, x, errors = offsets.t, offsets.x, offsets.errors
            if errors is not None and len(t) <= _MOST_BARS:
                low, high = np.clip([x - errors, x + errors], box.bottom, box.top)
                sheet.segments(viewport.points(t, low), viewport.points(t, high), colour, 1.2, 0.7)
            points = viewport.points(t, x)
            points = points[thin_out(points, viewport.rect, _MOST_SHOWN)]
            draw_dots(sheet, points, float(np.clip(22 / np.sqrt(len(t)), 1, 3.8)), colour)

    def _draw_beneath(self, sheet: Sheet) -> None:
        pass

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        box = self.viewport.box
        sheet.line(self.viewport.points(now.t, [box.bottom, box.top]), self.theme.muted, 1.5)


class OffsetCurves(OffsetPoints):
    """With each moon's fitted sine curve, and its place on it now."""

    def _draw_beneath(self, sheet: Sheet) -> None:
        viewport, box = self.viewport, self.viewport.box
        for (offsets, sine), colour in self._moons:
            if (laps := box.width / sine.period.value) < _MOST_LAPS:
                t = self.across_view(int(_POINTS_IN_A_LAP * max(laps, 3)))
                sheet.line(viewport.points(t, sine.at(t)), colour, 1.5 if laps < 12 else 1)
            strays = np.flatnonzero(sine.is_stray)[:_MOST_BARS]
            draw_crosses(
                sheet, viewport.points(offsets.t[strays], offsets.x[strays]), self.theme.warning
            )

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        super().draw_moving(sheet, now)
        for (_, sine), colour in self._moons:
            self.mark(sheet, self.viewport.point(now.t, float(sine.at(now.t))), colour)


class FittedThirdLaw(Plot):
    """T against a, both logarithmic, so that the slope of the fitted line is the exponent."""

    needs = tr(
        "Shown for a table of two or more bodies, with the sizes and periods of their orbits."
    )

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, System) and len(solution.detail.names) > 1

    def prepare(self) -> None:
        self._system = system = self.solution.detail_as(System)
        theme, power = self.theme, system.law.power
        colours = dict(zip(system.shown, moon_colours(self.solution), strict=True))
        named = range(len(system.names)) if len(system.names) <= _MOST_NAMED else system.shown
        self._named = {index: theme.colour(colours.get(index, "muted")) for index in named}
        length, time = units_of(system.table, self.scene.units)

        def axis(values: Floats, name: str, unit: str, pad: float) -> Axis:
            powers = np.log10(values)
            ends = limits(powers, powers.mean() + np.array([-0.05, 0.05]), pad=pad)
            low, high = LOG.value(np.array(ends)).tolist()
            return Axis(low, high, name, unit, scale=LOG)

        keys = []
        if power:
            slope = Row(Math("p", theme.text), Text(f"= {estimate_text(power)}", theme.text))
            keys.append(
                Key(Row(Math(r"T \propto a^p,", theme.text), slope), theme.prediction, DASHED)
            )
        sizes = system.sizes
        self.set_axes(
            axis(sizes.a, "a", length, 0.3), axis(sizes.period, "T", time, 0.1), tuple(keys)
        )

    def traces(self) -> list[Trace]:
        names, (a, period, *_) = self._system.names, self._system.sizes
        if len(names) > _MOST_NAMED:
            return [Trace(tr("Bodies"), a, period, self.theme.muted, joined=False)]
        return [
            Trace(names[index], a[index, None], period[index, None], colour, joined=False)
            for index, colour in self._named.items()
        ]

    def draw_still(self, sheet: Sheet) -> None:
        system, viewport, theme = self._system, self.viewport, self.theme
        if system.law.power:
            across = self.across_view(48)
            with np.errstate(all="ignore"):
                line = viewport.points(across, system.law.period_at(across))
            sheet.line(line, theme.prediction, 2, DASHED)
        points = viewport.points(system.sizes.a, system.sizes.period)
        draw_dots(sheet, points[thin_out(points, viewport.rect, _MOST_SHOWN)], 2.5, theme.muted)
        for index, colour in self._named.items():
            sheet.dot(points[index], 5.5, colour, theme.card)
        draw_crosses(sheet, points[system.law.is_stray][:_MOST_BARS], theme.warning)
        is_keyed = "offsets" in self.scene.view.plots and bool(system.moons)  # by their colours
        for number, index in enumerate(sorted(self._named, key=lambda it: system.sizes.a[it])):
            if self.is_in_view(point := points[index]) and not is_keyed:
                name, way = (
                    Text(displayed_name(system.names[index])[:20], self._named[index]),
                    (-1) ** number,
                )
                # Only level with its dot is a name clear of the line and of its neighbours.
                spots = (beside(name, point, side, 10) for side in (way, -way))
                if spot := sheet.labels.claim(spots, sheet.bounds):
                    sheet.write(name, spot)
