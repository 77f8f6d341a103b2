"""Launches chosen by speed, direction or aim, rather than by components."""

import dataclasses
import math

from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Scene

_USUAL_WIDTH = 0.4  # of launch.r
_USUAL_B = 0.3  # of the width


def speed_of(launch: Launch) -> float:
    return math.hypot(launch.v_r, launch.v_theta)


def direction_of(launch: Launch) -> float:
    """Degrees from the outward radius, anticlockwise. A launch from rest counts as 90."""
    return math.degrees(math.atan2(launch.v_theta, launch.v_r)) if speed_of(launch) else 90.0


def aimed(launch: Launch, speed: float, direction: float) -> Launch:
    angle = math.radians(direction)
    # Rounding makes the quarter turns exact: 90° is then an apse, and 180° has no h at all.
    cos, sin = (it if abs(it) > 1e-15 else 0.0 for it in (math.cos(angle), math.sin(angle)))
    return dataclasses.replace(launch, v_r=speed * cos, v_theta=speed * sin)


def aim_of(scene: Scene) -> tuple[float, float]:
    """The highlighted path's b and the beam's width, where the scene leaves them out too."""
    assert scene.scattering and scene.launch
    width = scene.scattering.width or _USUAL_WIDTH * scene.launch.r
    return (_USUAL_B * width if scene.scattering.b is None else scene.scattering.b), width
