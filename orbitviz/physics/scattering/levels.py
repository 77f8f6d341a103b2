"""V/E, sampled across the panels with which the solver resolves the force."""

from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.central import gauss
from orbitviz.physics.central.survey import FAR, NEAR, Survey, SurveyCache
from orbitviz.physics.central.tail import find_tail
from orbitviz.physics.track import NODES

PIECES = 8  # to a panel
WALL = 1.001  # V/E that no particle can reach, whatever the rounding

_THINNEST = 1e-12
_PLACES = (np.arange(PIECES)[:, None] + NODES) / PIECES
_INTEGRAL = gauss.integration(_PLACES.ravel())


class Levels(NamedTuple):
    edges: Floats
    """Of the panels, in x = ln(r/r₀), outward."""
    inside: Floats
    """By panel, by equal piece of it, and by node of the piece."""

    @property
    def at_edges(self) -> Floats:
        return np.append(self.inside[:, 0, 0], self.inside[-1, -1, -1])


def sample_levels(surveys: SurveyCache, speed: float) -> Levels:
    """For particles of this `speed` at infinity, inward until a wall or the force's limit."""
    if not (tail := find_tail(surveys)):
        raise InputError(
            tr(
                "Scattering needs a force that is defined out to infinity and dies away faster "
                "than 1/r, so that the particles arrive along straight lines."
            ),
            "force.radial",
        )

    steps = surveys.field.steps
    total = tail.work + float(steps.work(np.inf))

    def levels(survey: Survey) -> Floats:
        known = slice(survey.resolved)
        before = np.cumsum(survey.work[known]) - survey.work[known]
        before += steps.work(survey.edges[:-1][known] + survey.widths[known] / 2)
        work = before[:, None] + survey.pull[known] @ _INTEGRAL * survey.widths[known, None]
        return ((total - work) / (speed**2 / 2)).reshape(-1, *_PLACES.shape)

    outward, inward = surveys.survey(1, FAR), surveys.survey(-1, NEAR)
    if not (levels(inward)[:, 0, 0] > WALL).any():
        inward = surveys.survey(-1, FAR)
    inner, outer = inward.edges[inward.resolved : 0 : -1], outward.edges[: outward.resolved + 1]
    edges = np.append(inner, outer)
    inside = np.concatenate([levels(inward)[::-1, ::-1, ::-1], levels(outward)])
    # Inside a wall V is not finite, so the table starts there.
    kept = (np.diff(edges) > _THINNEST) & np.isfinite(inside).all(axis=(1, 2))
    return Levels(np.append(edges[:-1][kept], edges[-1]), inside[kept])
