"""A scene's several particles: each as a scene of its own, and choosing among them."""

import dataclasses
from collections.abc import Sequence
from types import MappingProxyType

from orbitviz.editing.completion import whole_particle
from orbitviz.scene.amount import written
from orbitviz.scene.looks import COLOURS
from orbitviz.scene.parts import Companion, Particle
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import UNIT_SYSTEMS


def whole_particles(scene: Scene) -> list[Particle]:
    """All of them, in an order that does not depend on which is chosen."""
    system = UNIT_SYSTEMS[scene.units]
    particles = [whole_particle(scene, it, system) for it in scene.particles]
    particles.insert(scene.chosen, Particle(**scene.particle_keys))
    return particles


def names_and_colours(scene: Scene) -> list[tuple[str, str]]:
    """Of each particle in order, filled in where the scene does not give them."""
    particles: list[Companion | Particle] = list(scene.particles)
    particles.insert(scene.chosen, scene)
    spare = (name for name in COLOURS if name not in {it.colour for it in particles})
    return [
        (it.name or f"Particle {number}", it.colour or next(spare))
        for number, it in enumerate(particles, 1)
    ]


def scenes_of(scene: Scene) -> list[Scene]:
    """Each particle as the only one of a scene like this, with a name and a colour."""
    alone = dataclasses.replace(scene, particles=(), particle_number=1, ghosts=())
    scenes = [dataclasses.replace(alone, **it.particle_keys) for it in whole_particles(scene)]
    return [
        dataclasses.replace(it, name=name, colour=colour)
        for it, (name, colour) in zip(scenes, names_and_colours(scene), strict=True)
    ]


def renamed(scene: Scene, name: str) -> dict[str, object]:
    """The changes that name the chosen particle. The controls that are about it follow."""
    old, new = (
        names_and_colours(it)[scene.chosen][0]
        for it in (scene, dataclasses.replace(scene, name=name))
    )
    controls = [
        dataclasses.replace(it, particle=new) if it.particle == old else it
        for it in scene.view.simple
    ]
    return {"name": name, "view.simple": controls}


def with_chosen(scene: Scene, index: int) -> Scene:
    """The same particles, with that one as the scene's own, which every control is about."""
    return scene if index == scene.chosen else with_particles(scene, whole_particles(scene), index)


def with_particles(scene: Scene, particles: Sequence[Particle], chosen: int) -> Scene:
    """The scene with these in place of its particles. They share one law."""
    own = particles[chosen]
    companions = [_as_companion(it, own) for index, it in enumerate(particles) if index != chosen]
    keys = {"particles": companions, "particle_number": chosen + 1}
    return dataclasses.replace(scene, **own.particle_keys).changed(keys)


def _as_companion(particle: Particle, own: Particle) -> Companion:
    """Only what differs is kept, so that a slider goes on moving what the two share."""
    assert particle.launch
    mass, usual = (it.force.mass if it.force else None for it in (particle, own))
    parameters = {
        name: it for name, it in particle.parameters.items() if _differ(it, own.parameters[name])
    }
    return Companion(
        name=particle.name,
        look=particle.look,
        colour=particle.colour,
        mass=(mass or 1.0) if _differ(mass, usual) else None,
        parameters=MappingProxyType(parameters),
        launch=particle.launch,
        burns=particle.burns,
    )


def _differ(first: float | None, second: float | None) -> bool:
    return (written(first) or first) != (written(second) or second)
