"""The question above the picture, large, and then the answer in its place."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from orbitviz.app.state.presentation import SlideStep
from orbitviz.app.state.workspace import Workspace
from orbitviz.scene.notes import flowed

# As shares of the height of the screen or window.
_QUESTION_TYPE, _ANSWER_TYPE, _LEAST_TYPE = 0.048, 0.036, 0.024
_USUAL_HEIGHT, _MOST_HEIGHT = 0.2, 0.45
_LINE_HEIGHT = 0.025
_PAD = 0.018

_FLAGS = Qt.AlignmentFlag.AlignVCenter.value | Qt.TextFlag.TextWordWrap.value


class QuestionBar(QWidget):
    """Shows the question or its answer, at one height, so that the picture stays where it is."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.text = ""
        self._is_answer = False
        self._unit = 0.0  # the pixels that the shares above are of
        self.setAccessibleName("Question for the class")

    def fit(self, width: int, height: int) -> None:
        """Take the scene's words, and a height for them in a picture of this size."""
        notes = self._workspace.document.solution.scene.notes
        question, answer = flowed(notes.question), flowed(notes.answer)
        self._is_answer = bool(answer) and self._workspace.presentation.step is SlideStep.ANSWER
        self.text = answer if self._is_answer else question
        self.setAccessibleDescription(self.text)
        self._unit = min(height, 0.75 * width)
        room, pad = width - 4 * self._pad, 2 * self._pad
        # Choices, each on a line of its own, must be read from the back row too.
        breaks = max(question.count("\n"), answer.count("\n"))
        usual = round(min(_USUAL_HEIGHT + breaks * _LINE_HEIGHT, _MOST_HEIGHT) * height) - pad
        needed = max(
            _height(text, self._face(text, share, _LEAST_TYPE, room, usual), room)
            for text, share in ((question, _QUESTION_TYPE), (answer, _ANSWER_TYPE))
        )
        self.setFixedHeight(min(needed + pad, round(_MOST_HEIGHT * height)))
        self.update()

    @property
    def face(self) -> QFont:
        share, room = _ANSWER_TYPE if self._is_answer else _QUESTION_TYPE, self._room
        return self._face(self.text, share, 0, room.width(), room.height())

    @property
    def _pad(self) -> int:
        return round(_PAD * self._unit)

    @property
    def _room(self) -> QRect:
        return self.rect().adjusted(2 * self._pad, self._pad, -2 * self._pad, -self._pad)

    def _face(self, text: str, most: float, least: float, width: int, height: int) -> QFont:
        """The largest type, between these shares, in which `text` fits."""
        face = QFont(self.font())
        face.setWeight(QFont.Weight.Medium)
        smallest = max(round(least * self._unit), 6)
        for size in range(max(round(most * self._unit), smallest), smallest - 1, -1):
            face.setPixelSize(size)
            if _height(text, face, width) <= height:
                break
        return face

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self._workspace.settings.theme
        stripe = theme.velocity if self._is_answer else theme.sector(0)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.card))
            painter.fillRect(0, 0, round(0.7 * self._pad), self.height(), QColor(stripe))
            painter.setPen(QColor(theme.text))
            painter.setFont(self.face)
            painter.setLayoutDirection(Qt.LayoutDirection.LayoutDirectionAuto)
            painter.drawText(self._room, _FLAGS, self.text)


def _height(text: str, face: QFont, width: int) -> int:
    return QFontMetrics(face).boundingRect(QRect(0, 0, width, 0), _FLAGS, text).height()
