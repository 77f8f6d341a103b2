"""Bringing a whole scene's amounts up to date, in the order in which they depend on each other."""

import dataclasses
import math
from collections.abc import Mapping
from typing import Any, ClassVar, Protocol, TypeVar

import numpy as np

from orbitviz.errors import InputError
from orbitviz.physics import problem as physics
from orbitviz.scene import schema
from orbitviz.scene.amounts.amount import Derived
from orbitviz.scene.amounts.central_bodies import CENTRAL_BODIES
from orbitviz.scene.amounts.constants import in_units
from orbitviz.scene.amounts.reading import Scope
from orbitviz.scene.amounts.resolving import resolved, resolved_parameters
from orbitviz.scene.bodies import Bodies
from orbitviz.scene.completion.launch import completed, given_keys
from orbitviz.scene.forces import force_law
from orbitviz.scene.parts import Force, Ghost, Launch, Run
from orbitviz.scene.units import LENGTH, UnitSystem


class Setup(Protocol):
    """A scene or a ghost."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def parameters(self) -> Mapping[str, float]: ...
    @property
    def force(self) -> Force | None: ...
    @property
    def bodies(self) -> Bodies | None: ...
    @property
    def launch(self) -> Launch | None: ...
    @property
    def run(self) -> Run: ...


AnySetup = TypeVar("AnySetup", bound=Setup)

_APART = ("parameters", "ghosts")  # each has a scope of its own


def with_amounts_resolved(setup: AnySetup, system: UnitSystem) -> AnySetup:
    scope = Scope(system, setup.parameters, setup.run.central_body)
    scope = dataclasses.replace(scope, values=resolved_parameters(scope))
    setup = dataclasses.replace(setup, parameters=scope.values, run=_with_surface(setup, scope))
    if launch := setup.launch:
        if "r" in given_keys(launch):
            scope = at_launch_radius(scope, setup, resolved(launch.r, scope, "launch.r"))
        elif launch.x is not None or launch.y is not None:
            place = (resolved(vars(launch)[it], scope, f"launch.{it}") or 0.0 for it in "xy")
            scope = at_launch_radius(scope, setup, math.hypot(*place))
        launch = completed(resolved(launch, scope, "launch"), lambda: _problem(setup, scope))
        setup = dataclasses.replace(setup, launch=launch)
        scope = at_launch_radius(scope, setup, launch.r)
    tables = schema.entries(setup).items()
    return dataclasses.replace(
        setup, **{name: resolved(it, scope, name) for name, it in tables if name not in _APART}
    )


def at_launch_radius(scope: Scope, setup: Setup, r: float) -> Scope:
    """The scope in which r, v_circ and v_esc have their values at this radius."""

    def speed(name: str) -> float:
        from orbitviz.physics.speeds import circular_speed, escape_speed

        if not setup.force:
            raise InputError(f"{name} needs a force, and this scene has none.")
        problem = dataclasses.replace(_problem(setup, scope), launch=physics.Launch(float(r)))
        return circular_speed(problem) if name == "v_circ" else escape_speed(problem)

    return dataclasses.replace(scope, r=r, launch_speed=speed)


def resolved_ghosts(ghosts: tuple[Ghost, ...], system: UnitSystem) -> tuple[Ghost, ...]:
    found = []
    for number, ghost in enumerate(ghosts, 1):
        try:
            found.append(with_amounts_resolved(ghost, system))
        except InputError as error:
            raise InputError(f"Ghost {number}: {error}", "ghosts") from None
    return tuple(found)


def _with_surface(setup: Setup, scope: Scope) -> Run:
    run, system = setup.run, scope.system
    if run.central_body and not system.is_real:
        message = 'run.central_body needs real units, such as units = "si".'
        raise InputError(message, "run.central_body")
    if not isinstance(run.collision_radius, Derived):
        return run
    radius = CENTRAL_BODIES[run.central_body].radius if run.central_body else 0.0
    radius = in_units(radius, LENGTH, system)
    if radius and setup.force and _describes_inside(setup.force, scope, radius):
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


def _problem(setup: Setup, scope: Scope) -> physics.Problem:
    """The law and the central body, for a launch that has yet to be found."""
    if not setup.force:
        raise InputError("Only a [force] can be launched by its orbit's shape.", "launch")
    force, bodies = resolved(setup.force, scope, "force"), resolved(setup.bodies, scope, "bodies")
    body = resolved(setup.run.collision_radius, scope, "run.collision_radius")
    law = force_law(force, scope.values, bodies)
    return physics.Problem(law, scope.values, physics.Launch(1.0), collision_radius=body)
