"""When the particle passes each of a lesson's marks, and the stretches of time between them."""

from typing import NamedTuple

from orbitviz.cache import weakly_cached
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.notes import Mark
from orbitviz.solution.conditions import read_condition
from orbitviz.solution.solution import Solution
from orbitviz.solution.when import when


class MarkPassage(NamedTuple):
    mark: Mark
    t: float
    until: float | None  # the time of the next mark; on a closed orbit the first follows the last


class Passages(NamedTuple):
    found: tuple[MarkPassage, ...]
    fault: str = ""  # why a mark cannot be read


@weakly_cached
def passages(solution: Solution) -> Passages:
    """The marks up to the first that is never reached."""
    marks, motion = solution.scene.notes.marks, solution.motion
    times: list[float] = []
    fault = ""
    for mark in marks:
        try:
            condition = read_condition(mark.when, solution.scene)
            t = when(solution, condition, times[-1] if times else None).t
        except InputError as error:
            left_out = tr("The mark “{equation}” is left out.", equation=mark.when)
            t, fault = None, f"{left_out} {error}"
        if t is None or (t > solution.duration and not motion.closes):
            break
        times.append(t)
    last = None
    if motion.closes and len(times) == len(marks) > 0 and times[-1] < times[0] + motion.duration:
        last = times[0] + motion.duration
    return Passages(tuple(map(MarkPassage, marks, times, [*times[1:], last])), fault)
