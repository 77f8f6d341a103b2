"""From a problem to its motion."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from weakref import WeakValueDictionary

import numpy as np

from orbitviz.errors import InputError, InwardLaunchError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Node, Parameter, Variable, rebuilt
from orbitviz.i18n import tr
from orbitviz.physics.central.solve import solve_central
from orbitviz.physics.checks import central_law, check_problem
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import ForceLaw, Problem
from orbitviz.progress import Progress, unwatched

_LEAST_TRAVEL = 1e-10

_in_use: WeakValueDictionary[Hashable, Motion] = WeakValueDictionary()


def solve(
    problem: Problem,
    progress: Progress = unwatched,
    partial: Callable[[Motion], None] | None = None,
) -> Motion:
    """`partial` is handed the motion so far, every 0.1 s of a long step-by-step integration."""
    check_problem(problem)
    if problem.burns or problem.changes:
        from orbitviz.physics.flight.solve import solve_flight

        return solve_flight(problem, lambda leg: solve_cached(leg, progress))
    problem = _with_constant_h(problem)
    # Overflow and NaN are how the solvers find a formula's limits; they test for both.
    with np.errstate(all="ignore"):
        if law := central_law(problem):
            motion: Motion = solve_central(problem, law, progress)
        else:
            from orbitviz.physics.general.solve import solve_general

            motion = solve_general(problem, progress, partial)
    if motion.end and motion.end.time <= 0:
        if motion.end.reason == "collision":
            message = tr(
                "The launch is on the collision radius, heading in. To go inside, set that "
                "radius to 0."
            )
            raise InwardLaunchError(message, "launch.r")
        raise InputError(tr("The law is undefined as soon as the particle moves."), "launch.r")
    if doubts := _doubts(motion):
        return replace(motion, warnings=(*motion.warnings, *doubts))
    return motion


def solve_cached(problem: Problem, progress: Progress = unwatched) -> Motion:
    """`solve`, reusing a motion that is still in use: most legs and particles outlast an edit."""
    if problem.changes:
        return solve(problem, progress)  # which reuses its legs
    key = tuple((vars(problem) | {"parameters": tuple(problem.parameters.items())}).values())
    motion = _in_use[key] = _in_use.get(key) or solve(problem, progress)
    return motion


def _with_constant_h(problem: Problem) -> Problem:
    """A radial force in r and h keeps h as it was launched, and so is a force f(r)."""
    law = problem.law
    if not isinstance(law, ForceLaw) or law.angular_velocity or not law.transverse.is_zero:
        return problem
    if not law.radial.typed or Formula("", law.radial.typed).variables - {"r", "h"}:
        return problem

    def fixed(law: ForceLaw) -> ForceLaw:
        h: dict[Node, Node] = {Variable("h"): Parameter("h")}
        tree = rebuilt(law.radial.typed or law.radial.tree, lambda leaf: h.get(leaf, leaf))
        specific = law.per_unit_mass and fixed(law.per_unit_mass)
        return replace(law, radial=Formula.from_tree(tree), per_unit_mass=specific)

    parameters = {**problem.parameters, "h": problem.launch.r * problem.launch.v_theta}
    return replace(problem, law=fixed(law), parameters=parameters)


def _doubts(motion: Motion) -> list[str]:
    """About the duration: too long for the arithmetic, or too short."""
    launch = motion.problem.launch
    if motion.kind == "general":
        return []
    travel = motion.duration * max(abs(launch.v_r), abs(launch.v_theta)) / launch.r
    if launch.v_theta and travel < _LEAST_TRAVEL:
        return [tr("The particle moves too little in this time for its areas to be measured.")]
    doubt = motion.doubt_at(motion.duration)
    return [doubt] if doubt else []
