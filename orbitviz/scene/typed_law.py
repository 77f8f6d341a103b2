"""What follows in the window when a law is typed: its mass, its zero of V and its launch."""

from collections.abc import Mapping
from typing import Any

from orbitviz.errors import InputError
from orbitviz.formula import lead_of
from orbitviz.scene.amounts.amount import written
from orbitviz.scene.forces import MASS_NAME, has_mass_factor
from orbitviz.scene.launching import launch_as_numbers
from orbitviz.scene.laws import with_natural_zero
from orbitviz.scene.names.misreadings import force_formulas
from orbitviz.scene.scene import Scene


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
    return not scene.bodies and any(map(has_mass_factor, force_formulas(scene)))


def is_mass_tied(scene: Scene) -> bool:
    return written(scene.value("force.mass")) == MASS_NAME


def keys_tied_to_law(scene: Scene) -> tuple[str, ...]:
    """The mass, while it is the law's own m."""
    return ("force.mass",) if is_mass_tied(scene) and can_tie_mass(scene) else ()


def tied_mass(scene: Scene, is_tied: bool) -> dict[str, Any]:
    """Untying leaves the mass at the value that it has."""
    return {"force.mass": MASS_NAME if is_tied else float(scene.value("force.mass") or 1)}


def with_typed_law(scene: Scene, changes: Mapping[str, Any]) -> Scene:
    """A factor m becomes the mass, unless the user has untied it."""
    assert scene.launch
    fixed = scene.changed({"launch": launch_as_numbers(scene.launch)})
    if keys_tied_to_law(scene):
        changes = {**changes, **tied_mass(scene, False)}
    changed = fixed.changed(changes)
    was_untied = can_tie_mass(scene) and not is_mass_tied(scene) and scene.value("force.mass")
    if can_tie_mass(changed) and not was_untied:
        changed = changed.changed(tied_mass(changed, True))
    changed = with_natural_zero(changed)
    try:
        return changed.changed({"launch": scene.launch})
    except InputError:  # such as a launch by e, under a law that is no longer an inverse square
        return changed
