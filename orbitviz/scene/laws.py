"""Swapping a scene's law for a preset, or for another kind of law."""

import dataclasses

from orbitviz.formula import has_factor
from orbitviz.physics.presets import PRESETS, Preset
from orbitviz.physics.zero import natural_zero
from orbitviz.scene.amounts.resolving import all_as_numbers
from orbitviz.scene.launching import launch_as_numbers, speed_of
from orbitviz.scene.notes import Notes
from orbitviz.scene.parts import Force, Launch, Run, Velocity
from orbitviz.scene.problems import law_of, law_parameters, problem_of
from orbitviz.scene.scene import Scene

LAW_KINDS = {
    "force": "A force",
    "held": "A force, with the turning rate held",
    "velocity": "A prescribed velocity",
}


def preset_of(scene: Scene) -> Preset | None:
    force = scene.force
    plain = force and dataclasses.replace(
        force, mass=None, potential_zero=None, per_unit_mass=False
    )
    return next((preset for preset in PRESETS if plain == Force(preset.radial)), None)


def without_lesson(scene: Scene) -> Scene:
    """Drop the words and the framing that were true only of the earlier law."""
    title = scene.title if scene.notes == Notes() else ""
    cleared = dict.fromkeys(("view.prediction", "view.camera", "view.time", "view.tape"))
    emptied: dict[str, object] = {"view.stopwatch": (), "view.axes": {}, "view.simple": ()}
    return scene.changed({"title": title, "notes": Notes(), **emptied, **cleared})


def with_preset(scene: Scene, preset: Preset) -> Scene:
    changed = without_lesson(all_as_numbers(scene, ("ghosts",))).changed(
        {
            "bodies": None,
            **dict.fromkeys(("burns", "changes", "particles"), ()),
            "view.frames": (),
            "units": "none",
            "view.time_unit": None,
            "force": Force(preset.radial, per_unit_mass=preset.is_gravity),
            "velocity": None,
            "parameters": preset.parameters,
            "sliders": preset.sliders,
            "launch": Launch(**dataclasses.asdict(preset.launch)),
            "run": Run(),
            "sectors.interval": None,
            "ghosts": scene.ghosts if scene.units == "none" else (),
        }
    )
    return with_natural_zero(changed)


def with_natural_zero(scene: Scene) -> Scene:
    """V = 0 at infinity where it can be, or else at the centre. A chosen radius stays."""
    force = scene.force
    if not force or not scene.launch or isinstance(force.potential_zero, float):
        return scene
    unset = scene if force.potential_zero is None else scene.changed({"force.potential_zero": None})
    problem = problem_of(unset)
    is_at_centre = not force.potential and natural_zero(problem) == "centre"
    return scene.changed({"force.potential_zero": "centre"}) if is_at_centre else unset


def with_parameter(scene: Scene, name: str, value: float) -> Scene:
    """A natural zero of V stays natural: under −k rⁿ it moves as n passes −1."""
    change = {f"parameters.{name}": value}
    if not scene.force or not scene.activity.has_law or name not in law_parameters(scene):
        return scene.changed(change)
    is_chosen = scene.force.potential or isinstance(scene.force.potential_zero, float)
    if is_chosen or has_factor(law_of(scene).radial, name) or with_natural_zero(scene) != scene:
        return scene.changed(change)
    return with_natural_zero(scene.changed({**change, "force.potential_zero": None}))


def law_kind(scene: Scene) -> str:
    if scene.velocity:
        return "velocity"
    return "force" if scene.value("force.angular_velocity") is None else "held"


def with_law_kind(scene: Scene, kind: str) -> Scene:
    """The new kind starts from a simple example that suits the launch."""
    if kind == law_kind(scene):
        return scene
    if scene.velocity:
        return with_law_kind(with_preset(scene, PRESETS[0]), kind)
    assert scene.launch
    launch = launch_as_numbers(scene.launch)
    scene = without_lesson(scene).changed({"launch": launch})
    if kind == "force":
        return with_natural_zero(scene.changed({"force.angular_velocity": None}))
    if kind == "held":
        rate = scene.parameters.get("omega", launch.v_theta / launch.r or 1.0)
        held = scene.changed({"force.angular_velocity": "omega", "parameters.omega": rate})
        return with_natural_zero(held)
    speed = speed_of(launch) or 1.0
    return all_as_numbers(scene, ("ghosts",)).changed(
        {
            "force": None,
            "velocity": Velocity("U*cos(theta)", "W - U*sin(theta)"),
            "parameters": {"U": speed / 2, "W": speed},
            **dict.fromkeys(("burns", "changes", "particles"), ()),
            "sliders": {},
        }
    )
