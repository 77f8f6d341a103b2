"""The base of the plots that trace quantities along the motion, with a dot on the clock."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.figure.drawing.sampling import Samples
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import draw_path, outline
from orbitviz.figure.page.readouts import MEANINGS
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.axes import Axis, limits
from orbitviz.figure.plots.data_table import plain_name
from orbitviz.figure.plots.plot import Key, Plot
from orbitviz.figure.plots.traces import Trace
from orbitviz.physics.motion import Motion, State
from orbitviz.scene.plot_axes import PlotAxes
from orbitviz.solution.quantities import QUANTITIES, Quantity

_MOST_PERIODS = 8  # more would only fill the plot with ink
_EVEN = 160
_FEW = 400
_MOST_APSIDES = 400
_BAND = 3100  # samples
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

    def span(self) -> float:
        """How much of the run the fitted plot covers."""
        motion, period = self.motion, self.motion.radial_period
        if self.repeats and period and not motion.end:
            return min(motion.duration, _MOST_PERIODS * period)
        return motion.duration

    def prepare(self) -> None:
        motion, self._span = self.motion, self.span()
        state = samples(motion, self._span)
        x = self._values(self.across, state)
        measured = [(curve, self._values(curve.quantity, state)) for curve in self.curves]
        measured = [(curve, y) for curve, y in measured if np.isfinite(y).any()]
        self._drawn = [curve for curve, _ in measured]
        self._fitted_samples: Samples = x, [y for _, y in measured]
        # What grows without bound at a fall into the centre is left to run off the plot.
        kept = state.t <= (0.97 if motion.end else 1) * self._span
        heights = [y[kept] for _, y in measured]
        y_limits = limits(*heights, self.least_range(), zero=self.from_zero)
        if self.across is QUANTITIES["t"] or self.across.is_angle:
            x_limits = limits(x, pad=0)
        else:
            x_limits = limits(x[kept], zero=True)
        keys = [
            Key.symbol(curve.quantity.latex, getattr(self.theme, curve.meaning), curve.dash)
            for curve in self._drawn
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
            axis = self.axis(*ends, latex, quantity.dimension)
            return dataclasses.replace(axis, is_time=quantity is QUANTITIES["t"])
        turns = (ends[1] - ends[0]) / _TURN
        return Axis(*ends, latex, "°", step=None if turns < 0.6 else 90 if turns < 2 else _TURN)

    def _at(self, times: Floats) -> Samples:
        state = self.motion.at(times)
        heights = [self._values(curve.quantity, state) for curve in self._drawn]
        return self._values(self.across, state), heights

    def _times_in_view(self) -> Floats:
        """Enough that no swing of a curve falls between two of them."""
        motion, x = self.motion, self.axes.x
        if not (x.is_time and self.choice.x):
            return samples(motion, self._span).t
        start, end = np.clip([x.low, x.high], 0, max(motion.duration, self._span)).tolist()
        if start == end:
            return samples(motion, self._span).t
        even = x.scale.spread(start, end, _EVEN)
        apsides = motion.apsides(start, end, _MOST_APSIDES)
        if max(map(len, apsides)) < _MOST_APSIDES:
            return np.unique(np.concatenate([even, *apsides]))
        # Swings too close to tell apart fill a band. Even samples would beat with them instead.
        shares = np.sort(np.random.default_rng(0).random(_BAND))
        first, last = x.scale.position([start, end])
        return x.scale.value(first + shares * (last - first))

    def _traces_of(self, x: Floats, heights: Sequence[Floats]) -> list[Trace]:
        return [
            Trace(plain_name(latex), x, y, getattr(self.theme, curve.meaning), latex)
            for curve, y in zip(self._drawn, heights, strict=True)
            for latex in [curve.quantity.latex]
        ]

    def traces(self) -> list[Trace]:
        return self._traces_of(*self.sampled(self._at, self._times_in_view()))

    def draw_still(self, sheet: Sheet) -> None:
        viewport, box = self.viewport, self.viewport.box
        sheet.line(viewport.points([box.left, box.right], 0), self.theme.axis, 1.2)
        is_fitted = self.choice == PlotAxes()
        traces = self._traces_of(*self._fitted_samples) if is_fitted else self._traces
        for curve, trace in zip(self._drawn, traces, strict=True):
            points = viewport.points(trace.x, trace.y)
            if curve.dash:
                sheet.line(points, trace.colour, 2.6, curve.dash)
            else:
                draw_path(sheet, points, trace.colour)

    def plotted_time(self, t: float) -> float:
        """Where the clock has run past the curves, the same moment of an earlier lap."""
        if self.axes.x.is_time and self.choice.x:
            return t if t <= self.motion.duration else t % (self.motion.duration or 1)
        return t if t <= self._span else t % (self._span or 1)

    def dots(self, now: Instant) -> list[complex]:
        t = self.plotted_time(now.t)
        state = now.state if t == now.t else self.motion.at(t)
        x = self._values(self.across, state)
        return [self.viewport.point(x, self._values(it.quantity, state)) for it in self._drawn]

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        for point in self.dots(now):
            self.mark(sheet, point)
