"""Adding a burn to a flight that has been solved."""

from orbitviz.errors import InputError
from orbitviz.physics.problem import Apse
from orbitviz.scene.events import MOST_BURNS, Burn
from orbitviz.solution.solution import Solution

_FIRST_SIZE = 0.1  # of the speed


def with_burn(solution: Solution, at: float | Apse) -> tuple[list[Burn], int]:
    """The scene's burns with a gentle new one among them, and its index. An apse's comes last."""
    motion, burns = solution.motion, list(solution.scene.burns)
    if len(burns) >= MOST_BURNS:
        raise InputError(f"A scene can have {MOST_BURNS} burns at most.")
    legs = motion.legs
    if isinstance(at, str):
        last = legs[-1].motion
        turning = last.r_min if at == "periapsis" else last.r_max
        index, speed = len(burns), abs(last.h) / (turning or last.problem.launch.r)
    else:
        # A closed orbit's clock runs on, and its later laps are all alike.
        at = float(f"{at % motion.duration if motion.closes else at:.5g}")
        index, speed = sum(leg.t0 <= at for leg in legs) - 1, float(motion.at(at).speed)
    size = float(f"{_FIRST_SIZE * speed:.2g}")
    burns.insert(index, Burn(at, size) if size else Burn(at, outward=_FIRST_SIZE))
    return burns, index
