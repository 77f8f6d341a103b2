"""The ways in which the window offers to launch, and the launch for a typed element of an orbit."""

import math
from typing import Any

from orbitviz.editing.launches import speed_of
from orbitviz.editing.problems import law_of
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics import problem as physics
from orbitviz.physics.checks import central_law
from orbitviz.physics.inverse_square import inverse_square_strength
from orbitviz.physics.motion import Motion
from orbitviz.scene.amount import written
from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Scene
from orbitviz.solution.energy_level import launch_energy
from orbitviz.solution.period import period_of
from orbitviz.solution.quantities import mass_of

SPEED, COMPONENTS, CONIC, APSIDES, ENERGY = "speed", "components", "conic", "apsides", "energy"
FLIGHT_PATH, CARTESIAN, PERIOD, AFAR = "flight path", "cartesian", "period", "afar"
WAYS = {
    SPEED: tr("by speed"),
    FLIGHT_PATH: tr("by flight path"),
    COMPONENTS: tr("by components"),
    CARTESIAN: tr("by x and y"),
    CONIC: tr("by e and a"),
    APSIDES: tr("by apsides"),
    ENERGY: tr("by E and h"),
    PERIOD: tr("by period"),
    AFAR: tr("from far away"),
}
_CARTESIAN = ("x", "y", "vx", "vy")
_TELLING_KEYS = {
    PERIOD: ("period",),
    CONIC: ("e",),
    APSIDES: ("r_min",),
    ENERGY: ("energy",),
    AFAR: ("v_infinity",),
    CARTESIAN: _CARTESIAN,
    FLIGHT_PATH: ("flight_path_angle",),
}


def offered(scene: Scene) -> list[str]:
    """Those that suit the law."""
    if not scene.force or not scene.launch:
        return [SPEED]
    try:
        problem = physics.Problem(law_of(scene), scene.parameters, physics.Launch(scene.launch.r))
    except InputError:  # the worker is about to refuse this scene
        return [SPEED]
    if not central_law(problem):
        return [SPEED, FLIGHT_PATH, COMPONENTS, CARTESIAN]
    r = scene.launch.r
    has_conics = scene.launch.e is not None or inverse_square_strength(problem, r, 2 * r)
    return [way for way in WAYS if way != CONIC or has_conics]


def way_of(launch: Launch) -> str:
    """The one that shows the launch as it was given."""
    for way, keys in _TELLING_KEYS.items():
        if any(vars(launch)[key] is not None for key in keys):
            return way
    is_one_speed = not written(launch.v_r) and not (
        written(launch.v_theta) and (launch.v_r or launch.v_theta < 0)
    )
    return SPEED if is_one_speed else COMPONENTS


def element(launch: Launch, motion: Motion, key: str) -> float | None:
    """As it was given, or else as the orbit has it."""
    given: float | None = vars(launch)[key]
    if given is not None:
        return given
    motion = motion.legs[0].motion
    if key in _CARTESIAN:
        state = motion.at(0.0)
        value, size = float(getattr(state, key)), launch.r if key in "xy" else float(state.speed)
        return value if abs(value) > 1e-14 * size else 0.0
    conic, far_speed = motion.conic, _speed_far_away(motion)
    found = {
        "period": period_of(motion),
        "v_infinity": far_speed,
        "impact": motion.h / far_speed if far_speed else None,
        "e": round(conic.e, 12) if conic else None,
        "a": conic.a if conic else None,
        "r_min": motion.r_min or None,
        "r_max": motion.r_max,
        "energy": launch_energy(motion),
        "h": motion.h,
    }
    return found[key]


def _speed_far_away(motion: Motion) -> float | None:
    energy = launch_energy(motion)
    if motion.kind != "unbound" or motion.potential_zero != "infinity" or not energy:
        return None
    return math.sqrt(2 * energy / mass_of(motion)) if energy > 0 else None


def with_element(
    launch: Launch, motion: Motion, way: str, key: str, value: float
) -> dict[str, Any]:
    """The [launch] table with one element changed, and its partner kept."""

    def present(name: str) -> float | None:
        return value if name == key else element(launch, motion, name)

    if key in _CARTESIAN:
        return {name: present(name) for name in _CARTESIAN}
    if key in ("v_infinity", "impact"):
        impact = present("impact")
        speed = present("v_infinity") or float(speed_of(launch)) or 1.0
        return {"v_infinity": speed, "impact": float(launch.r) if impact is None else impact}
    table: dict[str, Any] = {"theta": launch.theta}
    if key in ("energy", "h"):
        return table | {"energy": present("energy"), "h": present("h")}
    table["clockwise"] = launch.v_theta < 0
    if way == PERIOD and present("period") and not (key == "e" and value >= 1):
        e = present("e")
        return table | {"period": present("period")} | ({"e": e} if e and e < 1 else {})
    if key in ("r_min", "r_max"):
        # One apsis pushes the other along, rather than refusing to pass it.
        inner, outer = present("r_min") or min(launch.r, value), present("r_max") or value
        inner, outer = (value, value) if inner > outer else (inner, outer)
        return table | {"r_min": inner, "r_max": outer}
    e, a, earlier = present("e"), present("a"), element(launch, motion, "e")
    if e is None:
        raise InputError(tr("This orbit is not a conic. Give e first."))
    if key == "a" or (a and earlier is not None and (e - 1) * (earlier - 1) > 0):
        return table | {"e": e, "a": a}
    return table | {"e": e, "r": present("r_min") or float(launch.r)}
