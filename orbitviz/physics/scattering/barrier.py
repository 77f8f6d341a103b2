"""B = r²(1 − V/E), tabulated in x = ln(r/r₀). A path from infinity turns where B falls to b²."""

import math
from dataclasses import replace

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.survey import FAR, SurveyCache
from orbitviz.physics.checks import check_problem
from orbitviz.physics.problem import ForceLaw, Launch, Problem
from orbitviz.physics.roots import narrow, sign_changes
from orbitviz.physics.scattering.features import is_wall, kink_radii
from orbitviz.physics.scattering.levels import PIECES, WALL, Levels, sample_levels
from orbitviz.physics.steps import steps_of
from orbitviz.physics.track import NODES, fit, horner
from orbitviz.progress import Progress

_WEAK = 1e-6  # V/E: further out than this, no path is bent by a thousandth of a degree
_NEGLIGIBLE = 1e-13  # radians
_LEAST_REACH = 60  # the table goes this many times further than any radius of interest
_DEEPEST_START = 1e9  # V/E where V is reckoned from; beyond this its rounding would rival E
_MOST_HUMPS = 12
# A path that only just clears a hump of the effective potential lingers there.
_ROUND_A_HUMP = np.append(0, np.outer([-0.3, 0.3], 3.0 ** -np.arange(8)))
# So does one that only just grazes a step or a kink.
_ROUND_A_JOIN = np.outer([-0.3, 0.3], 3.0 ** -np.arange(24)).ravel()
_JUST_INSIDE = 1e-14
_SAME_PLACE = 1e-11
_MOST_STEPS = 12
_TOO_SLOW = tr(
    "The force overwhelms particles of this energy long before they reach the "
    "starting distance. Raise the energy, or start the beam further away."
)


class Barrier:
    """For particles of kinetic `energy` at infinity, aimed within about `radius` of the centre."""

    def __init__(
        self, problem: Problem, law: ForceLaw, energy: float, radius: float, progress: Progress
    ) -> None:
        self.radius = radius
        self.speed = math.sqrt(2 * energy / law.mass)
        if not 1e-100 < self.speed < 1e100:
            raise InputError(tr("This energy is too extreme for the mass."), "scattering.energy")
        inbound = replace(problem, law=law, launch=Launch(radius, v_r=-self.speed), duration=None)
        check_problem(inbound)
        if len(steps := steps_of(problem)) > _MOST_STEPS:
            message = tr(
                "Scattering can follow a potential of at most {most_steps} steps.",
                most_steps=_MOST_STEPS,
            )
            raise InputError(message, "force.potential")
        self._field = RadialField(inbound, law)
        levels = sample_levels(SurveyCache(self._field, progress), self.speed)
        if not abs(np.interp(0, levels.edges, levels.at_edges)) < _DEEPEST_START:
            raise InputError(_TOO_SLOW, "scattering.energy")
        edges, inside = self._needed(levels)
        pieces = np.arange(len(inside) * PIECES + 1) / PIECES
        self._grid = np.interp(pieces, np.arange(len(edges)), edges)
        self._starts, self._widths = self._grid[:-1], np.diff(self._grid)
        self._polynomials = fit(NODES[:, None], inside.reshape(-1, len(NODES)).T)

        self.floor = float(max(edges[0], np.log(problem.collision_radius / radius)))
        """A path that has not turned by here is captured, unless the floor is a wall."""
        self._reflects = is_wall(radius * math.exp(self.floor), problem)
        self._is_bottomless = not problem.collision_radius and self.floor < 1 - FAR
        joins = self._edges_at(
            np.append(kink_radii(problem, law), [it.radius for it in steps]), edges
        )
        open_inside = joins[joins > self.floor]
        self.joins = np.append(joins, open_inside - _JUST_INSIDE * (1 + np.abs(open_inside)))
        """x on each side of each step and kink."""

        flats = sign_changes(self._slope, self._grid[::-1], 2 * _MOST_HUMPS)
        flats = flats[(flats > self.floor) & (np.abs(flats[:, None] - joins) > 1e-9).all(axis=1)]
        least = np.minimum(self(flats - 1e-3), self(flats + 1e-3)) > self(flats) * (1 + 1e-12)
        self.humps = flats[least]
        """x where B has a smooth minimum: the top of a hump of the effective potential."""
        self._grid = np.union1d(self._grid, np.append(flats, self.joins))
        self._grid = np.append(self.floor, self._grid[self._grid > self.floor])
        self._lowest_beyond = np.minimum.accumulate(self(self._grid)[::-1])[::-1]
        graded = np.append(self.humps[:, None] + _ROUND_A_HUMP, joins[:, None] + _ROUND_A_JOIN)
        self.edges = np.union1d(edges, np.minimum(graded, edges[-1]))
        """Of panels within which B is smooth."""
        if not self._lowest_beyond[-1] > 4 * radius**2:
            raise InputError(_TOO_SLOW, "scattering.energy")

    def _edges_at(self, radii: Floats, edges: Floats) -> Floats:
        """The panel edges that stand for these radii, where a path can reach them."""
        x = np.log(radii / self.radius)
        x = x[(x > self.floor - _SAME_PLACE) & (x < edges[-1])]
        return np.unique(np.maximum(edges[np.abs(edges - x[:, None]).argmin(1)], self.floor))

    def _needed(self, levels: Levels) -> Levels:
        """The panels from where no path can reach to where none is bent any more."""
        r, level = self.r(levels.edges), levels.at_edges
        felt = r[1:][np.abs(levels.inside).max(axis=(1, 2)) > _WEAK].max(initial=0)
        self.range = float(min(max(3 * felt, self.radius), r[-1] / 10))
        """The greatest impact parameter that gives more than a slight deflection."""
        bends = np.abs(level) * self.range / r > _NEGLIGIBLE
        last = np.flatnonzero(bends | (r < _LEAST_REACH * self.range))[-1] + 1
        first = min(np.flatnonzero(level > WALL).max(initial=0), last - 1, len(r) - 2)
        return Levels(levels.edges[first : last + 1], levels.inside[first:last])

    def r(self, x: Floats) -> Floats:
        return self.radius * np.exp(x)

    def level(self, x: Floats) -> Floats:
        """V/E"""
        piece = self._starts[1:].searchsorted(x, side="right")
        along = np.clip((x - self._starts[piece]) / self._widths[piece], 0, 1)
        return horner(self._polynomials.take(piece, axis=1), along)

    def __call__(self, x: Floats) -> Floats:
        return self.r(x) ** 2 * (1 - self.level(x))

    def _slope(self, x: Floats) -> Floats:
        """dB/dx over 2r²."""
        return 1 - self.level(x) + self._field.pull(x) / self.speed**2

    def lowest_beyond(self, x: Floats) -> Floats:
        """The least B from each hump or join outward."""
        return self._lowest_beyond[self._grid.searchsorted(x)]

    @property
    def capture_parameter(self) -> float:
        """Every particle with a smaller b is captured."""
        lowest = float(self._lowest_beyond[0])
        deepest, next_deepest = self(self.floor + np.array([0.0, 1.0]))
        # Where the table only runs out with B still falling, every path turns back further in.
        runs_out = self._is_bottomless and deepest == lowest < next_deepest * (1 - 1e-6)
        return 0.0 if self._reflects or runs_out or lowest <= 0 else math.sqrt(lowest)

    def turning(self, b: Floats) -> Floats:
        """x at each path's closest approach; NaN where it is captured."""
        outer = np.searchsorted(self._lowest_beyond, b**2, side="right")
        x = np.where((outer == 0) & self._reflects, self.floor, math.nan)
        turns = (outer > 0) & (outer < len(self._grid))
        outer, target = outer[turns], b[turns, None] ** 2
        x[turns] = narrow(lambda x: self(x) - target, self._grid[outer], self._grid[outer - 1])
        return x
