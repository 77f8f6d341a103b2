"""The dialogs in which a teacher chooses and names a scene's controls, and writes its words."""

from dataclasses import replace

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from orbitviz.app.panels.lesson import ClassSceneGroup
from orbitviz.app.panels.particles import AppearanceGroup
from orbitviz.app.simple.numbers import can_act_now, shown_controls, shown_unit
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.basics import ComboBox, button, label, scrolling
from orbitviz.app.widgets.style import em
from orbitviz.errors import InputError
from orbitviz.i18n import lesson_words, tr, trc
from orbitviz.scene.numbers import editable, read_number
from orbitviz.scene.simple_controls import LONGEST_NAME, LONGEST_UNIT, MOST_CONTROLS, SimpleControl
from orbitviz.scene.units import unit_word
from orbitviz.solution import adjustables

_HEADINGS = (
    tr("Control"),
    tr("Its name"),
    trc("start of a range", "From"),
    trc("end of a range", "To"),
    tr("Unit"),
    tr("Acts from now"),
)
_HELP = tr(
    "These sliders stand in the Simple view and on the presenter’s bar. Leave a "
    "name or a range empty for the usual one. A control that acts from now changes "
    "the motion from the moment at which it is moved; the others start it afresh."
)


def _subject(control: SimpleControl) -> SimpleControl:
    return SimpleControl(sets=control.sets, parameter=control.parameter, particle=control.particle)


class _Row:
    """The fields of one control."""

    def __init__(self, workspace: Workspace, number: int, given: SimpleControl | None) -> None:
        self._workspace, self._given = workspace, given
        solution = workspace.document.solution
        self._subjects = [None, *adjustables.offered(workspace.document.scene)]
        self.subject = ComboBox(tr("Control {number}", number=number))
        self.subject.addItems(
            [adjustables.title_of(it, solution) if it else tr("None") for it in self._subjects]
        )
        self.name, self.unit = QLineEdit(maxLength=LONGEST_NAME), QLineEdit(maxLength=LONGEST_UNIT)
        self.low, self.high, self.now = QLineEdit(), QLineEdit(), QCheckBox()
        self.widgets = self.subject, self.name, self.low, self.high, self.unit, self.now
        for widget, heading in zip(self.widgets[1:], _HEADINGS[1:], strict=True):
            widget.setAccessibleName(f"{heading} {number}")
        for field in (self.low, self.high, self.unit):
            field.setFixedWidth(em(5.5))
        if given and _subject(given) not in self._subjects:  # the only particle, by its name
            self._subjects.append(_subject(given))
            self.subject.addItem(adjustables.title_of(_subject(given), solution))
        self.subject.setCurrentIndex(self._subjects.index(given and _subject(given)))
        self.subject.activated.connect(self._fill)
        self._fill()

    @property
    def _chosen(self) -> SimpleControl | None:
        """As the scene has it, unless another has been picked from the list."""
        subject = self._subjects[self.subject.currentIndex()]
        return self._given if self._given and _subject(self._given) == subject else subject

    def _fill(self) -> None:
        control, document = self._chosen, self._workspace.document
        shown = control or SimpleControl()
        self.name.setText(lesson_words(shown.name))
        self.name.setPlaceholderText(self.subject.currentText() if control else "")
        for field, end in zip((self.low, self.high), shown.range or (None, None), strict=True):
            field.setText("" if end is None else editable(end, 12))
        unit = shown_unit(control, document.scene).name if control else ""
        self.unit.setText(unit if shown.parameter else unit_word(unit))
        self.now.setChecked(shown.now)
        for widget in self.widgets[1:]:
            widget.setEnabled(control is not None)
        self.unit.setEnabled(bool(shown.parameter))
        self.now.setVisible(bool(control and can_act_now(control, document.scene)))

    def control(self) -> SimpleControl | None:
        """What the fields say. Raises InputError for a range that cannot be read."""
        if not (control := self._chosen):
            return None
        ends, span = [it.text().strip() for it in (self.low, self.high)], None
        if any(ends):
            span = (read_number(ends[0]), read_number(ends[1])) if all(ends) else None
            if not span or span[0] >= span[1]:
                name = self.name.text() or self.name.placeholderText()
                raise InputError(
                    tr("“{name}” needs a number under From, and a larger one under To.", name=name)
                )
        unit = self.unit.text().strip() if control.parameter else control.unit
        name = self.name.text().strip()
        name = control.name if name == lesson_words(control.name) else name
        return replace(control, name=name, range=span, unit=unit, now=self.now.isChecked())


class ControlsDialog(QDialog):
    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Choose the controls"))
        self._document = workspace.document
        given = [*shown_controls(self._document), *[None] * MOST_CONTROLS][:MOST_CONTROLS]
        self._rows = [_Row(workspace, number, it) for number, it in enumerate(given, 1)]
        grid = QGridLayout()
        for column, heading in enumerate(_HEADINGS):
            grid.addWidget(label(heading, "muted"), 0, column)
            grid.setColumnStretch(column, int(column < 2))
            for line, fields in enumerate(self._rows, 1):
                grid.addWidget(fields.widgets[column], line, column)
        self.fault = label(tone="fault", wraps=True)
        done = button(tr("Use these"), self._apply, primary=True)
        buttons = QHBoxLayout()
        buttons.addWidget(self.fault, 1)
        buttons.addWidget(button(tr("Cancel"), self.reject))
        buttons.addWidget(done)
        layout = QVBoxLayout(self)
        layout.setSpacing(em(0.8))
        layout.addWidget(label(_HELP, wraps=True))
        layout.addLayout(grid)
        layout.addStretch()
        layout.addLayout(buttons)
        done.setDefault(True)
        dialogs.resize_within_screen(self, em(60), em(21))

    def _apply(self) -> None:
        scene = self._document.scene
        try:
            controls = [control for row in self._rows if (control := row.control())]
            # The level words its worksheets and slides as the Simple view words the window.
            changes = {"view.simple": controls, "notes.level": scene.notes.level or "school"}
            scene.changed(changes)
        except InputError as error:
            self.fault.setText(str(error))
        else:
            self._document.edit(tr("Choose the controls"), changes)
            self.accept()


class WordsDialog(QDialog):
    """The scene's words, and the chosen body's name and look. They apply as they are typed."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Edit the words"))
        groups = ClassSceneGroup(workspace), AppearanceGroup(workspace)
        for group in groups:
            group.set_open(True)
            group.heading.hide()
            workspace.document.changed.connect(group.refresh)
        layout = QVBoxLayout(self)
        layout.addWidget(scrolling(*groups))
        layout.addWidget(button(tr("Done"), self.accept, primary=True))
        dialogs.resize_within_screen(self, em(40), em(44))
