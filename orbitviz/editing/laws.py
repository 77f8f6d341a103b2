"""Swapping a scene's law for a preset or another kind of law, and what follows from a new law."""

import contextlib
from collections.abc import Callable, Collection
from dataclasses import asdict, replace
from functools import partial
from typing import Any, Literal

from orbitviz.editing.amounts.scope import LAUNCH_SPEEDS
from orbitviz.editing.completion import completed
from orbitviz.editing.launches import given_keys, launch_as_numbers, speed_of
from orbitviz.editing.names.usage import force_formulas
from orbitviz.editing.problems import problem_of
from orbitviz.errors import InputError
from orbitviz.formula import has_factor
from orbitviz.i18n import tr
from orbitviz.physics.presets import PRESETS, Preset
from orbitviz.physics.zero import natural_zero
from orbitviz.scene.amount import all_as_numbers, written
from orbitviz.scene.notes import Notes
from orbitviz.scene.parts import Force, Launch, Run, Velocity
from orbitviz.scene.scene import Scene

LAW_KINDS = {
    "force": tr("A force"),
    "held": tr("A force, with the turning rate held"),
    "velocity": tr("A prescribed velocity"),
}


def preset_of(scene: Scene) -> Preset | None:
    force = scene.force
    plain = force and replace(force, mass=None, potential_zero=None, per_unit_mass=False)
    return next((preset for preset in PRESETS if plain == Force(preset.radial)), None)


def without_lesson(scene: Scene) -> Scene:
    """Drop the words and the framing that were true only of the earlier law."""
    title = scene.title if scene.notes == Notes() else ""
    cleared = dict.fromkeys(("view.prediction", "view.camera", "view.time", "view.tape"))
    emptied: dict[str, object] = {"view.stopwatch": (), "view.axes": {}, "view.simple": ()}
    return scene.changed({"title": title, "notes": Notes(), **emptied, **cleared})


def with_preset(scene: Scene, preset: Preset) -> Scene:
    return without_lesson(all_as_numbers(scene, ("ghosts",))).changed(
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
            "launch": Launch(**asdict(preset.launch)),
            "run": Run(),
            "sectors.interval": None,
            "ghosts": scene.ghosts if scene.units == "none" else (),
        }
    )


def settled(scene: Scene, before: Scene) -> Scene:
    """An edit of `before`, completed, with a launch and a zero of V that suit its law.

    It may need the solver, so the window calls it on the worker.
    """
    is_new_law = _law_texts(scene) != _law_texts(before)
    try:
        scene = completed(scene)
    except InputError:
        if not (is_new_law and scene.launch and scene.launch == before.launch):
            raise
        scene = _with_launches_loosened(scene)
    force = scene.force
    if not (force and scene.launch and scene.activity.has_law):
        return scene
    if force.potential or isinstance(force.potential_zero, float):
        return scene
    moved = [name for name, it in scene.parameters.items() if it != before.parameters.get(name)]
    reshapes = any(
        name in formula.parameters and not has_factor(formula, name)
        for formula in force_formulas(scene)
        for name in moved
    )
    if not (is_new_law or reshapes) or (zero := _natural_zero(scene)) == force.potential_zero:
        return scene
    # Under −k rⁿ a natural zero moves as n passes −1. One that a file chose stays.
    if is_new_law or _natural_zero(before) == force.potential_zero:
        return completed(replace(scene, force=replace(force, potential_zero=zero)))
    return scene


def _with_launches_loosened(scene: Scene) -> Scene:
    """Completed, with as little of each launch turned into numbers as its new law allows.

    A law may have no escape speed, or no circle; and only an inverse square has a launch by e.
    """

    def attempt(loosen: Callable[[Launch], Launch]) -> Scene:
        assert scene.launch
        others = tuple(replace(it, launch=loosen(it.launch)) for it in scene.particles)
        return completed(replace(scene, launch=loosen(scene.launch), particles=others))

    for loosen in (
        partial(_without_speeds, ("v_esc",)),
        partial(_without_speeds, LAUNCH_SPEEDS),
        _with_plain_velocity,
    ):
        with contextlib.suppress(InputError):
            return attempt(loosen)
    return attempt(launch_as_numbers)


def _without_speeds(names: Collection[str], launch: Launch) -> Launch:
    """Each formula that names one of these speeds becomes its value."""
    texts = {key: written(it) or "" for key, it in vars(launch).items() if isinstance(it, float)}
    keys = (key for key, text in texts.items() if any(name in text for name in names))
    plain: dict[str, Any] = {key: float(vars(launch)[key]) for key in keys}
    return replace(launch, **plain)


def _with_plain_velocity(launch: Launch) -> Launch:
    place = {key: vars(launch)[key] for key in ("r", "theta") if key in given_keys(launch)}
    return replace(launch_as_numbers(launch), **place)


def _law_texts(scene: Scene) -> Force | None:
    return scene.force and replace(scene.force, mass=None, per_unit_mass=False)


def _natural_zero(scene: Scene) -> Literal["centre"] | None:
    """The centre, if V is finite there and not at infinity. Otherwise the default will do."""
    return "centre" if natural_zero(problem_of(scene)) == "centre" else None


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
        return scene.changed({"force.angular_velocity": None})
    if kind == "held":
        rate = scene.parameters.get("omega", launch.v_theta / launch.r or 1.0)
        return scene.changed({"force.angular_velocity": "omega", "parameters.omega": rate})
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
