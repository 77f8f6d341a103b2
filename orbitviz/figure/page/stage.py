"""What a layer is handed: a motion, how it is marked, the view of it and its sampled path."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.figure.page.sweep import Sweep
from orbitviz.physics.derived.bodies import BodyMotion
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.path import trace
from orbitviz.scene.parts import Launch
from orbitviz.scene.plot_axes import PlotFraming
from orbitviz.scene.scene import Changes
from orbitviz.solution.solution import Solution

MOST_LAPS_DRAWN = 200
MOST_PATH_POINTS = 20_000

_SPLIT_ARROWS = frozenset(
    ("velocity_components", "velocity_parts", "velocity_triangle", "acceleration")
)
_TOLERANCE = 0.08  # page units between a chord and the path: half a pixel at 8K
_FLEETING_TOLERANCE = 0.35
_EVEN = 240


@dataclass(frozen=True)
class Framing:
    """What the view shows, whatever its size. It stands still while something is dragged."""

    box: Box  # all of it is in view, with room for labels round it
    speed: float  # has an arrow of standard length
    plot_framing: PlotFraming | None = None  # None leaves the plots as the scene has them
    shift: complex = 0j  # of the view in a moving frame, where two bodies drift


@dataclass(frozen=True)
class Body:
    """How a motion is marked. The defaults are those of a particle on its own."""

    name: str = ""
    colour: str = ""  # a meaning in the theme
    radius: float = 9  # of its mark
    look: str | None = None  # None is a plain dot
    is_one_of_several: bool = False
    symbol: str = "{}"  # makes an arrow's name from a letter; with none, its arrows are unnamed
    is_main: bool = True  # its sectors are labelled, and its arrows are of full width
    is_overlaid: bool = False  # its sectors lie within another body's, and must hide them
    beat: float = 0  # the time between repaints of its settled sectors; 0 for their own pace
    room: float = 1  # how far inward an arrow may reach, over its distance from the centre
    can_aim: bool = True  # its launch is marked, with an arrow to drag
    relaunch: Callable[[Launch], Changes] | None = lambda launch: {"launch": launch}
    """The edit that gives it another launch; None if it cannot be dragged."""
    choose: Callable[[], Changes] | None = None  # the edit that makes it the chosen particle


@dataclass(frozen=True)
class Instant:
    """One moment. `state` holds scalars; the rest is on the page."""

    t: float
    state: State
    point: complex  # the particle
    centre: complex  # of force, or of mass
    velocity: complex  # pointing as on the page, but in the orbit's own units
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


def drift_of(motion: Motion) -> complex:
    """The velocity of the centre that a motion is measured from."""
    return motion.drift if isinstance(motion, BodyMotion) else 0j


def arrow_share(solution: Solution) -> float:
    """A standard arrow over the panel's shorter side. One that is split in parts needs more."""
    return 0.33 if _SPLIT_ARROWS.intersection(solution.scene.view.overlays) else 0.24


@dataclass(frozen=True)
class Stage:
    """One motion in one view: `solution.motion` is what a layer on this stage draws."""

    solution: Solution
    theme: Theme
    viewport: Viewport
    framing: Framing
    interactive: bool  # handles are drawn
    is_fleeting: bool = False  # one frame of a pan or a zoom, too brief for its labels to be read
    is_dragged: bool = False  # one frame of a drag, which keeps the `choices` of the one before
    choices: dict[Hashable, Any] = field(default_factory=dict)
    """Where things were placed, by whatever had to search for a place."""
    body: Body = field(default_factory=Body)
    peers: tuple[Motion, ...] = ()  # they set the scale of its arrows, if its own motion does not

    @property
    def path_colour(self) -> str:
        return self.theme.colour(self.body.colour or "path")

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
        is_brief = self.is_fleeting or self.is_dragged
        tolerance = (_FLEETING_TOLERANCE if is_brief else _TOLERANCE) / viewport.scale
        drift = drift_of(motion := motion or self.solution.motion)
        state = trace(motion, t0, t1, tolerance, None if drift else view, limit)
        if drift:  # it bends a straight stretch that is run at a changing speed
            state = motion.at(np.union1d(state.t, np.linspace(t0, state.t[-1], _EVEN)))
        carried = drift * state.t
        return PagePath(state.t, viewport.points(state.x + carried.real, state.y + carried.imag))

    @cached_property
    def start(self) -> Instant:
        return self._instant(0.0)

    @cached_property
    def _latest(self) -> list[Instant]:
        return [self.start]

    def instant(self, t: float) -> Instant:
        if t and t != self._latest[0].t:
            self._latest[0] = self._instant(t)
        return self._latest[0] if t else self.start

    def _instant(self, t: float) -> Instant:
        state, drift = self.solution.motion.at(t), drift_of(self.solution.motion)
        ways, radial = self.viewport.ways, complex(np.exp(1j * state.theta))
        point = self.point(complex(state.x, state.y) + drift * t)
        velocity = ways(complex(state.vx, state.vy) + drift)
        return Instant(
            t, state, point, self.point(drift * t), velocity, ways(radial), ways(1j * radial)
        )
