"""The fields in which a law is typed."""

from collections.abc import Collection, Mapping
from typing import Any

from orbitviz.app.controls.formula import FormulaField, Typeset
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.math_label import MathLabel
from orbitviz.formula import lead_of, parse_force
from orbitviz.scene import typed_law
from orbitviz.scene.forces import parse_law
from orbitviz.scene.names.typed import Reading, TextReader
from orbitviz.scene.names.usage import LAW_KEYS
from orbitviz.scene.scene import Changes
from orbitviz.storage.origin import first_origin

_HINT = "Type a force such as -k/r^2, or a potential such as V = -k/r, and press Enter"
_POTENTIAL = "V"
_OF_THE_ORBIT = ("t", "r", "v", "h", "E", "conic_e", "r_min", "r_max", "T")


def force_part(lead: str) -> TextReader:
    def read(text: str, names: Collection[str]) -> Typeset:
        formula = parse_force(text, tuple(names))
        return Typeset(f"{lead} = {{{formula.latex}}}", (formula,))

    return read


def _read_law(text: str, names: Collection[str]) -> Typeset:
    formula = parse_law(text, names)
    lead = _POTENTIAL if lead_of(text) == "potential" else "F_r"
    return Typeset(f"{lead} = {{{formula.latex}}}", (formula,))


class ForceField(FormulaField):
    """One formula of a [force]. A factor m in it becomes the particle's mass."""

    def replaced_keys(self) -> Collection[str]:
        return (*super().replaced_keys(), *typed_law.keys_tied_to_law(self.scene))

    def changes_for(self, text: str, parameters: Mapping[str, Any]) -> Changes:
        changes = {**self.text_changes(text), **parameters, **self._heading_changes()}
        return typed_law.with_typed_law(self.scene, changes)

    def _heading_changes(self) -> dict[str, Any]:
        """The first scene's title and numbers are about areas. A typed law gets its own."""
        scene, first = self.scene, first_origin().latest
        changes: dict[str, Any] = {}
        if scene.activity is first.activity and scene.notes == first.notes:
            if scene.title in ("", first.title):
                changes |= {"title": "", "view.auto_title": True}
            if scene.view.readouts == first.view.readouts:
                changes["view.readouts"] = _OF_THE_ORBIT
        return changes


class LawField(ForceField):
    """The radial force, or a potential with the force that follows from it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(
            workspace, "Radial force", "force.radial", _read_law, hint=_HINT, titled=False
        )
        self.derived = MathLabel()
        self.derived.hide()
        self.put(self.derived)

    def scene_text(self) -> str:
        return typed_law.law_text(self.scene)

    def replaced_keys(self) -> Collection[str]:
        return (*super().replaced_keys(), *LAW_KEYS)

    def text_changes(self, text: str) -> Mapping[str, Any]:
        return typed_law.law_changes(text)

    def show_reading(self, reading: Reading | None) -> None:
        super().show_reading(reading)
        potential = reading.formulas[0] if reading and reading.latex[0] == _POTENTIAL else None
        self.derived.set_latex(f"F_r = {{{potential.downhill.latex}}}" if potential else "")
        self.derived.setVisible(potential is not None)
