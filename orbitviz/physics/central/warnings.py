"""What to say about a motion under f(r) that is delicate, or could not be computed in full."""

from orbitviz.physics.central.field import Field
from orbitviz.physics.central.fold import Fold

_LARGEST_ANGLE_DOUBT = 1e-7


def warnings_of(
    field: Field, fold: Fold, unstable: bool, slides: bool, doubtful_energy: bool
) -> list[str]:
    found = []
    if unstable:
        state = "circle" if field.spin else "equilibrium"
        found.append(f"This {state} is unstable: the slightest disturbance would grow.")
    if slides:
        action = "slides round on it" if field.spin else "rests on it"
        found.append(
            f"The particle is pressed against the wall at r = {field.launch.r:g}, and {action}."
        )
    for limit in fold.limits:
        radius = float(field.radius(limit.edges[-1]))
        if limit.nature == "asymptote" and limit.radius and limit.edges[-1]:
            found.append(
                f"To within rounding, this orbit approaches r = {limit.radius:.6g} for ever. "
                "The slightest change would turn it back or carry it past."
            )
        if limit.nature == "unresolved":
            found.append(
                f"The force varies too quickly to follow past r = {radius:.6g}, "
                "so the motion there cannot be trusted."
            )
        if limit.estimated:
            found.append(f"The time taken past r = {radius:.1g} is only an estimate.")
        if limit.angle_doubt > _LARGEST_ANGLE_DOUBT and limit.nature == "escape":
            found.append(
                "The path straightens so slowly that its deflection is only an estimate, "
                f"which may be out by {20 * limit.angle_doubt:.1g} radians."
            )
        if limit.turns_beyond:
            found.append(
                f"The orbit turns back at a radius too extreme to compute, past r = {radius:.1g}."
            )
    if not fold.stretch.resolved:
        found.append("Part of this orbit could not be resolved, so its timing may be inexact.")
    if doubtful_energy:
        found.append("The potential settles too slowly for the energy to be exact.")
    return found
