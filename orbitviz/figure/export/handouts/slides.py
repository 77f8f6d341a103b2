"""The slides of a scene: its question over a picture that gives nothing away, then its answer."""

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF

from orbitviz.figure.export.handouts import pictures
from orbitviz.figure.export.handouts.handout import Handout
from orbitviz.figure.export.handouts.page import Page, Passage, Role, Rule
from orbitviz.figure.export.handouts.prose import fitted, reads_leftward
from orbitviz.scene.notes import flowed
from orbitviz.solution.solution import Solution

SLIDE = QSizeF(960, 540)
TITLE = QRectF(36, 18, 888, 42)
TITLE_SIZE = 28

_TOP = 64
_FIGURE_TYPE = 12.2  # what the back row needs, as in any other export
_QUESTION_WIDTH = 340
_ANSWER_SIZES = ((20, 56), (18, 76), (16, 150))  # a type size, and the height that it may take


def cover(handout: Handout) -> Page:
    """The class's title, over the list of its scenes."""
    theme, page = handout.theme, Page(SLIDE, handout.theme.background, bookmark=handout.title)
    title = fitted(handout.title, QRectF(0, 0, 800, 130), 44, theme.text, bold=True)
    names = (f"{n}.  {scene.title}" for n, scene in enumerate(handout.scenes, 1) if scene.title)
    contents = fitted("\n".join(names), QRectF(0, 0, 800, 300), 20, theme.muted)
    top = (SLIDE.height() - title.height - contents.height - 44) / 2
    page.passages.append(Passage(title, QPointF(80, top), Role.TITLE))
    top += title.height + 18
    left = 800 if reads_leftward(handout.title) else 80
    page.rules.append(Rule(QLineF(left, top, left + 80, top), theme.centre, 4))
    page.passages.append(Passage(contents, QPointF(80, top + 26), Role.BODY))
    return page


def slides(handout: Handout, index: int, solution: Solution) -> list[Page]:
    pages = [_answer(handout, solution)]
    if solution.scene.notes.question.strip():
        pages.insert(0, _question(handout, index, solution))
    pages[0].bookmark = solution.scene.title or f"Scene {index + 1}"
    return pages


def _question(handout: Handout, index: int, solution: Solution) -> Page:
    theme, question = handout.theme, flowed(solution.scene.notes.question)
    # A scene's own title often states the answer.
    heading = f"Question {index + 1}" if len(handout.scenes) > 1 else "Question"
    page = _titled(handout, solution, heading)
    room = QRectF(TITLE.left() + 18, _TOP + 16, _QUESTION_WIDTH, SLIDE.height() - _TOP - 56)
    rect = QRectF(0, _TOP, SLIDE.width() - room.right() - 22, SLIDE.height() - _TOP - 10)
    if reads_leftward(question):
        room.moveRight(SLIDE.width() - room.left())
        rect.moveLeft(10)
        bar = room.right() + 16
    else:
        rect.moveRight(SLIDE.width() - 10)
        bar = room.left() - 16
    prose = fitted(question, room, 28, theme.text)
    top = room.center().y() - prose.height / 2
    page.passages.append(Passage(prose, QPointF(room.left(), top), Role.BODY))
    page.rules.append(Rule(QLineF(bar, top, bar, top + prose.height), theme.centre, 4))
    time = pictures.question_time(handout, solution)
    page.picture = pictures.question_picture(solution, rect, theme, _FIGURE_TYPE, time)
    return page


def _answer(handout: Handout, solution: Solution) -> Page:
    theme, answer = handout.theme, flowed(solution.scene.notes.answer)
    page, bottom = _titled(handout, solution, solution.scene.title), SLIDE.height() - 8
    if answer.strip():
        for size, height in _ANSWER_SIZES:
            prose = fitted(answer, QRectF(0, 0, TITLE.width() - 36, height), size, theme.text)
            if prose.size == size:
                break
        top = round(SLIDE.height() - 18 - prose.height)
        bar = TITLE.right() - 2 if reads_leftward(answer) else TITLE.left() + 2
        page.passages.append(Passage(prose, QPointF(TITLE.left() + 18, top), Role.BODY))
        page.rules.append(Rule(QLineF(bar, top, bar, top + prose.height), theme.velocity, 4))
        bottom = top - 6
    rect = QRectF(24, _TOP - 4, SLIDE.width() - 48, bottom - _TOP + 4)
    page.picture = pictures.answer_picture(solution, rect, theme, _FIGURE_TYPE)
    return page


def _titled(handout: Handout, solution: Solution, words: str) -> Page:
    notes = solution.scene.notes
    parts = (("", notes.text), ("Question: ", notes.question), ("Answer: ", notes.answer))
    spoken = "\n\n".join(lead + flowed(text) for lead, text in parts if text.strip())
    title = fitted(words, TITLE, TITLE_SIZE, handout.theme.text, bold=True)
    heading = Passage(title, TITLE.topLeft(), Role.TITLE)
    return Page(SLIDE, handout.theme.background, [heading], notes=spoken)
