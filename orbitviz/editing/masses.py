"""The two masses of a scene about gravity: the particle's, and the central body's."""

import dataclasses
import math
import re
from collections.abc import Sequence

import numpy as np

from orbitviz.editing.amounts.resolving import defining, names_in
from orbitviz.editing.forces import force_law, has_mass_factor, is_per_unit_mass
from orbitviz.editing.names.usage import force_formulas, scope_of
from orbitviz.editing.particles import whole_particles, with_particles
from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.scene.amount import Amount
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import MASS, UNIT_SYSTEMS, Dimension
from orbitviz.units import GRAVITATION

_GM = Dimension(length=3, time=-2)
_GM_NAMES = ("mu", "GM")
_FAR_OUT = 1e3  # launch radii


def is_gravity_per_unit_mass(scene: Scene) -> bool:
    """Whether the law reads as gravity's acceleration: it names μ, GM or g, and no factor m.

    An edit in the window sets `force.per_unit_mass` by this. A file is never read by it.
    """
    formulas = force_formulas(scene)
    if not _may_be_gravity(scene) or any(map(has_mass_factor, formulas)):
        return False
    names = _names(formulas)
    is_in_space = scene.run.central_body or UNIT_SYSTEMS[scene.units].length == "au"
    return bool(names & {*_GM_NAMES, "g"} or _mass_beside_g(names) or is_in_space)


def with_own_mass(scene: Scene, mass: float | None) -> Scene:
    """The chosen particle alone with this mass.

    A law of gravity that had no mass at all becomes per unit mass, which is what it was.
    """
    assert scene.force
    if scene.force.mass is None and is_gravity_per_unit_mass(scene):
        scene = scene.changed({"force.per_unit_mass": True})
    particles = whole_particles(scene)
    force = scene.changed({"force.mass": mass}).force
    particles[scene.chosen] = dataclasses.replace(particles[scene.chosen], force=force)
    return with_particles(scene, particles, scene.chosen)


def central_mass_parameter(scene: Scene) -> str | None:
    """The parameter that holds the central body's mass or its GM, where the law is gravity."""
    formulas = force_formulas(scene)
    if not (scene.force and _may_be_gravity(scene)):
        return None
    names = _names(formulas)
    name = _mass_beside_g(names) or next((it for it in _GM_NAMES if it in names), None)
    if not name or not _pulls_as_gravity(scene, name):
        return None
    if name not in _GM_NAMES:
        return name
    if not (is_per_unit_mass(scene.force) or any(map(has_mass_factor, formulas))):
        return name if scene.force.mass is None else None
    value = scene.parameters[name]
    parts = (
        names_in(value, defining(name, scope_of(scene)))
        if isinstance(value, Amount)
        else frozenset()
    )
    return _mass_beside_g(parts) or name


def _pulls_as_gravity(scene: Scene, name: str) -> bool:
    """Whether, far out, more of this parameter adds an inverse-square pull. In −μr it does not."""
    assert scene.force
    try:
        radial = force_law(scene.force, scene.parameters, None).radial
    except InputError:  # which solving will report
        return False
    r = _FAR_OUT * (scene.value("launch.r") or 1.0) * np.array([1.0, 2.0])
    state = dict.fromkeys(radial.variables, np.zeros(2)) | {"r": r}
    less, more = (radial.bind({**scene.parameters, name: it})(**state) for it in (0.0, 1.0))
    near, far = (float(a) - float(b) for a, b in zip(less, more, strict=True))
    return far > 0 and math.isclose(near, 4 * far, rel_tol=1e-2)


def central_mass(scene: Scene) -> float | None:
    """The central body's mass in kg. None unless the law is gravity, in real units."""
    name = central_mass_parameter(scene)
    if not name or not UNIT_SYSTEMS[scene.units].is_real or scene.parameters[name] < 0:
        return None
    return scene.parameters[name] * _kilograms_in(scene, name)


def central_mass_setting(scene: Scene, kilograms: float) -> tuple[str, float]:
    """The parameter, and the value of it that gives the central body this mass."""
    name = central_mass_parameter(scene)
    assert name
    return name, float(f"{kilograms / _kilograms_in(scene, name):.12g}")


def _may_be_gravity(scene: Scene) -> bool:
    return scene.has_fixed_centre and scene.units != "nuclear"


def _kilograms_in(scene: Scene, name: str) -> float:
    system = UNIT_SYSTEMS[scene.units]
    return system.size(_GM) / GRAVITATION if name in _GM_NAMES else system.size(MASS)


def _names(formulas: Sequence[Formula]) -> frozenset[str]:
    return frozenset(name for formula in formulas for name in formula.parameters)


def _mass_beside_g(names: frozenset[str]) -> str | None:
    """The one M, with any subscript, among names that include G."""
    masses = [name for name in names if re.fullmatch(r"M(_\w+)?", name)]
    return masses[0] if "G" in names and len(masses) == 1 else None
