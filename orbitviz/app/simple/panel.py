"""The side panel's Simple view."""

import dataclasses

from PySide6.QtWidgets import QVBoxLayout, QWidget

from orbitviz.app.controls.choices import Choice
from orbitviz.app.controls.control import Control
from orbitviz.app.controls.what_if import AddParticle
from orbitviz.app.simple.numbers import GravitySwitch, NamedNumbers, changes_made
from orbitviz.app.simple.pictures import PictureButtons
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.basics import Segments, button, row, scrolling, tight
from orbitviz.app.widgets.math_label import ProseLabel
from orbitviz.app.widgets.style import em
from orbitviz.editing.particles import names_and_colours, with_chosen
from orbitviz.i18n import tr
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.notes import displayed
from orbitviz.scene.scene import Scene
from orbitviz.solution.particle_edits import without_chosen

_PAGES = (tr("Question"), tr("Answer"), tr("Notes"))


class SceneWords(Control):
    """The question, its answer or the notes: one at a time, so that each has the room."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Words"))
        self._origin: object = None
        self._page = 0
        self._tabs = Segments({title: title for title in _PAGES}, quiet=True)
        self._tabs.chosen.connect(self._turn_to)
        self.text = ProseLabel()
        self.area = scrolling(self.text)
        self.area.setMinimumHeight(em(4))
        self.put(self._tabs)
        self.put(self.area)

    def _texts(self) -> list[str]:
        notes, presentation = self.scene.notes, self.workspace.presentation
        if presentation.is_asking:  # the question stands over the picture
            return ["", "", ""]
        rest = ["", ""] if presentation.hides_answer else [notes.answer, notes.text]
        return [displayed(text) for text in (notes.question, *rest)]

    def refresh(self) -> None:
        texts, origin = self._texts(), self.workspace.document.origin
        if origin is not self._origin or not texts[self._page]:
            self._origin, self._page = origin, 0 if texts[0] or not texts[2] else 2
        for tab, text in zip(self._tabs.buttons, texts, strict=True):
            tab.setVisible(bool(text))
        self._tabs.mark(self._page)
        self.text.setText(texts[self._page])

    def _turn_to(self, page: int) -> None:
        self._page = page
        self.refresh()


class ChosenParticle(Choice):
    """Which of several particles the sliders and the readouts are about, and a way to remove it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(
            workspace,
            tr("Chosen"),
            lambda: {
                str(index): displayed_name(it[0])
                for index, it in enumerate(names_and_colours(self.scene))
            },
            read=lambda: str(self.scene.chosen),
            write=lambda index: with_chosen(self.scene, int(index)),
            titled=False,
        )
        self.box.setToolTip(tr("The one that the readouts are about. A click on it chooses it too"))
        self.put(
            row(
                self.box,
                button(tr("Remove"), lambda: self.edit(lambda: without_chosen(self.scene))),
            )
        )


class SimplePanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, clock = workspace, workspace.clock
        self._changes = 0
        self.named, self.words = NamedNumbers(workspace), SceneWords(workspace)
        self._gravity, self._pictures = GravitySwitch(workspace), PictureButtons(workspace)
        self._steps = row(
            button(tr("Back"), lambda: clock.to_stop(-1)),
            button(tr("Next step"), lambda: clock.to_stop(1), primary=True),
        )
        self._add, self._chosen = AddParticle(workspace), ChosenParticle(workspace)
        self._again = button(tr("Start again"), self._start_again)
        self._again.setToolTip(tr("Put the scene back as it was opened or last saved"))
        self._copy = button(tr("Copy the table"), self._copy_table)
        # Translators: these two share one line, with room for about twenty letters each.
        links = [
            button(tr("Choose the controls…"), self._choose),
            button(tr("Edit the words…"), self._write),
        ]
        for link in links:
            link.setObjectName("link")
        self._write_link = links[1]
        layout = tight(QVBoxLayout(self))
        layout.setSpacing(em(0.65))
        layout.setContentsMargins(0, 0, 0, em(0.3))
        for part in (
            self._steps,
            self._chosen,
            self.named,
            row(self._gravity, self._again),
            self._add,
            self._copy,
            self._pictures,
        ):
            layout.addWidget(part)
        layout.addWidget(self.words, 1)
        layout.addWidget(row(*links))
        clock.ticked.connect(self._follow_clock)

    def refresh(self) -> None:
        document = self._workspace.document
        self._steps.setVisible(bool(document.solution.stops))
        self._gravity.setVisible(self._gravity.applies())
        self._add.setVisible(self._gravity.applies() or bool(document.scene.particles))
        self._chosen.setVisible(bool(document.scene.particles))
        self._copy.setVisible(bool(document.scene.measurements))
        self._again.setEnabled(document.origin.saved is not None)
        self._write_link.setVisible(not self._workspace.presentation.hides_answer)
        for control in (
            self._chosen,
            self.named,
            self._gravity,
            self._add,
            self._pictures,
            self.words,
        ):
            control.refresh()

    def _follow_clock(self, t: float) -> None:
        before, self._changes = self._changes, changes_made(self._workspace)
        if self._changes != before:
            self.named.refresh()
            self._gravity.refresh()

    def _start_again(self) -> None:
        """Go back to the scene as it was opened, but keep what has been written for it."""
        document, camera = self._workspace.document, self._workspace.camera
        scene: Scene | None = document.origin.saved
        if scene:
            now = document.scene
            scene = dataclasses.replace(scene, title=now.title, notes=now.notes)
            document.edit(
                tr("Start again"), scene.changed({"view.simple": now.view.simple}), fresh=True
            )
        camera.fit()
        self._workspace.clock.restart()

    def _copy_table(self) -> None:
        from orbitviz.app.files.tables import copy_table

        copy_table(self._workspace)

    def _choose(self) -> None:
        from orbitviz.app.simple.choosing import ControlsDialog

        dialogs.show(ControlsDialog(self._workspace, dialogs.front(self.window())))

    def _write(self) -> None:
        from orbitviz.app.simple.choosing import WordsDialog

        dialogs.show(WordsDialog(self._workspace, dialogs.front(self.window())))
