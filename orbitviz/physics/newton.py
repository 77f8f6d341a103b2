"""Newton's polygon: straight flights of equal duration, with a central impulse at each corner."""

import cmath
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.motion import Motion, Reason
from orbitviz.physics.problem import ForceLaw, Problem
from orbitviz.physics.steps import potential_steps

_FARTHEST = 1e40  # launch radii; an area is still a float there
_GRAZE = 1e-12  # of a side's distance from the centre: nearer than this is through it
_ARC = 2.8  # radians, on a circle: six steps of it turn well and still follow the orbit


def triangle_area(first: Any, second: Any) -> Any:
    """Of the triangle that two points x + iy, or two arrays of them, make with the centre."""
    return abs(first.real * second.imag - first.imag * second.real) / 2


@dataclass(frozen=True, eq=False)
class Polygon:
    step: float
    corners: NDArray[np.complex128]
    """x + iy at t = 0, step, 2·step…"""
    end: Reason | None
    """Why there is no side after the last corner, if the polygon was cut short."""

    @property
    def sides(self) -> int:
        return len(self.corners) - 1

    @cached_property
    def areas(self) -> Floats:
        return triangle_area(self.corners[:-1], self.corners[1:])

    def coasted(self, corner: int) -> complex:
        """Where the body would be one step after this corner, had it no impulse there."""
        return complex(2 * self.corners[corner] - self.corners[corner - 1])

    def push(self, corner: int) -> float:
        """How far the impulse there moves the next corner outward, as a share of the radius."""
        return float(
            ((self.corners[corner + 1] - self.coasted(corner)) / self.corners[corner]).real
        )

    def gap_from(self, motion: Motion) -> float:
        """The greatest distance from a corner to the true position at the same time."""
        true = motion.at(self.step * np.arange(len(self.corners)))
        return float(np.abs(self.corners - (true.x + 1j * true.y)).max())


def gentle_duration(motion: Motion, longest: float) -> float:
    """How long a polygon of half a dozen sides can follow this motion, up to `longest`."""
    state = motion.at(np.geomspace(1e-9 * longest, longest, 1000))
    with np.errstate(all="ignore"):
        rate = np.fmax(state.speed / state.r, np.sqrt(abs(motion.acceleration(state)[0]) / state.r))
        return float(np.fmin(state.t, _ARC / np.fmax.accumulate(rate)).max())


def build_polygon(problem: Problem, law: ForceLaw, step: float, sides: int) -> Polygon:
    """Each impulse is f(r)·step. The launch has only half a step after it, and so gets half.

    That is the leapfrog method, so the corners' error falls as step².
    """
    if steps := potential_steps(law, problem.parameters):
        raise InputError(
            tr(
                "Newton's polygon needs a force at every corner, and cannot follow the step in "
                "the potential at r = {radius:g}.",
                radius=steps[0].radius,
            ),
            "force.potential",
        )
    force, launch = law.radial.bind_scalar(problem.parameters, ("r",)), problem.launch
    outward = cmath.rect(1, launch.theta)
    corners, velocity = [launch.r * outward], complex(launch.v_r, launch.v_theta) * outward
    end: Reason | None = None
    for side in range(sides):
        here = corners[-1]
        push = force((abs(here),)) / law.mass
        velocity += push * (step if side else step / 2) * (here / abs(here))
        there = here + velocity * step
        if not cmath.isfinite(push):
            end = "undefined"
        elif not abs(there.real) + abs(there.imag) < _FARTHEST * launch.r:
            end = "infinity"
        elif (nearest := _nearest(here, there)) < problem.collision_radius * (1 - _GRAZE):
            end = "collision"
        elif nearest <= _GRAZE * abs(here):
            end = "centre"
        if end:
            break
        corners.append(there)
    return Polygon(step, np.array(corners), end)


def _nearest(start: complex, stop: complex) -> float:
    """The least distance from the centre to a side."""
    share = (-start / (stop - start)).real if stop != start else 0.0
    return abs(start + min(max(share, 0.0), 1.0) * (stop - start))
