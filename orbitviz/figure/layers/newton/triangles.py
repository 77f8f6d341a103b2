"""The finished triangles of Newton's polygon, and the true orbit that it approaches."""

from collections.abc import Hashable

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, direction
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.layers.common.path import draw_path, outline
from orbitviz.figure.layers.newton.proof import ProofLayer
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import shown
from orbitviz.solution.newton import Proof
from orbitviz.solution.solution import Solution

_FOLLOWED = 3  # times the true orbit's size: a polygon flung further leaves the picture
_LEAST_IMPULSE = 12  # page units; a smaller construction would only blur its corner


@given
class Triangles(ProofLayer):
    depth = 30

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        corners = solution.detail_as(Proof).polygon.corners
        places = np.append(corners, 2 * corners[1:-1] - corners[:-2])
        return places[np.abs(places) < _FOLLOWED * outline(solution.motion).r.max()]

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        proof = solution.detail_as(Proof)
        step, unit = proof.polygon.step, solution.scene.unit
        area = shown(abs(solution.motion.h) * step / 2, unit=unit(units.AREA))
        gap = shown(proof.gap if proof.polygon.sides else None, 2, unit(units.LENGTH))
        return [
            fixed_readout(display_unit(solution.scene, units.TIME).shown(step), r"\Delta t"),
            fixed_readout(area, r"h\,\Delta t/2"),
            fixed_readout(gap, label=tr("Gap from the true orbit")),
        ]

    def step(self, t: float) -> Hashable:
        return self._finished(t)

    def _finished(self, t: float) -> int:
        moment = self.proof.moment(t)
        return moment.side - moment.side % self.fan if moment else self.polygon.sides

    def stepped(self, sheet: Sheet, t: float) -> None:
        corners = self.corners[: self._finished(t) + 1]
        for first in range(0, len(corners) - 1, self.fan):
            self.draw_fan(sheet, corners[first : first + self.fan + 1], first // self.fan)
        sheet.line(corners, self.theme.path, 3)
        name = Text("S", self.theme.text, LARGE + 2, bold=True)
        sheet.label(name, self.stage.centre, self._behind_the_launch(), 17)
        if self.proof.is_lettered:
            self._annotate(sheet, corners, self.proof.moment(t) is not None)

    def _annotate(self, sheet: Sheet, corners: Points, is_under_way: bool) -> None:
        theme, sides = self.theme, len(corners) - 1
        bent = [
            n for n in range(1, sides) if abs(self.coasted(n) - corners[n + 1]) > _LEAST_IMPULSE
        ]
        for n in bent:
            sheet.line([corners[n], self.coasted(n)], theme.geometry, 1.5, DASHED)
            sheet.line([self.coasted(n), corners[n + 1]], theme.force, 2)
        for n in range(sides + 1):
            self.letter_corner(sheet, n)
        for n in bent:
            self.letter_coasted(sheet, n)
        # The step under way writes the latest area itself, over its construction lines.
        for n in range(sides - is_under_way):
            self.write_area(sheet, corners[n], corners[n + 1], self.polygon.areas[n])

    def _behind_the_launch(self) -> complex:
        """The direction from S that is the last to be swept."""
        return direction(self.corners[0] - self.stage.centre) * (1j if self.motion.h >= 0 else -1j)


class TrueOrbit(Layer):
    depth = 35  # its name gives way to the letters
    is_path = True

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        state = outline(solution.motion)
        return state.x + 1j * state.y

    def still(self, sheet: Sheet) -> None:
        draw_path(sheet, self.stage.path.points, self.theme.ghost, 2)

    def stepped(self, sheet: Sheet, t: float) -> None:
        end = self.stage.instant(self.solution.duration)
        onward = end.vector(end.state.v_r, end.state.v_theta)
        sheet.label(Text(tr("true orbit"), self.theme.muted), end.point, onward, 14)
