"""The launch that gives an orbit chosen by its conic, its apsides, or its energy and h."""

import math
from dataclasses import replace

import numpy as np

from orbitviz.errors import InputError
from orbitviz.physics.inverse_square import inverse_square_strength
from orbitviz.physics.problem import Launch, Problem
from orbitviz.physics.speeds import circular_speed
from orbitviz.physics.well import ROUNDING, Well, central_law_of

_SEARCH = np.geomspace(1e-16, 1e16, 1281)  # times the radius that E and h suggest


def launch_on_conic(problem: Problem, e: float, a: float | None, periapsis: float) -> Launch:
    """At an apse of the conic with semi-major axis `a`, or else with this periapsis."""
    if a is not None:
        if e == 1:
            raise InputError("A parabola has no a. Give its periapsis as r instead.", "launch.a")
        if a < 0 and e < 1:
            raise InputError("An ellipse's a must be greater than 0.", "launch.a")
        repels = (inverse_square_strength(problem, abs(a) * (1 + e), abs(a) * (2 + e)) or 0) < 0
        periapsis = abs(a * (1 + e if repels else 1 - e))
    apoapsis = periapsis * (1 + e) / (1 - e) if e < 1 else None
    mu = inverse_square_strength(problem, periapsis, apoapsis or 1e6 * periapsis)
    if mu is None:
        raise InputError(
            "e and a need an inverse-square force. Give both apsides, or E and h.", "launch.e"
        )
    if mu < 0 and e <= 1:
        raise InputError("A repulsion gives only hyperbolas, so e must exceed 1.", "launch.e")
    h = math.sqrt(abs(mu) * periapsis * (e + math.copysign(1, mu)))
    return _at_an_apse(problem, periapsis, apoapsis, h)


def launch_between(problem: Problem, inner: float, outer: float) -> Launch:
    """At an apse of the orbit that turns at both radii: h² = 2ΔV/m ÷ (1/r₁² − 1/r₂²)."""
    if outer < inner:
        raise InputError("The apoapsis cannot be nearer than the periapsis.", "launch.r_max")
    problem = replace(problem, launch=Launch(inner))
    if outer == inner:
        return Launch(inner, v_theta=circular_speed(problem))
    well = Well(problem, 0.0)
    rise = well.rise(inner, outer)
    if not 0 < rise < math.inf:
        raise InputError(
            f"No orbit turns at both r = {inner:.4g} and {outer:.4g}: "
            "the force does not pull inward between them.",
            "launch.r_max",
        )
    h = inner * outer * math.sqrt(2 * rise / (well.law.mass * (outer - inner) * (outer + inner)))
    levels = replace(well, h=h)(np.geomspace(inner, outer, 400))
    noise = ROUNDING * (abs(levels[0]) + well.law.mass * (h / inner) ** 2)
    if not np.all(levels <= levels[0] + noise) or np.all(levels >= levels[0] - noise / 1e3):
        raise InputError(
            f"No orbit turns at both r = {inner:.4g} and {outer:.4g}: "
            "the effective potential has no single well between them.",
            "launch.r_max",
        )
    return _at_an_apse(problem, inner, outer, h)


def launch_with(problem: Problem, energy: float, h: float, r: float | None) -> Launch:
    """Heading in from `r`; or else at an apse, of a bound orbit if there is one."""
    mass = central_law_of(problem).mass
    speed = math.sqrt(2 * abs(energy) / mass)
    scale = r or (abs(h) / speed if h and speed else 1.0)
    well = Well(replace(problem, launch=Launch(scale)), h)
    if r is None:
        r = well.starting_radius(energy, scale * _SEARCH, problem.collision_radius)
    level = float(well(r))
    spare, noise = energy - level, ROUNDING * (abs(level) + mass * (h / r) ** 2)
    if not spare >= -noise:
        raise InputError(
            f"At r = {r:.4g} with this h, the energy is at least {level:.6g}.", "launch.energy"
        )
    return Launch(r, v_r=-math.sqrt(2 * spare / mass) if spare > noise else 0.0, v_theta=h / r)


def _at_an_apse(problem: Problem, inner: float, outer: float | None, h: float) -> Launch:
    """The periapsis, unless that lies inside the central body."""
    r = outer if outer and inner < problem.collision_radius else inner
    return Launch(r, v_theta=h / r)
