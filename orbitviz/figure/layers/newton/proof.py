"""What the layers of Newton's proof share: the corners on the page, their letters and areas."""

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import direction
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.areas.sectors import edge_colour
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import answer
from orbitviz.figure.page.stage import Stage
from orbitviz.scene.numbers import shown
from orbitviz.solution.newton import LETTERS, Proof

_MOST_FANS = 48


class ProofLayer(Layer):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.proof = self.solution.detail_as(Proof)
        self.polygon = self.proof.polygon
        self.corners = stage.viewport.points(self.polygon.corners.real, self.polygon.corners.imag)
        self.fan = -(-self.proof.steps // _MOST_FANS)
        """Triangles too thin to tell apart share a colour, this many at a time."""

    def coasted(self, corner: int) -> complex:
        return self.stage.point(self.polygon.coasted(corner))

    def area_text(self, area: float) -> str:
        return answer(self.scene, shown(area, like=self.polygon.areas[0]))

    def draw_fan(self, sheet: Sheet, rim: ArrayLike, slot: int, strength: float = 1) -> None:
        """The triangles between the centre and a run of corners."""
        theme, centre, corners = self.theme, self.stage.centre, np.asarray(rim)
        sheet.shade(np.append(centre, corners), slot, strength)
        sheet.line([corners[0], centre, corners[-1]], edge_colour(theme), 1.3)

    def letter_corner(self, sheet: Sheet, corner: int) -> None:
        """In the free wedge between the impulse that led here and the next side produced."""
        point, before = self.corners[corner], self.corners[max(corner - 1, 0)]
        onward = direction(point - before, 0) if corner else 0
        way = direction(before - self.stage.centre) + onward
        if 0 < corner < self.polygon.sides and self.polygon.push(corner) > 0:
            way = direction(point - self.stage.centre) - 1.3 * onward  # clear of the impulse
        sheet.dot(point, 4.5, self.theme.path, self.theme.background, 1.5)
        sheet.label(Text(LETTERS[corner], self.theme.text, LARGE + 2, bold=True), point, way, 10)

    def letter_coasted(self, sheet: Sheet, corner: int) -> None:
        """c, for the corner B."""
        point, start = self.coasted(corner), self.corners[corner]
        outward = direction(start - self.stage.centre)
        way = outward * (1j if ((point - start) / outward).imag > 0 else -1j)  # off the line cC
        sheet.dot(point, 4.5, self.theme.background, self.theme.geometry, 2)
        letter = Text(LETTERS[corner + 1].lower(), self.theme.geometry, LARGE + 2, bold=True)
        sheet.label(letter, point, way, 10)

    def write_area(self, sheet: Sheet, first: complex, second: complex, area: float) -> None:
        """Inside the triangle, turned along it if it is narrow, and left out if it is too small."""
        centre, text = self.stage.centre, Text(self.area_text(area), self.theme.text, bold=True)
        median = (first + second) / 2 - centre
        along = direction(median)
        breadth = abs(((second - first) / along).imag)
        spots = []
        for turn in (1, along if along.real >= 0 else -along):
            size = Spot(0, text.width + 6, text.height, turn)
            for share in (0.68, 0.78):
                near, far = (
                    share + sign * size.reach(along) / (abs(median) or 1) for sign in (-1, 1)
                )
                if far < 1 and near * breadth > 1.7 * size.reach(along * 1j):
                    spots.append(Spot(centre + share * median, size.width, size.height, turn))
        if spot := sheet.labels.claim(iter(spots), sheet.bounds):
            sheet.write(text, spot, self.theme.background)
