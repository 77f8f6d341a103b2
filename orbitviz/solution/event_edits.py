"""Adding, moving and removing the burns and changes of a scene that has been solved."""

import cmath
import math
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics import problem as physics
from orbitviz.physics.motion import Leg
from orbitviz.physics.problem import Apse
from orbitviz.scene.events import MOST_BURNS, MOST_CHANGES, Burn, Change
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Solution

EventKey = Literal["burns", "changes"]
Edit = dict[str, Any]

_FIRST_SIZE = 0.1  # of the speed
_DIGITS = 5  # of a time that is taken from the clock


class Scheduled(NamedTuple):
    """When an event of the scene is made."""

    t: float
    key: EventKey
    number: int  # its index in that table


def moments(solution: Solution, key: EventKey) -> list[Scheduled]:
    """Of the chosen particle's burns, or of the changes, as far as their times are known."""
    kind = physics.Burn if key == "burns" else physics.Change
    motions = (solution.motion,) if key == "burns" else solution.motions
    made = {
        leg.event.number: leg.t0 for it in motions for leg in it.legs if isinstance(leg.event, kind)
    }
    times = (made.get(number, it.at) for number, it in enumerate(solution.scene.value(key)))
    return [Scheduled(t, key, number) for number, t in enumerate(times) if not isinstance(t, str)]


def edited(scene: Scene, key: EventKey, number: int, **values: Any) -> Edit:
    """New values for some keys of one event."""
    events = list(scene.value(key))
    if not 0 <= number < len(events):
        raise InputError(tr("This scene no longer has that burn or change."))
    events[number] = vars(events[number]) | values  # a table, so that the values are checked
    return {key: events}


def removed(scene: Scene, key: EventKey, number: int) -> Edit:
    return {key: [it for index, it in enumerate(scene.value(key)) if index != number]}


def moved(solution: Solution, moment: Scheduled, t: float) -> Edit:
    """It stops at its neighbours of the same kind, so that the order stays."""
    times = {it.number: it.t for it in moments(solution, moment.key)}
    earliest, latest = times.get(moment.number - 1, 0), times.get(moment.number + 1, math.inf)
    at = min(max(_rounded(t), earliest), latest)
    return edited(solution.scene, moment.key, moment.number, at=at)


def present(solution: Solution, t: float) -> float:
    """The time to give an event made when the clock reads `t`.

    A lone closed orbit's clock runs on, and its later laps are all alike.
    """
    return _rounded(t % solution.duration if solution.motion.closes and not solution.others else t)


def _rounded(t: float) -> float:
    """Down, so that an event made now has already happened in the picture."""
    if t <= 0:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(t)) - _DIGITS + 1)
    return float(f"{math.floor(t / step + 1e-9) * step:.{_DIGITS}g}")


def _long_enough(scene: Scene, at: float) -> Edit:
    """A run of a fixed length goes on for as long again after an event beyond its end."""
    duration = scene.run.duration
    return {"run.duration": _rounded(at + duration)} if duration and at >= duration else {}


def with_burn(solution: Solution, at: float | Apse) -> tuple[Edit, int]:
    """The edit that adds a gentle burn, and its index. One at an apse comes last."""
    scene, motion, burns = solution.scene, solution.motion, list(solution.scene.burns)
    if len(burns) >= MOST_BURNS:
        raise InputError(tr("A scene can have {most} burns at most.", most=MOST_BURNS))
    if isinstance(at, str):
        last = motion.legs[-1].motion
        turning = last.r_min if at == "periapsis" else last.r_max
        index, speed, run = len(burns), abs(last.h) / (turning or last.problem.launch.r), {}
    else:
        at = t = present(solution, at)
        index = sum(it.t <= t for it in moments(solution, "burns"))
        speed, run = float(motion.at(t).speed), _long_enough(scene, t)
    size = float(f"{_FIRST_SIZE * speed:.2g}")
    burns.insert(index, Burn(at, size) if size else Burn(at, outward=_FIRST_SIZE))
    return {"burns": burns, **run}, index


def leg_after_burn(solution: Solution, number: int) -> Leg | None:
    legs = solution.motion.legs
    return next(
        (it for it in legs if isinstance(it.event, physics.Burn) and it.event.number == number),
        None,
    )


def unaimed(solution: Solution, number: int) -> Edit:
    """The same burn, given by its size. One that starts a radial path turning keeps what it can."""
    along = outward = 0.0
    if leg := leg_after_burn(solution, number):
        after = leg.motion.problem.launch
        kick = leg.kick * cmath.rect(1, -after.theta)
        before = complex(after.v_r, after.v_theta) - kick
        share = kick.imag / before.imag if before.imag else 0.0
        along, outward = share * abs(before), kick.real - share * before.real
        outward *= abs(outward) > 1e-12 * abs(kick)
    return edited(solution.scene, "burns", number, aim=None, along=along, outward=outward)


def with_change(
    solution: Solution, t: float, parameters: Mapping[str, Any], force: bool | None = None
) -> tuple[Edit, int]:
    """The edit that makes this change at the clock's `t`, and its index.

    It joins a change that is already at that moment, so a slider can repeat it during a drag.
    """
    scene, at = solution.scene, present(solution, t)
    earlier = [it for it in moments(solution, "changes") if it.t <= at]
    if earlier and earlier[-1].t == at:
        old = scene.changes[number := earlier[-1].number]
        values = {**old.parameters, **parameters}
        force = old.force if force is None else force
        return edited(scene, "changes", number, parameters=values, force=force), number
    if len(scene.changes) >= MOST_CHANGES:
        raise InputError(tr("A scene can have {most} changes at most.", most=MOST_CHANGES))
    changes: list[Change | Edit] = list(scene.changes)
    changes.insert(len(earlier), {"at": at, "parameters": parameters, "force": force})
    return {"changes": changes, **_long_enough(scene, at)}, len(earlier)


def _changes_by(solution: Solution, t: float) -> int:
    return sum(it.t <= t for it in moments(solution, "changes"))


def is_force_on(solution: Solution, t: float) -> bool:
    made = solution.scene.changes[: _changes_by(solution, t)]
    return next((it.force for it in reversed(made) if it.force is not None), True)


def parameters_at(solution: Solution, t: float) -> Mapping[str, float]:
    """The chosen particle's, after the changes that have been made by then."""
    made = solution.motion.problem.changes[: _changes_by(solution, t)]
    return made[-1].parameters if made else solution.scene.parameters


def with_force_switched(solution: Solution, t: float) -> tuple[Edit, int]:
    """Off if it is on at the clock's `t`, and otherwise on again."""
    return with_change(solution, t, {}, not is_force_on(solution, t))
