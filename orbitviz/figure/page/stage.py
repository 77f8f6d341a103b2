"""What every layer of one figure shares: the solution, the orbit's frame and its sampled path."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.figure.page.sweep import Sweep
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.path import trace
from orbitviz.scene.plot_axes import PlotFraming
from orbitviz.solution.solution import Solution

MOST_LAPS_DRAWN = 200
MOST_PATH_POINTS = 20_000

_SPLIT_ARROWS = frozenset(
    ("velocity_components", "velocity_parts", "velocity_triangle", "acceleration")
)
_TOLERANCE = 0.08  # page units between a chord and the path: half a pixel at 8K
_FLEETING_TOLERANCE = 0.35


@dataclass(frozen=True)
class Framing:
    """What the view shows, whatever its size. It stands still while something is dragged."""

    box: Box  # all of it is in view, with room for labels round it
    speed: float  # has an arrow of standard length
    plot_framing: PlotFraming | None = None  # None leaves the plots as the scene has them
    shift: complex = 0j  # of the view in a moving frame, where two bodies drift


@dataclass(frozen=True)
class Instant:
    """One moment. `state` holds scalars; the rest is on the page."""

    t: float
    state: State
    point: complex  # the particle
    outward: complex  # unit vector along the radius
    onward: complex  # unit vector towards increasing theta

    def vector(self, radial: float | Floats, transverse: float | Floats) -> complex:
        return float(radial) * self.outward + float(transverse) * self.onward


class PagePath(NamedTuple):
    times: Floats
    points: Points


def drawn_duration(motion: Motion) -> float:
    """How much of a run has its path drawn: more laps would only fill the ring with ink."""
    period = motion.radial_period
    return min(motion.duration, MOST_LAPS_DRAWN * period) if period else motion.duration


def arrow_share(solution: Solution) -> float:
    """A standard arrow over the panel's shorter side. One that is split in parts needs more."""
    return 0.33 if _SPLIT_ARROWS.intersection(solution.scene.view.overlays) else 0.24


@dataclass(frozen=True)
class Stage:
    solution: Solution
    theme: Theme
    viewport: Viewport
    framing: Framing
    interactive: bool  # handles are drawn
    is_fleeting: bool = False  # one frame of a pan or a zoom, too brief for its labels to be read

    @cached_property
    def centre(self) -> complex:
        return self.viewport.point(0, 0)

    def point(self, place: complex) -> complex:
        """Where x + iy of the orbit lies on the page."""
        return self.viewport.point(place.real, place.imag)

    @cached_property
    def arrow_length(self) -> float:
        rect = self.viewport.rect
        return arrow_share(self.solution) * min(rect.width(), rect.height())

    @property
    def speed_scale(self) -> float:
        """Page units of arrow to one unit of speed."""
        return self.arrow_length / self.framing.speed

    @cached_property
    def sweep(self) -> Sweep:
        return Sweep(self.solution)

    @cached_property
    def path(self) -> PagePath:
        return self.track(0, drawn_duration(self.solution.motion))

    def track(
        self, t0: float, t1: float, motion: Motion | None = None, limit: int = MOST_PATH_POINTS
    ) -> PagePath:
        """A stretch of path, sampled finely enough to look smooth in this frame."""
        viewport = self.viewport
        view = viewport.box.grown(30 / viewport.scale, 30 / viewport.scale)
        tolerance = (_FLEETING_TOLERANCE if self.is_fleeting else _TOLERANCE) / viewport.scale
        state = trace(motion or self.solution.motion, t0, t1, tolerance, view, limit)
        return PagePath(state.t, viewport.points(state.x, state.y))

    @cached_property
    def start(self) -> Instant:
        return self._instant(0.0)

    def instant(self, t: float) -> Instant:
        return self._instant(t) if t else self.start

    def _instant(self, t: float) -> Instant:
        state = self.solution.motion.at(t)
        outward = complex(np.exp(-1j * state.theta))
        return Instant(t, state, self.viewport.point(state.x, state.y), outward, -1j * outward)
