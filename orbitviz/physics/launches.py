"""The launch that gives an orbit chosen by its conic, its apsides, or its energy and h."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.physics.checks import central_law
from orbitviz.physics.inverse_square import inverse_square_strength
from orbitviz.physics.problem import ForceLaw, Launch, Problem
from orbitviz.physics.speeds import circular_speed
from orbitviz.physics.zero import potential_of

_ROUNDING = 1e-12
_SEARCH = np.geomspace(1e-16, 1e16, 1281)  # times the radius that E and h suggest
_CLOSE_APSIDES = 1e-3  # of the radius: nearer than this, a difference of V has too few digits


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
    well = _Well(problem, 0.0)
    rise = well.rise(inner, outer)
    if not 0 < rise < math.inf:
        raise InputError(
            f"No orbit turns at both r = {inner:.4g} and {outer:.4g}: "
            "the force does not pull inward between them.",
            "launch.r_max",
        )
    h = inner * outer * math.sqrt(2 * rise / (well.law.mass * (outer - inner) * (outer + inner)))
    levels = replace(well, h=h)(np.geomspace(inner, outer, 400))
    noise = _ROUNDING * (abs(levels[0]) + well.law.mass * (h / inner) ** 2)
    if not np.all(levels <= levels[0] + noise) or np.all(levels >= levels[0] - noise / 1e3):
        raise InputError(
            f"No orbit turns at both r = {inner:.4g} and {outer:.4g}: "
            "the effective potential has no single well between them.",
            "launch.r_max",
        )
    return _at_an_apse(problem, inner, outer, h)


def launch_with(problem: Problem, energy: float, h: float, r: float | None) -> Launch:
    """Heading in from `r`; or else at an apse, of a bound orbit if there is one."""
    mass = _central(problem).mass
    speed = math.sqrt(2 * abs(energy) / mass)
    scale = r or (abs(h) / speed if h and speed else 1.0)
    well = _Well(replace(problem, launch=Launch(scale)), h)
    if r is None:
        r = well.starting_radius(energy, scale * _SEARCH, problem.collision_radius)
    level = float(well(r))
    spare, noise = energy - level, _ROUNDING * (abs(level) + mass * (h / r) ** 2)
    if not spare >= -noise:
        raise InputError(
            f"At r = {r:.4g} with this h, the energy is at least {level:.6g}.", "launch.energy"
        )
    return Launch(r, v_r=-math.sqrt(2 * spare / mass) if spare > noise else 0.0, v_theta=h / r)


def _at_an_apse(problem: Problem, inner: float, outer: float | None, h: float) -> Launch:
    """The periapsis, unless that lies inside the central body."""
    r = outer if outer and inner < problem.collision_radius else inner
    return Launch(r, v_theta=h / r)


def _central(problem: Problem) -> ForceLaw:
    if law := central_law(problem):
        return law
    raise InputError("Only a force that depends on r alone can be launched this way.", "launch")


@dataclass(frozen=True)
class _Well:
    """The effective potential for one h."""

    problem: Problem
    h: float

    @cached_property
    def law(self) -> ForceLaw:
        return _central(self.problem)

    @cached_property
    def _potential(self) -> Callable[[ArrayLike], Floats]:
        return potential_of(self.problem)

    def __call__(self, r: ArrayLike) -> Floats:
        with np.errstate(all="ignore"):
            return self._potential(r) + self.law.mass / 2 * np.square(np.divide(self.h, r))

    def _push(self, r: Floats) -> Floats:
        """Outward: minus the slope."""
        with np.errstate(all="ignore"):
            barrier = self.law.mass * (self.h / r) ** 2 / r
            return self.law.radial.bind(self.problem.parameters)(r=r) + barrier

    def rise(self, inner: float, outer: float) -> float:
        if outer - inner > _CLOSE_APSIDES * inner:
            return float(np.diff(self([inner, outer]))[0])
        nodes, weights = np.polynomial.legendre.leggauss(8)
        half = (outer - inner) / 2
        return float(-half * self._push(inner + half * (1 + nodes)) @ weights)

    def starting_radius(self, energy: float, radii: Floats, body: float) -> float:
        radii = np.union1d(radii, self._bottoms(radii))
        levels = self(radii)
        allowed = levels <= energy
        if not allowed.any():
            if np.isnan(levels).all():
                raise InputError("This force has no potential to measure E by.", "launch.energy")
            return self._bottom_at(energy, radii, levels)
        entries = np.flatnonzero(~allowed[:-1] & allowed[1:] & ~np.isnan(levels[:-1]))
        exits = np.flatnonzero(allowed[:-1] & ~allowed[1:] & ~np.isnan(levels[1:]))
        turns = [(radii[i + 1], radii[i]) for i in entries[:8]]
        turns += [(radii[i], radii[i + 1]) for i in exits[:8]]
        apses = (_boundary(lambda r: self(r) <= energy, *turn) for turn in turns)
        anywhere = max(body, float(radii[len(radii) // 2]))
        return next((r for r in apses if r >= body), anywhere)

    def _bottoms(self, radii: Floats) -> list[float]:
        """A well may be narrower than the search's steps."""
        push = self._push(radii)
        places = np.flatnonzero((push[:-1] > 0) & (push[1:] <= 0))[:8]
        return [_boundary(lambda r: self._push(r) > 0, radii[i], radii[i + 1]) for i in places]

    def _bottom_at(self, energy: float, radii: Floats, levels: Floats) -> float:
        lowest = int(np.nanargmin(levels))
        r, least = float(radii[lowest]), float(levels[lowest])
        if least - energy > _ROUNDING * abs(least):
            least = least if 0 < lowest < len(radii) - 1 else round(least, 12)
            raise InputError(f"With this h, the energy is at least {least:.6g}.", "launch.energy")
        return r


def _boundary(holds: Callable[[Floats], ArrayLike], inside: float, outside: float) -> float:
    """The last radius, going from `inside` to `outside`, at which `holds` is still true."""
    for _ in range(8):
        radii = np.linspace(inside, outside, 129)
        last = max(int(np.argmin(np.append(holds(radii[:-1]), False))) - 1, 0)
        inside, outside = radii[last], radii[last + 1]
    return float(inside)
