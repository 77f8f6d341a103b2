"""What a fit gives."""

from dataclasses import dataclass
from typing import NamedTuple

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.physics.fit.path.tracing import Path
from orbitviz.physics.fit.tilt import Tilt
from orbitviz.physics.motion import Motion


class NoFitError(InputError):
    """The points are a track, but no power law about this centre can be given for it."""


class Estimate(NamedTuple):
    value: float
    error: float
    """One standard deviation."""


def small_sample_factor(freedom: int) -> float:
    """Student's t at 68%: it widens an error that was judged from the scatter of few points."""
    from scipy.special import ndtr, stdtrit

    return float(stdtrit(freedom, ndtr(1)))


@dataclass(frozen=True, eq=False)
class Fit:
    """The best acceleration −k·rⁿ, in the data's units. Arrays are in order of time."""

    t: Floats
    """Times from 0."""
    points: Floats
    """Shape (rows, 2), in the track's plane or on the sky. They do not depend on the centre."""
    centre: tuple[float, float]
    """In the coordinates of `points`."""
    exponent: float
    exponent_error: float
    """One standard deviation, like the other errors. It is 0 if the exponent was held."""
    strength: float
    """k of the true orbit: positive for attraction."""
    strength_error: float
    """It includes the doubt in n, which matters the more the farther r is from 1."""
    follows: bool
    """False if the orbit is so far from the points that its n and k mean nothing."""
    gravity: Estimate | None
    """k for an exponent of just −2, if the points allow an inverse-square attraction."""
    period: Estimate | None
    """The radial period. Its error reaches to any other that fits as well."""
    tilt: Tilt | None
    tilt_error: float
    """In degrees."""
    areal_velocity: float
    """The measured area swept in unit time, as seen. It is positive in either sense of turning."""
    areal_spread: float
    """The standard deviation of the areal velocity from sector to sector, over its mean."""
    path: Path
    """Through the points, outliers apart."""
    residuals: Floats
    """Shape (rows, 2): each point less the fitted position, along the radius and across it."""
    miss: float
    """The root-mean-square length of the residuals, outliers apart."""
    outliers: tuple[int, ...]
    """The rows that lie far off the track of the others, and were left out of the fit."""
    caveats: tuple[str, ...]
    """Sentences for the user, the gravest first."""
    true_orbit: Motion
    """Face-on, and launched at t = 0. Its origin is the centre."""
    seen_orbit: Motion
    """The same at its tilt, if it has one."""
    reversed_rows: tuple[int, ...] = ()
    """Those whose position angle was 180° out. `points` has them put right."""
