"""The teaching tools, as changes to the scene. The keys and the side panel share them."""

import dataclasses

from orbitviz.app.state.workspace import Workspace
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.problem import Problem
from orbitviz.scene.parts import Ghost, Launch
from orbitviz.scene.scene import MOST_GHOSTS, Changes
from orbitviz.solution.event_edits import with_force_switched


def pin_ghost(workspace: Workspace) -> Changes:
    scene, motion = workspace.document.scene, workspace.document.solution.motion
    if not scene.activity.can_pin or not scene.launch:
        raise InputError(
            tr("Only an orbit of “Force to orbit”, or a scattered path, can be pinned.")
        )
    if len(scene.ghosts) >= MOST_GHOSTS:
        raise InputError(
            tr(
                "{most_ghosts} orbits are pinned already. Clear them to pin more.",
                most_ghosts=MOST_GHOSTS,
            )
        )
    ghost = Ghost(label=f"Orbit {len(scene.ghosts) + 1}", **scene.particle_keys)
    if not scene.activity.has_free_launch:
        ghost = _launched_as(ghost, motion.problem)
    return {"ghosts": (*scene.ghosts, ghost)}


def _launched_as(ghost: Ghost, problem: Problem) -> Ghost:
    """A beam works out its particle's launch, its duration and the pair's drift for itself."""
    start, bodies = problem.launch, ghost.bodies
    if bodies and problem.pair:
        drift = problem.pair.drift
        bodies = dataclasses.replace(bodies, drift=(drift.real, drift.imag))
    launch = Launch(float(start.r), float(start.theta), float(start.v_r), float(start.v_theta))
    run = dataclasses.replace(ghost.run, duration=problem.duration)
    return dataclasses.replace(ghost, launch=launch, run=run, bodies=bodies)


def clear_ghosts(workspace: Workspace) -> Changes:
    return {"ghosts": ()}


def add_particle(workspace: Workspace) -> Changes:
    from orbitviz.solution.particle_edits import kind_of, with_another

    scene = workspace.document.scene
    if not scene.takes_particles:
        raise InputError(
            tr("A planet can be added only in “Force to orbit”, round a fixed centre.")
        )
    return with_another(scene, kind_of(workspace.document.solution))


def switch_force(workspace: Workspace) -> Changes:
    solution = workspace.document.solution
    if not (solution.scene.activity.is_free_flight and solution.scene.force):
        raise InputError(tr("Only a force of “Force to orbit” can be switched off."))
    return with_force_switched(solution, workspace.clock.t)[0]


def toggle_predict(workspace: Workspace) -> Changes:
    return {"view.predict": not workspace.document.scene.view.predict}


def undo_stroke(workspace: Workspace) -> Changes:
    return {"view.strokes": workspace.document.scene.view.strokes[:-1]}


def clear_strokes(workspace: Workspace) -> Changes:
    return {"view.strokes": ()}


def toggle_pulse(workspace: Workspace) -> Changes:
    overlays = workspace.document.scene.view.overlays
    others = [name for name in overlays if name != "pulse"]
    return {"view.overlays": others if "pulse" in overlays else [*others, "pulse"]}


def toggle_tape(workspace: Workspace) -> Changes:
    """Put the tape away, or lay it across the middle of the view."""
    if workspace.document.scene.view.tape:
        return {"view.tape": None}
    box = workspace.camera.framing.box
    y = box.bottom + 0.3 * box.height
    return {"view.tape": (box.left + box.width / 4, y, box.right - box.width / 4, y)}


def press_stopwatch(workspace: Workspace) -> Changes:
    """Start it, stop it, then put it away."""
    times = workspace.document.scene.view.stopwatch
    return {"view.stopwatch": () if len(times) == 2 else (*times, workspace.clock.t)}
