"""The check shared by the activities that hold only for a force f(r)."""

from orbitviz.errors import InputError
from orbitviz.physics.checks import central_law
from orbitviz.physics.problem import ForceLaw, Problem, VelocityLaw


def require_central(problem: Problem, activity: str) -> ForceLaw:
    if central := central_law(problem):
        return central
    law = problem.law
    if isinstance(law, VelocityLaw):
        cause, field = "this scene prescribes a velocity", "velocity.radial"
    elif law.angular_velocity:
        cause, field = "the angular velocity is held", "force.angular_velocity"
    elif not law.transverse.is_zero:
        cause, field = "this one has a transverse part", "force.transverse"
    else:
        cause, field = f"this one depends on {min(law.radial.variables - {'r'})}", "force.radial"
    raise InputError(
        f"{activity} needs a force along the radius that depends on r alone, but {cause}.", field
    )
