"""The value of a parameter, or of the launch, at which an equation about the orbit holds."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.editing.completion import completed
from orbitviz.editing.launches import (
    aim_of,
    aimed,
    by_components,
    direction_of,
    given_keys,
    speed_of,
)
from orbitviz.editing.problems import problem_of
from orbitviz.errors import InputError
from orbitviz.formula import name_text
from orbitviz.formula.names import spelling
from orbitviz.i18n import tr
from orbitviz.physics.first_zero import are_equal, first_zero
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.progress import Progress, unwatched
from orbitviz.scene import units
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import Dimension
from orbitviz.solution.conditions import Condition
from orbitviz.solution.solution import Solution
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.when import when

# Distances from the present value, over its size: close together near it, then ever wider.
_STEPS = np.concatenate([[0], np.arange(1, 20) / 20, np.geomspace(1.05, 30, 16)])
_STEPS = np.concatenate([_STEPS, np.geomspace(100, 1e12, 21)])
_NEAR_ZERO = np.geomspace(0.02, 1e-12, 16)
_AT_ONCE = 6

_LAUNCH_KEYS = {
    "r": ("r₀", tr("the launch radius"), units.LENGTH),
    "v_r": ("v_r", tr("the radial speed"), units.SPEED),
    "v_theta": ("v_θ", tr("the speed across"), units.SPEED),
    "e": ("e", tr("the eccentricity"), units.PURE),
    "a": ("a", tr("the semi-major axis"), units.LENGTH),
    "r_min": ("r_min", tr("the periapsis"), units.LENGTH),
    "r_max": ("r_max", tr("the apoapsis"), units.LENGTH),
    "energy": ("E", tr("the energy"), units.ENERGY),
    "h": ("h", "h", units.AREA_RATE),
    "v_infinity": ("v∞", tr("the speed far away"), units.SPEED),
    "impact": ("b", tr("the impact parameter"), units.LENGTH),
}


@dataclass(frozen=True)
class Unknown:
    """A number of a scene that can be solved for."""

    symbol: str
    title: str
    value: float
    scene_with: Callable[[float], Scene]
    dimension: Dimension = units.PURE  # a parameter's is not known
    is_angle: bool = False


def unknowns(scene: Scene) -> dict[str, Unknown]:
    """By name: the launch's speed, direction and given numbers, and the parameters."""
    found: dict[str, Unknown] = {}
    if scene.scattering:
        b, energy = aim_of(scene)[0], float(scene.scattering.energy)
        change = partial(_with_key, scene, "scattering.b")
        found["b"] = Unknown("b", tr("the impact parameter"), float(b), change, units.LENGTH)
        change = partial(_with_key, scene, "scattering.energy")
        found["energy"] = Unknown("E", tr("the energy"), energy, change, units.ENERGY)
    elif scene.activity.is_free_flight:
        found = _of_launch(scene)
    else:
        return found
    for name, value in scene.parameters.items():
        symbol, change = name_text(name), partial(_with_key, scene, f"parameters.{name}")
        found[name] = Unknown(symbol, symbol, float(value), change)
    return found


def _of_launch(scene: Scene) -> dict[str, Unknown]:
    launch, found = scene.launch, {}
    assert launch
    if scene.force and launch.v_infinity is None:
        speed, direction = speed_of(launch), direction_of(launch)
        found["speed"] = Unknown(
            "v₀",
            tr("the launch speed"),
            float(speed),
            lambda it: scene.changed({"launch": aimed(launch, _size(it), direction)}),
            units.SPEED,
        )
        found["direction"] = Unknown(
            "φ₀",
            tr("the launch direction"),
            math.radians(direction),
            lambda it: scene.changed({"launch": aimed(launch, speed, math.degrees(it))}),
            units.PURE,
            is_angle=True,
        )
    given = given_keys(launch)
    if launch == by_components(launch) and not launch.v_r:
        given = ["r"]  # its speed across is the launch speed
    for key in (key for key in given if key in _LAUNCH_KEYS):
        symbol, title, dimension = _LAUNCH_KEYS[key]
        change = partial(_with_key, scene, f"launch.{key}")
        found[key] = Unknown(symbol, title, float(vars(launch)[key]), change, dimension)
    return found


def _size(speed: float) -> float:
    if speed < 0:
        raise InputError(tr("A speed cannot be negative."))
    return speed


def _with_key(scene: Scene, key: str, value: float) -> Scene:
    return scene.changed({key: value})


def unknown_named(scene: Scene, name: str) -> Unknown:
    offered = unknowns(scene)
    if not offered:
        raise InputError(tr("Only an orbit under a typed law has a value that can be found."))
    if found := offered.get(name) or offered.get(spelling(name.strip()) or ""):
        return found
    raise InputError(
        tr(
            "There is no “{name}” to find. This scene has: {names}.",
            name=name,
            names=", ".join(offered),
        )
    )


def find(
    unknown: Unknown,
    condition: Condition,
    moment: Condition | None = None,
    progress: Progress = unwatched,
) -> float | None:
    """The value nearest to the present one at which the condition holds; None if there is none.

    It is tested when `moment` first holds, or else on the orbit that follows the last event.
    """
    if condition.varying and not moment:
        raise InputError(
            tr(
                "{quantity} changes along the orbit. Say when the equation is to hold, "
                "or use a quantity of the whole orbit, such as r_max, e, T or Θ.",
                quantity=name_text(min(condition.varying)),
            )
        )
    tried = 0

    @cache
    def sides_at(value: float) -> tuple[float, float]:
        nonlocal tried
        tried += 1

        def watched(_: float) -> None:
            progress(tried / (tried + 100))

        watched(0)
        try:
            return _sides(unknown.scene_with(value), condition, moment, watched)
        except InputError:
            return math.nan, math.nan

    def sides(values: Floats) -> tuple[Floats, Floats]:
        left, right = np.array([sides_at(float(it)) for it in values]).T
        return left, right

    present = unknown.value
    if are_equal(*sides_at(present)):
        return present
    grids, best = _grids(unknown), None
    for start in range(0, max(map(len, grids)), _AT_ONCE):
        for grid in grids:
            part = grid[max(start - 2, 0) : start + _AT_ONCE]
            if part.size < 2 or (best is not None and abs(part[0] - present) > abs(best - present)):
                continue
            root = first_zero(sides, part, sides(part))
            if root is not None and (best is None or abs(root - present) < abs(best - present)):
                best = root
    return best


def _grids(unknown: Unknown) -> list[Floats]:
    """Values to try, running up from the present one and running down."""
    present = unknown.value
    if unknown.is_angle:
        return [present + sign * np.linspace(0, math.pi, 37) for sign in (1, -1)]
    size = abs(present) or 1.0
    values = np.concatenate([present + size * _STEPS, present - size * _STEPS])
    values = np.unique(np.concatenate([values, size * _NEAR_ZERO, -size * _NEAR_ZERO]))
    return [values[values >= present], values[values <= present][::-1]]


def _sides(
    scene: Scene, condition: Condition, moment: Condition | None, progress: Progress
) -> tuple[float, float]:
    # The other particles matter only in that the first one may time a change.
    if scene.activity.is_free_flight and not (scene.particles and scene.changes):
        scene = completed(scene)
        solution = Solution(scene, solve_problem(problem_of(scene), progress))
    else:
        solution = solve_scene(scene, progress)
    motion = solution.motion
    t: float | None = motion.legs[-1].t0
    if moment:
        t = when(solution, moment, progress=progress).t
    elif len(motion.legs) > 1:
        t = t or math.ulp(0.0)  # at t = 0 itself the particle is as it was launched
    if t is None:
        return math.nan, math.nan
    left, right = condition.sides(scene, motion, motion.at([t]))
    return float(left[0]), float(right[0])
