"""What stands at the centre of force, as far as a scene says or its numbers show."""

import math
from typing import NamedTuple

from orbitviz.cache import weakly_cached
from orbitviz.editing.masses import central_mass_parameter
from orbitviz.physics.motion import Motion
from orbitviz.scene.central_bodies import CENTRAL_BODIES
from orbitviz.scene.units import LENGTH, TIME, UNIT_SYSTEMS, Dimension
from orbitviz.solution.solution import Solution

STAR, PLANET, NUCLEUS, POINT = "star", "planet", "nucleus", "point"

SIDEREAL_DAY = 86_164.0905  # s

_GM = Dimension(length=3, time=-2)
_AS_BOOKS_ROUND = 0.02
_ATOMIC, _STELLAR = 1e-7, 1e10  # m, for the launch radius


class CentralObject(NamedTuple):
    kind: str  # one of the above, or a key of CENTRAL_BODIES
    radius: float  # in the scene's units; 0 where it has no size


@weakly_cached
def central_object(solution: Solution) -> CentralObject:
    scene, problem = solution.scene, solution.motion.problem
    radius, gm = problem.collision_radius, gravitational_parameter(solution.motion)
    if solution.centre:
        return CentralObject(*solution.centre)
    if scene.units == "none":
        star = "sun" if scene.look else STAR
        return CentralObject(POINT if gm is None else PLANET if radius else star, radius)
    system = UNIT_SYSTEMS[scene.units]
    metres = system.size(LENGTH)
    if name := scene.run.central_body:
        return CentralObject(name, radius or CENTRAL_BODIES[name].radius / metres)
    for name, body in CENTRAL_BODIES.items():
        if gm and math.isclose(gm * system.size(_GM), body.gm, rel_tol=_AS_BOOKS_ROUND):
            return CentralObject(name, radius)
    distance = problem.launch.r * metres
    if distance < _ATOMIC:
        return CentralObject(NUCLEUS, radius)
    if distance > _STELLAR:
        return CentralObject(STAR, radius)
    return CentralObject(POINT if gm is None else PLANET, radius)


def earth_angle(solution: Solution, t: float) -> float:
    """The θ at time `t` of the place on the turning Earth that was beneath the launch."""
    seconds = 0 if has_cannon(solution) else t * UNIT_SYSTEMS[solution.scene.units].size(TIME)
    return solution.motions[0].problem.launch.theta + math.tau * seconds / SIDEREAL_DAY


def has_cannon(solution: Solution) -> bool:
    """The Earth stands still under a cannon, as Newton had it: its speeds are over the ground."""
    return any(it.scene.look == "cannonball" for it in solution.particles)


@weakly_cached
def solar_masses(solution: Solution) -> tuple[float, ...]:
    """The centre's on each leg: 0 with the force off, and 1 where there is no telling."""
    if solution.centre:
        return (1,)
    system, legs = UNIT_SYSTEMS[solution.scene.units], solution.motion.legs
    gms = [gravitational_parameter(leg.motion) for leg in legs]
    sun = CENTRAL_BODIES["sun"].gm / system.size(_GM) if system.is_real else gms[0]
    laws = (leg.motion.problem.law for leg in legs)
    return tuple(
        0 if len(legs) > 1 and law.radial.is_zero else gm / sun if gm and sun else 1
        for gm, law in zip(gms, laws, strict=True)
    )


@weakly_cached
def is_gravity(solution: Solution) -> bool:
    """Whether the law is Newton's gravity: an inverse square that names μ, GM, or G and a mass."""
    scene = solution.scene
    names_a_mass = central_mass_parameter(scene) or (scene.bodies and "G" in scene.parameters)
    return bool(
        scene.activity.has_law and names_a_mass and gravitational_parameter(solution.motion)
    )


@weakly_cached
def gravitational_parameter(motion: Motion) -> float | None:
    """GM, if the law is an attractive inverse square."""
    motion = motion.legs[0].motion
    if not motion.conic:
        return None
    start = motion.at(0.0)
    gm = -float(motion.acceleration(start)[0] * start.r * start.r)
    return gm if gm > 0 else None
