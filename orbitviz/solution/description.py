"""The motion in words: for the canvas, for screen readers and for the command line."""

import math

from orbitviz.physics.flight.motion import Flight
from orbitviz.physics.motion import Motion
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.solution.energy_level import potential_zero_words
from orbitviz.solution.extent import greatest_radius, least_radius
from orbitviz.solution.period import period_of, radial_period_of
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
_CONIC_HEADINGS = {
    "bound": "An ellipse about a focus",
    "marginal": "A parabola about its focus",
    "unbound": "A hyperbola about a focus",
}
_ENDING_HEADINGS = {
    "centre": "A fall into the centre",
    "collision": "A path that hits the central body",
    "undefined": "A path to where the law ends",
    "infinity": "An escape in a finite time",
}
_CUT_SHORT = {"collision": "Collides", "undefined": "Cut short"}
_ENDINGS = {
    "centre": "Falls into the centre",
    "collision": "Collides with the central body",
    "undefined": "Reaches a place where the law is undefined",
    "infinity": "Reaches infinity",
}


def kind_title(motion: Motion) -> str:
    if isinstance(motion, Flight):
        titles = [kind_title(leg.motion) for leg in motion.legs]
        if set(titles) == {_KINDS["general"]}:
            return titles[0]
        return ", then ".join(titles).capitalize() if len(titles) < 4 else f"{len(titles)} legs"
    reason = motion.end.reason if motion.end else None
    is_conic = motion.conic and motion.h and motion.kind in _CONICS
    if motion.kind != "general" and reason in ("collision", "undefined"):
        return f"{_CONICS[motion.kind]}, cut short" if is_conic else _CUT_SHORT[reason]
    if is_conic:
        return _CONICS[motion.kind]
    if motion.kind == "plunge" and reason != "centre":
        if not motion.crosses_centre:
            return "Creeps towards the centre"
        return f"{'Oscillates' if motion.radial_period else 'Passes'} through the centre"
    if motion.kind == "circular" and not motion.h:
        return "At rest"
    return _KINDS[motion.kind]


def title_of(solution: Solution) -> str:
    """The scene's own title; or if it asks for one, a heading that fits the motion."""
    scene, motion = solution.scene, solution.motion
    if scene.title or not scene.view.auto_title:
        return scene.title
    if motion.kind == "general":
        return "The path under this law"
    if motion.end:
        return _ENDING_HEADINGS[motion.end.reason]
    if not motion.h:
        return "Motion along a radius"
    if motion.kind == "circular":
        return "A circle about the centre of force"
    if motion.conic and motion.kind in _CONIC_HEADINGS:
        return _CONIC_HEADINGS[motion.kind]
    if motion.kind in ("marginal", "unbound"):
        return "A path that escapes"
    if not motion.radial_period:
        return "A path that winds for ever"
    return "A closed orbit" if motion.closes else "A rosette between two circles"


def ending(solution: Solution) -> str | None:
    if not (end := solution.motion.end):
        return None
    time = display_unit(solution.scene, units.TIME).shown(end.time)
    if end.reason == "collision" and solution.scene.bodies:
        return f"The bodies collide at t = {time}"
    return f"{_ENDINGS[end.reason]} at t = {time}"


def describe(solution: Solution) -> str:
    motion = solution.motion
    sense = "along a radius" if not motion.h else "anticlockwise" if motion.h > 0 else "clockwise"
    sentences = [f"{kind_title(motion)}, launched {sense}"]
    period, radial = period_of(motion), radial_period_of(motion)
    is_same = period and radial and math.isclose(period, radial, rel_tol=1e-6)
    is_circle = motion.kind == "circular"
    for lead, value, dimension in (
        (
            "The radius is" if is_circle else "Nearest to the centre at",
            least_radius(motion),
            units.LENGTH,
        ),
        ("Farthest at", None if is_circle else greatest_radius(motion), units.LENGTH),
        ("The period is", period, units.TIME),
        ("The radial period is", None if is_same else radial, units.TIME),
    ):
        if value is not None:
            sentences.append(f"{lead} {display_unit(solution.scene, dimension).shown(value)}")
    if end := ending(solution):
        sentences.append(end)
    if zero := potential_zero_words(solution.scene, motion):
        sentences.append(zero)
    return ". ".join(sentences) + "."
