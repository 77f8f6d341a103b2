"""What a class is given when it is to find a curve's force: the equation and its values."""

from PySide6.QtCore import QSizeF

from orbitviz.figure.drawing.blocks import Block, Column, Math, Row, Text, paragraph
from orbitviz.figure.drawing.fonts import BODY, LARGE
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.page.banner import Banner
from orbitviz.figure.page.question import given
from orbitviz.formula.names import name_latex
from orbitviz.physics.inverse.equation import read_curve
from orbitviz.scene.numbers import editable
from orbitviz.solution.solution import Solution

_QUESTION = "What force makes this curve an orbit?"
_GAP = 22
_MOST_LINES = 3


@given
class CurveQuestion(Banner):
    """It asks a question of its own only if the scene has none."""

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
