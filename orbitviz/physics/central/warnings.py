"""What to say about a motion under f(r) that is delicate, or could not be computed in full."""

from orbitviz.i18n import tr
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.fold import Fold

_LARGEST_ANGLE_DOUBT = 1e-7


def warnings_of(
    field: RadialField, fold: Fold, unstable: bool, slides: bool, doubtful_energy: bool
) -> list[str]:
    found = []
    if unstable and field.spin:
        found.append(tr("This circle is unstable: the slightest disturbance would grow."))
    elif unstable:
        found.append(tr("This equilibrium is unstable: the slightest disturbance would grow."))
    r = field.launch.r
    if slides and field.spin:
        found.append(
            tr(
                "The particle is pressed against the wall at r = {r:g}, and slides round on it.",
                r=r,
            )
        )
    elif slides:
        found.append(
            tr("The particle is pressed against the wall at r = {r:g}, and rests on it.", r=r)
        )
    for limit in fold.limits:
        radius = float(field.radius(limit.edges[-1]))
        if limit.nature == "asymptote" and limit.radius and limit.edges[-1]:
            found.append(
                tr(
                    "To within rounding, this orbit approaches r = {radius:.6g} for ever. The "
                    "slightest change would turn it back or carry it past.",
                    radius=limit.radius,
                )
            )
        if limit.nature == "unresolved":
            found.append(
                tr(
                    "The force varies too quickly to follow past r = {radius:.6g}, so the motion "
                    "there cannot be trusted.",
                    radius=radius,
                )
            )
        if limit.estimated:
            found.append(
                tr("The time taken past r = {radius:.1g} is only an estimate.", radius=radius)
            )
        if limit.angle_doubt > _LARGEST_ANGLE_DOUBT and limit.nature == "escape":
            found.append(
                tr(
                    "The path straightens so slowly that its deflection is only an estimate, which "
                    "may be out by {angle_doubt:.1g} radians.",
                    angle_doubt=20 * limit.angle_doubt,
                )
            )
        if limit.turns_beyond:
            found.append(
                tr(
                    "The orbit turns back at a radius too extreme to compute, "
                    "past r = {radius:.1g}.",
                    radius=radius,
                )
            )
    if not fold.stretch.resolved:
        found.append(tr("Part of this orbit could not be resolved, so its timing may be inexact."))
    if doubtful_energy:
        found.append(tr("The potential settles too slowly for the energy to be exact."))
    return found
