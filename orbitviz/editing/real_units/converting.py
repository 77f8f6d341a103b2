"""Changing a scene's units: converting its numbers, or keeping them."""

import contextlib
import dataclasses
import math
from collections.abc import Mapping
from functools import partial
from typing import Any

from orbitviz.editing.amounts.constants import known_values
from orbitviz.editing.completion import completed
from orbitviz.editing.names.starting_values import STARTING_VALUES
from orbitviz.editing.names.usage import typed_formulas
from orbitviz.editing.problems import problem_of
from orbitviz.editing.real_units.rescaling import Rescaling, converted_laws
from orbitviz.editing.typed_law import keys_tied_to_law
from orbitviz.errors import InputError
from orbitviz.physics.checks import central_law
from orbitviz.physics.zero import natural_zero
from orbitviz.scene import units
from orbitviz.scene.amount import (
    Amount,
    Derived,
    all_as_numbers,
    amounts_in,
    as_numbers,
    with_numbers,
)
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import LENGTH, MASS, SPEED, TIME, UNIT_SYSTEMS, Dimension

# Every key that has a dimension, apart from the parameters.
_DIMENSIONS: dict[str, Dimension] = {
    **dict.fromkeys(("force.mass", "bodies.masses", "particles.mass"), MASS),
    **dict.fromkeys(
        (
            *("launch.r", "launch.a", "launch.r_min", "launch.r_max"),
            *("launch.x", "launch.y", "launch.impact"),
            *("burns.aim", "force.potential_zero", "run.collision_radius"),
            *("scattering.b", "scattering.width", "view.camera", "view.tape"),
        ),
        LENGTH,
    ),
    **dict.fromkeys(("launch.v_r", "launch.v_theta", "launch.speed"), SPEED),
    **dict.fromkeys(("launch.vx", "launch.vy", "launch.v_infinity"), SPEED),
    **dict.fromkeys(("bodies.drift", "burns.along", "burns.outward"), SPEED),
    **dict.fromkeys(("run.duration", "burns.at", "sectors.interval", "sectors.movable"), TIME),
    **dict.fromkeys(("view.time", "view.stopwatch", "launch.period", "changes.at"), TIME),
    **dict.fromkeys(("launch.energy", "scattering.energy"), units.ENERGY),
    **dict.fromkeys(("launch.h", "curve.h"), units.AREA_RATE),
    "view.turning_rate": units.ANGLE_RATE,
}


def can_convert(scene: Scene, target: str) -> bool:
    """Whether the scene can be converted. A table of measurements stays as it was measured."""
    are_real = UNIT_SYSTEMS[scene.units].is_real and UNIT_SYSTEMS[target].is_real
    return are_real and target != scene.units and not scene.measurements


def relabelled(scene: Scene, target: str) -> Scene:
    """The same numbers in other units. Only a well-known constant takes a new value."""
    if target == scene.units:
        return scene
    if not UNIT_SYSTEMS[target].is_real:
        return _without_units(scene)
    parameters = dict(scene.parameters)
    for _, formula in typed_formulas(scene):
        before, after = (
            known_values(formula.text, formula.parameters, UNIT_SYSTEMS[it], scene.run.central_body)
            for it in (scene.units, target)
        )
        for name, value in after.items():
            untouched = [before[name]] if name in before else STARTING_VALUES
            if any(math.isclose(scene.parameters[name], it, rel_tol=1e-9) for it in untouched):
                parameters[name] = value
    sliders = {
        name: it
        for name, it in scene.sliders.items()
        if parameters.get(name) == scene.parameters.get(name)
    }
    return scene.changed({"units": target, "parameters": parameters, "sliders": sliders})


def converted(scene: Scene, target: str) -> Scene:
    """The same motion in other units. A formula stays one if it still gives the right value."""
    scene = completed(scene)
    rescaling = Rescaling(UNIT_SYSTEMS[scene.units], UNIT_SYSTEMS[target])
    ghosts = [
        dataclasses.replace(ghost, **converted(scene.alone(ghost), target).particle_keys)
        for ghost in scene.ghosts
    ]
    laws, factors = converted_laws(scene, rescaling)
    factors = {f"parameters.{name}": it for name, it in factors.items()}
    factors |= {key: rescaling.factor(it) for key, it in _DIMENSIONS.items()}
    factors |= {key.replace("parameters", "sliders"): it for key, it in factors.items()}
    for table in ("particles", "changes"):  # whose keys are named as the scene's own are
        factors |= {f"{table}.{key}": it for key, it in factors.items()}
    # A mass that is left out is 1, which in other units it no longer is.
    has_mass = scene.takes_mass and not rescaling.keeps_unit_mass(scene)
    start = scene.changed({"force.mass": scene.value("force.mass") or 1.0} if has_mass else {})
    if _has_zero_at_unit_radius(scene):
        start = start.changed({"force.potential_zero": 1.0})
    if not has_mass:
        del factors["force.mass"]
        for key in ("launch.energy", "particles.launch.energy", "scattering.energy"):
            factors[key] = rescaling.of(scene, units.ENERGY)
    numbers = [it for it in scene.notes.numbers if it.unit in ("", "°", "″", "%")]
    changes: dict[str, Any] = {"units": target, "ghosts": ghosts, "notes.numbers": numbers, **laws}
    changes |= {"view.axes": {}, "view.strokes": (), "view.time_unit": None}
    return _with_true_formulas(with_numbers(start, partial(_scaled, factors)), changes)


def _has_zero_at_unit_radius(scene: Scene) -> bool:
    """Whether V is zero at r = 1, the default if not at infinity. That radius must be converted."""
    if not (scene.force and scene.launch and scene.activity.has_law) or scene.force.potential_zero:
        return False
    problem = problem_of(scene)
    law = central_law(problem)
    return bool(law and not law.potential and natural_zero(problem) != "infinity")


def _scaled(factors: Mapping[str, float], key: str, number: float) -> float:
    """The number in the new units. An Amount keeps its text, which ought now to give this value."""
    value = float(f"{number * factors[key]:.15g}") if key in factors else number
    if isinstance(number, Amount):
        return Amount(value, number.text, number.dimension, number.check)
    return Derived(value) if isinstance(number, Derived) else value


def _with_true_formulas(scaled: Scene, changes: Mapping[str, Any]) -> Scene:
    """A formula with a bare number in it, such as sqrt(2/r), holds only in its own units."""
    keys = list(dict.fromkeys(key for key, _ in amounts_in(scaled)))
    wrong = set(keys)
    for key in keys:
        with contextlib.suppress(InputError):
            trial = completed(as_numbers(scaled, wrong - {key}).changed(changes))
            meant, found = (
                [it for at, it in amounts_in(one) if at == key] for one in (scaled, trial)
            )
            if all(math.isclose(*pair, rel_tol=1e-11) for pair in zip(meant, found, strict=False)):
                wrong.remove(key)
    return completed(as_numbers(scaled, wrong).changed(changes))


def _without_units(scene: Scene) -> Scene:
    run = dataclasses.replace(
        scene.run, central_body=None, collision_radius=float(scene.run.collision_radius)
    )
    changes: dict[str, Any] = {"units": "none", "run": run if scene.run.central_body else scene.run}
    try:
        return completed(scene.changed(changes))
    except InputError:  # a number has a unit, or uses a constant
        return all_as_numbers(scene, keys_tied_to_law(scene)).changed(changes)
