"""Which parameters a scene uses, and where."""

import contextlib
from collections.abc import Collection, Iterator
from functools import partial

from orbitviz.editing.amounts.constants import known_values
from orbitviz.editing.amounts.missing_names import missing_names
from orbitviz.editing.amounts.resolving import defining, names_in
from orbitviz.editing.amounts.scope import Scope
from orbitviz.editing.forces import parse_law
from orbitviz.errors import InputError
from orbitviz.formula import Formula, parse, parse_force, parse_potential, parse_velocity
from orbitviz.scene.amount import amounts_in
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import UNIT_SYSTEMS

LAW_KEYS = ("force.radial", "force.potential")  # one field in the window

_READERS = {
    "force.radial": parse_law,
    "force.potential": parse_potential,
    "force.transverse": parse_force,
    "force.angular_velocity": parse_force,
    "velocity.radial": parse_velocity,
    "velocity.transverse": parse_velocity,
    "view.prediction": parse,
}


def scope_of(scene: Scene) -> Scope:
    """What a quantity typed in this scene may refer to, apart from the launch."""
    return Scope(UNIT_SYSTEMS[scene.units], scene.parameters, scene.run.central_body)


def typed_formulas(scene: Scene) -> Iterator[tuple[str, Formula]]:
    """The law's formulas and the prediction, by key. One that cannot be read is left out."""
    for key, read in _READERS.items():
        if text := scene.value(key):
            with contextlib.suppress(InputError):
                yield key, read(text, tuple(scene.parameters))


def force_formulas(scene: Scene) -> list[Formula]:
    keys = (*LAW_KEYS, "force.transverse")
    return [formula for key, formula in typed_formulas(scene) if key in keys]


def parameters_in_use(scene: Scene, apart_from: Collection[str] = ()) -> frozenset[str]:
    """By the law, the prediction and every number given as a formula, but not at these keys."""
    used = {
        name for key, it in typed_formulas(scene) if key not in apart_from for name in it.parameters
    }
    for key, amount in amounts_in(scene):
        if key not in apart_from and not key.startswith(("parameters.", "ghosts.")):
            used |= names_in(amount, scope_of(scene))
    return with_dependencies(used, scene)


def with_dependencies(names: Collection[str], scene: Scene) -> frozenset[str]:
    """A parameter that is a formula brings in those that it uses."""
    used, formulas = set(names), dict(amounts_in(scene.parameters))
    while waiting := used & formulas.keys():
        for name in waiting:
            used |= names_in(formulas.pop(name), defining(name, scope_of(scene)))
    return frozenset(used)


def with_constants(scene: Scene) -> dict[str, float]:
    """The parameters, and any well-known constants that the law names without a value."""
    parameters = dict(scene.parameters)
    system = UNIT_SYSTEMS[scene.units]
    for key, read in _READERS.items():
        if system.is_real and (text := scene.value(key)):
            with contextlib.suppress(InputError):  # reading the law says so, with its key
                missing = [it for it in missing_names(partial(read, text), parameters) if it != "e"]
                parameters |= known_values(text, missing, system, scene.run.central_body)
    return parameters
