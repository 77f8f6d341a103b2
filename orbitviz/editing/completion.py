"""Completing a scene: working out its formulas and launches, in the order of their dependence."""

import dataclasses
import math
from collections.abc import Collection, Iterator
from types import MappingProxyType
from typing import TypeVar
from weakref import WeakValueDictionary

import numpy as np

from orbitviz.editing.amounts.constants import in_units
from orbitviz.editing.amounts.resolving import names_in, resolved, resolved_parameters
from orbitviz.editing.amounts.scope import Scope
from orbitviz.editing.forces import force_law
from orbitviz.editing.launches import completed_launch, given_keys
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics import problem as physics
from orbitviz.scene import schema
from orbitviz.scene.amount import Amount, Derived, written
from orbitviz.scene.central_bodies import CENTRAL_BODIES
from orbitviz.scene.events import Change
from orbitviz.scene.parts import Companion, Force, Ghost, Particle, Run
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import LENGTH, UNIT_SYSTEMS, UnitSystem

AnyParticle = TypeVar("AnyParticle", bound=Particle)

_APART = ("parameters", "changes", "ghosts", "particles")  # each has a scope of its own

_complete: WeakValueDictionary[int, Scene] = WeakValueDictionary()


def completed(scene: Scene) -> Scene:
    """The scene with every formula at its value, and every launch in polar parts.

    A launch by its orbit, or by v_esc, needs the solver. A scene that this returned is not worked
    out again.
    """
    if id(scene) not in _complete:
        system = UNIT_SYSTEMS[scene.units]
        scene = dataclasses.replace(scene, ghosts=_resolved_ghosts(scene.ghosts, system))
        scene = _resolved_particle(scene, system)
        companions = _resolved_companions(scene, scene.particles, system)
        scene = dataclasses.replace(scene, particles=companions)
        _complete[id(scene)] = scene
    return scene


def _resolved_particle(particle: AnyParticle, system: UnitSystem) -> AnyParticle:
    scope = Scope(system, particle.parameters, particle.run.central_body)
    scope = dataclasses.replace(scope, values=resolved_parameters(scope))
    particle = dataclasses.replace(
        particle, parameters=scope.values, run=_with_surface(particle, scope)
    )
    if launch := particle.launch:
        if "r" in given_keys(launch):
            scope = _at_launch_radius(scope, particle, resolved(launch.r, scope, "launch.r"))
        elif launch.x is not None or launch.y is not None:
            place = (resolved(vars(launch)[it], scope, f"launch.{it}") or 0.0 for it in "xy")
            scope = _at_launch_radius(scope, particle, math.hypot(*place))
        launch = completed_launch(
            resolved(launch, scope, "launch"), lambda: _problem(particle, scope)
        )
        particle = dataclasses.replace(particle, launch=launch)
        scope = _at_launch_radius(scope, particle, launch.r)
    tables = schema.entries(particle).items()
    particle = dataclasses.replace(
        particle, **{name: resolved(it, scope, name) for name, it in tables if name not in _APART}
    )
    changes = tuple(change for change, _ in after_changes(particle, system))
    return dataclasses.replace(particle, changes=changes)


def after_changes(particle: Particle, system: UnitSystem) -> Iterator[tuple[Change, Particle]]:
    """Each change worked out, and the particle with the parameters and masses that follow it."""
    scope = Scope(system, particle.parameters, particle.run.central_body)
    at_launch = _at_launch_radius(scope, particle, particle.launch.r) if particle.launch else scope
    for change in particle.changes:
        _check_known(change.parameters, scope.values, "changes.parameters")
        new = {
            name: resolved(it, scope, f"changes.parameters.{name}")
            for name, it in change.parameters.items()
        }
        values = {**scope.values, **{name: float(it) for name, it in new.items()}}
        scope = dataclasses.replace(scope, values=values)
        scope = dataclasses.replace(scope, values=resolved_parameters(scope))
        later = dataclasses.replace(at_launch, values=scope.values)
        after = dataclasses.replace(
            particle,
            parameters=scope.values,
            force=resolved(particle.force, later, "force"),
            bodies=resolved(particle.bodies, later, "bodies"),
        )
        at = resolved(change.at, at_launch, "changes.at")
        yield Change(at, MappingProxyType(new), change.force), after


def whole_particle(own: Particle, companion: Companion, system: UnitSystem) -> Particle:
    """A companion under the law of the scene's `own` particle, with its amounts worked out."""
    _check_known(companion.parameters, own.parameters, "parameters")
    parameters, given, mass = dict(own.parameters), dict(companion.parameters), companion.mass
    tied = written(own.force.mass) if own.force else None
    if mass is not None and tied and tied in parameters and tied not in given:
        given[tied], mass = mass, None  # the m of −GMm/r² is each particle's own mass
    for name, it in given.items():
        scope = Scope(system, own.parameters, own.run.central_body, defining=name)
        if isinstance(it, Amount) and name in names_in(it, scope):  # as in mu = "2 mu"
            it = float(resolved(it, scope, f"parameters.{name}"))
        parameters[name] = it
    keys = own.particle_keys | schema.entries(companion)
    keys["parameters"] = MappingProxyType(parameters)
    del keys["mass"]
    if mass is not None and own.force:
        keys["force"] = dataclasses.replace(own.force, mass=mass)
    return _resolved_particle(Particle(**keys), system)


def _resolved_companions(
    own: Particle, companions: tuple[Companion, ...], system: UnitSystem
) -> tuple[Companion, ...]:
    found = []
    for number, companion in enumerate(companions, 1):
        try:
            whole = whole_particle(own, companion, system)
        except InputError as error:
            title = companion.name or tr("Entry {number} of [[particles]]", number=number)
            raise InputError(f"{title}: {error}", "particles") from None
        parameters = {
            name: Amount(whole.parameters[name], it.text) if isinstance(it, Amount) else it
            for name, it in companion.parameters.items()
        }
        mass = companion.mass if whole.force else None
        if isinstance(mass, Amount) and whole.force and whole.force.mass:
            mass = Amount(whole.force.mass, mass.text, mass.dimension, mass.check)
        assert whole.launch
        found.append(
            dataclasses.replace(
                companion,
                mass=mass,
                parameters=MappingProxyType(parameters),
                launch=whole.launch,
                burns=whole.burns,
            )
        )
    return tuple(found)


def _check_known(names: Collection[str], known: Collection[str], key: str) -> None:
    for name in names:
        if name not in known:
            message = tr(
                "{key} sets “{name}”, which is not in the scene's [parameters].", key=key, name=name
            )
            raise InputError(message, key)


def _at_launch_radius(scope: Scope, particle: Particle, r: float) -> Scope:
    """The scope in which r, v_circ and v_esc have their values at this radius."""

    def speed(name: str) -> float:
        from orbitviz.physics.speeds import circular_speed, escape_speed

        if not particle.force:
            raise InputError(tr("{name} needs a force, and this scene has none.", name=name))
        problem = dataclasses.replace(_problem(particle, scope), launch=physics.Launch(float(r)))
        return circular_speed(problem) if name == "v_circ" else escape_speed(problem)

    return dataclasses.replace(scope, r=r, launch_speed=speed)


def _resolved_ghosts(ghosts: tuple[Ghost, ...], system: UnitSystem) -> tuple[Ghost, ...]:
    found = []
    for number, ghost in enumerate(ghosts, 1):
        try:
            found.append(_resolved_particle(ghost, system))
        except InputError as error:
            raise InputError(
                tr("Ghost {number}: {error}", number=number, error=error), "ghosts"
            ) from None
    return tuple(found)


def _with_surface(particle: Particle, scope: Scope) -> Run:
    run, system = particle.run, scope.system
    if run.central_body and not system.is_real:
        message = tr('run.central_body needs real units, such as units = "si".')
        raise InputError(message, "run.central_body")
    if not isinstance(run.collision_radius, Derived):
        return run
    radius = CENTRAL_BODIES[run.central_body].radius if run.central_body else 0.0
    radius = in_units(radius, LENGTH, system)
    if radius and particle.force and _describes_inside(particle.force, scope, radius):
        radius = 0.0
    return dataclasses.replace(run, collision_radius=Derived(radius))


def _describes_inside(force: Force, scope: Scope, radius: float) -> bool:
    """As the law of a tunnel through the Earth does: it names R, and is finite at the centre."""
    try:
        formula = force_law(dataclasses.replace(force, mass=None), scope.values, None).radial
    except InputError:  # which solving will report
        return False
    if "R" not in formula.parameters or formula.variables - {"r"}:
        return False
    with np.errstate(all="ignore"):
        deep, halfway = np.abs(formula.bind(scope.values)(r=radius * np.array([1e-6, 0.5])))
    return bool(deep <= 10 * halfway)


def _problem(particle: Particle, scope: Scope) -> physics.Problem:
    """The law and the central body, for a launch that has yet to be found."""
    if not particle.force:
        raise InputError(tr("Only a [force] can be launched by its orbit's shape."), "launch")
    force, bodies = (
        resolved(particle.force, scope, "force"),
        resolved(particle.bodies, scope, "bodies"),
    )
    body = resolved(particle.run.collision_radius, scope, "run.collision_radius")
    law = force_law(force, scope.values, bodies)
    return physics.Problem(law, scope.values, physics.Launch(1.0), collision_radius=body)
