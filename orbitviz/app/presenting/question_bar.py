"""The question above the picture, large; and at the reveal, the question with its answer."""

from collections.abc import Callable

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from orbitviz.app.state.presentation import SlideStep
from orbitviz.app.state.workspace import Workspace
from orbitviz.figure.drawing.prose import Prose
from orbitviz.i18n import tr
from orbitviz.scene.notes import displayed

# As shares of the height of the screen or window.
_QUESTION_TYPE, _ANSWER_TYPE, _LEAST_TYPE = 0.048, 0.036, 0.026
_USUAL_HEIGHT, _MOST_HEIGHT = 0.2, 0.45
_LINE_HEIGHT = 0.025
_PAD = 0.015

Setting = Callable[[int], list[Prose]]
"""The paragraphs of one step, in type of this size."""


class QuestionBar(QWidget):
    """It keeps one height through a scene, so that the picture stays where it is."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.text = ""  # the question, or once it is revealed, the answer
        self.paragraphs: list[Prose] = []
        self._is_answer = False
        self._pad = 0
        self.setAccessibleName(tr("Question for the class"))

    def fit(self, width: int, height: int) -> None:
        """Take the scene's words, and a height for them in a picture of this size."""
        notes, theme = self._workspace.document.solution.scene.notes, self._workspace.settings.theme
        question, answer = displayed(notes.question), displayed(notes.answer)
        self._is_answer = bool(answer) and self._workspace.presentation.step is SlideStep.ANSWER
        self.text = answer if self._is_answer else question
        self.setAccessibleDescription(self.text)
        unit = min(height, 0.75 * width)
        self._pad = pad = round(_PAD * unit)
        room, least = max(width - 4 * pad, 50), round(_LEAST_TYPE * unit)

        def asking(size: int) -> list[Prose]:
            return [Prose(question, room, size, theme.text)]

        def answering(size: int) -> list[Prose]:
            asked = Prose(question, room, min(size, max(least, round(0.85 * size))), theme.muted)
            return [asked, Prose(answer, room, size, theme.text)]

        steps = [(asking, round(_QUESTION_TYPE * unit))]
        steps += [(answering, round(_ANSWER_TYPE * unit))] if answer else []
        # Choices, each on a line of its own, must be read from the back row too.
        breaks = max(question.count("\n"), answer.count("\n"))
        usual = min(_USUAL_HEIGHT + breaks * _LINE_HEIGHT, _MOST_HEIGHT) * height - 2 * pad
        needed = max(_height(_largest(*step, least, usual)) for step in steps)
        self.setFixedHeight(round(min(needed + 2 * pad + 1, _MOST_HEIGHT * height)))
        self.paragraphs = _largest(*steps[self._is_answer], 0, self.height() - 2 * pad)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self._workspace.settings.theme
        stripe = theme.velocity if self._is_answer else theme.sector(0)
        top = (self.height() - _height(self.paragraphs)) / 2
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.card))
            painter.fillRect(0, 0, round(0.7 * self._pad), self.height(), QColor(stripe))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for paragraph in self.paragraphs:
                paragraph.paint(painter, QPointF(2 * self._pad, top))
                top += paragraph.height


def _largest(setting: Setting, most: int, least: int, height: float) -> list[Prose]:
    """In the largest type, between these sizes in pixels, that fits the height."""
    least = max(least, 6)
    fitting = (size for size in range(most, least, -1) if _height(setting(size)) <= height)
    return setting(next(fitting, least))


def _height(paragraphs: list[Prose]) -> float:
    return sum(paragraph.height for paragraph in paragraphs)
