"""Turning two bodies on and off, and choosing their frames."""

from orbitviz.editing.forces import MASS_NAME
from orbitviz.editing.masses import central_mass
from orbitviz.editing.problems import law_parameters, problem_of
from orbitviz.physics.problem import ForceLaw
from orbitviz.scene.amount import written
from orbitviz.scene.scene import Changes, Scene, frames_of
from orbitviz.scene.units import MASS, UNIT_SYSTEMS

_USUAL_NAMES = (("M", "m"), ("m_1", "m_2"), ("M_1", "M_2"), ("m1", "m2"), ("M1", "M2"))


def _moving_mass(scene: Scene) -> float:
    law = problem_of(scene).law
    return law.mass if isinstance(law, ForceLaw) else 1.0


def with_two_bodies(scene: Scene) -> Changes:
    """Masses that the scene gives are kept. Any others leave the relative orbit as it was."""
    mass, given = _moving_mass(scene), scene.value("force.mass")
    masses = _named_masses(scene) or ((2 * mass, given) if given else (3 * mass, 1.5 * mass))
    if scene.value("force.per_unit_mass") and (kilograms := central_mass(scene)):
        total = kilograms / UNIT_SYSTEMS[scene.units].size(MASS)
        second = given if given and given < total else total / 3
        masses = (total - second, second)  # so that GM is still true
    return {"bodies": {"masses": list(masses)}, "force.mass": None, "view.camera": None}


def _named_masses(scene: Scene) -> tuple[str, str] | None:
    names = law_parameters(scene)
    return next((pair for pair in _USUAL_NAMES if names.issuperset(pair)), None)


def without_two_bodies(scene: Scene) -> Changes:
    """The particle takes the law's m, or else the reduced mass, which keeps the orbit."""
    assert scene.bodies
    named = written(scene.bodies.masses[1])
    mass = named if named == MASS_NAME else float(f"{_moving_mass(scene):.15g}")
    return {"bodies": None, "force.mass": None if mass == 1 else mass, "view.frames": ()}


def with_frame(scene: Scene, slot: int, name: str) -> Changes:
    """Put a frame on the left (slot 0) or the right. One that is already shown changes places."""
    frames = [*frames_of(scene), ""][:2]
    if name in frames:
        frames[frames.index(name)] = frames[slot]
    frames[slot] = name
    return {"view.frames": [it for it in frames if it]}
