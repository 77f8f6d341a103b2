"""What an event does: the state that it finds, and the Δv of a burn, given or aimed."""

import math
from dataclasses import replace
from typing import Literal

import numpy as np

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.checks import central_law
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import Apse, Burn, Launch
from orbitviz.physics.speeds import circular_speed
from orbitviz.physics.steps import ON_A_STEP, steps_of

_AT_THE_CENTRE = 1e-9  # of the launch radius
_AT_REST = 1e-7  # of the speed
_SAME_RADIUS = 1e-10
_ON_TARGET = 1e-6


def state_for_event(motion: Motion, wait: float, apse: Apse | None) -> Launch:
    """The state at `wait`, free of the rounding that would make it another orbit's."""
    if not wait:
        return motion.problem.launch
    state = motion.at(wait)
    r, v_r = max(float(state.r), motion.problem.collision_radius), float(state.v_r)
    if apse:
        if r < _AT_THE_CENTRE * motion.problem.launch.r and not motion.h:
            raise InputError(
                tr("It would be made at the centre itself. Give it a time instead."), "at"
            )
        # At an apse v_r is only rounding, unless the apse is a bounce. The event then follows that.
        v_r = abs(v_r) * (1 if apse == "periapsis" else -1)
        v_r *= abs(v_r) > _AT_REST * max(float(state.speed), r / wait)
    for step in steps_of(motion.problem):
        if abs(r / step.radius - 1) < _SAME_RADIUS:
            side = {"periapsis": 1, "apoapsis": -1}[apse] if apse else _side(motion, wait)
            r = step.radius * (1 + 2 * ON_A_STEP * side)
    return Launch(r, float(state.theta), v_r, float(state.v_theta))


def _side(motion: Motion, wait: float) -> int:
    """+1 or −1: the side of a step to which the speed at `wait` belongs. 0 if it slides along."""
    state = motion.at(wait)
    if not state.speed:
        return 0
    moment = 1e3 * _SAME_RADIUS * state.r / state.speed
    near = motion.at(wait + np.array([-moment, moment]))
    offset = near.r[np.argmin(abs(near.speed - state.speed))] / state.r - 1
    return int(np.sign(offset)) if abs(offset) > ON_A_STEP else 0


def delta_v(burn: Burn, motion: Motion, state: Launch) -> complex:
    """The burn's change of velocity at `state` on this orbit, as Δv_r + iΔv_θ."""
    before = complex(state.v_r, state.v_theta)
    if burn.aim is not None:
        return _aimed_velocity(burn.aim, motion, state) - before
    if burn.along and not before:
        raise InputError(
            tr("It is made at rest, so “along” has no direction. Use “outward”."), "along"
        )
    return burn.along * before / (abs(before) or 1) + burn.outward


def _aimed_velocity(aim: float | Literal["circle"], motion: Motion, state: Launch) -> complex:
    """For a circle it turns to the horizontal; for a radius it keeps its direction."""
    if not (law := central_law(motion.problem)) or not motion.potential:
        raise InputError(tr("It can be aimed only under a force that depends on r alone."), "aim")
    if aim == "circle" or abs(aim / state.r - 1) < _SAME_RADIUS:
        speed = circular_speed(replace(motion.problem, launch=state))
        return complex(0, -speed if state.v_theta < 0 else speed)
    before = complex(state.v_r, state.v_theta)
    direction = before / abs(before) if before else 1j
    # With h = r v sin φ and the direction φ kept, ½v²(1 − (r sin φ/R)²) = (V(R) − V(r))/m.
    with np.errstate(all="ignore"):
        here, there = motion.potential(np.array([state.r, aim]))
        squared = 2 * (there - here) / law.mass / (1 - np.square(state.r * direction.imag / aim))
    if not 0 < squared < math.inf:
        raise _out_of_reach(aim)
    return math.sqrt(squared) * direction


def check_aim(burn: Burn, after: Motion) -> None:
    """Refuse a radius that the energy would allow, but that a barrier on the way does not."""
    if isinstance(burn.aim, str | None):
        return
    apses = (after.r_min, after.r_max)
    if not any(it and math.isclose(it, burn.aim, rel_tol=_ON_TARGET) for it in apses):
        raise _out_of_reach(burn.aim)


def _out_of_reach(radius: float) -> InputError:
    return InputError(
        tr("No burn along the velocity there gives an apse at r = {radius:g}.", radius=radius),
        "aim",
    )
