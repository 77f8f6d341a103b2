"""From a typed curve to its force, and on to an ordinary scene with that force."""

from dataclasses import replace
from typing import Any

from orbitviz.errors import InputError
from orbitviz.physics.inverse.derivation import Derivation
from orbitviz.progress import Progress
from orbitviz.scene.activity_tables import TITLE
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Preview, Solution


def solve(scene: Scene, progress: Progress, preview: Preview | None) -> Solution:
    """The particle that is launched on the curve, and the derivation of its force."""
    # Deferred: the side panel imports this module, and only a solve needs scipy.
    from orbitviz.physics.inverse.derive import derive

    curve = scene.curve
    assert curve
    try:
        derivation = derive(curve.equation, scene.parameters, curve.h, curve.theta, progress)
        if derivation.motion is None:
            raise InputError(derivation.notes[-1])
    except InputError as error:
        error.field = f"curve.{error.field if error.field in ('h', 'theta') else 'equation'}"
        raise
    warnings = (*derivation.warnings, *derivation.motion.warnings)
    motion = replace(derivation.motion, warnings=warnings)
    return Solution(scene, motion, derivation)


def can_become_orbit(solution: Solution) -> bool:
    """A scene's force is a formula, which a numerical force is not."""
    return isinstance(solution.detail, Derivation) and solution.detail.kind != "numerical"


def orbit_changes(solution: Solution) -> dict[str, Any]:
    """The changes that make a solved curve an ordinary scene with the same motion."""
    scene, problem = solution.scene, solution.motion.problem
    force = problem.law.radial
    kept = {name: value for name, value in problem.parameters.items() if name in force.parameters}
    plots = [name for name in scene.view.plots if name != "derivation"]
    return {
        "title": "" if scene.title == TITLE else scene.title,
        "curve": None,
        "velocity": None,
        "force": {"radial": force.text},
        "parameters": kept,
        "sliders": {name: span for name, span in scene.sliders.items() if name in kept},
        "launch": vars(problem.launch),
        # A closed orbit needs no duration, and is better without one once it has been changed.
        "run": {} if solution.motion.closes else {"duration": problem.duration},
        "notes": {},
        "view.plots": list(dict.fromkeys([*plots, "potential"]))[:2],
        "view.controls": ["force", "launch"],
    }
