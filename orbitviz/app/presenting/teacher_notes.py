"""What the teacher's display adds while the class watches another: notes, answer, what is next."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel

from orbitviz.app.gallery.thumbnails import Thumbnails
from orbitviz.app.presenting.clicker import Clicker
from orbitviz.app.state.presentation import SlideStep
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import label, scrolling
from orbitviz.app.widgets.math_label import ProseLabel
from orbitviz.app.widgets.style import em
from orbitviz.i18n import lesson_words, tr
from orbitviz.scene.notes import displayed

_UPCOMING = "upcoming"


class TeacherNotes(QFrame):
    def __init__(self, workspace: Workspace, clicker: Clicker) -> None:
        super().__init__()
        self.setObjectName("notes")
        self.setFixedHeight(em(14.5))
        self._workspace, self._clicker = workspace, clicker
        self._thumbnails = Thumbnails(workspace)
        self.title, self.text = label(tone="strong", wraps=True), ProseLabel()
        self.question, self.answer = ProseLabel(), ProseLabel("answer")
        self.next_step, self.next_scene = label(tone="strong", wraps=True), label(wraps=True)
        self.picture = QLabel()
        self.picture.setFixedSize(QSize(em(11), em(6.9)))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(em(0.8), em(0.7), em(0.8), em(0.4))
        layout.setSpacing(em(1.5))
        layout.addWidget(scrolling(self.title, self.text), 5)
        layout.addWidget(scrolling(self.question, self.answer), 6)
        layout.addWidget(scrolling(self.next_step, self.next_scene, self.picture), 3)
        self._thumbnails.drawn.connect(self._show_picture)
        for signal in (workspace.document.changed, workspace.presentation.changed, clicker.changed):
            signal.connect(self.refresh)
        workspace.clock.changed.connect(self._show_next_step)

    def refresh(self) -> None:
        if self.isHidden():
            return
        scene, open_class = self._workspace.document.scene, self._workspace.open_class
        place, upcoming = open_class.place, self._clicker.upcoming
        count = (
            ""
            if place is None
            else tr("{number} of {count}", number=place + 1, count=len(open_class.entries)) + ": "
        )
        self.title.setText(count + (lesson_words(scene.title) or tr("Untitled")))
        self.text.setText(displayed(scene.notes.text))
        self.question.setText(displayed(scene.notes.question))
        self.answer.setText(displayed(scene.notes.answer))
        self.answer.setVisible(bool(self.answer.text()))
        self.next_scene.setText(
            tr("Next scene: {title}", title=lesson_words(upcoming.title) or tr("Untitled"))
            if upcoming
            else ""
        )
        self.picture.setVisible(upcoming is not None)
        self._show_next_step()
        if upcoming:
            size = self.picture.size() * self.devicePixelRatioF()
            self._thumbnails.draw({_UPCOMING: upcoming}, size)

    def _show_next_step(self) -> None:
        workspace = self._workspace
        presentation, stops = workspace.presentation, workspace.document.solution.stops
        if presentation.step is SlideStep.QUESTION:
            words = tr("PageDown plays")
        elif presentation.step is SlideStep.PLAY and stops and workspace.clock.t < max(stops):
            words = tr("PageDown takes the next step")
        elif presentation.step is SlideStep.PLAY and presentation.is_asking:
            words = tr("PageDown reveals the answer")
        else:
            words = tr("PageDown moves on") if self._clicker.upcoming else tr("This is the end")
        self.next_step.setText(words)

    def _show_picture(self) -> None:
        if image := self._thumbnails.image(_UPCOMING):
            picture = QPixmap.fromImage(image)
            picture.setDevicePixelRatio(image.width() / self.picture.width())
            self.picture.setPixmap(picture)
