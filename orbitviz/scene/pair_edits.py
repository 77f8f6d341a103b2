"""Turning two bodies on and off, and choosing their frames."""

from orbitviz.physics.problem import ForceLaw
from orbitviz.scene.bodies import Bodies
from orbitviz.scene.bodies_and_burns import frames_of
from orbitviz.scene.problems import problem_of
from orbitviz.scene.scene import Changes, Scene


def _moving_mass(scene: Scene) -> float:
    law = problem_of(scene).law
    return law.mass if isinstance(law, ForceLaw) else 1.0


def with_two_bodies(scene: Scene) -> Changes:
    """Masses of two to one, whose reduced mass is the particle's: the relative orbit stays."""
    mass = _moving_mass(scene)
    return {"bodies": Bodies((3 * mass, 1.5 * mass)), "force.mass": None, "view.camera": None}


def without_two_bodies(scene: Scene) -> Changes:
    """The particle takes the reduced mass, so again the relative orbit stays."""
    mass = float(f"{_moving_mass(scene):.15g}")
    return {"bodies": None, "force.mass": None if mass == 1 else mass, "view.frames": ()}


def with_frame(scene: Scene, slot: int, name: str) -> Changes:
    """Put a frame on the left (slot 0) or the right. One that is already shown changes places."""
    frames = [*frames_of(scene), ""][:2]
    if name in frames:
        frames[frames.index(name)] = frames[slot]
    frames[slot] = name
    return {"view.frames": [it for it in frames if it]}
