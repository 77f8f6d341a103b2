"""A scene's [bodies] as the solver takes them, and the frames in which they are seen."""

import math

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.pair import Pair
from orbitviz.scene.bodies import CENTRE_OF_MASS, MOVING, RELATIVE
from orbitviz.scene.scene import Scene


def pair_of(scene: Scene) -> Pair | None:
    """In scattering, the drift is the one with which the target starts at rest."""
    if not (bodies := scene.bodies):
        return None
    if scene.velocity:
        raise InputError(tr("[bodies] need a mutual [force], not a [velocity]."), "bodies")
    if scene.force and scene.force.angular_velocity is not None:
        raise InputError(
            tr("[bodies] move freely, so force.angular_velocity cannot be held."), "bodies"
        )
    pair = Pair((float(bodies.masses[0]), float(bodies.masses[1])), complex(*bodies.drift))
    if not scene.scattering:
        return pair
    if pair.drift:
        raise InputError(
            tr("bodies.drift cannot be used with [scattering], where the target starts at rest."),
            "bodies.drift",
        )
    speed = math.sqrt(2 * scene.scattering.energy / pair.reduced_mass)
    return Pair(pair.masses, complex(-pair.shares[0] * speed))


def frames_of(scene: Scene) -> tuple[str, ...]:
    """The frames that the orbit panel shows, side by side."""
    if not scene.bodies:
        return (RELATIVE,)
    drifts = scene.scattering or any(scene.bodies.drift)
    usual = (MOVING if drifts else CENTRE_OF_MASS, RELATIVE)
    return tuple(dict.fromkeys(scene.view.frames)) or usual
