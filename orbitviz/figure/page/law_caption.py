"""A scene's law as a line of writing, with its parameters' values."""

from collections.abc import Iterator

from orbitviz.figure.drawing.blocks import Block, Column, Math, Row, Text
from orbitviz.figure.drawing.fonts import BODY, LARGE
from orbitviz.figure.drawing.theme import Theme
from orbitviz.formula import Formula
from orbitviz.formula.names import name_latex
from orbitviz.physics.problem import Problem, VelocityLaw
from orbitviz.scene.numbers import editable, shown
from orbitviz.solution.solution import Solution

_GAP = 22
_TALLEST = 4 * LARGE
_MOST_LINES = 3


def shows_law(solution: Solution) -> bool:
    """A lesson's result takes the law's place, except while the class predicts."""
    scene = solution.scene
    return scene.activity.has_law and (scene.view.predict or not scene.notes.result)


def law_formulas(solution: Solution) -> Iterator[str]:
    """The LaTeX that `law_block` will typeset."""
    problem = solution.motion.problem
    yield from (_equation(lead, formula) for lead, formula in _parts(problem))
    yield from map(name_latex, _parameters(problem))


def law_block(solution: Solution, theme: Theme, width: float) -> Block:
    problem = solution.motion.problem
    pieces: list[Block] = [
        Math(_equation(lead, formula), theme.text, LARGE).within(width, _TALLEST)
        for lead, formula in _parts(problem)
    ]
    # The values are plain text, so that dragging a slider typesets nothing.
    pieces += [
        Row(
            Math(name_latex(name), theme.muted, BODY + 2).within(width / 2),
            Text(f"= {_value(problem.parameters[name])}", theme.muted, BODY + 1),
        )
        for name in _parameters(problem)
    ]
    lines: list[list[Block]] = [[]]
    for piece in pieces:
        if lines[-1] and Row(*lines[-1], piece, gap=_GAP).width > width:
            lines.append([])
        lines[-1].append(piece)
    return Column(*(Row(*line, gap=_GAP) for line in lines[:_MOST_LINES]), gap=6)


def _value(number: float) -> str:
    """To four digits at most, with no trailing zeros."""
    digits = len(editable(number, 4).partition("e")[0].replace(".", "").strip("-0"))
    return shown(number, max(digits, 1))


def _equation(lead: str, formula: Formula) -> str:
    return f"{lead} = {formula.latex}"


def _parts(problem: Problem) -> list[tuple[str, Formula]]:
    law = problem.law
    if isinstance(law, VelocityLaw):
        return [(r"\dot r", law.radial), (r"r\dot\theta", law.transverse)]
    if law.potential:
        parts = [("V", law.potential)]
    else:
        parts = [("F" if law.transverse.is_zero else "F_r", law.radial)]
    if not law.transverse.is_zero:
        parts.append((r"F_\theta", law.transverse))
    if law.angular_velocity:
        parts.append((r"\dot\theta", law.angular_velocity))
    return parts


def _parameters(problem: Problem) -> list[str]:
    used = frozenset[str]().union(*(formula.parameters for _, formula in _parts(problem)))
    return [name for name in problem.parameters if name in used]
