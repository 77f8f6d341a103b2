"""The derived force in words, and how closely the particle under it keeps to the curve."""

import math

from PySide6.QtCore import QPointF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from orbitviz.figure.drawing.blocks import Block, Column, Math, Row, Text, paragraph
from orbitviz.figure.drawing.fonts import BODY, LARGE
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.layers.curve.typed_curve import BAND, band_colour
from orbitviz.figure.page.banner import Banner
from orbitviz.figure.page.question import given
from orbitviz.formula.names import name_latex
from orbitviz.i18n import tr
from orbitviz.physics.inverse.derivation import Derivation
from orbitviz.physics.inverse.equation import read_curve
from orbitviz.scene import units
from orbitviz.scene.numbers import editable, shown
from orbitviz.scene.units import superscript
from orbitviz.solution.solution import Solution

_QUESTION = tr("What force makes this curve an orbit?")
_GAP = 22
_MOST_LINES = 3
_GAP = 5
_FINEST = 1e-15


class _Swatch(Block):
    width, ascent, descent = 30, 12, 0

    def __init__(self, colour: str, thickness: float) -> None:
        self._pen = QPen(QColor(colour), thickness, c=Qt.PenCapStyle.FlatCap)

    def draw(self, painter: QPainter, origin: complex, outlined: bool) -> None:
        y = origin.imag - self.ascent / 2
        painter.setPen(self._pen)
        painter.drawLine(QPointF(origin.real, y), QPointF(origin.real + self.width, y))


def _legend(solution: Solution, theme: Theme, width: float) -> Block:
    def key(colour: str, thickness: float, name: str) -> Row:
        return Row(_Swatch(colour, thickness), Text(name, theme.muted), gap=7)

    keys = Row(
        key(band_colour(theme), BAND, tr("Typed curve")),
        key(theme.path, 2.6, tr("Particle’s path")),
        gap=20,
    )
    gap = _agreement(solution, theme)
    row = Row(keys, gap, gap=20)
    return row if row.width <= width else Column(keys, gap, gap=_GAP)


def _agreement(solution: Solution, theme: Theme) -> Block:
    derivation = solution.detail_as(Derivation)
    if derivation.strays:
        length = shown(derivation.gap, 2, solution.scene.unit(units.LENGTH))
        return Text(tr("They part by up to {length}", length=length), theme.text, bold=True)
    share = max((derivation.gap or 0) / derivation.r_range[1], _FINEST)
    digits = superscript(math.floor(-math.log10(share)))
    return Text(tr("They agree to 1 part in 10{digits}", digits=digits), theme.text, bold=True)


@given
class PosedCurve(Banner):
    """The equation and its values, under a question of its own if the scene has none."""

    @classmethod
    def block(cls, solution: Solution, theme: Theme, room: QSizeF) -> Block:
        scene, width = solution.scene, room.width()
        equation = read_curve(scene.value("curve.equation") or "", scene.parameters)
        lines: list[list[Block]] = [
            [Math(equation.latex, theme.text, LARGE).within(width, 4 * LARGE)]
        ]
        for name, value in scene.parameters.items():
            if name in equation.parameters:
                symbol = Math(name_latex(name), theme.muted, BODY + 2).within(width / 2)
                number = editable(value, 5).replace("-", "−")
                given = Row(symbol, Text(f"= {number}", theme.muted, BODY + 1))
                if Row(*lines[-1], given, gap=_GAP).width > width:
                    lines.append([])
                lines[-1].append(given)
        rows: list[Block] = [Row(*line, gap=_GAP) for line in lines[:_MOST_LINES]]
        if not scene.notes.question.strip():
            rows.insert(0, paragraph(_QUESTION, theme.force, width, LARGE, bold=True))
        return Column(*rows, gap=6)


class CurveVerdict(Banner):
    stand_in = PosedCurve

    @classmethod
    def block(cls, solution: Solution, theme: Theme, room: QSizeF) -> Block:
        derivation, width = solution.detail_as(Derivation), room.width()
        words = derivation.sentence
        sentence = paragraph(words, theme.force, width, LARGE, bold=True)
        if len(sentence.parts) > 2:
            sentence = paragraph(words, theme.force, width, BODY, bold=True)
        notes = (paragraph(note, theme.muted, width) for note in derivation.notes)
        parts: list[Block] = [sentence]
        for part in (_legend(solution, theme, width), *notes):
            if Column(*parts, part, gap=_GAP).height <= room.height():
                parts.append(part)
        return Column(*parts, gap=_GAP)
