"""The words for each step of Newton's proof, with the areas as measured from the corners."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Block, Column, Row, Text, paragraph
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.newton.proof import ProofLayer
from orbitviz.figure.layers.newton.triangles import Triangles, TrueOrbit
from orbitviz.figure.page.layout import PAD
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.i18n import fill, tr, trn
from orbitviz.solution.newton import LETTERS, Part, PolygonPlace
from orbitviz.solution.solution import Solution

_WIDTH, _HEIGHT = 290, 125  # kept free for it beside the orbit, or above it when there are plots
_LETTER = 40
_HEADROOM = 0.12
_NARROWEST = 185  # with less room than this beside the orbit, the caption goes above it
_CARD_PAD = 12
_SIZE = 19

_ARGUMENT = {
    Part.COAST: (
        tr("With no force"),
        tr(
            "Left alone at {B}, the body would coast straight on to {c} in the same time, "
            "so {B}{c} equals {A}{B}."
        ),
    ),
    Part.EQUAL_BASES: (
        tr("Equal bases"),
        tr(
            "S{A}{B} and S{B}{c} have equal bases on one line, and the same height from S. "
            "Their areas are equal."
        ),
    ),
    Part.IMPULSE: (
        tr("The impulse"),
        tr(
            "An impulse at {B}, towards S, brings the body to {C} instead. So {c}{C} is "
            "parallel to {B}S."
        ),
    ),
    Part.SHEAR: (
        tr("Same parallels"),
        tr(
            "S{B}{c} and S{B}{C} stand on one base S{B}, between the same parallels. "
            "Sliding {c} to {C} keeps the area."
        ),
    ),
}
_OUTWARD_IMPULSE = (
    tr("The impulse"),
    tr(
        "An impulse at {B}, away from S, brings the body to {C} instead. So {c}{C} is "
        "parallel to {B}S."
    ),
)
_NO_IMPULSE = tr("No impulse"), tr("There is no force at {B}, so {C} is the same point as {c}.")


class Caption(NamedTuple):
    heading: str
    words: str
    areas: dict[str, float]


@given
class StepCaption(ProofLayer):
    """The words of each step, without the conclusion."""

    depth = 94

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return complex(_LETTER, _HEIGHT) if solution.scene.view.plots else complex(_WIDTH, _LETTER)

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        """Headroom for when it goes above the orbit, since a margin alone may be cut down."""
        places = np.concatenate([[0j], Triangles.extent(solution), TrueOrbit.extent(solution)])
        return places + 1j * _HEADROOM * np.ptp(places.imag) * bool(solution.scene.view.plots)

    def caption(self, t: float) -> Caption:
        moment, areas = self.proof.moment(t), self.polygon.areas
        if not len(areas):
            return Caption(tr("No polygon"), tr("Not even its first side can be drawn."), {})
        if moment and self.proof.is_lettered:
            return self._argument(moment) if moment.side else self._opening(moment)
        drawn = areas[: moment.side + 1] if moment else areas
        return self._summary(len(drawn), {tr("Least"): drawn.min(), tr("Greatest"): drawn.max()})

    def _summary(self, count: int, extremes: dict[str, float]) -> Caption:
        return Caption(tr("The polygon"), tr("Compare the areas of its triangles."), extremes)

    def _opening(self, moment: PolygonPlace) -> Caption:
        words = tr(
            "Time is cut into equal steps. In the first, the body moves straight from A to B."
        )
        areas = {"SAB": self.polygon.areas[0]} if moment.along > 0.999 else {}
        return Caption(tr("Equal times"), words, areas)

    def _argument(self, moment: PolygonPlace) -> Caption:
        polygon, side, part = self.polygon, moment.side, moment.part
        A, B, C = LETTERS[side - 1], LETTERS[side], LETTERS[side + 1]
        push = polygon.push(side)
        is_free = part >= Part.IMPULSE and abs(push) < 1e-12
        heading, words = _NO_IMPULSE if is_free else _ARGUMENT[part]
        if part is Part.IMPULSE and push > 0 and not is_free:
            heading, words = _OUTWARD_IMPULSE
        areas = {f"S{A}{B}": polygon.areas[side - 1]}
        if part >= Part.EQUAL_BASES:
            areas[f"S{B}{C.lower()}"] = self.proof.sheared_area(PolygonPlace(side, 0))
        if part is Part.SHEAR:
            areas[f"S{B}{C}"] = polygon.areas[side]
        return Caption(heading, fill(words, A=A, B=B, C=C, c=C.lower()), areas)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        viewport, theme = self.stage.viewport, self.theme
        beside = (
            viewport.rect.width() - self.stage.framing.box.width * viewport.scale
        ) / 2 - 2 * PAD
        is_beside = beside >= _NARROWEST
        width = min(beside, _WIDTH + 30) if is_beside else viewport.rect.width() - 2 * PAD
        block = self._block(self.caption(now.t), width - 2 * _CARD_PAD, is_beside)
        card = QRectF(viewport.rect.left() + PAD, viewport.rect.top() + 8, width, block.height)
        sheet.card(card.adjusted(0, 0, 0, 2 * _CARD_PAD), theme.card, 0.94)
        sheet.put(block, complex(card.left() + _CARD_PAD, card.top() + _CARD_PAD))

    def _block(self, caption: Caption, width: float, is_beside: bool) -> Block:
        theme = self.theme
        heading = paragraph(caption.heading, theme.text, width, LARGE, bold=True)
        words = paragraph(caption.words, theme.text, width, _SIZE)
        areas = [
            Row(
                Text(f"{name} =", theme.muted, _SIZE),
                Text(self.area_text(it), theme.text, _SIZE, True),
            )
            for name, it in caption.areas.items()
        ]
        top = Row(heading, *areas, gap=20)
        if is_beside or top.width > width:
            return Column(heading, words, *areas, gap=7)
        return Column(top, words, gap=5)


class ProofCaption(StepCaption):
    def _summary(self, count: int, extremes: dict[str, float]) -> Caption:
        if self.proof.is_lettered:
            words = tr("Each triangle equals the one before. Now let the steps shrink.")
            return Caption(tr("Equal areas"), words, extremes)
        words = tr(
            "As the steps shrink, the impulses become a steady force and the polygon "
            "becomes the orbit. The areas stay equal."
        )
        if self.fan > 1:
            words += " " + trn(
                "Each band here holds {n} triangle.",
                "Each band here holds {n} triangles.",
                self.fan,
            )
        heading = trn("{n} triangle", "{n} triangles", count)
        return Caption(heading if count > 1 else tr("Small steps"), words, extremes)
