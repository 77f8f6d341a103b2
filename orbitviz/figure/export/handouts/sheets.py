"""The worksheet and its answer sheet: a few scenes to a page, in black and white."""

import math
from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QLineF, QRectF, QSizeF

from orbitviz.figure.drawing.prose import Prose, fitted
from orbitviz.figure.drawing.theme import PRINT
from orbitviz.figure.export.handouts import pictures
from orbitviz.figure.export.handouts.body_table import BodyTable
from orbitviz.figure.export.handouts.column import FAINT, GREY, INK, PageColumn
from orbitviz.figure.export.handouts.handout import PAPERS, WORKSHEET, Handout
from orbitviz.figure.export.handouts.page import Page
from orbitviz.figure.export.handouts.working import is_cut_short, without_working, write_working
from orbitviz.figure.page.law_caption import law_equations
from orbitviz.figure.plots.derivation import steps_of
from orbitviz.figure.plots.selection import shown_plots
from orbitviz.i18n import lesson_words, tr, trn
from orbitviz.progress import Progress
from orbitviz.scene import units
from orbitviz.scene.amount import written
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.notes import displayed
from orbitviz.scene.numbers import shown
from orbitviz.scene.scene import Scene
from orbitviz.solution.givens import Given, launch_givens, scene_givens
from orbitviz.solution.solution import Solution

_HEADING, _TEXT, _GIVENS, _SMALL, _FIGURE_TYPE = 12.5, 11, 9.5, 8, 8
_LARGE_PRINT = 18 / _TEXT
_LINE_SPACING = 22  # 8 mm, as in an exercise book
_GAP = 14  # between scenes, and between words and their figure
_FIGURE_SHARE = 0.47  # of the width, where it stands beside its question
_LEAST_FIGURE, _TALLEST_FIGURE = 230, 420
_UPRIGHT = 1.12  # height over width, at which the plots go beneath the orbit
_MOST_LAUNCHES = 4  # more particles are left to the figure, and to the table of bodies


def sheet_pages(handout: Handout, progress: Progress) -> Iterator[tuple[Page, Progress]]:
    """Each page as soon as it is full, with the share of the progress that filled it."""
    zoom = _LARGE_PRINT if handout.large_print else 1.0
    column = PageColumn(QSizeF(*PAPERS[handout.paper]), zoom, partial(_add_head, handout))
    is_worksheet = handout.layout == WORKSHEET
    slot = column.room / handout.scenes_to_a_page - _GAP
    for index, share in handout.shares(progress):
        solution = handout.solved(index, share)
        table = BodyTable(column, solution) if handout.bodies else None
        if table:
            column.need(slot + table.least_height)
        add_scene = _add_question if is_worksheet else _add_answer
        heading = add_scene(column, handout, index, solution, slot)
        if table:
            table.add(heading, is_filled=not is_worksheet)
        column.skip(_GAP)
        yield from ((page, share) for page in column.full_pages())
    yield column.page, share


def _add_question(
    column: PageColumn, handout: Handout, index: int, solution: Solution, slot: float
) -> str:
    """Set words and ruled lines beside the figure, or above and below it. Gives the heading."""
    scene, area = solution.scene, column.area
    question = displayed(scene.notes.question)
    # A scene's own title often states the answer.
    heading = _numbered(handout, index, lesson_words(scene.title))
    if question:
        heading = (
            tr("Question {number}", number=index + 1) if len(handout.scenes) > 1 else tr("Question")
        )

    def words(width: float) -> list[Prose]:
        return [
            column.prose(heading, _HEADING, bold=True, width=width),
            column.prose(question, _TEXT, width=width),
            column.prose(_givens(solution), _GIVENS, GREY, width=width),
        ]

    spacing, narrow = column.zoom * _LINE_SPACING, (1 - _FIGURE_SHARE) * area.width() - _GAP
    height = max(slot, _height(words(narrow)) + 2 * spacing)
    is_beside = handout.scenes_to_a_page > 1 and height < area.height() / 2
    column.need(height)
    column.page.bookmarks.append(heading)
    top = column.top
    for prose in words(narrow if is_beside else area.width()):
        column.write(prose)
        column.skip(3)
    caption = 1.6 * column.zoom * _SMALL
    if is_beside:
        left = area.left() + narrow + _GAP
        rect = QRectF(left, top, area.right() - left, math.floor(height - caption))
    else:
        column.skip(6)
        column.need(_LEAST_FIGURE + 3 * spacing)
        rect = column.take(_within(column.room - caption - 7 * _LINE_SPACING, _TALLEST_FIGURE))
        column.skip(caption)
    _add_question_figure(column, handout, solution, rect)
    bottom = top + height if is_beside else area.bottom()
    while column.top + spacing <= bottom:
        column.skip(spacing)
        column.rule(FAINT, 0.4, narrow if is_beside else 0)
    column.top = bottom
    return heading


def _add_question_figure(
    column: PageColumn, handout: Handout, solution: Solution, rect: QRectF
) -> None:
    has_path, size = handout.draws_path(solution.scene), column.zoom * _FIGURE_TYPE
    gridded = pictures.with_grid(solution)
    picture = pictures.question_picture(gridded, rect, PRINT, size, has_path, has_captions=False)
    picture, centimetre = pictures.to_scale(picture)
    column.page.pictures.append(picture)
    column.frame(rect)
    length, unit = _length_text(centimetre), units.unit_word(solution.scene.unit(units.LENGTH))
    if unit:
        scale = tr(
            "Scale: 1 cm to {length} {unit}, when printed at actual size.", length=length, unit=unit
        )
    else:
        scale = trn(
            "Scale: 1 cm to {length} unit, when printed at actual size.",
            "Scale: 1 cm to {length} units, when printed at actual size.",
            1 if centimetre == 1 else 2,
            length=length,
        )
    room = QRectF(0, 0, rect.width(), 1.5 * column.zoom * _SMALL)
    column.put(fitted(scale, room, column.zoom * _SMALL, GREY), rect.left(), rect.bottom() + 2)


def _givens(solution: Solution) -> str:
    """A line for the law and its values, and one for each launch. A school class gets words."""
    scene = solution.scene
    in_words = scene.notes.level == "school"
    lines = []
    if not in_words:
        law = [f"${it}$" for it in law_equations(solution)] if scene.activity.has_law else []
        curve = [f"${_curve_latex(scene)}$"] if scene.curve else []
        if given := "; ".join([*law, *curve, *_phrased(list(scene_givens(scene)), in_words)]):
            lines.append(tr("Given: {given}", given=given))
            system = units.UNIT_SYSTEMS[scene.units]
            if system.is_real and not all(map(written, scene.parameters.values())):
                lines[-1] += " " + tr(
                    "(in {mass}, {length} and {time})",
                    mass=system.mass,
                    length=units.unit_word(system.length),
                    time=units.unit_word(system.time),
                )
    particles = solution.particles
    for particle in particles if len(particles) <= _MOST_LAUNCHES else ():
        if launch := "; ".join(_phrased(launch_givens(particle.scene), in_words)):
            name = displayed_name(particle.scene.name)
            lines.append(
                f"{name}: {launch}"
                if len(particles) > 1
                else tr("At the start: {launch}", launch=launch)
            )
    return "\n".join(lines)


def _curve_latex(scene: Scene) -> str:
    from orbitviz.physics.inverse.equation import read_curve

    assert scene.curve
    return read_curve(scene.curve.equation, scene.parameters).latex


def _phrased(givens: list[Given], in_words: bool) -> list[str]:
    if in_words:
        return [f"{it.name} {it.text}" for it in givens]
    return [
        f"${it.latex} = {it.formula}$" if it.formula else f"${it.latex}$\u00a0=\u00a0{it.text}"
        for it in givens
    ]


def _add_answer(
    column: PageColumn, handout: Handout, index: int, solution: Solution, slot: float
) -> str:
    """Set the words over the whole figure. Gives the heading."""
    notes, heading = (
        solution.scene.notes,
        _numbered(handout, index, lesson_words(solution.scene.title)),
    )
    words = [
        column.prose(heading, _HEADING, bold=True),
        column.prose(displayed(notes.question), _TEXT - 1, GREY),
        # A scene with no answer of its own is explained by its notes.
        column.prose(displayed(notes.answer) or displayed(notes.text), _TEXT),
    ]
    height = _height(words) + 4
    column.need(max(slot, height + _LEAST_FIGURE))
    column.page.bookmarks.append(heading)
    for prose in words:
        column.write(prose)
        column.skip(3)
    column.skip(4)
    whole = solution
    if is_written_out := bool(steps_of(solution)) and solution.scene.view.working:
        solution = without_working(solution)
    has_plots = bool(shown_plots(pictures.revealed(solution)))
    slot = 0 if is_written_out else slot  # the figure leaves the page to the working
    rect = column.take(_within(slot - height, 600 if has_plots else _TALLEST_FIGURE))
    if has_plots and rect.height() > _TALLEST_FIGURE:
        inset = max(0, rect.width() - rect.height() / _UPRIGHT) // 2
        rect.adjust(inset, 0, -inset, 0)
    size = column.zoom * _FIGURE_TYPE
    picture = pictures.answer_picture(solution, rect, PRINT, size)
    if is_cut_short(picture):
        is_written_out = True
        picture = pictures.answer_picture(without_working(solution), rect, PRINT, size)
    column.page.pictures.append(picture)
    column.frame(rect)
    if is_written_out:
        write_working(column, whole)
    return heading


def _height(words: list[Prose]) -> float:
    return sum(prose.height + 3 for prose in words)


def _within(height: float, tallest: int) -> int:
    return min(max(math.floor(height), _LEAST_FIGURE), tallest)


def _numbered(handout: Handout, index: int, title: str) -> str:
    return f"{index + 1}.  {title}".strip() if len(handout.scenes) > 1 else title


def _add_head(handout: Handout, column: PageColumn) -> None:
    """The running head, and on a worksheet's first page, blanks for a name and a date."""
    size, is_worksheet = column.zoom * 10, handout.layout == WORKSHEET
    head = column.take(1.8 * size)
    place = (
        tr("Worksheet, page {number}", number=column.number)
        if is_worksheet
        else tr("Answers, page {number}", number=column.number)
    )
    title = fitted(
        lesson_words(handout.title), head.adjusted(0, 0, -13 * size, 0), size, INK, bold=True
    )
    for prose in (title, Prose(place, head.width(), size, INK, aligned_right=bool(title.lines))):
        column.put(prose, head.left(), head.top())
    column.rule(width=1)
    if is_worksheet and column.number == 1:
        column.skip(14)
        row = column.take(1.4 * size)
        for word, start, end in ((tr("Name"), 0, 0.66), (tr("Date"), 0.7, 1)):
            left, right = (row.left() + share * row.width() for share in (start, end))
            prose = Prose(word, right - left, size, INK)
            column.put(prose, left, row.top())
            column.line(QLineF(left + prose.natural_width + 4, row.bottom(), right, row.bottom()))
    column.skip(_GAP)


def _length_text(length: float) -> str:
    """In as few digits as it has: 0.4, 1500, 2×10⁶."""
    digits = next((n for n in (1, 2) if math.isclose(float(f"{length:.{n}g}"), length)), 3)
    return shown(length, digits)
