"""The cross-sections, and the marks of a rainbow or of orbiting, as numbers above the beam."""

import math

from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import shown
from orbitviz.solution.scattering import Scattered
from orbitviz.solution.solution import Solution

DIFFERENTIAL = r"d\sigma/d\Omega"


class CrossSectionNumbers(Layer):
    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        scattered = solution.detail_as(Scattered)
        sigma, table = scattered.cross_sections, scattered.cross_sections.deflections
        area, length = (display_unit(solution.scene, it) for it in (units.AREA, units.LENGTH))
        found = {}
        if sigma.total is not None:
            found[r"\sigma_\mathrm{total}"] = area.shown(sigma.total, 4)
        if sigma.capture:
            found[r"\sigma_\mathrm{capture}"] = area.shown(sigma.capture, 4)
        elif len(table.orbiting) == 1:
            found[r"b_\mathrm{orbiting}"] = length.shown(table.orbiting[0], 4)
        elif backward := [b for b, angle in table.glories if math.cos(angle) < 0]:
            found[r"b_\mathrm{glory}"] = ", ".join(length.shown(b, 4) for b in backward[:3])
        if len(table.rainbows) == 1:
            found[r"\Theta_\mathrm{rainbow}"] = shown(math.degrees(table.rainbows[0][1]), 4, "°")
        if (value := scattered.differential) is not None:
            per_steradian = "/sr" if area.name else ""
            found[DIFFERENTIAL] = "∞" if value == math.inf else area.shown(value, 4) + per_steradian
        return [fixed_readout(value, latex) for latex, value in found.items()]
