"""What each control of the Simple view reads from a scene and writes to it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from orbitviz.editing import masses
from orbitviz.editing.launches import aimed, direction_of, speed_of, with_component
from orbitviz.editing.names.usage import parameters_in_use
from orbitviz.editing.particles import names_and_colours, scenes_of, with_chosen
from orbitviz.errors import InputError
from orbitviz.formula import name_text
from orbitviz.i18n import lesson_words, tr
from orbitviz.physics.motion import Motion
from orbitviz.scene import units
from orbitviz.scene.amount import written
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Scene
from orbitviz.scene.simple_controls import MOST_CONTROLS, OF_A_PARTICLE, SimpleControl
from orbitviz.solution import centre, launch_ways
from orbitviz.solution.solution import Solution

_CENTRAL_MASSES = {
    "sun": tr("Mass of the Sun"),
    "earth": tr("Mass of the Earth"),
    "moon": tr("Mass of the Moon"),
    "jupiter": tr("Mass of Jupiter"),
    "star": tr("Mass of the star"),
    "planet": tr("Mass of the planet"),
}
_LOW_ORBIT = 1.5  # radii of the central body, within which a height says more than a distance


@dataclass(frozen=True)
class Adjustable:
    """One number of a scene, in the scene's units. The motion is that of the same particle."""

    title: str
    dimension: units.Dimension | None  # None for a parameter, which may have any
    read: Callable[[Scene, Motion], float | None]
    write: Callable[[Scene, Motion, float], Scene]
    applies: Callable[[Scene], object] = lambda scene: (
        scene.activity.has_free_launch and scene.force
    )
    span: tuple[float, float] | None = None
    is_positive: bool = True
    is_whole: bool = False
    is_angle: bool = False  # in degrees


def _launch(scene: Scene) -> Launch:
    assert scene.launch
    return scene.launch


def _aimed(scene: Scene, speed: float | None = None, direction: float | None = None) -> Scene:
    launch = _launch(scene)
    speed = speed_of(launch) if speed is None else speed
    direction = direction_of(launch) if direction is None else direction
    return scene.changed({"launch": aimed(launch, speed, direction)})


def _at_radius(scene: Scene, motion: Motion, r: float) -> Scene:
    """A circle that was asked for by its period or its shape stays a circle."""
    launch = _launch(scene)
    is_by_orbit = launch_ways.way_of(launch) in (launch_ways.PERIOD, launch_ways.CONIC)
    if is_by_orbit and motion.legs[0].motion.kind == "circular":
        return scene.changed(
            {"launch": replace(Launch(r, launch.theta), e=0.0, clockwise=launch.v_theta < 0)}
        )
    return scene.changed(with_component(launch, "r", r))


def _element(title: str, dimension: units.Dimension, way: str, key: str) -> Adjustable:
    def write(scene: Scene, motion: Motion, value: float) -> Scene:
        launch = launch_ways.with_element(_launch(scene), motion, way, key, value)
        return scene.changed({"launch": launch})

    return Adjustable(
        title,
        dimension,
        lambda scene, motion: launch_ways.element(_launch(scene), motion, key),
        write,
        lambda scene: scene.activity.has_free_launch and way in launch_ways.offered(scene),
    )


def _at_key(title: str, key: str, span: tuple[float, float]) -> Adjustable:
    return Adjustable(
        title,
        units.PURE,
        lambda scene, motion: scene.value(key),
        lambda scene, motion, value: scene.changed({key: value}),
        lambda scene: scene.value(key) is not None,
        span,
        is_whole=True,
    )


def _of_first_burn(title: str, dimension: units.Dimension, key: str) -> Adjustable:
    def write(scene: Scene, motion: Motion, value: float) -> Scene:
        return scene.changed({"burns": [vars(scene.burns[0]) | {key: value}, *scene.burns[1:]]})

    def applies(scene: Scene) -> bool:
        if not scene.burns:
            return False
        return not isinstance(scene.burns[0].at, str) if key == "at" else scene.burns[0].aim is None

    def read(scene: Scene, motion: Motion) -> float:
        return float(vars(scene.burns[0])[key])

    return Adjustable(title, dimension, read, write, applies, is_positive=False)


def _mass_parameter(scene: Scene, body: int) -> str | None:
    """The parameter that holds the mass of the centre (0), or of the second of two bodies (1)."""
    if not scene.bodies:
        return None if body else masses.central_mass_parameter(scene)
    name = written(scene.bodies.masses[body])
    return name if name in scene.parameters else None


def central_mass_scale(scene: Scene) -> tuple[str, float]:
    """The parameter that holds the central mass, and its value for one unit of mass."""
    name, system = _mass_parameter(scene, 0), units.UNIT_SYSTEMS[scene.units]
    assert name
    if scene.bodies or not system.is_real:
        return name, 1.0
    return masses.central_mass_setting(scene, system.size(units.MASS))


def _central_mass(scene: Scene, motion: Motion) -> float:
    name, scale = central_mass_scale(scene)
    return scene.parameters[name] / scale


def _with_central_mass(scene: Scene, motion: Motion, mass: float) -> Scene:
    name, scale = central_mass_scale(scene)
    return scene.changed({f"parameters.{name}": mass * scale})


def _own_mass(scene: Scene, motion: Motion) -> float | None:
    if scene.bodies:
        return scene.bodies.masses[1]
    mass: float | None = scene.value("force.mass")
    if units.UNIT_SYSTEMS[scene.units].length == "au" and mass in (None, 1):
        return None  # it has been given none: 1 would read as a whole sun
    return mass or 1.0


def _with_own_mass(scene: Scene, motion: Motion, mass: float) -> Scene:
    name = _mass_parameter(scene, 1) or written(scene.value("force.mass"))
    if name and name in scene.parameters:
        return scene.changed({f"parameters.{name}": mass})
    return masses.with_own_mass(scene, mass)


ADJUSTABLES = {
    "central_mass": Adjustable(
        tr("Central mass"),
        units.MASS,
        _central_mass,
        _with_central_mass,
        lambda scene: _mass_parameter(scene, 0),
    ),
    "mass": Adjustable(
        tr("Orbiting mass"),
        units.MASS,
        _own_mass,
        _with_own_mass,
        lambda it: it.takes_changes or _mass_parameter(it, 1),
    ),
    "speed": Adjustable(
        tr("Launch speed"),
        units.SPEED,
        lambda scene, motion: speed_of(_launch(scene)),
        lambda scene, motion, speed: _aimed(scene, speed=speed),
    ),
    "distance": Adjustable(
        tr("Starting distance"), units.LENGTH, lambda scene, motion: _launch(scene).r, _at_radius
    ),
    "height": Adjustable(
        tr("Starting height"),
        units.LENGTH,
        lambda scene, motion: _launch(scene).r - scene.run.collision_radius,
        lambda scene, motion, height: _at_radius(
            scene, motion, height + scene.run.collision_radius
        ),
        lambda scene: scene.activity.has_free_launch and scene.force and scene.run.collision_radius,
    ),
    "direction": Adjustable(
        tr("Launch direction"),
        units.PURE,
        lambda scene, motion: direction_of(_launch(scene)),
        lambda scene, motion, degrees: _aimed(scene, direction=degrees),
        span=(0, 180),
        is_angle=True,
    ),
    "eccentricity": replace(
        _element(tr("Eccentricity"), units.PURE, launch_ways.CONIC, "e"), span=(0, 0.95)
    ),
    "period": _element(tr("Time for one orbit"), units.TIME, launch_ways.PERIOD, "period"),
    "burn": _of_first_burn(tr("Boost"), units.SPEED, "along"),
    "burn_time": _of_first_burn(tr("Time of the boost"), units.TIME, "at"),
    "sectors": _at_key(tr("Number of sectors"), "sectors.count", (2, 24)),
    "steps": _at_key(tr("Number of steps"), "newton.steps", (3, 100)),
}


def adjustable(control: SimpleControl) -> Adjustable:
    """What `control` sets, whichever particle it is about."""
    if name := control.parameter:
        return Adjustable(
            name_text(name),
            None,
            lambda scene, motion: scene.parameters[name],
            lambda scene, motion, value: scene.changed({f"parameters.{name}": value}),
            lambda scene: name in scene.parameters,
            is_positive=False,
        )
    return ADJUSTABLES[control.sets or ""]


def _particle_index(control: SimpleControl, scene: Scene) -> int | None:
    if not control.particle:
        return scene.chosen
    names = [name for name, _ in names_and_colours(scene)]
    return names.index(control.particle) if control.particle in names else None


def _motion(solution: Solution, index: int) -> Motion:
    """A particle's. The solution lags behind a scene that has just gained one."""
    return solution.motions[min(index, len(solution.motions) - 1)]


def applies(control: SimpleControl, scene: Scene) -> bool:
    """Whether the scene has what the control sets. An edit may have taken it away."""
    if control.now and not scene.takes_changes:
        return False
    return _particle_index(control, scene) is not None and bool(adjustable(control).applies(scene))


def value_of(control: SimpleControl, scene: Scene, solution: Solution) -> float | None:
    """The control's value as a plain number, though the scene may give it as a formula."""
    index = _particle_index(control, scene)
    if index is None or not applies(control, scene):
        return None
    own = scene if index == scene.chosen else scenes_of(scene)[index]
    value = adjustable(control).read(own, _motion(solution, index))
    return None if value is None or not math.isfinite(value) else float(value)


def with_value(control: SimpleControl, scene: Scene, solution: Solution, value: float) -> Scene:
    """The scene with the control set. The chosen particle stays the same."""
    index = _particle_index(control, scene)
    if index is None or not applies(control, scene):
        raise InputError(tr("This scene no longer has what that control sets."))
    changed = adjustable(control).write(with_chosen(scene, index), _motion(solution, index), value)
    return with_chosen(changed, scene.chosen)


def title_of(control: SimpleControl, solution: Solution) -> str:
    """The name that the scene gives it, or else the usual one."""
    usual = adjustable(control).title
    if control.name.strip():
        return lesson_words(control.name.strip())
    if control.sets == "central_mass" and not solution.scene.bodies:
        return _CENTRAL_MASSES.get(centre.central_object(solution).kind, usual)
    if (bodies := solution.scene.bodies) and control.sets in ("central_mass", "mass"):
        return tr("Mass of {name}", name=displayed_name(bodies.names[control.sets == "mass"]))
    return f"{displayed_name(control.particle)}: {usual}" if control.particle else usual


def offered(scene: Scene) -> list[SimpleControl]:
    """All the controls that a teacher can choose from."""
    names = [name for name, _ in names_and_colours(scene)] if scene.particles else []
    controls = [SimpleControl(sets=name) for name in ADJUSTABLES]
    controls += [SimpleControl(parameter=name) for name in scene.parameters]
    controls += [SimpleControl(sets=it, particle=name) for name in names for it in OF_A_PARTICLE]
    return [control for control in controls if applies(control, scene)]


def usual_controls(solution: Solution) -> list[SimpleControl]:
    """The controls of a scene that names none."""
    scene = solution.scene
    is_gravity = centre.is_gravity(solution)
    named = {_mass_parameter(scene, 0), _mass_parameter(scene, 1), "G"} if is_gravity else set()
    named.add(written(speed_of(scene.launch)) if scene.launch else None)
    in_use = parameters_in_use(scene) if scene.activity.has_law else scene.parameters
    # Of gravity's other parameters, only those with a slider's range are meant to be moved.
    parameters = scene.sliders if is_gravity else dict.fromkeys([*scene.sliders, *scene.parameters])
    is_low = scene.launch and scene.launch.r < _LOW_ORBIT * scene.run.collision_radius
    sets = ["steps", "speed", "height" if is_low else "distance"]
    if scene.burns or scene.bodies:  # their launch is worked out to suit them
        sets = ["mass"] if scene.bodies else ["burn_time", "burn"]
    sets += ["central_mass"] if is_gravity else []
    sets += ["sectors"] if "sectors" in scene.view.overlays else []
    controls = [
        SimpleControl(parameter=it) for it in parameters if it in in_use and it not in named
    ]
    controls += [SimpleControl(sets=name) for name in sets]
    return [control for control in controls if applies(control, scene)][:MOST_CONTROLS]
