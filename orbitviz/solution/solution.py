"""A scene with everything that was solved for it: what the worker hands to the figure."""

import bisect
import dataclasses
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from orbitviz.editing.particles import names_and_colours
from orbitviz.physics.motion import Motion
from orbitviz.physics.sectors import default_interval
from orbitviz.scene.parts import Particle
from orbitviz.scene.scene import Scene
from orbitviz.solution.annotations import Annotations
from orbitviz.solution.timing import Timing

_NO_ANNOTATIONS = Annotations()
_MANY_TURNS = 6
_PACE_SAMPLES = 25
_MOST_SECTORS_IN_A_RUN = 1e12  # beyond this a sector's two ends are no longer distinct floats

Detail = TypeVar("Detail")


@dataclass(frozen=True, eq=False)
class Solution:
    scene: Scene
    motion: Motion  # of the chosen particle
    detail: object = None  # the activity's own result; `detail_as` gives it a type
    ghosts: tuple[Motion, ...] = ()
    others: tuple["Solution", ...] = ()  # each particle alone, but for the chosen one
    own: Particle | None = None  # where a table gives the bodies: the first one's name and look
    centre: tuple[str, float] | None = None  # and the kind and the radius of what they orbit
    is_on_the_sky: bool = False  # x is east, and so is drawn to the left
    timing: Timing | None = None  # where playback is not paced by the motion
    stops: Sequence[float] = ()  # the times that a clicker steps through, if it goes step by step
    gaps: Sequence[tuple[float, float]] = ()  # spans of time, in order, with no measurements
    most_sectors: int | None = None  # in one period: more would be finer than the measurements
    is_close_pass: bool = False  # the run is only the near part of a far longer orbit
    annotations: Annotations = _NO_ANNOTATIONS
    as_written: Scene | None = None  # while a presentation keeps some of the scene's words back

    def detail_as(self, kind: type[Detail]) -> Detail:
        """The activity's own result, for code that runs only in that activity."""
        assert isinstance(self.detail, kind)
        return self.detail

    @property
    def chosen(self) -> int:
        """The index in `particles` of the one that `motion` belongs to."""
        return self.scene.chosen if self.others else 0

    @property
    def particles(self) -> tuple["Solution", ...]:
        """Each particle alone, in an order that does not depend on which is chosen."""
        if not self.others:
            return (self,)
        return (*self.others[: self.chosen], self._alone, *self.others[self.chosen :])

    @property
    def motions(self) -> tuple[Motion, ...]:
        return tuple(it.motion for it in self.particles)

    @cached_property
    def _alone(self) -> "Solution":
        name, colour = names_and_colours(self.scene)[self.chosen]
        scene = dataclasses.replace(self.scene, name=name, colour=colour, particles=(), ghosts=())
        scene = dataclasses.replace(scene, **self.own.particle_keys) if self.own else scene
        return dataclasses.replace(self, scene=scene, others=(), ghosts=())

    @cached_property
    def duration(self) -> float:
        """Of the run: the chosen particle's, unless that stops while others fly on."""
        if self.timing:
            return self.timing.duration
        return max(it.duration for it in self.motions) if self.motion.end else self.motion.duration

    def is_measured(self, t0: float, t1: float) -> bool:
        """Whether the area swept between these times is known: no gap lies in them."""
        slack = 1e-6 * (t1 - t0)
        after = bisect.bisect(self.gaps, t0 + slack, key=lambda gap: gap[1])
        return after == len(self.gaps) or self.gaps[after][0] >= t1 - slack

    @property
    def sector_count(self) -> int:
        sectors = self.scene.sectors
        if self.most_sectors and not sectors.interval:
            return min(sectors.count, self.most_sectors)
        return sectors.count

    @cached_property
    def interval(self) -> float:
        """The time that each sector on screen takes."""
        if self.is_close_pass:
            return self.duration / self.scene.sectors.count
        if self._first_of_many_turns:
            return self._first_of_many_turns / self.scene.sectors.count
        return self.reported_interval

    @cached_property
    def _first_of_many_turns(self) -> float | None:
        """Its time, where there is no period and sectors of the whole run would pile up."""
        scene, motion = self.scene, self.motion
        if scene.sectors.interval or motion.kind != "general" or not scene.activity.is_free_flight:
            return None
        times = np.append(0, motion.duration * np.geomspace(1e-6, 1, 300))
        theta = motion.at(times).theta
        turns = np.maximum.accumulate(np.abs(theta - theta[0])) / math.tau
        if not turns[-1] > max(scene.sectors.count / 2, _MANY_TURNS):
            return None
        return float(np.interp(1, turns, times))

    @cached_property
    def reported_interval(self) -> float:
        """That of the sectors in JSON and CSV, which share out the whole period of any orbit."""
        sectors = self.scene.sectors
        interval = sectors.interval or default_interval(self.motion, self.sector_count)
        return max(interval, self.duration / _MOST_SECTORS_IN_A_RUN) or 1.0

    @property
    def sectors_shown(self) -> int:
        """How many sectors are on screen at once: a spring's ellipse takes two periods' worth."""
        sectors = self.scene.sectors
        periods = 1 if sectors.interval else self._periods_per_turn
        in_run = max(1, math.ceil(self.duration / self.interval - 1e-9))
        return min(self.sector_count * periods, in_run)

    @property
    def finished_time(self) -> float:
        """The first moment at which every sector on screen is full."""
        if self.timing:
            return self.timing.finished_time
        if "sectors" not in self.scene.view.overlays:
            return self.duration
        return min(self.sectors_shown * self.interval, self.duration)

    @cached_property
    def lap(self) -> float:
        """About one turn round the centre: the time by which playback is paced."""
        if self.timing:
            return self.timing.lap
        if period := self.motion.radial_period:
            return min(self.duration, period * self._periods_per_turn)
        if self._first_of_many_turns:
            return self._first_of_many_turns
        if self.motion.end:
            # A fall makes ever more turns in its last instant, so its usual rate sets the pace.
            theta = self.motion.at(np.linspace(0, self.duration, _PACE_SAMPLES + 1)).theta
            angle, most = _PACE_SAMPLES * np.median(np.abs(np.diff(theta))), _MANY_TURNS
        else:
            angle, most = np.ptp(self.motion.at([0.0, self.duration]).theta), 30
        return float(self.duration / np.clip(angle / math.tau, 1, most))

    @property
    def pace(self) -> float:
        """The time that plays in a few seconds: a lap.

        Among several it is the first particle's, so that choosing another changes no one's speed,
        unless the chosen one would then crawl or blur.
        """
        return min(max(self.particles[0].lap, self.lap / 8), 4 * self.lap)

    @property
    def _periods_per_turn(self) -> int:
        angle = self.motion.apsidal_angle
        return 2 if angle and math.isclose(angle, math.pi / 2, rel_tol=1e-6) else 1

    def restyled(self, scene: Scene) -> "Solution":
        """The same results for a scene that `moves_like` this one."""
        shown = {name: getattr(scene, name) for name in ("title", "sectors", "view", "notes")}
        others = (it.restyled(dataclasses.replace(it.scene, **shown)) for it in self.others)
        return dataclasses.replace(self, scene=scene, others=tuple(others))


Preview = Callable[[Solution], None]
"""Is handed what can be shown so far, during a long solve."""
