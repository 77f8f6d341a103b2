"""The slides of a scene: its question over a picture that gives nothing away, then its answer."""

from collections.abc import Iterator

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF

from orbitviz.figure.drawing.prose import Prose, fitted, reads_leftward
from orbitviz.figure.export.handouts import pictures
from orbitviz.figure.export.handouts.handout import Handout
from orbitviz.figure.export.handouts.page import Page, Passage, Role, Rule
from orbitviz.figure.export.handouts.working import is_cut_short, without_working, working_pictures
from orbitviz.i18n import lesson_words, tr
from orbitviz.progress import Progress
from orbitviz.scene.notes import displayed
from orbitviz.solution.solution import Solution

SLIDE = QSizeF(960, 540)
TITLE = QRectF(36, 18, 888, 42)
TITLE_SIZE = 28

_TOP = 64
_FIGURE_TYPE = 12.2  # what the back row needs, as in any other export
_QUESTION_WIDTH = 340
_ANSWER_WIDTH = 280
_ANSWER_SIZES = ((20, 56), (18, 76))  # under the figure: a type size, and the height it may take


def slide_pages(handout: Handout, progress: Progress) -> Iterator[tuple[Page, Progress]]:
    """Each slide, with its scene's share of the progress."""
    for index, share in handout.shares(progress):
        if index == 0 and handout.title:
            yield _cover(handout), share
        yield from ((page, share) for page in _slides(handout, index, handout.solved(index, share)))


def _cover(handout: Handout) -> Page:
    """The class's title alone, since its scenes' titles often state their answers."""
    theme, page = (
        handout.theme,
        Page(SLIDE, handout.theme.background, bookmarks=[lesson_words(handout.title)]),
    )
    title = fitted(lesson_words(handout.title), QRectF(0, 0, 800, 260), 44, theme.text, bold=True)
    top = (SLIDE.height() - title.height - 44) / 2
    page.passages.append(Passage(title, QPointF(80, top), Role.TITLE))
    top += title.height + 18
    left = 800 if reads_leftward(handout.title) else 80
    page.rules.append(Rule(QLineF(left, top, left + 80, top), theme.centre, 4))
    return page


def _slides(handout: Handout, index: int, solution: Solution) -> list[Page]:
    answer = _answer(
        handout, without_working(solution) if solution.scene.view.working else solution
    )
    pages = [answer]
    if solution.scene.view.working or is_cut_short(answer.pictures[0]):
        pages += _working(handout, solution)
    if solution.scene.notes.question.strip():
        pages.insert(0, _question(handout, index, solution))
    else:
        pages[0].bookmarks.append(
            lesson_words(solution.scene.title) or tr("Scene {number}", number=index + 1)
        )
    return pages


def _question(handout: Handout, index: int, solution: Solution) -> Page:
    theme, question = handout.theme, displayed(solution.scene.notes.question)
    # A scene's own title often states the answer.
    heading = (
        tr("Question {number}", number=index + 1) if len(handout.scenes) > 1 else tr("Question")
    )
    page = _titled(handout, solution, heading)
    page.bookmarks.append(heading)
    rect = _write_beside(page, question, _QUESTION_WIDTH, 28, theme.text, theme.centre)
    has_path = handout.draws_path(solution.scene)
    page.pictures.append(pictures.question_picture(solution, rect, theme, _FIGURE_TYPE, has_path))
    return page


def _answer(handout: Handout, solution: Solution) -> Page:
    theme, answer = handout.theme, displayed(solution.scene.notes.answer)
    page = _titled(handout, solution, lesson_words(solution.scene.title))
    rect = _write_below(page, answer, theme.text, theme.velocity)
    if rect is None:  # a slide has more width to spare than height
        rect = _write_beside(page, answer, _ANSWER_WIDTH, 20, theme.text, theme.velocity)
    page.pictures.append(pictures.answer_picture(solution, rect, theme, _FIGURE_TYPE))
    return page


def _working(handout: Handout, solution: Solution) -> Iterator[Page]:
    rect = QRectF(24, _TOP - 4, SLIDE.width() - 48, SLIDE.height() - _TOP - 4)
    for picture in working_pictures(solution, rect, handout.theme, _FIGURE_TYPE):
        page = _titled(handout, solution, lesson_words(solution.scene.title) or tr("The working"))
        page.pictures.append(picture)
        yield page


def _write_below(page: Page, text: str, colour: str, accent: str) -> QRectF | None:
    """The room that is left for the figure; or None, with nothing written, if the text is long."""
    rect = QRectF(24, _TOP - 4, SLIDE.width() - 48, SLIDE.height() - _TOP - 4)
    if not text:
        return rect
    for size, height in _ANSWER_SIZES:
        if (prose := Prose(text, TITLE.width() - 36, size, colour)).height <= height:
            top = round(SLIDE.height() - 18 - prose.height)
            bar = TITLE.right() - 2 if reads_leftward(text) else TITLE.left() + 2
            page.passages.append(Passage(prose, QPointF(TITLE.left() + 18, top), Role.BODY))
            page.rules.append(Rule(QLineF(bar, top, bar, top + prose.height), accent, 4))
            rect.setBottom(top - 6)
            return rect
    return None


def _write_beside(page: Page, text: str, width: int, size: int, colour: str, accent: str) -> QRectF:
    """The room that is left for the figure."""
    room = QRectF(TITLE.left() + 18, _TOP + 16, width, SLIDE.height() - _TOP - 56)
    rect = QRectF(0, _TOP, SLIDE.width() - room.right() - 22, SLIDE.height() - _TOP - 10)
    if reads_leftward(text):
        room.moveRight(SLIDE.width() - room.left())
        rect.moveLeft(10)
        bar = room.right() + 16
    else:
        rect.moveRight(SLIDE.width() - 10)
        bar = room.left() - 16
    prose = fitted(text, room, size, colour)
    top = room.center().y() - prose.height / 2
    page.passages.append(Passage(prose, QPointF(room.left(), top), Role.BODY))
    page.rules.append(Rule(QLineF(bar, top, bar, top + prose.height), accent, 4))
    return rect


def _titled(handout: Handout, solution: Solution, words: str) -> Page:
    notes = solution.scene.notes
    question, answer = displayed(notes.question), displayed(notes.answer)
    parts = (
        displayed(notes.text),
        question and tr("Question: {question}", question=question),
        answer and tr("Answer: {answer}", answer=answer),
    )
    spoken = "\n\n".join(filter(None, parts))
    title = fitted(words, TITLE, TITLE_SIZE, handout.theme.text, bold=True)
    heading = Passage(title, TITLE.topLeft(), Role.TITLE)
    return Page(SLIDE, handout.theme.background, [heading], notes=spoken)
