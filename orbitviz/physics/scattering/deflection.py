"""The deflection function Θ(b), over every b that the target turns."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.scattering.barrier import Barrier
from orbitviz.physics.scattering.branch import Branch, ImpactRange, sample_branch
from orbitviz.physics.scattering.legs import angles_swept
from orbitviz.progress import Progress

# How near to a critical b the samples go, as a share of it.
_TO_ORBITING, _TO_AN_EDGE = 1e-7, 1e-11
_LEAST_RAINBOW = math.radians(0.01)  # an extreme of Θ must stand out by this much
_SAME = 1e-9  # impact parameters closer than this, as a ratio, count as one


class Critical(NamedTuple):
    """An impact parameter at which Θ(b) jumps, diverges or has a corner."""

    b: float
    orbits: bool = False
    """The path winds for ever onto a circle, at the top of a hump of the effective potential."""


class Paths(NamedTuple):
    """The paths that arrive at some angles: the index of each one's angle, its b, Θ and db/dΘ."""

    which: NDArray[np.intp]
    b: Floats
    angle: Floats
    spread: Floats


@dataclass(frozen=True, eq=False)
class Deflections:
    """Angles are in radians, and positive when the particle is repelled."""

    branches: tuple[Branch, ...]
    critical: tuple[Critical, ...]

    @property
    def capture_parameter(self) -> float:
        """Every particle with a smaller b is captured."""
        return self.critical[0].b

    @property
    def orbiting(self) -> list[float]:
        """Each b at which Θ has no bound."""
        return [each.b for each in self.critical if each.orbits]

    @cached_property
    def curve(self) -> tuple[Floats, Floats]:
        """b, rising, and Θ, which is NaN after each branch."""
        curves = [branch.curve() for branch in self.branches]
        ended = ([np.append(b, b[-1]), np.append(angle, math.nan)] for b, angle in curves)
        b, angle = np.hstack([np.empty((2, 0)), *ended])
        return b, angle

    @cached_property
    def rainbows(self) -> list[tuple[float, float]]:
        """b and Θ wherever dΘ/db = 0, so that dσ/dΩ has no bound."""
        found: list[tuple[float, float]] = []
        for b, angle in (branch.extremes() for branch in self.branches):
            clear = np.abs(np.diff(angle)) > _LEAST_RAINBOW
            both = clear[:-1] & clear[1:]
            found += zip(b[1:-1][both].tolist(), angle[1:-1][both].tolist(), strict=True)
        return found

    @cached_property
    def glories(self) -> list[tuple[float, float]]:
        """b and Θ wherever a path that is not head-on leaves straight ahead or straight back."""
        found = []
        for branch in self.branches:
            _, b, angle, _ = branch.reaching(np.array([0, math.pi]))
            near, angles = branch.curve()
            # Θ that only tends to 0 or π crosses it by rounding; a true crossing goes well past.
            for at, value in zip(b.tolist(), angle.tolist(), strict=True):
                sides = angles[near < at] - value, angles[near > at] - value
                if all(np.abs(side).max(initial=0) > _LEAST_RAINBOW for side in sides):
                    found.append((at, value))
        return sorted(found)

    def paths_seen_at(self, seen: Floats) -> Paths:
        """Every path that leaves at each angle to the beam: round either side, after any turns."""
        targets = np.concatenate([seen, -seen])
        found = [branch.reaching(targets) for branch in self.branches]
        nothing = np.empty(0, np.intp), np.empty(0), np.empty(0), np.empty(0)
        which, b, angle, spread = map(np.concatenate, zip(nothing, *found, strict=True))
        return Paths(which % max(len(seen), 1), b, angle, spread)


def angle_seen(deflection: float) -> float:
    """The angle to the beam, from 0 to π, at which a detector meets a path."""
    return abs(math.remainder(deflection, math.tau))


def deflections(barrier: Barrier, b: Floats, progress: Progress) -> Floats:
    """Θ = π less the angle swept over the whole pass; NaN where the particle is captured."""
    inner = barrier.turning(b)
    turns = np.isfinite(inner)
    angle = np.full(b.shape, math.nan)
    angle[turns] = math.pi - 2 * angles_swept(barrier, b[turns], inner[turns], progress)
    return angle


def tabulate(barrier: Barrier, edge: float | None, progress: Progress) -> Deflections:
    """Θ(b) from head-on, or the edge of capture, to the target's `edge` or its force's range."""
    critical = critical_parameters(barrier)
    if edge is None:
        ends = [*critical, Critical(math.inf)]
    else:
        ends = [*(each for each in critical if each.b < edge * (1 - 1e-9)), Critical(edge)]
    branches = []
    for low, high in pairwise(ends):
        width = high.b - low.b if high.b < math.inf else low.b or barrier.radius
        first = math.log(_nearness(low) * (low.b or width) / width)
        if high.b < math.inf:
            last = -math.log(_nearness(high) * high.b / width)
        else:
            last = math.log(max(barrier.range / width, 2))
        span = ImpactRange(low.b, high.b, width)
        if first < last and (
            branch := sample_branch(lambda b: deflections(barrier, b, progress), span, first, last)
        ):
            branches.append(branch)
    return Deflections(tuple(branches), tuple(critical))


def _nearness(end: Critical) -> float:
    return _TO_ORBITING if end.orbits else _TO_AN_EDGE


def critical_parameters(barrier: Barrier) -> list[Critical]:
    """The critical b in order, from the edge of capture, or from 0 where nothing is captured."""
    humps = barrier.humps
    x = np.concatenate([humps, barrier.joins])
    squares = barrier(x)
    reached = (squares > 0) & (squares <= barrier.lowest_beyond(x))
    first = Critical(barrier.capture_parameter)
    marked = (
        Critical(float(np.sqrt(squares[i])), bool(i < len(humps))) for i in np.flatnonzero(reached)
    )
    found = [first]
    for each in sorted(marked):
        if each.b > found[-1].b * (1 + _SAME):
            found.append(each)
        elif each.orbits:
            found[-1] = Critical(found[-1].b, orbits=True)
    return found
