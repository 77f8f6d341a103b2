"""The effective potential, its two parts, and the energy line, which can be dragged."""

import dataclasses

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.sampling import Samples
from orbitviz.figure.drawing.scales import LOG
from orbitviz.figure.drawing.sheet import DASHED, DOTTED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.axes import limits
from orbitviz.figure.plots.plot import Key, Plot
from orbitviz.figure.plots.traces import Trace
from orbitviz.scene import units
from orbitviz.scene.parts import Launch
from orbitviz.solution.energy import centrifugal, effective_potential, launch_with_energy
from orbitviz.solution.quantities import mass_of
from orbitviz.solution.solution import Solution

_TOTAL, _SPIN = r"V_{\mathrm{eff}}", "L^2/2mr^2"
_SPIN_DASH = (2.5, 4.5)
_SAMPLES = 80
_FLATTEST = 16  # the height of the plot over the depth of the well
_WIDE = 40  # r_max over r_min, beyond which the well shows only on a logarithmic axis


class Potential(Plot):
    needs = "Only a force that depends on r alone has an effective potential."
    shows_future = True

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.motion.potential is not None and solution.motion.energy is not None

    def prepare(self) -> None:
        motion, theme = self.motion, self.theme
        self._energy = motion.energy or 0.0
        radii = outline(motion).r
        near, far = motion.r_min or 0.0, motion.r_max or float(radii.max())
        if motion.kind == "bound" and far > _WIDE * near > 0:
            x = self.axis(near / 2.5, 2.5 * far, "r", units.LENGTH)
            x = dataclasses.replace(x, scale=LOG)
        else:
            x = self.axis(0, (1.3 if far > 2 * near else 2.2) * far, "r", units.LENGTH)
        self.set_axes(
            x,
            self.axis(*self._energy_range(near, far), "", units.ENERGY),
            (
                Key.symbol(_TOTAL, theme.text),
                Key.symbol("E", theme.energy, DASHED),
                Key.symbol("V", theme.potential, DOTTED),
                Key.symbol(_SPIN, theme.momentum, _SPIN_DASH),
            ),
        )

    def _energy_range(self, near: float, far: float) -> tuple[float, float]:
        """The well and the energy line fill the middle; a bottomless well is cut off."""
        reached = np.geomspace(near or 0.35 * far, far, 64)
        around = np.geomspace(0.8 * reached[0], 1.8 * far, 16) if far < 1.3 * near else reached[:0]
        radii = np.concatenate([[1.1 * far], reached, around])
        total = effective_potential(self.motion, radii)
        low, high = limits(total[1:], self._energy, pad=0)
        depth = high - low
        # Both parts come into view too, unless that would flatten the well.
        spin = centrifugal(self.motion, radii[: 1 + len(reached)])
        parts = (spin, total[: len(spin)] - spin)
        nearest = [part[np.argmin(np.abs(np.nan_to_num(part - low, nan=np.inf)))] for part in parts]
        bottom, top = limits(low, high, nearest, pad=0.3)
        if top - bottom < _FLATTEST * depth:
            return min(bottom, low - 0.6 * depth), max(top, high + 0.5 * depth)
        return low - 0.6 * depth, high + 0.5 * depth

    def _first_radii(self) -> Floats:
        """Even across the view, with more towards the centre, and the turning points."""
        r = self.across_view(_SAMPLES)
        if r[0] <= 0 < r[-1]:
            r = np.append(r, np.geomspace(r[-1] / 5000, r[-1] / 10, 24))
        r = np.append(r, [it for it in self._turning_points() if r.min() < it < r.max()])
        return np.unique(r[r > 0])

    def _curves(self, r: Floats) -> Samples:
        with np.errstate(all="ignore"):
            total, spin = effective_potential(self.motion, r), centrifugal(self.motion, r)
            return r, (total - spin, spin, total)

    def _turning_points(self) -> list[float]:
        return [r for r in (self.motion.r_min, self.motion.r_max) if r]

    def traces(self) -> list[Trace]:
        r, (potential, spin, total) = self.sampled(self._curves, self._first_radii())
        theme = self.theme
        return [
            Trace("V_eff", r, total, theme.text, _TOTAL),
            Trace("E", r, np.full_like(r, self._energy), theme.energy, "E"),
            Trace("V", r, potential, theme.potential, "V"),
            Trace("L^2/2mr^2", r, spin, theme.momentum, _SPIN),
        ]

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, box = self.viewport, self.theme, self.viewport.box
        total, _, potential, spin = (viewport.points(it.x, it.y) for it in self._traces)
        sheet.line(potential, theme.potential, 2.2, DOTTED)
        sheet.line(spin, theme.momentum, 1.8, _SPIN_DASH)
        sheet.line(total, theme.text, 2.8)
        level = viewport.points([box.left, box.right], self._energy)
        sheet.line(level, theme.energy, 2.5, DASHED)
        for radius in self._turning_points():
            sheet.dot(viewport.point(radius, self._energy), 5, theme.card, theme.energy)
        if self.stage.interactive and self._can_drag:
            for way in (1j, -1j):
                sheet.fill(level[1] - 10 + way * np.array([5 + 6j, 13, 5 - 6j]), theme.energy)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        box, r, v_r = self.viewport.box, float(now.state.r), float(now.state.v_r)
        floor = self._energy - 0.5 * mass_of(self.motion) * v_r * v_r
        if box.left <= r <= box.right and floor < box.top and self._energy > box.bottom:
            ends = min(self._energy, box.top), max(floor, box.bottom)
            # The radial kinetic energy.
            sheet.line(self.viewport.points(r, ends), self.theme.velocity, 3)
        self.mark(sheet, self.viewport.point(r, self._energy))

    @property
    def _can_drag(self) -> bool:
        return self.scene.activity.has_free_launch

    def plot_handles(self, now: Instant) -> list[Handle]:
        if not self._can_drag:
            return []
        viewport = self.viewport

        def drag(point: complex) -> dict[str, Launch]:
            return {"launch": launch_with_energy(self.motion, viewport.place(point).imag)}

        line = viewport.points(self.across_view(120), self._energy)
        return [Handle("Change the energy", line, drag, reach=10)]
