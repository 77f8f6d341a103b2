"""The effective potential, its two parts, and the energy line, which can be dragged."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.sheet import DASHED, DOTTED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.axes import Axis, limits
from orbitviz.figure.plots.plot import Key, Plot
from orbitviz.scene import units
from orbitviz.scene.parts import Launch
from orbitviz.solution.energy import centrifugal, effective_potential, launch_with_energy
from orbitviz.solution.quantities import mass_of
from orbitviz.solution.solution import Solution

_SAMPLES = 160
_FLATTEST = 16  # the height of the plot over the depth of the well
_WIDE = 40  # r_max over r_min, beyond which the well shows only on a logarithmic axis


class Potential(Plot):
    needs = "Only a force that depends on r alone has an effective potential."

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.motion.potential is not None and solution.motion.energy is not None

    def prepare(self) -> None:
        motion, theme = self.motion, self.theme
        self._energy = motion.energy or 0.0
        radii = outline(motion).r
        near, far = motion.r_min or 0.0, motion.r_max or float(radii.max())
        self._decades = motion.kind == "bound" and far > _WIDE * near > 0
        if self._decades:
            x = Axis(np.log10(near) - 0.4, np.log10(far) + 0.4, decades=True)
        else:
            x = Axis(0, (1.3 if far > 2 * near else 2.2) * far)
        unit = self.scene.unit
        self.set_axes(
            Axis(x.low, x.high, "r", unit(units.LENGTH), x.decades),
            Axis(*self._energy_range(near, far), unit=unit(units.ENERGY)),
            (
                Key.symbol(r"V_{\mathrm{eff}}", theme.text),
                Key.symbol("E", theme.energy, DASHED),
                Key.symbol("V", theme.potential, DOTTED),
                Key.symbol("L^2/2mr^2", theme.momentum, (2.5, 4.5)),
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

    def _along(self, r: Floats | float) -> Floats:
        with np.errstate(divide="ignore"):
            return np.log10(r) if self._decades else np.asarray(r)

    def _radii(self) -> Floats:
        """Even across the plot, with more where the curves climb and at the turning points."""
        box = self.viewport.box
        x = np.linspace(box.left, box.right, _SAMPLES)
        radii = 10**x if self._decades else np.append(x[1:], np.geomspace(x[1] / 30, x[40], 60))
        turning = [
            r * (1 + step) for r in self._turning_points() for step in np.arange(-8, 9) / 400
        ]
        return np.unique(np.append(radii, turning))

    def _turning_points(self) -> list[float]:
        return [r for r in (self.motion.r_min, self.motion.r_max) if r]

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme, r = self.viewport, self.theme, self._radii()
        x, box = self._along(r), viewport.box
        total, spin = effective_potential(self.motion, r), centrifugal(self.motion, r)
        sheet.line(viewport.points(x, total - spin), theme.potential, 2.2, DOTTED)
        sheet.line(viewport.points(x, spin), theme.momentum, 1.8, (2.5, 4.5))
        sheet.line(viewport.points(x, total), theme.text, 2.8)
        sheet.line(viewport.points([box.left, box.right], self._energy), theme.energy, 2.5, DASHED)
        for radius in self._turning_points():
            sheet.dot(
                viewport.point(self._along(radius), self._energy), 5, theme.card, theme.energy
            )
        if self.stage.interactive and self._can_drag:
            knob = viewport.point(box.right, self._energy) - 10
            for way in (1j, -1j):
                sheet.fill(knob + way * np.array([5 + 6j, 13, 5 - 6j]), theme.energy)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        x, v_r = self._along(now.state.r), float(now.state.v_r)
        point = self.viewport.point(x, self._energy)
        floor = self.viewport.point(x, self._energy - 0.5 * mass_of(self.motion) * v_r * v_r)
        floor = complex(floor.real, min(floor.imag, self.viewport.rect.bottom()))
        sheet.line([point, floor], self.theme.velocity, 3)  # the radial kinetic energy
        self.mark(sheet, point)

    @property
    def _can_drag(self) -> bool:
        return self.scene.activity.has_free_launch

    def plot_handles(self, now: Instant) -> list[Handle]:
        if not self._can_drag:
            return []
        viewport = self.viewport

        def drag(point: complex) -> dict[str, Launch]:
            return {"launch": launch_with_energy(self.motion, viewport.place(point).imag)}

        line = viewport.points(np.linspace(viewport.box.left, viewport.box.right, 60), self._energy)
        return [Handle("Change the energy", line, drag, reach=14)]
