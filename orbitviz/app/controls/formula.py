"""A formula field, with the formula typeset as it was understood."""

import contextlib
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QLineEdit

from orbitviz.app.controls.control import Control
from orbitviz.app.controls.offer import SliderOffer, SlidersWantedError
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import label, mark_faulty
from orbitviz.app.widgets.math_label import MathLabel
from orbitviz.editing.names.typed import TextReader, Typed, TypedFormula, read_typed
from orbitviz.errors import InputError
from orbitviz.formula import Formula, FormulaError
from orbitviz.scene.scene import Changes

_TYPING_PAUSE_MS = 350
_MEANINGS = {"h": r"r^2\dot\theta", "x": r"r\cos\theta", "y": r"r\sin\theta"}


class Typeset(NamedTuple):
    latex: str
    formulas: tuple[Formula, ...]


def typeset(lead: str, formula: Formula) -> Typeset:
    """The formula as an equation, and after it what any h, x or y in it stands for."""
    meanings = (rf",\; {name} = {_MEANINGS[name]}" for name in sorted(formula.shorthands))
    return Typeset(f"{lead} = {{{formula.latex}}}{''.join(meanings)}", (formula,))


def equals(lead: str, parse: Callable[[str, Collection[str]], Formula]) -> TextReader:
    return lambda text, names: typeset(lead, parse(text, tuple(names)))


class FormulaField(Control):
    """The formula at the dotted `key`. It is typeset while typing, and applies on Enter.

    `empty` is what an empty field stands for; without one it is refused.
    """

    def __init__(
        self,
        workspace: Workspace,
        title: str,
        key: str,
        read: TextReader,
        *,
        hint: str = "",
        titled: bool = True,
        empty: Changes | None = None,
    ) -> None:
        super().__init__(workspace, title)
        self._key, self._read, self._empty = key, read, empty
        self._shown: tuple[object, ...] | None = None
        self.field = QLineEdit(placeholderText=hint)
        self.field.setAccessibleName(title)
        self.field.setToolTip(hint)
        self.preview = MathLabel()
        self.offer = SliderOffer(lambda: self._apply(adds_sliders=True))
        if titled:
            self.put(label(title, "muted"))
        self.put(self.field)
        self.put(self.preview)
        self.body.addWidget(self.offer)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self._preview_typed)
        self.field.textEdited.connect(self._note_typing)
        # A second Enter takes up the offer of sliders.
        self.field.returnPressed.connect(lambda: self._apply(adds_sliders=bool(self.offer.names)))
        self.field.editingFinished.connect(self._leave)

    def scene_text(self) -> str:
        return self.scene.value(self._key) or ""

    def depends_on(self) -> tuple[object, ...]:
        """What, besides its text, the typeset formula must be brought up to date with."""
        return self.workspace.document.origin, tuple(self.scene.parameters)

    def replaced_keys(self) -> Collection[str]:
        """The keys whose parameters need not outlast the formula."""
        return (self._key,)

    def changes_for(self, text: str, parameters: Mapping[str, Any]) -> Changes:
        """`parameters` are the changes that go with the new text."""
        return {**self.text_changes(text), **parameters}

    def text_changes(self, text: str) -> Mapping[str, Any]:
        return {self._key: text}

    def show_reading(self, reading: TypedFormula | None) -> None:
        self.preview.set_latex(reading.latex if reading else "")

    def refresh(self) -> None:
        """A faulty text stays, with its message, until the scene's own formula changes."""
        text = self.scene_text()
        shown = (text, *self.depends_on())
        if shown != self._shown:
            self._shown = shown
            if text != self.field.text():
                self.field.setText(text)
                self.field.setCursorPosition(0)
            self.show_fault(None)
            with contextlib.suppress(InputError):  # the worker is about to refuse this scene
                self.show_reading(self._read(text, self.scene.parameters) if text else None)

    def show_fault(self, error: InputError | None) -> None:
        super().show_fault(error)
        mark_faulty(self.field, error is not None)
        self.offer.follow(error)

    def _typed(self, text: str) -> Typed:
        return read_typed(self.scene, self.replaced_keys(), self.scene_text(), text, self._read)

    def _note_typing(self) -> None:
        self.offer.names = ()
        self._pause.start()

    def _preview_typed(self) -> None:
        """Half a formula is no fault yet, so only a sound one changes anything."""
        text = self.field.text().strip()
        with contextlib.suppress(InputError):
            typed = self._typed(text) if text else None
            if not (typed and typed.wanted):
                self.show_fault(None)
            self.show_reading(typed.reading if typed else None)

    def _leave(self) -> None:
        if self.field.isModified():
            self._apply(adds_sliders=False)

    def _apply(self, adds_sliders: bool) -> None:
        self._pause.stop()
        self._preview_typed()
        self.field.setModified(False)
        text = self.field.text().strip()

        def changes() -> Changes:
            if not text and self._empty is not None:
                return self._empty
            try:
                typed = self._typed(text)
            except FormulaError as error:
                if error.position is not None:
                    indent = len(self.field.text()) - len(self.field.text().lstrip())
                    self.field.setCursorPosition(indent + error.position)
                raise
            if typed.wanted and not adds_sliders:
                raise SlidersWantedError(typed.wanted)
            return self.changes_for(typed.text, typed.changes)

        self.edit(changes)
