"""The worksheet and its answer sheet: a page for each scene, in black and white."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF

from orbitviz.figure.drawing.prose import Prose, fitted
from orbitviz.figure.drawing.theme import PRINT
from orbitviz.figure.export.handouts import pictures
from orbitviz.figure.export.handouts.column import GREY, INK, Column
from orbitviz.figure.export.handouts.givens import givens
from orbitviz.figure.export.handouts.handout import PAPERS, Handout
from orbitviz.figure.export.handouts.page import Page, Passage, Rule
from orbitviz.figure.plots.selection import shown_plots
from orbitviz.scene import units
from orbitviz.scene.notes import flowed
from orbitviz.scene.numbers import shown
from orbitviz.solution.solution import Solution

_TEXT, _SMALL, _FIGURE_TYPE = 12, 9, 9
_LINE_SPACING = 24  # 8.5 mm, as in an exercise book
_FEWEST_LINES = 7
_HEIGHTS = (300, 420)  # of a figure
_HEIGHTS_WITH_PLOTS = (470, 600)
_UPRIGHT = 1.12  # height over width, at which the plots go beneath the orbit


def worksheet(handout: Handout, index: int, solution: Solution) -> list[Page]:
    column = _begun(handout, index, "Worksheet", asks_name=index == 0)
    column.write(flowed(solution.scene.notes.question), _TEXT)
    column.skip(8)
    column.set_formulas(givens(solution, INK, column.area.width()), gap=16)
    column.skip(6)
    writing = _FEWEST_LINES * _LINE_SPACING + 20
    rect = column.take(_within(_HEIGHTS, column.room - writing))
    time = pictures.question_time(handout, solution)
    picture = pictures.question_picture(
        pictures.with_grid(solution), rect, PRINT, _FIGURE_TYPE, time
    )
    column.page.picture, centimetre = pictures.to_scale(picture)
    column.frame(rect)
    column.skip(4)
    unit = solution.scene.unit(units.LENGTH) or ("unit" if centimetre == 1 else "units")
    scale = f"Scale: 1 cm to {_length_text(centimetre)} {unit}, when printed at actual size."
    column.write(scale, _SMALL, GREY)
    column.need(3 * _LINE_SPACING)
    while column.room >= _LINE_SPACING:
        column.skip(_LINE_SPACING)
        column.rule("#999999", 0.4)
    return column.pages


def answer_sheet(handout: Handout, index: int, solution: Solution) -> list[Page]:
    notes = solution.scene.notes
    column = _begun(handout, index, "Answers", asks_name=False)
    column.write(flowed(notes.question), _TEXT - 1, GREY)
    # A scene with no answer of its own is explained by its notes.
    if words := flowed(notes.answer) or flowed(notes.text):
        column.skip(10)
        column.write("Answer" if notes.answer.strip() else "Notes", _TEXT, bold=True)
        column.write(words, _TEXT)
    column.skip(14)
    has_plots = bool(shown_plots(pictures.revealed(solution)))
    rect = column.take(_within(_HEIGHTS_WITH_PLOTS if has_plots else _HEIGHTS, column.room))
    if has_plots:
        inset = max(0, rect.width() - rect.height() / _UPRIGHT) // 2
        rect.adjust(inset, 0, -inset, 0)
    column.page.picture = pictures.answer_picture(
        pictures.with_grid(solution), rect, PRINT, _FIGURE_TYPE
    )
    column.frame(rect)
    return column.pages


def _within(limits: tuple[int, int], height: float) -> int:
    return min(max(math.floor(height), limits[0]), limits[1])


def _begun(handout: Handout, index: int, kind: str, asks_name: bool) -> Column:
    """A page with its running head and its scene's heading."""
    column, count = Column(QSizeF(*PAPERS[handout.paper])), len(handout.scenes)
    head, page = column.take(18), column.page
    place = f"{kind}, {index + 1} of {count}" if count > 1 else kind
    title = fitted(handout.title, QRectF(0, 0, head.width() - 130, head.height()), 10, INK, True)
    label = Prose(place, head.width(), 10, INK, aligned_right=bool(title.lines))
    page.passages += [Passage(title, head.topLeft()), Passage(label, head.topLeft())]
    column.rule(width=1)
    if asks_name:
        column.skip(18)
        _add_blanks(column)
    column.skip(16)
    number = f"{index + 1}.  " if count > 1 else ""
    page.bookmark = (number + handout.scenes[index].title).strip()
    column.write(page.bookmark, 18, bold=True)
    column.skip(6)
    return column


def _add_blanks(column: Column) -> None:
    row = column.take(14)
    for word, start, end in (("Name", 0, 0.66), ("Date", 0.7, 1)):
        left, right = (row.left() + share * row.width() for share in (start, end))
        column.page.passages.append(Passage(Prose(word, 60, 10, INK), QPointF(left, row.top())))
        column.page.rules.append(Rule(QLineF(left + 32, row.bottom(), right, row.bottom()), INK))


def _length_text(length: float) -> str:
    """In as few digits as it has: 0.4, 1500, 2×10⁶."""
    digits = next((n for n in (1, 2) if math.isclose(float(f"{length:.{n}g}"), length)), 3)
    return shown(length, digits)
