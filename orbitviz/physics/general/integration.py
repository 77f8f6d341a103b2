"""A step-by-step integration that can be carried further at any time, within a budget."""

import math
from copy import copy

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.i18n import fill, tr
from orbitviz.physics.general.boundaries import Boundaries, Meeting
from orbitviz.physics.general.dynamics import Dynamics, dynamics_of
from orbitviz.physics.general.events import Features, reversals, reverses
from orbitviz.physics.general.pieces import DenseStep, FittedRun, Run, straight
from orbitviz.physics.general.stepper import LAST_TIME, Stepper
from orbitviz.physics.general.watch import EVENT, SLOW_STEP, STALL, Budget, Watch
from orbitviz.physics.motion import REASON_WORDS, End, Reason
from orbitviz.physics.problem import Problem

TOLERANCE = 1e-12
SLIDING = tr("Sliding along a wall is modelled only under a force that depends on r alone.")
_CHATTERS = tr(
    "The motion is shown only as far as t = {t:.6g}, where it changes back and forth too quickly "
    "to follow."
)
_OVER_BUDGET = tr(
    "The motion is shown only as far as t = {t:.6g}: following it further would take more than its "
    "budget of steps."
)
_OUT_OF_RANGE = tr(
    "The motion is shown only as far as t = {t:.6g}, where its numbers leave the range that can be "
    "computed with."
)
_AT_A_WALL = tr(
    "The motion is shown only as far as t = {t:.6g}, where it comes to lie against the wall at "
    "r = {r:.6g}."
)
_EXTREME = 1e100
_GENTLEST_BOUNCE = 1e-4  # of the speed: a lower one is over within the tolerance on r


def _out_of_range(run: Run) -> NDArray[np.bool_]:
    """Which steps end with numbers too large or too small to go on with."""
    after = run.states[:, 1:]
    extreme = ~(after[0] > _EXTREME**-1.1) | (np.abs(after).max(axis=0) > _EXTREME**1.5)
    return extreme | (run.edges[1:] >= LAST_TIME)


class Integration:
    """Takes runs of steps, and deals with whatever they meet."""

    def __init__(self, problem: Problem, sense: int = 1) -> None:
        """`sense` is −1 if the problem is one reversed in time, whose messages say so."""
        self.problem, self.dynamics, self.sense = problem, dynamics_of(problem), sense
        self._boundaries, self._features = Boundaries(problem), Features(self.dynamics)
        self._begin(TOLERANCE, nudge=0)

    def twin(self, tolerance: float) -> "Integration":
        """A fresh start at another tolerance, from a launch that is out by as much."""
        twin = copy(self)
        twin._begin(tolerance, nudge=tolerance)
        return twin

    def _begin(self, tolerance: float, nudge: float) -> None:
        problem, dynamics = self.problem, self.dynamics
        self._stepper = Stepper(dynamics, tolerance)
        nudges = nudge * np.array([0, 1, problem.launch.r / dynamics.time_scale, 0])
        self._restart(
            0.0, self._boundaries.launched(self._stepper.y) + nudges[: len(dynamics.start)]
        )
        self._watch = Watch(problem.launch.r / dynamics.time_scale)
        self.budget = Budget()
        self.time, self.slides = 0.0, False
        self.end: End | None = None
        self.warning: str | None = None

    @property
    def running(self) -> bool:
        return not (self.end or self.warning)

    def advance(self, goal: float) -> list[Run]:
        """Take some more steps towards `goal`, and return those that were kept."""
        stepper = self._stepper
        run = stepper.run(goal)
        work = len(run or ()) * (SLOW_STEP if stepper.stiff else 1) + SLOW_STEP
        self.budget.spent += work
        if run:
            self._watch.look(run.edges, run.states, work)
            kept = [part for part in self._examined(run) if len(part)]
        else:
            self._watch.look(np.array([stepper.t]), stepper.y[:, None], work)
            self._meet_singularity()
            kept = []
        if kept:
            self.time = float(kept[-1].edges[-1])
        if self.running and self._watch.stalled:
            kept += self._meet_pole()
        if self.running and self._watch.stalled:
            self._give_up(_CHATTERS)
        if self.running and self.budget.is_used_up(self.time, goal):
            self._give_up(_OVER_BUDGET)
        return kept

    def doubt_at(self, time: float) -> str | None:
        if time > self.time and (end := self.end):
            t, reason = self.sense * end.time, REASON_WORDS[end.reason]
            return tr("The motion ends at t = {t:.10g} ({reason}).", t=t, reason=reason)
        if time > self.time:
            return self.warning
        if time > self._watch.inexact_from:
            return tr(
                "At t = {t:.6g} the particle passes so close to the centre that its motion "
                "from then on may be inexact.",
                t=self.sense * self._watch.inexact_from,
            )
        return None

    def _examined(self, run: Run) -> list[Run]:
        """The run, up to the first step that must be cut short or taken again."""
        extreme = _out_of_range(run)
        if isinstance(run, FittedRun):
            near, sharp = self._boundaries.near(run), self._features.crossed(run)
            turning = reverses(run, self.dynamics)
        else:
            near, sharp, turning = np.zeros((3, len(run)), dtype=bool)
            inner, outer = self._boundaries.ring(self._ring)
            near[-1] = not inner < run.last[0] < outer
        if not (doubtful := np.flatnonzero(extreme | near | sharp | turning).tolist()):
            return [run]
        kept: list[Run] = []
        first = 0
        for i in doubtful:
            kept.append(run.part(first, i))
            step, first = run.step(i), i + 1
            before, width = step.coefficients[0], step.stop - step.start
            self.budget.spent += EVENT if sharp[i] else SLOW_STEP
            if sharp[i] and (stops := self._features.missed(step, self.dynamics.scales(before))):
                self._stepper.restart(step.start, before, width, stops)
                return kept
            meeting = self._boundaries.first_met(step, self._ring) if near[i] else None
            stop = meeting.time if meeting else step.stop
            turns = reversals(step, self.dynamics) if turning[i] else []
            times = [step.start, *(t for t in turns if t < stop), stop]
            if stop > step.start:
                kept.append(run.cut(i, times) if meeting or len(times) > 2 else run.part(i, first))
            if meeting:
                self._meet_boundary(step, meeting)
                return kept
            if extreme[i]:
                self.time = stop
                self._give_up(_OUT_OF_RANGE)
                return kept
        return [*kept, run.part(first, len(run))]

    def _restart(self, t: float, y: Floats) -> None:
        self._stepper.restart(t, y)
        self._ring = float(y[0])
        self._stepper.confine(*self._boundaries.ring(self._ring))

    def _meet_boundary(self, step: DenseStep, meeting: Meeting) -> None:
        self.time, y = meeting.time, step.dense(np.array([meeting.time]))[:, 0]
        if not meeting.step or math.isnan(meeting.step.inside - meeting.step.outside):
            self.end = End(meeting.time, "undefined" if meeting.step else "collision")
            return
        self.budget.spent += EVENT
        after = self._boundaries.crossed(y, meeting.step, meeting.direction)
        self._restart(meeting.time, after)
        pressure = meeting.direction * self.dynamics.rates(meeting.time, after)[2] * y[0]
        if after[2] ** 2 < _GENTLEST_BOUNCE**2 * pressure and after[2] * meeting.direction <= 0:
            self.slides = True
            self._give_up(f"{_AT_A_WALL} {SLIDING}", r=float(y[0]))

    def _meet_singularity(self) -> None:
        t = self._stepper.t
        outcome = past_singularity(self.dynamics, t, self._stepper.y)
        if isinstance(outcome, str):
            breaks = outcome == "infinity" and self._features.breaks_at(t, self._stepper.y)
            self.end = End(t, "undefined" if breaks else outcome)
        else:
            self._stepper.restart(t, outcome, 1024 * math.ulp(t))

    def _meet_pole(self) -> list[Run]:
        """Near a pole such as 1/(2 − t), rounding makes the law too noisy for steps to reach it."""
        t, y = self._stepper.t, self._stepper.y
        if not (time := self._features.pole_ahead(t, y, 10 * STALL * t)):
            return []
        last, self.time, self.end = straight(self.time, time, y, y), time, End(time, "undefined")
        return [last]

    def _give_up(self, why: str, **places: float) -> None:
        self.warning = fill(why, t=self.sense * self.time, **places)


def past_singularity(dynamics: Dynamics, t: float, y: Floats) -> Floats | Reason:
    """The state on the far side of a centre that can be passed through, or why the motion ends."""
    r_launch = dynamics.start[0]
    v_r, v_theta = (float(v[0]) for v in dynamics.velocity(np.array([t]), y[:, None]))
    speed = math.hypot(v_r, v_theta)
    if not y[0] < 1e-6 * t * speed:
        return "undefined"
    if y[0] >= r_launch / 10:
        return "infinity" if y[0] > r_launch * 10 and v_r > 0 else "undefined"
    if not (dynamics.crosses_centre and _is_bounded(dynamics, t, y, v_r)):
        return "centre"
    return np.array([speed * 1024 * math.ulp(t), y[1] + math.atan2(v_theta, v_r), speed, 0.0])


def _is_bounded(dynamics: Dynamics, t: float, y: Floats, v_r: float) -> bool:
    """Whether the force stays finite at the centre."""
    radii = y[0] * np.array([1.0, 100.0])
    rates = np.array([dynamics.rates(t, np.array([r, y[1], v_r, 0])) for r in radii])
    near, further = np.hypot(rates[:, 2], rates[:, 3] / radii)
    return bool(near <= further * 1.001)
