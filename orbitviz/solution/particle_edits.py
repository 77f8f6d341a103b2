"""Adding a particle to a scene that has been solved, made up or real, and removing one."""

import dataclasses
import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from orbitviz.editing.laws import with_preset
from orbitviz.editing.particles import names_and_colours, whole_particles, with_particles
from orbitviz.editing.problems import problem_of
from orbitviz.editing.real_units.centre import with_central_body
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.presets import PRESETS
from orbitviz.physics.speeds import circular_speed
from orbitviz.scene.looks import COLOURS, look_of
from orbitviz.scene.parts import Launch, Particle
from orbitviz.scene.scene import MOST_PARTICLES, Scene
from orbitviz.scene.units import LENGTH, SPEED, UNIT_SYSTEMS
from orbitviz.solution.centre import PLANET, STAR, central_object
from orbitviz.solution.planets import MOONS, PLANETS, KnownMoon, Planet
from orbitviz.solution.solution import Solution


class Newcomer(NamedTuple):
    """What a further particle is called, round some centre."""

    action: str
    name: str  # with a place for its number


_PLANET = Newcomer(tr("Add a planet"), "Planet {}")
_SATELLITE = Newcomer(tr("Add a satellite"), "Satellite {}")
_PARTICLE = Newcomer(tr("Add a particle"), "Particle {}")
_KINDS = {
    **dict.fromkeys((STAR, "sun"), _PLANET),
    **dict.fromkeys((PLANET, "earth", "moon"), _SATELLITE),
    "jupiter": Newcomer(tr("Add a moon"), "Moon {}"),
}


class Family(NamedTuple):
    """Real bodies that go round one centre."""

    title: str
    centre: str
    units: str  # of their launches
    time_unit: str | None
    members: Sequence[Planet | KnownMoon]


FAMILIES = (
    Family("The solar system", "sun", "au-year", None, PLANETS),
    Family("Jupiter's moons", "jupiter", "km-s", "days", MOONS),
)

_OWN_COLOURS: dict[str | None, str] = {
    **{"mercury": "grey", "venus": "gold", "earth": "blue", "mars": "red"},
    **{"jupiter": "orange", "saturn": "olive", "uranus": "teal", "neptune": "navy"},
}
_RADII = (1.5, 0.65, 2.0, 2.5, 3.0, 0.4, 3.6, 4.3, 5.0, 6.0, 7.0, 8.0)  # of the first's launch
_APART = 1.1  # the least ratio of two launch radii


def kind_of(solution: Solution) -> Newcomer:
    return _KINDS.get(central_object(solution).kind, _PARTICLE)


def with_another(scene: Scene, kind: Newcomer) -> Scene:
    """Add a particle and choose it: on a circle if the law has one, in line with the first."""
    particles = _named(scene, kind)
    launches = [it.launch for it in particles if it.launch]
    first, floor = launches[0], scene.run.collision_radius * _APART
    radii = (float(f"{first.r * it:.3g}") for it in itertools.chain(_RADII, itertools.count(9)))
    r = next(
        r
        for r in radii
        if r > floor and all(abs(math.log(r / it.r)) > math.log(_APART) for it in launches)
    )
    try:
        problem = problem_of(scene)
        there = dataclasses.replace(problem.launch, r=r, theta=first.theta)
        speed = circular_speed(dataclasses.replace(problem, launch=there))
        velocity = 0.0, -speed if first.v_theta < 0 else speed
    except InputError:
        velocity = float(first.v_r), float(first.v_theta)
    names = (kind.name.format(number) for number in itertools.count(len(particles) + 1))
    name = next(it for it in names if it not in {particle.name for particle in particles})
    return _with_added(scene, particles, {name: Launch(r, float(first.theta), *velocity)})


def without_chosen(scene: Scene) -> Scene:
    particles = _named(scene, _PARTICLE)
    if len(particles) == 1:
        raise InputError(tr("A scene needs one particle at least."))
    del particles[scene.chosen]
    return with_particles(scene, particles, max(scene.chosen - 1, 0))


def is_home_of(solution: Solution, family: Family) -> bool:
    """Whether these bodies can join the scene as it is: it has real units, and their centre."""
    kind = central_object(solution).kind
    is_real = UNIT_SYSTEMS[solution.scene.units].is_real
    return is_real and family.centre == ("sun" if kind == STAR else kind)


def absent(solution: Solution, family: Family) -> list[Planet | KnownMoon]:
    """The members that the scene does not have yet."""
    scenes = [it.scene for it in solution.particles] if is_home_of(solution, family) else []
    present = {look_of(it.name) if it.name else it.look for it in scenes}
    return [it for it in family.members if look_of(it.name) not in present]


def with_real(
    scene: Scene, solution: Solution, family: Family, members: Sequence[Planet | KnownMoon]
) -> Scene:
    """Add these on their real orbits. A scene with another centre starts afresh with theirs."""
    if is_home_of(solution, family):
        particles = _named(scene, kind_of(solution))
    else:
        scene, particles = with_central_body(with_preset(scene, PRESETS[0]), family.centre), []
        scene = scene.changed({"title": family.title, "view.time_unit": family.time_unit})
    length, speed = (
        UNIT_SYSTEMS[family.units].size(it) / UNIT_SYSTEMS[scene.units].size(it)
        for it in (LENGTH, SPEED)
    )
    starts = {it.name: it.launch for it in members}
    launches = {
        name: Launch(it.r * length, it.theta, it.v_r * speed, it.v_theta * speed)
        for name, it in starts.items()
    }
    return _with_added(scene, particles, launches)


def _named(scene: Scene, kind: Newcomer) -> list[Particle]:
    """The particles, each given a name and a colour that outlast the coming and going of others."""
    pairs = zip(whole_particles(scene), names_and_colours(scene), strict=True)
    return [
        dataclasses.replace(it, name=it.name or kind.name.format(number), colour=colour)
        for number, (it, (_, colour)) in enumerate(pairs, 1)
    ]


def _with_added(scene: Scene, particles: list[Particle], launches: dict[str, Launch]) -> Scene:
    """Add a particle for each named launch, and choose the first of them."""
    if len(particles) + len(launches) > MOST_PARTICLES:
        raise InputError(tr("A scene can have {most} particles at most.", most=MOST_PARTICLES))
    model = Particle(**scene.particle_keys)
    if model.force and model.force.per_unit_mass:  # then a newcomer needs no mass
        model = dataclasses.replace(model, force=dataclasses.replace(model.force, mass=None))
    added: list[Particle] = []
    for name, launch in launches.items():
        look, taken = look_of(name), {it.colour for it in (*particles, *added)}
        colour = next(it for it in (_OWN_COLOURS.get(look), *COLOURS) if it and it not in taken)
        added.append(
            dataclasses.replace(model, name=name, look=look, colour=colour, launch=launch, burns=())
        )
    return with_particles(scene, [*particles, *added], len(particles)).changed(
        {"view.camera": None}
    )
