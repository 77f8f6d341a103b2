"""What follows in the window when a law is typed: its key, and the particle's mass."""

import dataclasses
from collections.abc import Collection, Mapping
from typing import Any

from orbitviz.editing.forces import MASS_NAME, has_mass_factor
from orbitviz.editing.masses import is_gravity_per_unit_mass
from orbitviz.editing.names.usage import force_formulas
from orbitviz.formula import lead_of
from orbitviz.scene import schema
from orbitviz.scene.amount import Amount, written
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import MASS


def law_text(scene: Scene) -> str:
    """The force, or the potential with a lead that says so."""
    if not scene.force:
        return ""
    if (potential := scene.force.potential) is None:
        return scene.force.radial or ""
    return potential if lead_of(potential) == "potential" else f"V(r) = {potential}"


def law_changes(text: str) -> dict[str, Any]:
    if lead_of(text) == "potential":
        return {"force.radial": None, "force.potential": text, "force.potential_zero": None}
    return {"force.radial": text, "force.potential": None}


def can_tie_mass(scene: Scene) -> bool:
    is_attraction = lead_of(law_text(scene)) == "attraction"  # whose m is not the particle's
    has_factor = any(map(has_mass_factor, force_formulas(scene)))
    return scene.takes_mass and has_factor and not is_attraction


def is_mass_tied(scene: Scene) -> bool:
    return written(scene.value("force.mass")) == MASS_NAME


def keys_tied_to_law(scene: Scene) -> tuple[str, ...]:
    """The mass, while it is the law's own m."""
    return ("force.mass",) if is_mass_tied(scene) and can_tie_mass(scene) else ()


def tied_mass(scene: Scene, is_tied: bool) -> dict[str, Any]:
    """The change that ties the mass to the law's m, or unties it at the value that it has."""
    return {"force.mass": MASS_NAME if is_tied else float(scene.value("force.mass") or 1)}


def with_typed_law(scene: Scene, changes: Mapping[str, Any]) -> Scene:
    """The scene with a new law. A factor m is the mass unless untied; gravity is per unit mass."""
    if keys_tied_to_law(scene):
        changes = {**changes, **tied_mass(scene, False)}
    names = changes.get("parameters", scene.parameters)
    changed = scene.changed({**changes, **_settings_of(names, scene)})
    force = changed.force
    assert force
    was_untied = can_tie_mass(scene) and not is_mass_tied(scene) and scene.value("force.mass")
    if can_tie_mass(changed) and not was_untied:
        mass = Amount(changed.parameters[MASS_NAME], MASS_NAME, MASS, schema.positive)
        force = dataclasses.replace(force, mass=mass)
    # The user's own choice stands for as long as the law is of the same sort.
    if (is_gravity := is_gravity_per_unit_mass(changed)) != is_gravity_per_unit_mass(scene) or (
        can_tie_mass(changed) and not can_tie_mass(scene)
    ):
        force = dataclasses.replace(force, per_unit_mass=is_gravity)
    return dataclasses.replace(changed, force=force)


def _settings_of(names: Collection[str], scene: Scene) -> dict[str, Any]:
    """The further particles and the changes, less what they set of any other parameters."""

    def kept(part: Any) -> Any:
        parameters = {name: it for name, it in part.parameters.items() if name in names}
        return dataclasses.replace(part, parameters=parameters)

    changes = [it for it in map(kept, scene.changes) if it.parameters or it.force is not None]
    return {"particles": [kept(it) for it in scene.particles], "changes": changes}
