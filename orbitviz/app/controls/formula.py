"""A formula field, with the formula typeset as it was understood."""

from collections.abc import Callable, Collection

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QLineEdit

from orbitviz.app.controls.control import Control
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, label, mark_faulty
from orbitviz.app.widgets.math_label import MathLabel
from orbitviz.errors import InputError
from orbitviz.formula import MOTION_VARIABLES, FormulaError, UnknownNameError, name_text, parse
from orbitviz.scene.scene import Changes

Typesetter = Callable[[str, Collection[str]], str]
"""From a text and the parameters' names to LaTeX. It raises InputError."""

_TYPING_PAUSE_MS = 350


def equals(lead: str, variables: Collection[str] = MOTION_VARIABLES) -> Typesetter:
    def typeset(text: str, names: Collection[str]) -> str:
        return f"{lead} = {{{parse(text, tuple(names), tuple(variables)).latex}}}"

    return typeset


class FormulaField(Control):
    """The formula at the dotted `key`. It is typeset while typing, and applies on Enter.

    `empty` is what an empty field stands for; without one it is refused.
    """

    def __init__(
        self,
        workspace: Workspace,
        title: str,
        key: str,
        typesetter: Typesetter,
        *,
        hint: str = "",
        titled: bool = True,
        empty: Changes | None = None,
    ) -> None:
        super().__init__(workspace, title)
        self._key, self._typesetter, self._empty = key, typesetter, empty
        self._shown: tuple[object, ...] | None = None
        self._unknown: tuple[str, ...] = ()
        self.field = QLineEdit(placeholderText=hint)
        self.field.setAccessibleName(title)
        self.field.setToolTip(hint)
        self.preview = MathLabel()
        self.offer = button("", self._add_sliders, primary=True)
        self.offer.hide()
        if titled:
            self.put(label(title, "muted"))
        self.put(self.field)
        self.put(self.preview)
        self.body.addWidget(self.offer)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self._preview_typed)
        self.field.textEdited.connect(self._note_typing)
        self.field.returnPressed.connect(self._enter)
        self.field.editingFinished.connect(self._leave)

    def refresh(self) -> None:
        """A faulty text stays, with its message, until the scene's own formula changes."""
        text = self.scene.value(self._key) or ""
        shown = (text, self.workspace.document.origin, tuple(self.scene.parameters))
        if shown != self._shown:
            self._shown = shown
            if text != self.field.text():
                self.field.setText(text)
                self.field.setCursorPosition(0)
            self.show_fault(None)
            self._preview_typed()

    def show_fault(self, error: InputError | None) -> None:
        super().show_fault(error)
        mark_faulty(self.field, error is not None)
        self._unknown = error.names if isinstance(error, UnknownNameError) else ()
        if self._unknown:
            names = ", ".join(map(name_text, self._unknown))
            names = names if len(names) < 16 else "these"
            self.offer.setText(f"Add {'sliders' if self._unknown[1:] else 'a slider'} for {names}")
        self.offer.setVisible(bool(self._unknown))

    def _note_typing(self) -> None:
        self._unknown = ()
        self._pause.start()

    def _preview_typed(self) -> None:
        """Half a formula is no fault yet, so only a sound one changes anything."""
        text = self.field.text().strip()
        try:
            try:
                latex = self._typesetter(text, self.scene.parameters) if text else ""
            except UnknownNameError as error:
                latex = self._typesetter(text, (*self.scene.parameters, *error.names))
            else:
                self.show_fault(None)
        except InputError:
            return
        self.preview.set_latex(latex)

    def _enter(self) -> None:
        """A second Enter takes up the offer of sliders."""
        self._add_sliders() if self._unknown else self._apply({})

    def _leave(self) -> None:
        if self.field.isModified():
            self._apply({})

    def _add_sliders(self) -> None:
        self._apply(dict.fromkeys(self._unknown, 1.0))

    def _apply(self, new_parameters: dict[str, float]) -> None:
        self._pause.stop()
        self._preview_typed()
        self.field.setModified(False)
        text = self.field.text().strip()

        def changes() -> Changes:
            if not text and self._empty is not None:
                return self._empty
            parameters = {**self.scene.parameters, **new_parameters}
            try:
                self._typesetter(text, parameters)
            except FormulaError as error:
                if error.position is not None and not isinstance(error, UnknownNameError):
                    indent = len(self.field.text()) - len(self.field.text().lstrip())
                    self.field.setCursorPosition(indent + error.position)
                raise
            return {self._key: text, "parameters": parameters}

        self.edit(changes)
