"""The base of the plots that trace quantities along the motion, with a dot on the clock."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import draw_path, outline
from orbitviz.figure.page.readouts import MEANINGS
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.axes import Axis, limits
from orbitviz.figure.plots.plot import Key, Plot
from orbitviz.physics.motion import Motion, State
from orbitviz.solution.quantities import QUANTITIES, Quantity

_MOST_PERIODS = 8  # more would only fill the plot with ink
_EVEN = 160
_FEW = 400
_TURN = 360


@dataclass(frozen=True)
class Series:
    quantity: Quantity
    meaning: str = "text"  # its colour in the theme
    dash: tuple[float, ...] = ()

    @classmethod
    def of(cls, name: str, dash: tuple[float, ...] = ()) -> "Series":
        return cls(QUANTITIES[name], MEANINGS.get(name, "text"), dash)


@weakly_cached
def samples(motion: Motion, span: float) -> State:
    """Even in time, with more wherever the path bends."""
    bends = outline(motion).t
    bends = bends[bends < span] if bends[-1] > 0.99 * span else bends[:0]
    if 0 < (count := len(bends)) < _FEW:
        bends = np.interp(np.arange(0, count, 0.5), np.arange(count), bends)
    return motion.at(np.union1d(bends, np.linspace(0, span, _EVEN)))


class SeriesPlot(Plot):
    """A subclass names what goes `across` and the `curves` that go up."""

    shows_future = True
    across: ClassVar[Quantity] = QUANTITIES["t"]
    curves: ClassVar[tuple[Series, ...]]
    repeats: ClassVar[bool] = True  # with each radial period, so a few periods stand for all
    from_zero: ClassVar[bool] = True
    square: ClassVar[bool] = False

    def prepare(self) -> None:
        motion, period = self.motion, self.motion.radial_period
        self._span = motion.duration
        if self.repeats and period and not motion.end:
            self._span = min(self._span, _MOST_PERIODS * period)
        state = samples(motion, self._span)
        self._x = self._values(self.across, state)
        measured = [(curve, self._values(curve.quantity, state)) for curve in self.curves]
        self._drawn = [(curve, y) for curve, y in measured if np.isfinite(y).any()]
        # What grows without bound at a fall into the centre is left to run off the plot.
        kept = state.t <= (0.97 if motion.end else 1) * self._span
        heights = [y[kept] for _, y in self._drawn]
        y_limits = limits(*heights, self.least_range(), zero=self.from_zero)
        if self.across is QUANTITIES["t"] or self.across.is_angle:
            x_limits = limits(self._x, pad=0)
        else:
            x_limits = limits(self._x[kept], zero=True)
        keys = [
            Key.symbol(curve.quantity.latex, getattr(self.theme, curve.meaning), curve.dash)
            for curve, _ in self._drawn
        ]
        has_legend = len(self.curves) > 1
        self.set_axes(
            self._axis(self.across, x_limits, named=True),
            self._axis(self.curves[0].quantity, y_limits, named=not has_legend),
            tuple(keys) if has_legend else (),
            self.square,
        )

    def least_range(self) -> list[float]:
        """Heights to show in any case, so that rounding noise is never magnified into a curve."""
        return []

    def _values(self, quantity: Quantity, state: State) -> Floats:
        values = quantity.measure(self.motion, state)
        return np.degrees(values) if quantity.is_angle else values

    def _axis(self, quantity: Quantity, ends: tuple[float, float], named: bool) -> Axis:
        latex = quantity.latex if named else ""
        if not quantity.is_angle:
            return Axis(*ends, latex, self.scene.unit(quantity.dimension))
        turns = (ends[1] - ends[0]) / _TURN
        return Axis(*ends, latex, "°", step=None if turns < 0.6 else 90 if turns < 2 else _TURN)

    def draw_still(self, sheet: Sheet) -> None:
        viewport, box = self.viewport, self.viewport.box
        sheet.line(viewport.points([box.left, box.right], 0), self.theme.axis, 1.2)
        for curve, y in self._drawn:
            points, colour = viewport.points(self._x, y), getattr(self.theme, curve.meaning)
            if curve.dash:
                sheet.line(points, colour, 2.6, curve.dash)
            else:
                draw_path(sheet, points, colour)

    def dots(self, now: Instant) -> list[complex]:
        state = now.state if now.t <= self._span else self.motion.at(now.t % (self._span or 1))
        x = self._values(self.across, state)
        return [self.viewport.point(x, self._values(it.quantity, state)) for it, _ in self._drawn]

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        for point in self.dots(now):
            self.mark(sheet, point)
