"""Solves a flight leg by leg. Each is a problem of its own, and so keeps the full accuracy."""

import cmath
import math
from collections.abc import Callable, Hashable
from dataclasses import replace
from weakref import WeakValueDictionary

import numpy as np

from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Variable, add, number, rebuilt
from orbitviz.physics.checks import central_law
from orbitviz.physics.events import APSES, Apse, Burn
from orbitviz.physics.flight.motion import Flight
from orbitviz.physics.motion import Leg, Motion
from orbitviz.physics.problem import ForceLaw, Launch, Problem

LegSolver = Callable[[Problem], Motion]

_JUST_PASSED = 1e-7  # of a leg's usual duration: an apse as near as this is the one just left
_AT_THE_CENTRE = 1e-9  # of the launch radius
_AT_REST = 1e-7  # of the speed
_SEARCHES = 2.0 ** np.arange(5)  # usual durations, so that no more is integrated than is needed

# Changing a burn leaves the legs before it as they were, so any that are still in use are reused.
_in_use: WeakValueDictionary[Hashable, Motion] = WeakValueDictionary()


def solve_flight(problem: Problem, solve_leg: LegSolver) -> Flight:
    law = problem.law
    if not isinstance(law, ForceLaw) or law.angular_velocity:
        held = "angular velocity" if isinstance(law, ForceLaw) else "velocity"
        raise InputError(f"There can be no burns where the law sets the {held}.", "burns")
    legs: list[Leg] = []
    t0, launch, kick, unmade = 0.0, problem.launch, 0j, []
    for count, burn in enumerate((*problem.burns, None), 1):
        if burn and not isinstance(burn.at, str) and burn.at < t0:
            raise InputError(
                f"Burn {count} is at t = {burn.at:.6g}, before "
                + (f"burn {count - 1} at t = {t0:.6g}." if legs else "the launch."),
                "burns.at",
            )
        own = replace(problem, law=_from(law, t0), launch=launch, burns=(), duration=None)
        if not central_law(own):
            own = replace(own, duration=_needed(burn, t0, problem.duration))
        legs.append(Leg(t0, motion := _solved(own, solve_leg), kick))
        if not burn:
            break
        wait = _wait_for(burn.at, motion, count) if isinstance(burn.at, str) else burn.at - t0
        if not motion.reaches(wait) or (motion.end and wait >= motion.end.time):
            unmade.append(f"Burn {count} is never made: the motion stops before then.")
            break
        launch, kick = _after(burn, motion, wait, count)
        t0 = t0 + wait if isinstance(burn.at, str) else burn.at
    return _joined(problem, legs, unmade)


def _solved(problem: Problem, solve_leg: LegSolver) -> Motion:
    key = tuple((vars(problem) | {"parameters": tuple(problem.parameters.items())}).values())
    motion = _in_use[key] = _in_use.get(key) or solve_leg(problem)
    return motion


def _from(law: ForceLaw, t0: float) -> ForceLaw:
    """The law for a clock that starts at `t0`."""

    def later(formula: Formula) -> Formula:
        if not t0 or "t" not in formula.variables:
            return formula
        t = Variable("t")
        return Formula.from_tree(
            rebuilt(formula.tree, lambda leaf: add(t, number(t0)) if leaf == t else leaf)
        )

    return replace(law, radial=later(law.radial), transverse=later(law.transverse))


def _needed(burn: Burn | None, t0: float, duration: float | None) -> float | None:
    """How far to integrate a leg that starts at `t0` and ends at `burn`, where that is known."""
    until = duration if burn is None else burn.at
    return until - t0 if isinstance(until, int | float) and until > t0 else None


def _wait_for(apse: Apse, motion: Motion, count: int) -> float:
    """The time until the next such apse; infinite if the motion ends first."""
    soonest = _JUST_PASSED * min(motion.duration, _time_scale(motion))
    for reach in motion.duration * _SEARCHES:
        times = motion.apsides(soonest, reach, 1)[APSES.index(apse)]
        if times.size:
            return float(times[0])
        if not motion.reaches(reach):
            return math.inf
    cause = {
        "circular": "is a circle, which has none. Give it a time instead",
        "unbound": "escapes, and never reaches one",
        "marginal": "escapes, and never reaches one",
    }.get(motion.kind, "never reaches one")
    raise InputError(f"Burn {count} waits for the {apse}, but its orbit {cause}.", "burns.at")


def _time_scale(motion: Motion) -> float:
    launch = motion.problem.launch
    speed = math.hypot(launch.v_r, launch.v_theta)
    return launch.r / speed if speed else math.inf


def _after(burn: Burn, motion: Motion, wait: float, count: int) -> tuple[Launch, complex]:
    """The launch of the next leg, and the Δv as x + iy."""
    state = motion.at(wait)
    r, theta = max(float(state.r), motion.problem.collision_radius), float(state.theta)
    v_r = float(state.v_r)
    if isinstance(burn.at, str):
        if r < _AT_THE_CENTRE * motion.problem.launch.r and not motion.h:
            raise InputError(
                f"Burn {count} would be made at the centre itself. Give it a time instead.",
                "burns.at",
            )
        # At an apse v_r is only rounding, unless the apse is a bounce. The burn then follows that.
        v_r = abs(v_r) * (1 if burn.at == "periapsis" else -1)
        v_r *= abs(v_r) > _AT_REST * max(float(state.speed), r / wait)
    start = motion.problem.launch
    before = complex(v_r, state.v_theta) if wait else complex(start.v_r, start.v_theta)
    if burn.along and not before:
        raise InputError(
            f"Burn {count} is made at rest, so “along” has no direction. Use “outward”.",
            "burns.along",
        )
    change = burn.along * before / (abs(before) or 1) + burn.outward
    after = before + change
    return Launch(r, theta, after.real, after.imag), change * cmath.rect(1, theta)


def _joined(problem: Problem, legs: list[Leg], unmade: list[str]) -> Flight:
    first, last = legs[0].motion, legs[-1]
    end = last.motion.end and replace(last.motion.end, time=last.t0 + last.motion.end.time)
    duration = problem.duration or last.t0 + last.motion.duration
    if late := [count for count, leg in enumerate(legs) if leg.t0 > duration]:
        unmade = [f"Burn {late[0]} comes after the end of the run.", *unmade]
    warnings = [warning for leg in legs for warning in leg.motion.warnings]
    return Flight(
        problem=problem,
        kind="general",
        h=first.h,
        duration=min(duration, end.time) if end else duration,
        end=end,
        potential=first.potential,
        potential_zero=first.potential_zero,
        warnings=tuple(dict.fromkeys([*unmade, *warnings])),
        parts=tuple(legs),
    )
