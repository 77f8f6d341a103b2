"""Putting the Sun, a planet or the Moon at the centre of a scene."""

import contextlib

from orbitviz.editing.amounts.constants import in_units, known_values
from orbitviz.editing.completion import completed
from orbitviz.editing.launches import speed_of
from orbitviz.editing.laws import without_lesson
from orbitviz.editing.masses import is_gravity_per_unit_mass
from orbitviz.editing.names.usage import typed_formulas
from orbitviz.editing.problems import law_parameters, problem_of
from orbitviz.editing.typed_law import keys_tied_to_law
from orbitviz.errors import InputError
from orbitviz.physics.speeds import circular_speed
from orbitviz.scene.amount import Derived, all_as_numbers
from orbitviz.scene.central_bodies import CENTRAL_BODIES
from orbitviz.scene.parts import Launch, Run
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import LENGTH, UNIT_SYSTEMS

_STRENGTHS = {"M", "mu", "GM", "g"}
_GRAVITY = "-G M/r^2"
_PLAUSIBLE = (0.4, 2.0)  # times the circular speed
_ABOVE_CIRCULAR = 1.1  # so that the first orbit is plainly an ellipse


def with_central_body(scene: Scene, name: str | None) -> Scene:
    """The law keeps its form if it names the body's mass, and otherwise becomes gravity."""
    if name is None:
        return _without_body(scene)
    body, was_real = CENTRAL_BODIES[name], scene.units not in ("none", "nuclear")
    system = scene.units if was_real else body.units
    cleared = dict.fromkeys(("burns", "changes", "particles", "ghosts"), ())
    fixed = without_lesson(scene).changed({"launch": Launch(1.0), **cleared})
    if not scene.force or not law_parameters(scene) & _STRENGTHS or scene.units == "nuclear":
        fixed = fixed.changed(
            {
                "velocity": None,
                "force": {"radial": _GRAVITY},
                "run": Run(),
                "parameters": {"G": 1, "M": 1},
            }
        )
    values = dict(fixed.parameters)
    values |= known_values("", values.keys() & {"M", "R", "mu", "GM"}, UNIT_SYSTEMS[system], name)
    for _, formula in typed_formulas(fixed):
        values |= known_values(formula.text, formula.parameters, UNIT_SYSTEMS[system], name)
    run = Run(collision_radius=Derived(0.0), collision=scene.run.collision, central_body=name)
    centred = fixed.changed(
        {"units": system, "parameters": values, "sliders": {}, "run": run, "sectors.interval": None}
    )
    centred = centred.changed({"force.per_unit_mass": is_gravity_per_unit_mass(centred)})
    with contextlib.suppress(InputError):
        if was_real and _suits(kept := completed(centred.changed({"launch": scene.launch})), name):
            return kept
    r = float(f"{body.usual_orbit / UNIT_SYSTEMS[system].size(LENGTH):.4g}")
    speed = circular_speed(problem_of(centred.changed({"launch": Launch(r)})))
    launch = Launch(r, v_theta=float(f"{_ABOVE_CIRCULAR * speed:.4g}"))
    return completed(centred.changed({"launch": launch}))


def _suits(scene: Scene, name: str) -> bool:
    """Whether the launch is outside the body, at something like an orbit's speed."""
    assert scene.launch
    if scene.launch.r < in_units(CENTRAL_BODIES[name].radius, LENGTH, UNIT_SYSTEMS[scene.units]):
        return False
    slowest, fastest = _PLAUSIBLE
    return slowest < speed_of(scene.launch) / circular_speed(problem_of(scene)) < fastest


def _without_body(scene: Scene) -> Scene:
    """A formula that leaned on the body's M or R becomes its value."""
    changes = {"run.central_body": None}
    try:
        return completed(scene.changed(changes))
    except InputError:
        return all_as_numbers(scene, keys_tied_to_law(scene)).changed(changes)
