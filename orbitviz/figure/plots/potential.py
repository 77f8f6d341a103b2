"""The effective potential, its two parts, and the energy line, which can be dragged.

Each leg of each particle has a well and a line of its own. The chosen one's present leg stands out.
"""

import dataclasses
import math
from collections.abc import Hashable, Sequence
from functools import partial

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sampling import Samples
from orbitviz.figure.drawing.scales import LOG
from orbitviz.figure.drawing.sheet import DASHED, DOTTED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.axes import limits
from orbitviz.figure.plots.base.plot import Key, Plot
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.i18n import tr
from orbitviz.physics.motion import Motion
from orbitviz.physics.steps import steps_of
from orbitviz.scene import units
from orbitviz.scene.parts import Launch
from orbitviz.solution.energy import centrifugal, effective_potential, launch_with_energy
from orbitviz.solution.quantities import mass_of
from orbitviz.solution.solution import Solution

_ROUNDING = 1e-12
_NEARLY_ROUND, _NARROW = 1.1, 1.5  # r_max over r_min
_FLATTEST = 16  # the height of the plot over the depth of the well
_TOTAL, _SPIN = r"V_{\mathrm{eff}}", "L^2/2mr^2"
_SPIN_DASH = (2.5, 4.5)
_SAMPLES = 80
_WIDE = 40  # r_max over r_min, beyond which the well shows only on a logarithmic axis


def _curves(motion: Motion, r: Floats) -> Samples:
    with np.errstate(all="ignore"):
        total, spin = effective_potential(motion, r), centrifugal(motion, r)
        # Where the two parts cancel, what is left is only their rounding.
        is_noise = np.abs(total - (motion.energy or 0.0)) < _ROUNDING * spin
        return r, (total - spin, spin, np.where(is_noise, motion.energy or 0.0, total))


def _turning_points(motion: Motion) -> list[float]:
    return [r for r in (motion.r_min, motion.r_max) if r]


def _has_well(motion: Motion) -> bool:
    return motion.potential is not None and motion.energy is not None


class PotentialPlot(Plot):
    needs = tr("Only a force that depends on r alone has an effective potential.")

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return all(_has_well(leg.motion) for leg in solution.motion.legs)

    def prepare(self) -> None:
        theme = self.theme
        self._others = [it for it in self.solution.others if self.applies(it)]
        self._owners = [it for it in (self.solution, *self._others) for _ in it.motion.legs]
        self._legs = legs = [
            leg.motion for it in (self.solution, *self._others) for leg in it.motion.legs
        ]
        near, far = radial_range(legs)
        is_bound = all(it.kind in ("bound", "circular") for it in legs)
        if is_bound and far > _WIDE * near > 0:
            x = self.axis(near / 2.5, 2.5 * far, "r", units.LENGTH)
            x = dataclasses.replace(x, scale=LOG)
        elif is_bound and len(legs) == 1 and _NEARLY_ROUND * near <= far < _NARROW * near:
            x = self.axis(3 * near - 2 * far, 3 * far - 2 * near, "r", units.LENGTH)
        else:
            x = self.axis(0, (1.3 if far > 2 * near else 2.2) * far, "r", units.LENGTH)
        self.set_axes(
            x,
            self.axis(*energy_range(legs), "", units.ENERGY),
            (
                Key.symbol(_TOTAL, theme.text),
                Key.symbol("E", theme.energy, DASHED),
                Key.symbol("V", theme.potential, DOTTED),
                Key.symbol(_SPIN, theme.momentum, _SPIN_DASH),
            ),
        )

    def _first_radii(self, motion: Motion) -> Floats:
        """Even across the view, with more towards the centre, and the turning points."""
        r = self.across_view(_SAMPLES)
        if r[0] <= 0 < r[-1]:
            r = np.append(r, np.geomspace(r[-1] / 5000, r[-1] / 10, 24))
        r = np.append(r, [it for it in _turning_points(motion) if r.min() < it < r.max()])
        return np.unique(r[r > 0])

    def traces(self) -> list[Trace]:
        """Four for each leg. Where there are several, their symbols carry its number."""
        theme, found = self.theme, []
        for number, motion in enumerate(self._legs, 1):
            r, curves = self.sampled(partial(_curves, motion), self._first_radii(motion))
            tag = f" ({number})" if len(self._legs) > 1 else ""
            found += [
                Trace(name + tag, r, y, colour, latex + tag.replace(" ", r"\,"))
                for name, y, colour, latex in (
                    ("V_eff", curves[2], theme.text, _TOTAL),
                    ("E", np.full_like(r, motion.energy), theme.energy, "E"),
                    ("V", curves[0], theme.potential, "V"),
                    ("L^2/2mr^2", curves[1], theme.momentum, _SPIN),
                )
            ]
        return found

    def _lines(self, number: int) -> list[Points]:
        """That leg's four traces, on the page."""
        return [self.viewport.points(it.x, it.y) for it in self._traces[4 * number :][:4]]

    def draw_still(self, sheet: Sheet) -> None:
        box = self.viewport.box
        for radius, *sides in steps_of(self.motion.problem):
            if math.inf in sides and box.left < radius < box.right:
                wall = self.viewport.points(radius, [box.bottom, box.top])
                sheet.line(wall, self.theme.muted, 4)
        for number, motion in enumerate(self._legs if len(self._legs) > 1 else ()):
            owner = self._owners[number]
            colour = self.theme.axis if owner is self.solution else self._colour(owner)
            sheet.line(self._lines(number)[0], colour, 1.3)
            ends = [motion.r_min or self.viewport.box.left, motion.r_max or self.viewport.box.right]
            level = self.viewport.points(ends, motion.energy or 0.0)
            sheet.line(level, colour, 1.3)
            sheet.dot(level[0], 2.5, colour)

    def step(self, t: float) -> Hashable:
        return self.motion.leg_number(t)

    def draw_stepped(self, sheet: Sheet, t: float) -> None:
        viewport, theme, box = self.viewport, self.theme, self.viewport.box
        number = self.motion.leg_number(t)
        energy = self._legs[number].energy or 0.0
        total, _, potential, spin = self._lines(number)
        sheet.line(potential, theme.potential, 2.2, DOTTED)
        sheet.line(spin, theme.momentum, 1.8, _SPIN_DASH)
        sheet.line(total, theme.text, 2.8)
        level = viewport.points([box.left, box.right], energy)
        sheet.line(level, theme.energy, 2.5, DASHED)
        for radius in _turning_points(self._legs[number]):
            sheet.dot(viewport.point(radius, energy), 5, theme.card, theme.energy)
        if self.stage.interactive and self._can_drag:
            for way in (1j, -1j):
                sheet.fill(level[1] - 10 + way * np.array([5 + 6j, 13, 5 - 6j]), theme.energy)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        box, r, v_r = self.viewport.box, float(now.state.r), float(now.state.v_r)
        energy = self._legs[self.motion.leg_number(now.t)].energy or 0.0
        floor = energy - 0.5 * mass_of(self.motion) * v_r * v_r
        if box.left <= r <= box.right and floor < box.top and energy > box.bottom:
            ends = min(energy, box.top), max(floor, box.bottom)
            # The radial kinetic energy.
            sheet.line(self.viewport.points(r, ends), self.theme.velocity, 3)
        for it in self._others:
            level = it.motion.leg_at(now.t).motion.energy or 0.0
            self.mark(sheet, self.viewport.point(it.motion.at(now.t).r, level), self._colour(it))
        self.mark(
            sheet,
            self.viewport.point(r, energy),
            self._colour(self.solution.particles[self.solution.chosen]),
        )

    def _colour(self, particle: Solution) -> str:
        return self.theme.colour(particle.scene.colour or "particle")

    @property
    def _can_drag(self) -> bool:
        return self.scene.activity.has_free_launch and len(self.motion.legs) == 1

    def plot_handles(self, now: Instant) -> list[Handle]:
        if not self._can_drag:
            return []
        viewport = self.viewport

        def drag(point: complex) -> dict[str, Launch]:
            return {"launch": launch_with_energy(self.motion, viewport.place(point).imag)}

        line = viewport.points(self.across_view(120), self.motion.energy or 0.0)
        return [Handle(tr("Change the energy"), line, drag, reach=10)]


def radial_range(legs: Sequence[Motion]) -> tuple[float, float]:
    farthest = (it.r_max or float(outline(it).r.max()) for it in legs)
    return min(it.r_min or 0.0 for it in legs), max(farthest)


def energy_range(legs: Sequence[Motion]) -> tuple[float, float]:
    """The wells and the energy lines fill the middle; a bottomless well is cut off."""
    near, far = radial_range(legs)
    reached = np.geomspace(near or 0.35 * far, far, 64)
    if len(legs) > 1:
        floors = [np.fmin.reduce(effective_potential(it, reached)) for it in legs]
        return limits(floors, [it.energy or 0.0 for it in legs], pad=0.45)
    [motion] = legs
    is_round = far < _NEARLY_ROUND * near
    around = np.geomspace(0.8 * reached[0], 1.8 * far, 16) if is_round else reached[:0]
    radii = np.concatenate([[1.1 * far], reached, around])
    total, spin = effective_potential(motion, radii), centrifugal(motion, radii[: 1 + len(reached)])
    if is_round:
        # A steep wall on either side would dwarf the well, so the gentler one sets the height.
        walls = (total[-len(around) :][side] for side in (around > far, around < near))
        caps = [np.fmax.reduce(it) + 2 * np.ptp(np.append(it, total[1])) for it in walls]
        total = np.minimum(total, np.fmin.reduce(caps))
    parts, energy = (spin, total[: len(spin)] - spin), motion.energy or 0.0
    if 0 <= np.ptp(np.append(total[1:], energy)) < 1e3 * _ROUNDING * spin.max():
        return limits(*parts, energy, pad=0.3)  # there is no well at all: the parts cancel
    low, high = limits(total[1:], energy, pad=0)
    depth = high - low
    # Both parts come into view too, unless that would flatten the well.
    nearest = [part[np.argmin(np.abs(np.nan_to_num(part - low, nan=np.inf)))] for part in parts]
    bottom, top = limits(low, high, nearest, pad=0.3)
    is_narrow = not is_round and far < _NARROW * near
    if top - bottom < _FLATTEST * depth and not is_narrow:
        return min(bottom, low - 0.6 * depth), max(top, high + 0.5 * depth)
    return low - 0.6 * depth, high + (1.5 if is_narrow else 0.5) * depth
