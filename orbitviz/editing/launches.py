"""Launches: the polar state that any keys of [launch] give, and edits by speed or direction."""

import dataclasses
import math
from collections.abc import Callable
from functools import lru_cache

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics import problem as physics
from orbitviz.scene import schema
from orbitviz.scene.amount import Derived, in_degrees, in_radians, written
from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Scene

_STATE = ("r", "theta", "v_r", "v_theta")
_CARTESIAN = ("x", "y", "vx", "vy")

# The keys that each way of launching needs, and those that it may have besides.
_WAYS = (
    (("period",), ("e", "clockwise", "theta")),
    (("e",), ("a", "r", "clockwise", "theta")),
    (("r_min", "r_max"), ("clockwise", "theta")),
    (("energy", "h"), ("r", "theta")),
    (("speed",), ("r", "direction", "flight_path_angle", "theta")),
    (("v_infinity", "impact"), ("r",)),
    ((), _CARTESIAN),
)


def given_keys(launch: Launch) -> list[str]:
    """The keys that were chosen, rather than left out or worked out."""
    return [
        name
        for name, it in vars(launch).items()
        if not (it is None or it is False or isinstance(it, Derived))
        and (name not in _STATE or it or written(it))
    ]


def completed_launch(launch: Launch, problem: Callable[[], physics.Problem]) -> Launch:
    """The launch with its polar state filled in. `problem` gives the law, where that is needed."""
    given = given_keys(launch)
    if set(given) <= set(_STATE):
        if not launch.r:
            raise InputError(tr("launch.r is missing."), "launch.r")
        return by_components(launch)
    _check_together(given)
    r = launch.r if "r" in given else None
    found = _state(launch, r, problem)
    v_theta = -found.v_theta if launch.clockwise else found.v_theta
    if r is not None and found.r != r:
        raise InputError(tr("The periapsis lies inside the collision radius."), "launch.r")
    return dataclasses.replace(
        launch,
        r=r or Derived(found.r),
        theta=launch.theta if "theta" in given else Derived(found.theta),
        v_r=Derived(found.v_r),
        v_theta=Derived(v_theta),
    )


def by_components(launch: Launch) -> Launch:
    """The same start as r, theta, v_r and v_theta alone. Those that are formulas stay so."""
    state = (launch.r, launch.theta, launch.v_r, launch.v_theta)
    r, theta, v_r, v_theta = (it if written(it) else float(it) for it in state)
    return Launch(r, theta, v_r, v_theta)


def direction_with_speed(launch: Launch) -> float:
    """The direction of a launch that is given by its speed, in radians from the outward radius."""
    if launch.flight_path_angle is not None:
        return math.pi / 2 - launch.flight_path_angle
    return math.pi / 2 if launch.direction is None else launch.direction


def velocity_along(speed: float, direction: float) -> tuple[float, float]:
    """v_r and v_theta, for a direction in radians from the outward radius."""
    # Rounding makes the quarter turns exact: 90° is then an apse, and 180° has no h at all.
    cos, sin = (it if abs(it) > 1e-15 else 0.0 for it in (math.cos(direction), math.sin(direction)))
    return speed * cos, speed * sin


def _check_together(given: list[str]) -> None:
    first = next(name for name in given if name not in _STATE)
    ways = [way for way in _WAYS if first in (*way[0], *way[1])]
    usual = ways[1] if first == "clockwise" else ways[0]
    needed, optional = next((way for way in ways if set(way[0]) & set(given)), usual)
    for name in given:
        if name not in (*needed, *optional):
            raise InputError(
                tr("launch.{name} cannot be given with launch.{first}.", name=name, first=first),
                f"launch.{name}",
            )
    for name in needed:
        if name not in given:
            raise InputError(
                tr("launch.{first} needs launch.{name} too.", first=first, name=name),
                f"launch.{name}",
            )
    if needed == ("e",) and ("a" in given) == ("r" in given):
        raise InputError(
            tr("launch.e needs either a, or r as the periapsis, or a period."), "launch.e"
        )
    if "direction" in given and "flight_path_angle" in given:
        message = tr("launch.flight_path_angle cannot be given with launch.direction.")
        raise InputError(message, "launch.flight_path_angle")
    if "speed" in given and "r" not in given:
        raise InputError(tr("launch.r is missing."), "launch.r")


def _state(
    launch: Launch, r: float | None, problem: Callable[[], physics.Problem]
) -> physics.Launch:
    if launch.speed is not None:
        velocity = velocity_along(launch.speed, direction_with_speed(launch))
        return physics.Launch(launch.r, 0, *velocity)
    if any(vars(launch)[name] is not None for name in _CARTESIAN):
        return _from_cartesian(*(vars(launch)[name] or 0.0 for name in _CARTESIAN))
    posed = problem()
    asked = dataclasses.replace(launch, r=r or 0.0, theta=0.0, v_r=0.0, v_theta=0.0)
    return _on_orbit(asked, posed.law, tuple(posed.parameters.items()), posed.collision_radius)


def _from_cartesian(x: float, y: float, vx: float, vy: float) -> physics.Launch:
    if not (r := math.hypot(x, y)):
        raise InputError(tr("The launch cannot be at the centre. Give x or y."), "launch.x")
    return physics.Launch(r, math.atan2(y, x), (x * vx + y * vy) / r, (x * vy - y * vx) / r)


@lru_cache(maxsize=32)  # every edit asks again, for the scene and for each ghost
def _on_orbit(
    launch: Launch,
    law: physics.ForceLaw | physics.VelocityLaw,
    parameters: tuple[tuple[str, float], ...],
    collision_radius: float,
) -> physics.Launch:
    from orbitviz.physics import launches  # the first screen has no use for it

    problem = physics.Problem(law, dict(parameters), physics.Launch(1.0), None, collision_radius)
    if launch.v_infinity is not None and launch.impact is not None:
        return launches.launch_from_afar(problem, launch.v_infinity, launch.impact, launch.r)
    if launch.period is not None:
        return launches.launch_by_period(problem, launch.period, launch.e)
    if launch.e is not None:
        return launches.launch_on_conic(problem, launch.e, launch.a, launch.r)
    if launch.r_min is not None and launch.r_max is not None:
        return launches.launch_between(problem, launch.r_min, launch.r_max)
    assert launch.energy is not None and launch.h is not None
    return launches.launch_with(problem, launch.energy, launch.h, launch.r or None)


_USUAL_WIDTH = 0.4  # of launch.r
_USUAL_B = 0.3  # of the width


def speed_of(launch: Launch) -> float:
    """As it was typed, where that was as one formula."""
    if launch.speed is not None:
        return launch.speed
    if not launch.v_r and launch.v_theta > 0:
        return launch.v_theta
    return math.hypot(launch.v_r, launch.v_theta)


def angle_of(launch: Launch) -> float:
    """theta in degrees, within half a turn unless it is a formula."""
    degrees = in_degrees(launch.theta)
    return degrees if written(degrees) else math.remainder(degrees, 360)


def direction_of(launch: Launch) -> float:
    """Degrees from the outward radius, anticlockwise. A launch from rest counts as 90."""
    if launch.speed is not None:
        return in_degrees(direction_with_speed(launch))
    return math.degrees(math.atan2(launch.v_theta, launch.v_r)) if speed_of(launch) else 90.0


def aimed(launch: Launch, speed: float, direction: float) -> Launch:
    """A speed or a direction that is a formula stays one."""
    angle = in_radians(direction)
    launch = by_components(launch)
    r = launch.r
    if not (written(speed) or written(angle)):
        return Launch(r, launch.theta, *velocity_along(speed, angle))
    is_across = direction == 90 and not written(angle)
    keys = {"v_theta": speed} if is_across else {"speed": speed, "direction": angle}
    found: Launch = schema.table(Launch)({"r": r, "theta": launch.theta, **keys}, "launch")
    return found


def with_component(launch: Launch, key: str, value: float) -> dict[str, object]:
    """The changes that set r, theta, v_r or v_theta, and leave the other three as they are."""
    keeps_speed = key in ("r", "theta") and launch.speed is not None
    return {"launch": launch if keeps_speed else by_components(launch), f"launch.{key}": value}


def launch_as_numbers(launch: Launch) -> Launch:
    """The same start, no longer following any formula or the law."""
    return Launch(float(launch.r), float(launch.theta), float(launch.v_r), float(launch.v_theta))


def aim_of(scene: Scene) -> tuple[float, float]:
    """The highlighted path's b and the beam's width, where the scene leaves them out too."""
    assert scene.scattering and scene.launch
    width = scene.scattering.width or _USUAL_WIDTH * scene.launch.r
    return (_USUAL_B * width if scene.scattering.b is None else scene.scattering.b), width
