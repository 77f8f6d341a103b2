"""A lesson's few sentences, its question and its answer: to read, or in a class to edit."""

from orbitviz.app.controls.choices import Toggle
from orbitviz.app.controls.text import Words
from orbitviz.app.panels.group import Group
from orbitviz.app.widgets.basics import button
from orbitviz.app.widgets.math_label import ProseLabel
from orbitviz.i18n import tr
from orbitviz.scene.notes import displayed


class LessonGroup(Group):
    name, title = "lesson", tr("About this lesson")

    def applies(self) -> bool:
        notes, workspace = self.scene.notes, self.workspace
        is_elsewhere = workspace.presentation.is_asking or workspace.open_class.place is not None
        return bool(notes.text or notes.question) and not is_elsewhere

    def starts_open(self) -> bool:
        return True

    def build(self) -> None:
        self._answered: object = None  # the Origin whose answer was asked for
        self.text = self.add(ProseLabel(), lambda: self._is_open_book and self.text.text())
        self.question = self.add(ProseLabel("question"), lambda: self.question.text())
        self.add(button(tr("Show the answer"), self._reveal), lambda: self._offers_answer(False))
        self.answer = self.add(ProseLabel("answer"), lambda: self._offers_answer(True))

    def refresh(self) -> None:
        notes = self.scene.notes
        self.text.setText(displayed(notes.text))
        self.question.setText(displayed(notes.question))
        self.answer.setText(displayed(notes.answer))
        super().refresh()

    @property
    def _is_open_book(self) -> bool:
        return not self.workspace.presentation.hides_answer

    def _offers_answer(self, shown: bool) -> bool:
        is_shown = self._answered is self.workspace.document.origin
        return bool(self.scene.notes.answer) and self._is_open_book and is_shown == shown

    def _reveal(self) -> None:
        self._answered = self.workspace.document.origin
        self.refresh()


class ClassSceneGroup(Group):
    name, title = "lesson", tr("This scene of the class")

    def applies(self) -> bool:
        presentation = self.workspace.presentation
        is_being_taught = presentation.is_asking or presentation.is_presenting
        return self.workspace.open_class.place is not None and not is_being_taught

    def starts_open(self) -> bool:
        return True

    def build(self) -> None:
        workspace = self.workspace
        self.add(Words(workspace, tr("Title"), "title"))
        self.add(Words(workspace, tr("Question for the class"), "notes.question", lines=4))
        given = Toggle(workspace, tr("The question shows the whole path"), "notes.path_given")
        self.add(given, lambda: self.scene.notes.question.strip())
        self.add(Words(workspace, tr("Answer"), "notes.answer", lines=4))
        self.add(Words(workspace, tr("Notes"), "notes.text", lines=3))
