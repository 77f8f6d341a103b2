"""A scene's working on an answer sheet and on slides. It takes as many pages as it needs."""

import dataclasses
from collections.abc import Iterator

from PySide6.QtCore import QRectF

from orbitviz.algebra.plain import plain_text
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.equations import equations
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.export.handouts import pictures
from orbitviz.figure.export.handouts.column import GREY, INK, PageColumn
from orbitviz.figure.export.handouts.page import Picture
from orbitviz.figure.plots.derivation import RevealedSteps, steps_of
from orbitviz.solution.solution import Solution

_TEXT, _MATH, _INDENT = 10, 10, 18


def without_working(solution: Solution) -> Solution:
    """For a figure that the working is to follow."""
    plots = [name for name in solution.scene.view.plots if name != "derivation"]
    return solution.restyled(solution.scene.changed({"view.working": False, "view.plots": plots}))


def _card(picture: Picture) -> RevealedSteps | None:
    plot = picture.request.figure().plot("derivation")
    return plot if isinstance(plot, RevealedSteps) else None


def is_cut_short(picture: Picture) -> bool:
    """Whether its figure has working that does not all show."""
    if not steps_of(picture.request.solution):
        return False
    card = _card(picture)
    return card is not None and len(card.shown) < len(card.steps)


def write_working(column: PageColumn, solution: Solution) -> None:
    size, width = column.zoom * _MATH, column.area.width() - _INDENT
    column.skip(6)
    for step in steps_of(solution):
        is_answer = step.kind == "answer"
        words = column.prose(step.text, _TEXT, INK if is_answer else GREY, is_answer)
        value = Text(f"= {step.value}", GREY, round(size)) if step.value else None
        formula = equations(step.latex, INK, width, size, is_answer, value) if step.latex else None
        column.need(words.height + (formula.height + 4 if formula else 0) + 1)
        column.write(words)
        if formula:
            column.set_formula(formula, _INDENT)
        column.skip(2)


def working_pictures(
    solution: Solution, rect: QRectF, theme: Theme, type_size: float
) -> Iterator[Picture]:
    """The figure again and again, with each run of steps that its card holds."""
    steps, first = steps_of(solution), 0
    while first < len(steps):
        notes = dataclasses.replace(solution.annotations, first=first, revealed=None)
        page = dataclasses.replace(solution, annotations=notes)
        picture = pictures.answer_picture(page, rect, theme, type_size)
        if (card := _card(picture)) is None:
            return
        words = (f"{steps[n].text} {plain_text(steps[n].latex)}" for n in card.shown)
        yield dataclasses.replace(picture, description=" ".join(words), plays=False)
        first = card.shown.stop
