"""Warnings where the reading of a file's e, m or angle is probably not what was meant."""

import math
from collections.abc import Iterator, Mapping

from orbitviz.editing.amounts.interpretation import Reading
from orbitviz.editing.amounts.resolving import defining, reading_of
from orbitviz.editing.amounts.scope import LAUNCH_SPEEDS
from orbitviz.editing.forces import has_mass_factor, is_per_unit_mass
from orbitviz.editing.names.usage import force_formulas, scope_of, typed_formulas
from orbitviz.formula import Formula, raises_parameter_e, uses_e_as_a_number
from orbitviz.formula.names import plain_letters
from orbitviz.i18n import tr
from orbitviz.scene.amount import Amount, amounts_in, written
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import UNIT_SYSTEMS


def misreadings(scene: Scene) -> tuple[str, ...]:
    if not scene.activity.has_law:
        return ()
    readings = list(_amount_readings(scene))
    found = [
        tr("{key}: {doubt} It is read as {reading}.", key=key, doubt=it.doubt, reading=it.spelled)
        for key, it in readings
        if it.doubt
    ]
    formulas = dict(typed_formulas(scene))
    for formula in (*formulas.values(), *(it.formulas[0] for _, it in readings)):
        if "e" in plain_letters(formula.text) and uses_e_as_a_number(formula):
            found.append(
                tr(
                    "In {formula}, e is taken as 2.718. If it is a charge or an eccentricity, give "
                    "it a value as a parameter.",
                    formula=_quoted(formula),
                )
            )
        if "e" in formula.parameters and raises_parameter_e(formula):
            found.append(
                tr(
                    "In {formula}, e is the parameter {e:.4g}, and not 2.718. For the exponential, "
                    "write exp(…).",
                    formula=_quoted(formula),
                    e=scene.parameters["e"],
                )
            )
    mass = scene.value("force.mass")
    if not scene.takes_mass and mass is not None:
        found.append(tr("force.mass is not used: with [bodies], the reduced mass takes its place."))
    is_force = scene.takes_mass and not is_per_unit_mass(scene.force)
    if is_force and mass is None and any(map(has_mass_factor, force_formulas(scene))):
        found.append(
            tr(
                "The law has a factor m, but the particle's mass is 1, not m. To make m the "
                'mass, tick the box under Force, or write mass = "m" under [force].'
            )
        )
    if is_force and mass not in (None, 1) and _is_gravity_per_unit_mass(scene):
        found.append(
            tr(
                "The law is a force, so it is divided by the mass of {mass:.4g}. Gravity on a "
                "mass m is -GMm/r^2.",
                mass=mass,
            )
        )
    letters = {name for formula in force_formulas(scene) for name in formula.shorthands}
    if letters == {"x"} and scene.value("force.transverse") == "0":
        found.append(tr("In this law x is r cos θ. For the distance from the centre, write r."))
    for key in ("launch.theta", "launch.direction"):
        angle = scene.value(key) or 0.0
        if abs(angle) > math.tau and angle == round(angle) and not written(angle):
            found.append(
                tr(
                    '{key} is read as {angle:g} radians. For degrees, write "{angle:g}°".',
                    key=key,
                    angle=angle,
                )
            )
    return tuple(found)


def misread_burns(scene: Scene, radii: Mapping[int, float]) -> Iterator[str]:
    """A warning for each burn whose formula is about the launch, though it happens elsewhere.

    `radii` are where the burns happen, by their indices.
    """
    for index, radius in radii.items():
        assert scene.launch
        burn = scene.burns[index]
        sizes = (it for it in (burn.along, burn.outward) if isinstance(it, Amount))
        readings = [it for size in sizes if (it := reading_of(size, scope_of(scene)))]
        names = {name for it in readings for name in (*it.names, *it.formulas[0].variables)}
        used = sorted(names & {"r", *LAUNCH_SPEEDS} - scene.parameters.keys())
        if used and not math.isclose(radius, scene.launch.r, rel_tol=1e-6):
            yield (
                tr(
                    "In burn {index}, {used} has its value at the launch, where r = {r:.4g}. The "
                    "burn itself is at r = {radius:.4g}.",
                    index=index + 1,
                    used=used[0],
                    r=scene.launch.r,
                    radius=radius,
                )
            )


def _is_gravity_per_unit_mass(scene: Scene) -> bool:
    names = {name for formula in force_formulas(scene) for name in formula.parameters}
    masses = {name for name in names if name.partition("_")[0] == "M"}
    if scene.run.central_body and names & {"mu", "GM", "g"}:
        return names <= {"mu", "GM", "g", "R"}
    is_real = UNIT_SYSTEMS[scene.units].is_real
    return is_real and len(masses) == 1 and names - masses - {"R"} == {"G"}


def _amount_readings(scene: Scene) -> Iterator[tuple[str, Reading]]:
    for key, amount in amounts_in(scene):
        table, _, name = key.partition(".")
        scope = defining(name, scope_of(scene)) if table == "parameters" else scope_of(scene)
        if table != "ghosts" and (reading := reading_of(amount, scope)):
            yield key, reading


def _quoted(formula: Formula) -> str:
    return f"“{formula.text[:40]}{'…' if formula.text[40:] else ''}”"
