"""The base of the plots that trace quantities along the motion, with a dot on the clock."""

import dataclasses
import itertools
import math
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points, inside
from orbitviz.figure.drawing.sampling import Samples
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import draw_path, outline
from orbitviz.figure.page.readouts import MEANINGS
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.axes import Axis, limits
from orbitviz.figure.plots.base.data_table import plain_name
from orbitviz.figure.plots.base.moments import IN_A_SWING, spread_swings, whole_span, with_apsides
from orbitviz.figure.plots.base.plot import Key, Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.physics.motion import Motion, State
from orbitviz.scene.looks import displayed_name
from orbitviz.solution.quantities import QUANTITIES, Quantity
from orbitviz.solution.solution import Solution

_MOST_INK = 20  # heights of the plot: a longer curve is slow to draw, and too dense for dashes
_MOST_PERIODS = 8  # more would only fill the plot with ink
_MOST_LOOPS = 24  # likewise, of a loop that turns a little with each period
_EVEN = 160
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
def _fitted_states(motion: Motion, span: float, against_time: bool) -> tuple[State, bool]:
    """Those of a fitted plot, and whether they are the spread swings of a band."""
    swings = spread_swings(motion, np.linspace(0, span, _EVEN)) if against_time else None
    return motion.at(whole_span(motion, span) if swings is None else swings), swings is not None


def _values(motion: Motion, quantity: Quantity, state: State) -> Floats:
    values = quantity.measure(motion, state)
    return np.degrees(values) if quantity.is_angle else values


def _height_at(motion: Motion, quantity: Quantity, t: float) -> float:
    return float(_values(motion, quantity, motion.at(t)))


@dataclass
class _Track:
    """One particle's share of a plot."""

    solution: Solution
    span: float  # of time, in the fitted plot
    state: State
    is_band: bool
    is_chosen: bool


class SeriesPlot(Plot):
    """A subclass names what goes `across` and the `curves` that go up, for every particle."""

    across: ClassVar[Quantity] = QUANTITIES["t"]
    curves: ClassVar[tuple[Series, ...]]
    repeats: ClassVar[bool] = True  # with each radial period, so a few periods stand for all
    from_zero: ClassVar[bool] = True
    square: ClassVar[bool] = False

    def span(self, solution: Solution) -> float:
        """How much of one particle's run the fitted plot covers."""
        motion, period = solution.motion, solution.motion.radial_period
        if not period or motion.end:
            return motion.duration if self._is_against_time else float(outline(motion).t[-1])
        if self._is_against_time or self.across.is_angle:
            return min(motion.duration, _MOST_PERIODS * period if self.repeats else math.inf)
        lap_turns = abs(np.diff(motion.at([0, solution.lap]).theta)[0]) / math.tau
        retraces = self.repeats or math.isclose(lap_turns, 1, rel_tol=1e-6)
        return min(motion.duration, solution.lap if retraces else _MOST_LOOPS * period)

    @property
    def _is_against_time(self) -> bool:
        return self.across is QUANTITIES["t"]

    def _fitted_tracks(self) -> list[_Track]:
        """The chosen particle's is last. Against time, they all cover one span."""
        particles, chosen = self.solution.particles, self.solution.chosen
        spans = [self.span(it) for it in particles]
        if self._is_against_time and len(spans) > 1:
            common = min(max(spans), _MOST_PERIODS * spans[chosen] or math.inf)
            ends = (it.motion for it in particles)
            spans = [
                common if it.radial_period and not it.end else min(common, it.duration)
                for it in ends
            ]
        tracks = [
            _Track(it, span, *_fitted_states(it.motion, span, self._is_against_time), n == chosen)
            for n, (it, span) in enumerate(zip(particles, spans, strict=True))
        ]
        return sorted(tracks, key=lambda it: it.is_chosen)

    def prepare(self) -> None:
        self._tracks = self._fitted_tracks()
        self._span = max(it.span for it in self._tracks)
        own = self._tracks[-1].state
        self._drawn = [
            it for it in self.curves if np.isfinite(self._values(it.quantity, own)).any()
        ]
        across, heights = [], []
        for track in self._tracks:
            motion, state = track.solution.motion, track.state
            # What grows without bound at a fall into the centre is left to run off the plot.
            kept = state.t <= (0.97 if motion.end else 1) * track.span
            x = _values(motion, self.across, state)
            across.append(x if self.across.is_angle else x[kept])
            heights += [_values(motion, it.quantity, state)[kept] for it in self._drawn]
        y_limits = limits(*heights, self.least_range(), zero=self.from_zero)
        if self._is_against_time:
            x_limits = limits([0, self._span], pad=0)
        elif self.across.is_angle:
            x_limits = limits(*across, pad=0)
        else:
            x_limits = limits(*across, self.least_reach(), zero=True)
        keys = [
            Key.symbol(curve.quantity.latex, self._colour(self._tracks[-1], curve), curve.dash)
            for curve in self._drawn
        ]
        has_legend = len(self.curves) > 1
        self.set_axes(
            self._axis(self.across, x_limits, named=True),
            self._axis(self.curves[0].quantity, y_limits, named=not has_legend),
            tuple(keys) if has_legend else self.extra_keys(),
            self.square,
        )

    def least_range(self) -> list[float]:
        """Heights to show in any case, so that rounding noise is never magnified into a curve."""
        return []

    def extra_keys(self) -> tuple[Key, ...]:
        """The legend of a plot of one curve, for whatever else it draws."""
        return ()

    def least_reach(self) -> list[float]:
        """Values of x to show in any case."""
        return []

    def _colour(self, track: _Track, curve: Series) -> str:
        own = track.solution.scene.colour if self.solution.others else None
        return self.theme.colour(own or curve.meaning)

    def _values(self, quantity: Quantity, state: State) -> Floats:
        return _values(self.motion, quantity, state)

    def _axis(self, quantity: Quantity, ends: tuple[float, float], named: bool) -> Axis:
        latex = quantity.latex if named else ""
        if not quantity.is_angle:
            axis = self.axis(*ends, latex, quantity.dimension)
            return dataclasses.replace(axis, is_time=quantity is QUANTITIES["t"])
        turns = (ends[1] - ends[0]) / _TURN
        return Axis(*ends, latex, "°", step=None if turns < 0.6 else 90 if turns < 2 else _TURN)

    def _at(self, motion: Motion, times: Floats) -> Samples:
        state = motion.at(times)
        heights = [_values(motion, curve.quantity, state) for curve in self._drawn]
        return _values(motion, self.across, state), heights

    def _samples(self, track: _Track) -> Samples:
        x, motion, times = self.axes.x, track.solution.motion, track.state.t
        last = math.inf if motion.closes else max(motion.duration, track.span)
        start, end = np.clip([x.low, x.high], 0, last).tolist()
        if x.is_time and self.choice.x and start < end:
            even = x.scale.spread(start, end, _EVEN)
            swings = spread_swings(motion, even)
            track.is_band = swings is not None
            times = with_apsides(motion, even) if swings is None else swings
        at = partial(self._at, motion)
        return at(times) if track.is_band else self.sampled(at, times)

    def traces(self) -> list[Trace]:
        found = []
        for track in self._tracks:
            (x, heights), particle = self._samples(track), track.solution
            whose = f" ({displayed_name(particle.scene.name)})" if self.solution.others else ""
            for curve, y in zip(self._drawn, heights, strict=True):
                latex, colour = curve.quantity.latex, self._colour(track, curve)
                exact = partial(_height_at, particle.motion, curve.quantity)
                name = plain_name(latex) + whose
                found.append(
                    Trace(
                        name,
                        x,
                        y,
                        colour,
                        "" if whose else latex,
                        exact=exact if track.is_band else None,
                    )
                )
        return found

    def draw_still(self, sheet: Sheet) -> None:
        viewport, box = self.viewport, self.viewport.box
        sheet.line(viewport.points([box.left, box.right], 0), self.theme.axis, 1.2)
        each, names = itertools.product(self._tracks, self._drawn), []
        for (track, curve), trace in zip(each, self._traces, strict=True):
            points = viewport.points(trace.x, trace.y)
            if track.is_band:
                draw_band(sheet, points.reshape(-1, IN_A_SWING), trace.colour, curve.dash)
            else:
                draw_curve(sheet, points, trace.colour, curve.dash)
            seen = points[inside(points, viewport.rect)]
            if self.solution.others and curve is self._drawn[-1] and len(seen):
                names.append(
                    (Text(displayed_name(track.solution.scene.name), trace.colour), seen[-1])
                )
        for name, end in reversed(names):
            sheet.label(name, end, -1 - 1j if self._is_against_time else 1 - 1j, 5)

    def plotted_time(self, t: float, motion: Motion) -> float:
        """Where the clock has run past a motion's curves, the same moment of an earlier lap."""
        if self.axes.x.is_time and self.choice.x:
            duration = motion.duration
            return t if t <= max(duration, self.axes.x.high) else t % (duration or 1)
        period, span = motion.radial_period, self._span
        if self.solution.others:  # the span that they share is not a whole number of its laps
            span = next(it.span for it in self._tracks if it.solution.motion is motion)
            span = period * math.floor(span / period + 1e-9) if period and not motion.end else 0
        is_graph = self._is_against_time or (self.across.is_angle and period)
        return t % span if is_graph and t > span > 0 else t

    def dots(self, now: Instant, motion: Motion | None = None) -> list[complex]:
        """Where a motion is on each of its curves; by default, the chosen particle's."""
        motion = motion or self.motion
        t = self.plotted_time(now.t, motion)
        state = now.state if t == now.t and motion is self.motion else motion.at(t)
        x = _values(motion, self.across, state)
        return [self.viewport.point(x, _values(motion, it.quantity, state)) for it in self._drawn]

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        for track in self._tracks:
            colour = self._colour(track, self.curves[0]) if self.solution.others else None
            for point in self.dots(now, track.solution.motion):
                self.mark(sheet, point, colour)


def draw_curve(sheet: Sheet, points: Points, colour: str, dash: tuple[float, ...]) -> None:
    with np.errstate(all="ignore"):
        steps = np.abs(np.diff(points[inside(points, sheet.bounds)]))
    if steps.sum() > _MOST_INK * sheet.bounds.height():
        sheet.hairline(points, colour)
    elif dash:
        sheet.line(points, colour, 2.6, dash)
    else:
        draw_path(sheet, points, colour)


def draw_band(sheet: Sheet, swings: Points, colour: str, dash: tuple[float, ...]) -> None:
    """All that a curve covers, where its swings are too close to tell apart. Each is a row."""
    rows = np.arange(len(swings))
    top, bottom = swings[rows, swings.imag.argmin(1)], swings[rows, swings.imag.argmax(1)]
    with sheet.unsmoothed():
        sheet.fill(np.concatenate([top, bottom[::-1]]), colour, 0.35)
    for edge in (top, bottom) if np.abs((top - bottom).imag).max() > 3 else (top,):
        sheet.line(edge, colour, 2.6, dash)
