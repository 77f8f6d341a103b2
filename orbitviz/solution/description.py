"""The motion in words: for the canvas, for screen readers and for the command line."""

from orbitviz.physics.flight.motion import Flight
from orbitviz.physics.motion import Motion
from orbitviz.scene import units
from orbitviz.scene.numbers import shown
from orbitviz.solution.solution import Solution

_KINDS = {
    "circular": "Circle",
    "bound": "Bound orbit",
    "marginal": "Just escapes",
    "unbound": "Escapes",
    "plunge": "Plunges",
    "general": "General motion",
}
_CONICS = {"bound": "Ellipse", "marginal": "Parabola", "unbound": "Hyperbola"}
_ENDINGS = {
    "centre": "Falls into the centre",
    "collision": "Collides with the central body",
    "undefined": "Reaches a place where the law is undefined",
    "infinity": "Reaches infinity",
}


def kind_title(motion: Motion) -> str:
    if isinstance(motion, Flight):
        titles = [kind_title(coast.motion) for coast in motion.coasts]
        return ", then ".join(titles).capitalize() if len(titles) < 4 else f"{len(titles)} coasts"
    if motion.conic and motion.h and motion.kind in _CONICS:
        return _CONICS[motion.kind]
    return _KINDS[motion.kind]


def ending(solution: Solution) -> str | None:
    if not (end := solution.motion.end):
        return None
    return f"{_ENDINGS[end.reason]} at t = {shown(end.time, unit=solution.scene.unit(units.TIME))}"


def describe(solution: Solution) -> str:
    motion, unit = solution.motion, solution.scene.unit
    sense = "along a radius" if not motion.h else "anticlockwise" if motion.h > 0 else "clockwise"
    sentences = [f"{kind_title(motion)}, launched {sense}"]
    for lead, value, dimension in (
        ("Nearest to the centre at", motion.r_min, units.LENGTH),
        ("Farthest at", motion.r_max, units.LENGTH),
        ("The radial period is", motion.radial_period, units.TIME),
    ):
        if value is not None:
            sentences.append(f"{lead} {shown(value, unit=unit(dimension))}")
    if end := ending(solution):
        sentences.append(end)
    return ". ".join(sentences) + "."
