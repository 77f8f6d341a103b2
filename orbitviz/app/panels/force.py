"""The law: a preset or a typed formula, and its parameters."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from orbitviz.app.controls.choices import Choice
from orbitviz.app.controls.formula import FormulaField, equals
from orbitviz.app.controls.law import ForceField, LawField
from orbitviz.app.controls.masses import Masses, per_unit_mass_toggle
from orbitviz.app.controls.parameters import Parameters
from orbitviz.app.panels.group import Group
from orbitviz.editing import laws
from orbitviz.editing.names.usage import parameters_in_use
from orbitviz.formula import parse_force, parse_velocity
from orbitviz.i18n import tr
from orbitviz.physics.presets import PRESETS, Preset
from orbitviz.scene.scene import Scene

_PRESETS = {preset.name: preset for preset in PRESETS}


class CentralForceGroup(Group):
    """The law's controls, for the activities that take only a force along the radius."""

    name, title = "force", tr("Force")

    def build(self) -> None:
        self.add_law()
        self.add(Parameters(self.workspace, parameters_in_use))

    def with_preset(self, preset: Preset) -> Scene:
        return laws.with_preset(self.scene, preset)

    def add_law(self) -> None:
        presets = Choice(
            self.workspace,
            tr("Force law"),
            {name: preset.title for name, preset in _PRESETS.items()},
            read=lambda: getattr(laws.preset_of(self.scene), "name", None),
            write=lambda name: self.with_preset(_PRESETS[name]),
            titled=False,
            fresh=True,
            otherwise=tr("Your own law"),
        )
        self.add(presets)
        self.add(LawField(self.workspace), lambda: self.scene.force)


class ForceGroup(CentralForceGroup):
    """The controls of any law: also transverse forces, a held turning rate and velocities."""

    def add_law(self) -> None:
        super().add_law()
        self._more = QCheckBox(tr("More kinds of law"))
        self._more.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._more.toggled.connect(self.refresh)
        for title, key, lead, empty in (
            (tr("Transverse force"), "force.transverse", r"F_\theta", "0"),
            (tr("Turning rate"), "force.angular_velocity", r"\dot\theta", None),
            (tr("Radial velocity"), "velocity.radial", r"\dot r", None),
            (tr("Transverse velocity"), "velocity.transverse", r"r\dot\theta", None),
        ):
            self._add_formula(title, key, lead, empty)

    def build(self) -> None:
        super().build()
        self.add(Masses(self.workspace), lambda: self.scene.takes_mass)
        self.add(self._more)
        kinds = Choice(
            self.workspace,
            tr("Kind of law"),
            laws.LAW_KINDS,
            read=lambda: laws.law_kind(self.scene),
            write=lambda kind: laws.with_law_kind(self.scene, kind),
            titled=False,
            fresh=True,
        )
        self.add(kinds, self._more.isChecked)
        toggle = per_unit_mass_toggle(self.workspace)
        self.add(toggle, lambda: self._more.isChecked() and self.scene.force)

    def _add_formula(self, title: str, key: str, lead: str, empty: str | None) -> None:
        def is_wanted() -> bool:
            text = self.scene.value(key)
            return text is not None and (text != empty or self._more.isChecked())

        hint = (
            tr("A formula in r, θ, t, v_r, v_θ and v")
            if "force" in key
            else tr("A formula in r, θ, t")
        )
        blank = {key: empty} if empty else None
        kind, read = (ForceField, parse_force) if "force" in key else (FormulaField, parse_velocity)
        field = kind(self.workspace, title, key, equals(lead, read), hint=hint, empty=blank)
        self.add(field, is_wanted)
