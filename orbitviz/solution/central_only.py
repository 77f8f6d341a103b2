"""The check shared by the activities that hold only for a force f(r)."""

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.checks import central_law
from orbitviz.physics.problem import ForceLaw, Problem, VelocityLaw


def require_central(problem: Problem, need: str) -> ForceLaw:
    """The law, if it is a force f(r). `need` is the sentence that says what needs one."""
    if central := central_law(problem):
        return central
    law = problem.law
    if isinstance(law, VelocityLaw):
        cause, field = tr("This scene prescribes a velocity."), "velocity.radial"
    elif law.angular_velocity:
        cause, field = tr("Here the angular velocity is held."), "force.angular_velocity"
    elif not law.transverse.is_zero:
        cause, field = tr("This one has a transverse part."), "force.transverse"
    else:
        name = min(law.radial.variables - {"r"})
        cause, field = tr("This one depends on {name}.", name=name), "force.radial"
    raise InputError(f"{need} {cause}", field)
