"""Launches chosen by speed, direction or aim, rather than by components."""

import math

from orbitviz.scene import schema
from orbitviz.scene.amounts.amount import in_degrees, in_radians, written
from orbitviz.scene.completion.launch import by_components, direction_with_speed, velocity_along
from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Scene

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
