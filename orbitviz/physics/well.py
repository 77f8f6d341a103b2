"""The effective potential for one h, and where an orbit of a given energy turns in it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.checks import central_law
from orbitviz.physics.problem import ForceLaw, Problem
from orbitviz.physics.zero import potential_of

ROUNDING = 1e-12
_CLOSE_APSIDES = 1e-3  # of the radius: nearer than this, a difference of V has too few digits


def central_law_of(problem: Problem) -> ForceLaw:
    if law := central_law(problem):
        return law
    raise InputError(tr("Only a force that depends on r alone can be launched this way."), "launch")


@dataclass(frozen=True)
class Well:
    """The effective potential for one h."""

    problem: Problem
    h: float

    @cached_property
    def law(self) -> ForceLaw:
        return central_law_of(self.problem)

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
                raise InputError(
                    tr("This force has no potential to measure E by."), "launch.energy"
                )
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
        if least - energy > ROUNDING * abs(least):
            least = least if 0 < lowest < len(radii) - 1 else round(least, 12)
            raise InputError(
                tr("With this h, the energy is at least {least:.6g}.", least=least), "launch.energy"
            )
        return r


def _boundary(holds: Callable[[Floats], ArrayLike], inside: float, outside: float) -> float:
    """The last radius, going from `inside` to `outside`, at which `holds` is still true."""
    for _ in range(8):
        radii = np.linspace(inside, outside, 129)
        last = max(int(np.argmin(np.append(holds(radii[:-1]), False))) - 1, 0)
        inside, outside = radii[last], radii[last + 1]
    return float(inside)
