"""The launch that gives an orbit chosen by its conic, apsides, E and h, period or asymptote."""

import math
from dataclasses import replace

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.inverse_square import inverse_square_strength
from orbitviz.physics.problem import Launch, Problem
from orbitviz.physics.roots import sign_changes
from orbitviz.physics.speeds import circular_speed
from orbitviz.physics.well import ROUNDING, Well, central_law_of
from orbitviz.physics.zero import potential_from_infinity

_SEARCH = np.geomspace(1e-16, 1e16, 1281)  # times the radius that E and h suggest
_FAR = 6  # times the size of an encounter: where a particle from far away is first seen


def launch_on_conic(problem: Problem, e: float, a: float | None, periapsis: float) -> Launch:
    """At an apse of the conic with semi-major axis `a`, or else with this periapsis."""
    if a is not None:
        if e == 1:
            raise InputError(
                tr("A parabola has no a. Give its periapsis as r instead."), "launch.a"
            )
        if a < 0 and e < 1:
            raise InputError(tr("An ellipse's a must be greater than 0."), "launch.a")
        repels = (inverse_square_strength(problem, abs(a) * (1 + e), abs(a) * (2 + e)) or 0) < 0
        periapsis = abs(a * (1 + e if repels else 1 - e))
    apoapsis = periapsis * (1 + e) / (1 - e) if e < 1 else None
    mu = inverse_square_strength(problem, periapsis, apoapsis or 1e6 * periapsis)
    if mu is None:
        raise InputError(
            tr("e and a need an inverse-square force. Give both apsides, or E and h."), "launch.e"
        )
    if mu < 0 and e <= 1:
        raise InputError(tr("A repulsion gives only hyperbolas, so e must exceed 1."), "launch.e")
    h = math.sqrt(abs(mu) * periapsis * (e + math.copysign(1, mu)))
    return _at_an_apse(problem, periapsis, apoapsis, h)


def launch_between(problem: Problem, inner: float, outer: float) -> Launch:
    """At an apse of the orbit that turns at both radii: h² = 2ΔV/m ÷ (1/r₁² − 1/r₂²)."""
    if outer < inner:
        raise InputError(tr("The apoapsis cannot be nearer than the periapsis."), "launch.r_max")
    problem = replace(problem, launch=Launch(inner))
    if outer == inner:
        return Launch(inner, v_theta=circular_speed(problem))
    well = Well(problem, 0.0)
    rise = well.rise(inner, outer)
    if not 0 < rise < math.inf:
        raise InputError(
            tr(
                "No orbit turns at both r = {inner:.4g} and {outer:.4g}: the force does not "
                "pull inward between them.",
                inner=inner,
                outer=outer,
            ),
            "launch.r_max",
        )
    h = inner * outer * math.sqrt(2 * rise / (well.law.mass * (outer - inner) * (outer + inner)))
    levels = replace(well, h=h)(np.geomspace(inner, outer, 400))
    noise = ROUNDING * (abs(levels[0]) + well.law.mass * (h / inner) ** 2)
    if not np.all(levels <= levels[0] + noise) or np.all(levels >= levels[0] - noise / 1e3):
        raise InputError(
            tr(
                "No orbit turns at both r = {inner:.4g} and {outer:.4g}: the effective "
                "potential has no single well between them.",
                inner=inner,
                outer=outer,
            ),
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
            tr("At r = {r:.4g} with this h, the energy is at least {level:.6g}.", r=r, level=level),
            "launch.energy",
        )
    return Launch(r, v_r=-math.sqrt(2 * spare / mass) if spare > noise else 0.0, v_theta=h / r)


def launch_by_period(problem: Problem, period: float, e: float | None) -> Launch:
    """On the circle with this period; or with `e`, at an apse of the inverse square's ellipse."""
    law, rate = central_law_of(problem), math.tau / period
    force = law.radial.bind(problem.parameters)

    def excess(r: Floats) -> Floats:
        """The pull over what a circle with this period needs, less one."""
        return -force(r=r) / (law.mass * rate**2 * r) - 1

    radii = np.geomspace(1e-30, 1e30, 2401)
    with np.errstate(all="ignore"):
        steady = np.abs(excess(radii)) < ROUNDING
        found = [r for r in sign_changes(excess, radii, 16) if abs(excess(r)) < 1e-9]
    if np.any(steady[1:] & steady[:-1]):
        message = tr("Circles of many sizes have this period. Give the radius instead.")
        raise InputError(message, "launch.period")
    if not found:
        raise InputError(tr("No circle under this force has that period."), "launch.period")
    outside = [float(r) for r in found if r >= problem.collision_radius]
    if len(outside) > 1:
        raise InputError(
            tr(
                "The circles at r = {one:.6g} and r = {other:.6g} both have this "
                "period. Give the radius instead.",
                one=outside[0],
                other=outside[1],
            ),
            "launch.period",
        )
    if not outside:
        message = tr("An orbit with so short a period would lie inside the central body.")
        raise InputError(message, "launch.period")
    (radius,) = outside
    if not e:
        return Launch(radius, v_theta=rate * radius)
    if e >= 1:
        raise InputError(tr("Only an ellipse has a period, so e must be less than 1."), "launch.e")
    return launch_on_conic(problem, e, radius, 0.0)  # by Kepler's third law, a is that radius


def launch_from_afar(problem: Problem, speed: float, impact: float, r: float) -> Launch:
    """On the path that comes in from θ = 0, along the line y = `impact`, with this speed there.

    It starts at `r`, or if that is 0, far enough out to show the whole encounter.
    """
    mass, h = central_law_of(problem).mass, speed * impact
    scale = r or abs(impact) or problem.collision_radius or 1.0
    potential = potential_from_infinity(replace(problem, launch=Launch(1e6 * scale)))

    def squared_radial_speed(radii: Floats) -> Floats:
        return speed**2 - 2 * potential(radii) / mass - (h / radii) ** 2

    with np.errstate(all="ignore"):
        radii = scale * _SEARCH
        barred = radii[squared_radial_speed(radii) <= 0]
        if r and barred.size and r <= barred[-1]:
            raise InputError(tr("The particle turns back before it comes this near."), "launch.r")
        felt = radii[np.abs(potential(radii)) >= mass * speed**2 / 2]
        size = max([abs(impact), problem.collision_radius, *barred[-1:]]) or max([0.0, *felt[-1:]])
        r = r or float(f"{_FAR * (size or scale):.2g}")
        # θ = ∫ h du/|ṙ| from u = 0, in panels that narrow towards both ends.
        ends = 0.5 ** np.arange(40, 0, -1)
        edges = np.concatenate([[0], ends, 1 - ends[-2::-1], [1]]) / r
        nodes, weights = np.polynomial.legendre.leggauss(12)
        halves = np.diff(edges)[:, None] / 2
        u = edges[:-1, None] + halves * (1 + nodes)
        theta = float(h * np.sum(halves * weights / np.sqrt(squared_radial_speed(1 / u))))
        v_r = -float(np.sqrt(squared_radial_speed(np.array(r))))
    if not math.isfinite(theta + v_r):
        raise InputError(tr("The particle turns back before it comes this near."), "launch.r")
    return Launch(r, theta, v_r, h / r)


def _at_an_apse(problem: Problem, inner: float, outer: float | None, h: float) -> Launch:
    """The periapsis, unless that lies inside the central body."""
    r = outer if outer and inner < problem.collision_radius else inner
    return Launch(r, v_theta=h / r)
