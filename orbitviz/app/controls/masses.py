"""The controls of the particle's mass and of the central body's."""

from collections.abc import Callable

from orbitviz.app.controls.choices import Toggle
from orbitviz.app.controls.control import Control
from orbitviz.app.controls.number import Number
from orbitviz.app.state.workspace import Workspace
from orbitviz.editing import masses, typed_law
from orbitviz.editing.particles import names_and_colours
from orbitviz.errors import InputError
from orbitviz.i18n import tr, trc
from orbitviz.scene.display import mass_unit, usual_mass_unit
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.scene import Changes
from orbitviz.scene.units import MASS, UNIT_SYSTEMS


class ParticleMass(Number):
    """Under gravity in real units it may be left empty, since the orbit does not need it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(
            workspace,
            tr("Particle's mass"),
            "force.mass",
            read=self._mass,
            write=lambda mass: masses.with_own_mass(self.scene, mass),
            unit=MASS,
            positive=True,
            shown_in=lambda: mass_unit(self.scene, self._unit_name()),
            automatic=lambda: 1 / self._display.factor,
        )

    def _mass(self) -> float | None:
        mass = self.scene.value("force.mass")
        if not self._is_optional:
            return mass or 1.0
        # Beside a planet that has a mass, one that has none is given 1, which is no sun's worth.
        return None if mass == 1 and self._unit_name() else mass

    @property
    def _is_optional(self) -> bool:
        scene = self.scene
        return scene.units != "none" and bool(
            scene.value("force.per_unit_mass")
            or (scene.value("force.mass") is None and masses.is_gravity_per_unit_mass(scene))
        )

    def _unit_name(self) -> str | None:
        if UNIT_SYSTEMS[self.scene.units].length != "au" or not self._is_optional:
            return None
        return usual_mass_unit(self.scene, is_central=False)

    def refresh(self) -> None:
        scene = self.scene
        name = names_and_colours(scene)[scene.chosen][0] if scene.particles else scene.name
        self.title = (
            tr("Mass of {name}", name=displayed_name(name)[:16]) if name else tr("Particle's mass")
        )
        super().refresh()

    def _show_value(self) -> None:
        super()._show_value()
        self.field.setPlaceholderText(trc("mass", "any") if self._is_optional else "")


class CentralMass(Number):
    """In suns or in Earths. It sets the parameter that holds it, through `write`."""

    def __init__(
        self,
        workspace: Workspace,
        title: str,
        read: Callable[[str], float | None],
        write: Callable[[str, float], Changes],
    ) -> None:
        super().__init__(
            workspace,
            title,
            read=self._mass,
            write=self._set,
            unit=MASS,
            positive=True,
            shown_in=lambda: mass_unit(self.scene, usual_mass_unit(self.scene, is_central=True)),
        )
        self._read_parameter, self._write_parameter = read, write

    def _mass(self) -> float | None:
        name = masses.central_mass_parameter(self.scene)
        if not name or (value := self._read_parameter(name)) is None:
            return None
        _, of_one = masses.central_mass_setting(
            self.scene, UNIT_SYSTEMS[self.scene.units].size(MASS)
        )
        return float(f"{value / of_one:.10g}")

    def _set(self, mass: float) -> Changes:
        if mass < 0:
            raise InputError(tr("The central mass cannot be negative."))
        kilograms = mass * UNIT_SYSTEMS[self.scene.units].size(MASS)
        return self._write_parameter(*masses.central_mass_setting(self.scene, kilograms))


class Masses(Control):
    """The central mass where there is one; the particle's as a number, or as the law's own m."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Masses"))
        tie = Toggle(
            workspace,
            tr("m is the particle's mass"),
            read=lambda: typed_law.is_mass_tied(self.scene),
            write=lambda ticked: typed_law.tied_mass(self.scene, ticked),
        )
        central = CentralMass(
            workspace,
            tr("Central mass"),
            lambda name: self.scene.parameters[name],
            lambda name, value: {f"parameters.{name}": value},
        )
        self._rows = (central, tie, ParticleMass(workspace))
        for control in self._rows:
            self.put(control)

    def refresh(self) -> None:
        scene = self.scene
        wanted = (
            masses.central_mass(scene) is not None,
            typed_law.can_tie_mass(scene),
            not typed_law.keys_tied_to_law(scene),
        )
        for control, is_wanted in zip(self._rows, wanted, strict=True):
            if is_wanted:
                control.refresh()
            control.setVisible(is_wanted)


def per_unit_mass_toggle(workspace: Workspace) -> Toggle:
    def write(ticked: bool) -> Changes:
        # A force needs a mass, or giving it one would make gravity per unit mass again.
        mass = workspace.document.scene.value("force.mass") or (None if ticked else 1.0)
        return {"force.per_unit_mass": ticked, "force.mass": mass}

    toggle = Toggle(workspace, tr("The law is per unit mass"), "force.per_unit_mass", write=write)
    toggle.setToolTip(tr("As gravity is: the formula is an acceleration, the same for any mass"))
    return toggle
