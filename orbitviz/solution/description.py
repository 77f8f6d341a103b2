"""The motion in words: for the canvas, for screen readers and for the command line."""

import math

import numpy as np

from orbitviz.editing.amounts.constants import in_units
from orbitviz.i18n import fill, lesson_words, tr
from orbitviz.physics.flight.motion import Flight
from orbitviz.physics.motion import Motion
from orbitviz.physics.steps import steps_of
from orbitviz.scene import units
from orbitviz.scene.central_bodies import CENTRAL_BODIES
from orbitviz.scene.display import display_unit
from orbitviz.solution.energy_level import potential_zero_words
from orbitviz.solution.extent import greatest_radius, least_radius
from orbitviz.solution.period import period_of, radial_period_of
from orbitviz.solution.solution import Solution

_KINDS = {
    "circular": tr("Circle"),
    "bound": tr("Bound orbit"),
    "marginal": tr("Just escapes"),
    "unbound": tr("Escapes"),
    "plunge": tr("Plunges"),
    "general": tr("General motion"),
}
_CONICS = {"bound": tr("Ellipse"), "marginal": tr("Parabola"), "unbound": tr("Hyperbola")}
_CONIC_HEADINGS = {
    "bound": tr("An ellipse about a focus"),
    "marginal": tr("A parabola about its focus"),
    "unbound": tr("A hyperbola about a focus"),
}
_ENDING_HEADINGS = {
    "centre": tr("A fall into the centre"),
    "collision": tr("A path that hits the central body"),
    "undefined": tr("A path to where the law ends"),
    "infinity": tr("An escape in a finite time"),
}
_CUT_SHORT = {"collision": tr("Collides"), "undefined": tr("Cut short")}
_CONICS_CUT_SHORT = {
    "bound": tr("Ellipse, cut short"),
    "marginal": tr("Parabola, cut short"),
    "unbound": tr("Hyperbola, cut short"),
}
_ENDINGS = {
    "centre": tr("Falls into the centre at t = {time}"),
    "collision": tr("Collides with the central body at t = {time}"),
    "undefined": tr("Reaches a place where the law is undefined at t = {time}"),
    "infinity": tr("Reaches infinity at t = {time}"),
}
_MOST_LEGS_NAMED = 3


def kind_title(motion: Motion) -> str:
    """The kind of orbit in a word or two; for a flight, that of each leg in turn."""
    if isinstance(motion, Flight):
        legs = [leg.motion for leg in motion.legs]
        if all(leg.kind == "general" for leg in legs):
            return _KINDS["general"]
        if len(legs) > _MOST_LEGS_NAMED:
            return f"{_leg_title(legs[0])} → … → {_leg_title(legs[-1])}"
        return " → ".join(map(_leg_title, legs))
    reason = motion.end.reason if motion.end else None
    is_conic = motion.conic and motion.h and motion.kind in _CONICS
    if motion.kind != "general" and reason in ("collision", "undefined"):
        return _CONICS_CUT_SHORT[motion.kind] if is_conic else _CUT_SHORT[reason]
    if is_conic:
        return _CONICS[motion.kind]
    if motion.kind == "plunge" and reason != "centre":
        if not motion.crosses_centre:
            return tr("Creeps towards the centre")
        if motion.radial_period:
            return tr("Oscillates through the centre")
        return tr("Passes through the centre")
    if motion.kind == "circular" and not motion.h:
        return tr("At rest")
    return _KINDS[motion.kind]


def _leg_title(leg: Motion) -> str:
    if leg.kind == "unbound" and not steps_of(leg.problem):
        force, _ = leg.applied_force(leg.at(np.linspace(0, leg.duration, 9)))
        if not force.any():
            return tr("Straight line")
    return kind_title(leg)


def title_of(solution: Solution) -> str:
    """The scene's own title; or if it asks for one, a heading that fits the motion."""
    scene, motion = solution.scene, solution.motion
    if scene.title or not scene.view.auto_title:
        return lesson_words(scene.title)
    if motion.kind == "general":
        return tr("The path under this law")
    if _ends_above_surface(solution):
        return tr("A path that ends above the surface")
    if motion.end:
        return _ENDING_HEADINGS[motion.end.reason]
    if not motion.h:
        return tr("Motion along a radius")
    if motion.kind == "circular":
        return tr("A circle about the centre of force")
    if motion.conic and motion.kind in _CONIC_HEADINGS:
        return _CONIC_HEADINGS[motion.kind]
    if motion.kind in ("marginal", "unbound"):
        return tr("A path that escapes")
    if not motion.radial_period:
        return tr("A path that winds for ever")
    return tr("A closed orbit") if motion.closes else tr("A rosette between two circles")


def ending(solution: Solution) -> str | None:
    if not (end := solution.motion.end):
        return None
    time = display_unit(solution.scene, units.TIME).shown(end.time)
    if end.reason == "collision" and not solution.scene.has_fixed_centre:
        return tr("The bodies collide at t = {time}", time=time)
    if _ends_above_surface(solution):
        return tr("The run ends above the surface at t = {time}", time=time)
    return fill(_ENDINGS[end.reason], time=time)


def _ends_above_surface(solution: Solution) -> bool:
    """Whether the run stops at a collision radius that is clear of the named central body."""
    scene, end = solution.scene, solution.motion.end
    if not (end and end.reason == "collision" and scene.run.central_body):
        return False
    body, system = CENTRAL_BODIES[scene.run.central_body], units.UNIT_SYSTEMS[scene.units]
    surface = in_units(body.radius * (1.001 + body.bulge), units.LENGTH, system)
    return solution.motion.problem.collision_radius > surface


def describe(solution: Solution) -> str:
    motion = solution.motion
    # Translators: {kind} is the kind of orbit, such as "Ellipse".
    opening = (
        tr("{kind}, launched anticlockwise") if motion.h > 0 else tr("{kind}, launched clockwise")
    )
    if not motion.h:
        opening = tr("{kind}, launched along a radius")
    sentences = [fill(opening, kind=kind_title(motion))]
    period, radial = period_of(motion), radial_period_of(motion)
    is_same = period and radial and math.isclose(period, radial, rel_tol=1e-6)
    is_circle = motion.kind == "circular"
    is_from_afar = solution.scene.value("launch.v_infinity") and len(motion.legs) == 1
    farthest = None if is_circle or is_from_afar else greatest_radius(motion)
    for sentence, value, dimension in (
        (
            tr("The radius is {value}") if is_circle else tr("Nearest to the centre at {value}"),
            least_radius(motion),
            units.LENGTH,
        ),
        (tr("Farthest at {value}"), farthest, units.LENGTH),
        (tr("The period is {value}"), period, units.TIME),
        (tr("The radial period is {value}"), None if is_same else radial, units.TIME),
    ):
        if value is not None:
            sentences.append(
                fill(sentence, value=display_unit(solution.scene, dimension).shown(value))
            )
    if end := ending(solution):
        sentences.append(end)
    if zero := potential_zero_words(solution.scene, motion):
        sentences.append(zero)
    return ". ".join(sentences) + "."
