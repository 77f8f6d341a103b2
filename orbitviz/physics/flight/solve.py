"""Solves a flight leg by leg. Each is a problem of its own, and so keeps the full accuracy."""

import cmath
import contextlib
import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Variable, add, number, rebuilt
from orbitviz.i18n import tr
from orbitviz.physics.checks import central_law
from orbitviz.physics.flight.events import check_aim, delta_v, state_for_event
from orbitviz.physics.flight.motion import Flight
from orbitviz.physics.motion import Leg, Motion
from orbitviz.physics.problem import APSES, Apse, Burn, Event, ForceLaw, Problem, VelocityLaw

_JUST_PASSED = 1e-7  # of a leg's usual duration: an apse as near as this is the one just left
_TOGETHER = 1e-9  # of the wait: a burn and a change as near as this are at one moment
_SEARCHES = 2.0 ** np.arange(5)  # usual durations, so that no more is integrated than is needed


def solve_flight(problem: Problem, solve_leg: Callable[[Problem], Motion]) -> Flight:
    """Burns wait their turn in one queue and changes in another; the sooner head is next."""
    law = problem.law
    if problem.burns and not isinstance(law, ForceLaw):
        raise InputError(tr("There can be no burns where the law sets the velocity."), "burns")
    if problem.burns and isinstance(law, ForceLaw) and law.angular_velocity:
        raise InputError(
            tr("There can be no burns where the law sets the angular velocity."), "burns"
        )
    # Changes come first, so that a burn at the same moment is aimed under the new law.
    queues: list[list[Event]] = [
        [replace(it, number=index) for index, it in enumerate(problem.changes)],
        [replace(it, number=index) for index, it in enumerate(problem.burns)],
    ]
    present = replace(problem, burns=(), changes=(), duration=None)

    def heads() -> list[Event]:
        return [queue[0] for queue in queues if queue]

    def solved(t0: float) -> Motion:
        own = replace(present, law=_from(present.law, t0))
        if not central_law(own):
            own = replace(own, duration=_needed(heads(), t0, problem.duration))
        return solve_leg(own)

    legs = [Leg(0.0, solved(0.0))]
    while heads():
        last = legs[-1]
        wait, due = _next_events(heads(), last)
        if not due:
            break
        t0 = next((it.at for it in due if not isinstance(it.at, str)), last.t0 + wait)
        apse = next((it.at for it in due if isinstance(it.at, str)), None)
        with _about(due[0]):
            state = state_for_event(last.motion, wait, apse)
        for event in due:
            del queues[isinstance(event, Burn)][0]
            kick = 0j
            with _about(event):
                if isinstance(event, Burn):
                    kick = delta_v(event, legs[-1].motion, state)
                    v_r = state.v_r + kick.real
                    state = replace(state, v_r=v_r, v_theta=state.v_theta + kick.imag)
                else:
                    present = replace(present, law=event.law, parameters=event.parameters)
                present = replace(present, launch=state)
                legs.append(Leg(t0, solved(t0), kick * cmath.rect(1, state.theta), event))
                if isinstance(event, Burn):
                    check_aim(event, legs[-1].motion)
    return _joined(problem, legs, heads())


@contextlib.contextmanager
def _about(event: Event) -> Iterator[None]:
    """An error raised within says which event it is about."""
    try:
        yield
    except InputError as error:
        key = "burns" if isinstance(event, Burn) else "changes"
        field = f"{key}.{error.field}" if error.field in ("at", "aim", "along") else key
        raise InputError(f"{_title(event)}: {error}", field) from None


def _title(event: Event) -> str:
    n = event.number + 1
    return tr("Burn {n}", n=n) if isinstance(event, Burn) else tr("Change {n}", n=n)


def _from(law: ForceLaw | VelocityLaw, t0: float) -> ForceLaw | VelocityLaw:
    """The law for a clock that starts at `t0`."""
    t = Variable("t")

    def later(formula: Formula) -> Formula:
        if not t0 or "t" not in formula.variables:
            return formula
        return Formula.from_tree(
            rebuilt(formula.tree, lambda leaf: add(t, number(t0)) if leaf == t else leaf)
        )

    if isinstance(law, ForceLaw) and law.angular_velocity:
        law = replace(law, angular_velocity=later(law.angular_velocity))
    return replace(law, radial=later(law.radial), transverse=later(law.transverse))


def _needed(heads: list[Event], t0: float, duration: float | None) -> float | None:
    """How far to integrate a leg that starts at `t0`, where that is known."""
    times = [it.at for it in heads if not isinstance(it.at, str)]
    until = min(times, default=None) if heads else duration
    return until - t0 if until is not None and until > t0 else None


def _next_events(heads: list[Event], leg: Leg) -> tuple[float, list[Event]]:
    """The wait from the start of the leg, and the events then. None if the motion ends first."""
    motion = leg.motion
    for event in heads:
        if not isinstance(event.at, str) and event.at < leg.t0:
            with _about(event):
                raise InputError(_too_soon(event.at, leg), "at")
    horizon = min((it.at - leg.t0 for it in heads if not isinstance(it.at, str)), default=None)
    waits = [
        _wait_for(it.at, motion, horizon) if isinstance(it.at, str) else it.at - leg.t0
        for it in heads
    ]
    wait = min((it for it in waits if it is not None), default=None)
    if wait is None:
        with _about(heads[0]):
            raise InputError(_why_no_apse(motion, heads[0].at == "periapsis"), "at")
    if wait == math.inf or not motion.reaches(wait) or (motion.end and wait >= motion.end.time):
        return wait, []
    pairs = zip(heads, waits, strict=True)
    return wait, [event for event, it in pairs if it is not None and it <= wait * (1 + _TOGETHER)]


def _wait_for(apse: Apse, motion: Motion, horizon: float | None) -> float | None:
    """The time until the next such apse: infinite if the motion ends first, None if it has none.

    Where another event is due at `horizon`, the search stops there.
    """
    launch = motion.problem.launch
    speed = math.hypot(launch.v_r, launch.v_theta)
    soonest = _JUST_PASSED * min(motion.duration, launch.r / speed if speed else math.inf)
    for reach in motion.duration * _SEARCHES if horizon is None else [horizon * (1 + _TOGETHER)]:
        times = motion.apsides(soonest, max(reach, soonest), 1)[APSES.index(apse)]
        if times.size:
            return float(times[0])
        if not motion.reaches(reach):
            return math.inf
    return None


def _too_soon(t: float, leg: Leg) -> str:
    """For an event at `t`, before the leg begins."""
    if not leg.event:
        return tr("It is at t = {t:.6g}, before the launch at t = 0.", t=t)
    n, start = leg.event.number + 1, leg.t0
    if isinstance(leg.event, Burn):
        return tr(
            "It is at t = {t:.6g}, before burn {n} at t = {start:.6g}.", t=t, n=n, start=start
        )
    return tr("It is at t = {t:.6g}, before change {n} at t = {start:.6g}.", t=t, n=n, start=start)


def _why_no_apse(motion: Motion, is_periapsis: bool) -> str:
    if motion.kind == "circular" and is_periapsis:
        return tr(
            "It waits for the periapsis, but its orbit is a circle, which has none. Give it a time."
        )
    if motion.kind == "circular":
        return tr(
            "It waits for the apoapsis, but its orbit is a circle, which has none. Give it a time."
        )
    if motion.kind in ("unbound", "marginal"):
        if is_periapsis:
            return tr("It waits for the periapsis, but its orbit escapes, and never reaches one.")
        return tr("It waits for the apoapsis, but its orbit escapes, and never reaches one.")
    if is_periapsis:
        return tr("It waits for the periapsis, but its orbit never reaches one.")
    return tr("It waits for the apoapsis, but its orbit never reaches one.")


def _too_late(event: Event) -> str:
    n = event.number + 1
    if isinstance(event, Burn):
        return tr("Burn {n} comes after the end of the run.", n=n)
    return tr("Change {n} comes after the end of the run.", n=n)


def _never_made(event: Event) -> str:
    n = event.number + 1
    if isinstance(event, Burn):
        return tr("Burn {n} is never made: the motion stops before then.", n=n)
    return tr("Change {n} is never made: the motion stops before then.", n=n)


def _joined(problem: Problem, legs: list[Leg], unmade: list[Event]) -> Flight:
    first, last = legs[0].motion, legs[-1]
    end = last.motion.end and replace(last.motion.end, time=last.t0 + last.motion.end.time)
    duration = problem.duration or last.t0 + last.motion.duration
    late = [leg.event for leg in legs if leg.event and leg.t0 > duration]
    warnings = [
        *map(_too_late, late[:1]),
        *map(_never_made, unmade),
        *(warning for leg in legs for warning in leg.motion.warnings),
    ]
    return Flight(
        problem=problem,
        kind="general",
        h=first.h,
        duration=min(duration, end.time) if end else duration,
        end=end,
        potential=first.potential,
        potential_zero=first.potential_zero,
        warnings=tuple(dict.fromkeys(warnings)),
        parts=tuple(legs),
    )
