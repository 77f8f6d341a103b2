"""What a class is given when it is to find a curve's force: the equation and its values."""

from orbitviz.figure.drawing.blocks import Block, Column, Math, Row, Text, paragraph
from orbitviz.figure.drawing.fonts import BODY, LARGE
from orbitviz.figure.drawing.theme import Theme
from orbitviz.formula.names import name_latex
from orbitviz.physics.inverse.equation import read_curve
from orbitviz.scene.numbers import editable
from orbitviz.scene.scene import Scene

_QUESTION = "What force makes this curve an orbit?"
_GAP = 22
_MOST_LINES = 3


def question_block(scene: Scene, theme: Theme, width: float) -> Block:
    """It asks a question of its own only if the scene has none."""
    equation = read_curve(scene.value("curve.equation") or "", scene.parameters)
    lines: list[list[Block]] = [[Math(equation.latex, theme.text, LARGE).within(width, 4 * LARGE)]]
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
