"""From the texts of a [force] table to the solver's law."""

import contextlib
import dataclasses
from collections.abc import Collection, Iterator
from functools import partial

from orbitviz.errors import InputError
from orbitviz.formula import (
    Formula,
    has_factor,
    lead_of,
    parse_attraction,
    parse_force,
    parse_potential,
)
from orbitviz.formula.tree import Negative, Node, Sum, multiply, number
from orbitviz.i18n import tr
from orbitviz.physics.pair import Pair
from orbitviz.physics.problem import ForceLaw
from orbitviz.scene.bodies import Bodies
from orbitviz.scene.parts import Force

MASS_NAME = "m"


@contextlib.contextmanager
def blamed(key: str) -> Iterator[None]:
    """An error raised within says that it is about this key."""
    try:
        yield
    except InputError as error:
        error.field = key
        raise


def parse_law(text: str, parameters: Collection[str]) -> Formula:
    """A radial force, or a potential or an attraction P if the text starts as one does."""
    readers = {"potential": parse_potential, "attraction": parse_attraction}
    return readers.get(lead_of(text) or "", parse_force)(text, tuple(parameters))


def is_per_unit_mass(force: Force | None) -> bool:
    """Whether its radial law is an acceleration, by its key or by starting with “P =”."""
    return bool(force and (force.per_unit_mass or lead_of(force.radial or "") == "attraction"))


def force_law(force: Force, parameters: Collection[str], bodies: Bodies | None) -> ForceLaw:
    """The force on the particle, whether the table gives that or its acceleration."""
    mass = Pair(bodies.masses, 0).reduced_mass if bodies else float(force.mass or 1.0)
    law = _as_typed(force, tuple(parameters), mass)
    if force.per_unit_mass or (is_per_unit_mass(force) and law.transverse.is_zero):
        return times_mass(law)
    # Beside P, a transverse force is still a force.
    return (
        dataclasses.replace(law, radial=times_mass(law).radial) if is_per_unit_mass(force) else law
    )


def times_mass(law: ForceLaw) -> ForceLaw:
    """The force law whose acceleration is given by the formulas of `law`."""

    def scaled(formula: Formula) -> Formula:
        return formula if law.mass == 1 else formula.mapped(partial(multiply, number(law.mass)))

    return dataclasses.replace(
        law,
        radial=scaled(law.radial),
        transverse=scaled(law.transverse),
        potential=law.potential and scaled(law.potential),
        per_unit_mass=dataclasses.replace(law, mass=1.0),
    )


def _as_typed(force: Force, names: tuple[str, ...], mass: float) -> ForceLaw:
    if "v" in names:
        raise InputError(
            tr("Under a force, v is the speed, so it cannot be a parameter."), "parameters"
        )
    with blamed("force.transverse"):
        transverse = parse_force(force.transverse, names)
    with blamed("force.angular_velocity"):
        held = (
            None if force.angular_velocity is None else parse_force(force.angular_velocity, names)
        )
    if (force.radial is None) == (force.potential is None):
        if force.radial is None:
            message = tr(
                'force.radial is missing. Give it, or a potential such as potential = "-1/r".'
            )
            raise InputError(message, "force.radial")
        raise InputError(tr("[force] has either radial or potential, not both."), "force.potential")
    with blamed("force.potential" if force.radial is None else "force.radial"):
        if force.potential is not None:
            potential = parse_potential(force.potential, names)
        elif lead_of(force.radial or "") == "potential":
            potential = parse_potential(force.radial or "", names)
        else:
            radial = parse_law(force.radial or "", names)
            return ForceLaw(radial, transverse, mass, held, potential_zero=force.potential_zero)
    if force.potential_zero is not None:
        raise InputError(
            tr("force.potential_zero is for a radial force. A typed potential has its own zero."),
            "force.potential_zero",
        )
    return ForceLaw.from_potential(potential, transverse, mass, held)


def has_mass_factor(formula: Formula) -> bool:
    """Whether m is a factor of the formula or of one of its terms, as in −GMm/r² − bv."""
    if MASS_NAME not in formula.parameters:
        return False
    parts = (formula.tree, *_terms(formula.tree))
    return any(has_factor(Formula("", part), MASS_NAME) for part in parts)


def _terms(node: Node) -> Iterator[Node]:
    if isinstance(node, Negative):
        yield from _terms(node.operand)
    elif isinstance(node, Sum):
        for term in node.terms:
            yield from _terms(term)
    else:
        yield node
