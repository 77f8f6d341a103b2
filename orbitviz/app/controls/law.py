"""The fields in which a law is typed."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from orbitviz.app.controls.formula import FormulaField, Typeset, typeset
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.math_label import MathLabel
from orbitviz.editing import typed_law
from orbitviz.editing.forces import parse_law
from orbitviz.editing.names.typed import TypedFormula
from orbitviz.editing.names.usage import LAW_KEYS
from orbitviz.formula import lead_of
from orbitviz.formula.tree import negate
from orbitviz.i18n import tr
from orbitviz.scene.scene import Changes
from orbitviz.storage.origin import first_origin

_HINT = tr("Type a force such as -k/r^2, or a potential such as V = -k/r, and press Enter")
_FORCE_LEAD = re.compile(r"^(F_r|V) =")  # of the LaTeX that `_read_law` writes
_OF_THE_ORBIT = ("t", "r", "v", "h", "E", "conic_e", "r_min", "r_max", "T")


def _read_law(text: str, names: Collection[str]) -> Typeset:
    formula = parse_law(text, names)
    if lead_of(text) == "attraction":
        return typeset("P", formula.mapped(negate))
    return typeset("V" if lead_of(text) == "potential" else "F_r", formula)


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
    """The radial force, or a potential or an attraction P with the force that follows from it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(
            workspace, tr("Radial force"), "force.radial", _read_law, hint=_HINT, titled=False
        )
        self.derived = MathLabel()
        self.derived.hide()
        self.put(self.derived)

    @property
    def _is_over_mass(self) -> bool:
        """Whether the formula is F/m, and that differs from F."""
        force = self.scene.force
        return bool(force and force.per_unit_mass and force.mass not in (None, 1))

    def depends_on(self) -> tuple[object, ...]:
        return (*super().depends_on(), self._is_over_mass)

    def scene_text(self) -> str:
        return typed_law.law_text(self.scene)

    def replaced_keys(self) -> Collection[str]:
        return (*super().replaced_keys(), *LAW_KEYS)

    def text_changes(self, text: str) -> Mapping[str, Any]:
        return typed_law.law_changes(text)

    def show_reading(self, reading: TypedFormula | None) -> None:
        super().show_reading(reading)
        derived = ""
        if reading and reading.latex.startswith("V"):
            derived = f"F_r = {{{reading.formulas[0].downhill.latex}}}"
        elif reading and reading.latex.startswith("P"):
            derived = f"F_r/m = {{{reading.formulas[0].mapped(negate).latex}}}"
        if reading and self._is_over_mass:
            self.preview.set_latex(_FORCE_LEAD.sub(r"\1/m =", reading.latex))
            derived = _FORCE_LEAD.sub(r"\1/m =", derived)
        self.derived.set_latex(derived)
        self.derived.setVisible(bool(derived))
