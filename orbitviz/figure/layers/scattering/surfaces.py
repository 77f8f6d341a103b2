"""Circles on which the law changes its form, such as the edge of a ball of charge."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.geometry import arc
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.formula import Formula
from orbitviz.physics.roots import sign_changes
from orbitviz.solution.scattering import Scattered

_MOST_SURFACES = 3


class Surfaces(Layer):
    depth = 9

    def still(self, sheet: Sheet) -> None:
        for radius in self._radii() * self.stage.viewport.scale:
            if radius < 1e9:
                surface = arc(self.stage.centre, radius)
                sheet.fill(surface, self.theme.centre, 0.2)
                sheet.line(surface, self.theme.muted, 1.8, DASHED)

    def _radii(self) -> Floats:
        law = self.motion.problem.law
        grid = self.solution.detail_as(Scattered).beam.distance * np.geomspace(1e-3, 4, 200)

        def zeros(switch: Formula) -> Floats:
            function = switch.bind(self.scene.parameters)
            return sign_changes(lambda r: function(r=r), grid, _MOST_SURFACES)

        return np.unique(np.concatenate([[], *map(zeros, law.radial.switches()[:_MOST_SURFACES])]))
