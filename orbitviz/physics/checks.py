"""Refuses a problem that has no motion, and says which field is at fault."""

import math

from orbitviz.errors import InputError
from orbitviz.formula import MOTION_VARIABLES, Formula
from orbitviz.formula.tree import Number, Piecewise, walk
from orbitviz.i18n import fill, tr
from orbitviz.physics.problem import ForceLaw, Problem, VelocityLaw
from orbitviz.physics.steps import launch_level, potential_steps

# Squares and cubes of these sizes still fit in a double.
_SMALLEST, _LARGEST = 1e-100, 1e100

_CANNOT_DEPEND = {
    "velocity.radial": tr("The radial velocity cannot depend on {variable}, which the law sets."),
    "velocity.transverse": tr(
        "The transverse velocity cannot depend on {variable}, which the law sets."
    ),
    "force.angular_velocity": tr(
        "The angular velocity cannot depend on {variable}, which the law sets."
    ),
}
_UNDEFINED = {
    "velocity.radial": tr("The radial velocity is undefined at the launch, where r = {r:g}."),
    "velocity.transverse": tr(
        "The transverse velocity is undefined at the launch, where r = {r:g}."
    ),
    "force.angular_velocity": tr(
        "The angular velocity is undefined at the launch, where r = {r:g}."
    ),
    "force.radial": tr("The radial force is undefined at the launch, where r = {r:g}."),
    "force.potential": tr("The radial force is undefined at the launch, where r = {r:g}."),
    "force.transverse": tr("The transverse force is undefined at the launch, where r = {r:g}."),
}
_TOO_LARGE = {
    "radial": tr("The radial force is too large to compute with."),
    "transverse": tr("The transverse force is too large to compute with."),
}


def central_law(problem: Problem) -> ForceLaw | None:
    """The law, if it is a force f(r) alone."""
    law = problem.law
    if isinstance(law, VelocityLaw) or law.angular_velocity or not law.transverse.is_zero:
        return None
    return law if law.radial.variables <= {"r"} else None


def check_launch(problem: Problem) -> None:
    launch, law = problem.launch, problem.law
    if not launch.r > 0:
        raise InputError(tr("The launch radius r must be greater than 0."), "launch.r")
    if not _SMALLEST <= launch.r <= _LARGEST:
        raise InputError(tr("The launch radius r must be between 1e-100 and 1e100."), "launch.r")
    for name in ("theta", "v_r", "v_theta"):
        if not abs(getattr(launch, name)) <= _LARGEST:
            raise InputError(
                tr("The launch's {name} must be at most 1e100.", name=name), f"launch.{name}"
            )
    if isinstance(law, ForceLaw) and not 0 < law.mass < math.inf:
        raise InputError(tr("The mass must be greater than 0."), "force.mass")


def check_problem(problem: Problem) -> None:
    check_launch(problem)
    launch, law = problem.launch, problem.law
    if problem.duration is not None and not 0 < problem.duration < math.inf:
        raise InputError(tr("The duration must be greater than 0."), "run.duration")
    if not problem.collision_radius >= 0:
        raise InputError(tr("The collision radius cannot be negative."), "run.collision_radius")
    if launch.r < problem.collision_radius:
        raise InputError(
            tr(
                "The launch at r = {r:g} is inside the collision radius, {collision_radius:g}.",
                r=launch.r,
                collision_radius=problem.collision_radius,
            ),
            "launch.r",
        )
    if isinstance(law, VelocityLaw):
        if problem.collision == "bounce" and problem.collision_radius:
            raise InputError(
                tr("A prescribed velocity cannot bounce: it sets dr/dt."), "run.collision"
            )
        for key, formula in (("radial", law.radial), ("transverse", law.transverse)):
            _refuse_use(formula, {"v_r", "v_theta", "v"}, f"velocity.{key}")
            _check_value(problem, formula, launch.v_theta, f"velocity.{key}")
        return
    _check_potential(problem, law)
    _refuse_infinite_case(law.transverse, "force.transverse")
    v_theta = launch.v_theta
    if held := law.angular_velocity:
        _refuse_use(held, {"v_theta", "v"}, "force.angular_velocity")
        v_theta = launch.r * _check_value(problem, held, v_theta, "force.angular_velocity")
    for key, formula in (("radial", law.radial), ("transverse", law.transverse)):
        field = "force.potential" if law.potential and key == "radial" else f"force.{key}"
        force = _check_value(problem, formula, v_theta, field)
        if not abs(force) / law.mass * launch.r <= _LARGEST**2:
            raise InputError(_TOO_LARGE[key], field)


def _check_potential(problem: Problem, law: ForceLaw) -> None:
    zero, r = law.potential_zero, problem.launch.r
    if not isinstance(zero, str | None) and not 0 < zero < math.inf:
        message = tr("The potential's zero is “centre”, “infinity” or a radius greater than 0.")
        raise InputError(message, "force.potential_zero")
    if not law.potential:
        _refuse_infinite_case(law.radial, "force.radial")
        return
    if zero is not None:
        message = tr(
            "A typed potential is used as it stands. To move its zero, add a constant to it."
        )
        raise InputError(message, "force.potential_zero")
    level = launch_level(problem, steps := potential_steps(law, problem.parameters))
    if level == math.inf and law.potential.switches():
        raise InputError(
            tr("The launch at r = {r:g} is inside a wall, where V is ∞.", r=r), "launch.r"
        )
    if not math.isfinite(level):
        message = tr("The potential is undefined at the launch, where r = {r:g}.", r=r)
        raise InputError(message, "force.potential")
    for step in steps:
        if -math.inf in (step.inside, step.outside):
            message = tr(
                "The potential drops to −∞ at r = {radius:g}. Give the well a depth.",
                radius=step.radius,
            )
            raise InputError(message, "force.potential")


def _refuse_infinite_case(force: Formula, field: str) -> None:
    cases = (
        case for node in walk(force.tree) if isinstance(node, Piecewise) for case in node.cases
    )
    if any(Number(math.inf) in walk(case.value) for case in cases):
        message = tr("A force cannot be ∞. For a wall, type the potential: V = ∞ if r < 1 else 0.")
        raise InputError(message, field)


def _refuse_use(formula: Formula, variables: set[str], field: str) -> None:
    if used := sorted(formula.variables & variables):
        raise InputError(fill(_CANNOT_DEPEND[field], variable=used[0]), field)


def _check_value(problem: Problem, formula: Formula, v_theta: float, field: str) -> float:
    launch = problem.launch
    state = launch.r, launch.theta, 0.0, launch.v_r, v_theta, math.hypot(launch.v_r, v_theta)
    value = formula.bind_scalar(problem.parameters, MOTION_VARIABLES)(state)
    if not math.isfinite(value):
        raise InputError(fill(_UNDEFINED[field], r=launch.r), field)
    return value
