"""Bringing a whole scene's amounts up to date, in the order in which they depend on each other."""

import dataclasses
from collections.abc import Mapping
from typing import Any, ClassVar, Protocol, TypeVar

from orbitviz.errors import InputError
from orbitviz.scene import schema
from orbitviz.scene.amounts.reading import Scope
from orbitviz.scene.amounts.resolving import resolved, resolved_parameters
from orbitviz.scene.parts import Ghost, Launch
from orbitviz.scene.units import UnitSystem


class Setup(Protocol):
    """A scene or a ghost."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def parameters(self) -> Mapping[str, float]: ...

    @property
    def launch(self) -> Launch | None: ...


AnySetup = TypeVar("AnySetup", bound=Setup)

_APART = ("parameters", "ghosts")  # each has a scope of its own


def with_amounts_resolved(setup: AnySetup, system: UnitSystem) -> AnySetup:
    parameters = resolved_parameters(setup.parameters, system)
    scope = Scope(system, parameters)
    if launch := setup.launch:
        scope = Scope(system, parameters, resolved(launch.r, scope, "launch.r"))
    tables = {
        name: resolved(part, scope, name)
        for name, part in schema.entries(setup).items()
        if name not in _APART
    }
    return dataclasses.replace(setup, parameters=parameters, **tables)


def resolved_ghosts(ghosts: tuple[Ghost, ...], system: UnitSystem) -> tuple[Ghost, ...]:
    found = []
    for number, ghost in enumerate(ghosts, 1):
        try:
            found.append(with_amounts_resolved(ghost, system))
        except InputError as error:
            raise InputError(f"Ghost {number}: {error}", "ghosts") from None
    return tuple(found)
