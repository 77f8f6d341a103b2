"""Fit an acceleration −k·rⁿ to measured positions."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.fit.checks import LARGEST, check_track
from orbitviz.physics.fit.choice import Chooser, TiltChoice
from orbitviz.physics.fit.guesses import likely_centres
from orbitviz.physics.fit.law import Scales
from orbitviz.physics.fit.orbit import (
    CENTRE_X,
    CENTRE_Y,
    EXPONENT,
    STEEPEST,
    as_complex,
)
from orbitviz.physics.fit.plane import flatten
from orbitviz.physics.fit.quadrants import likely_reversed, opposite_the_orbit
from orbitviz.physics.fit.report import NO_ORBIT, report
from orbitviz.physics.fit.result import Fit, NoFitError
from orbitviz.physics.fit.search import Search
from orbitviz.physics.fit.weights import Uncertainties, Weights
from orbitviz.progress import Progress, unwatched

_FEW_REVERSED = 0.4  # of the points. Looks half a turn apart would make it seem a half


def fit_track(
    t: ArrayLike,
    positions: ArrayLike,
    centre: tuple[float, float] | None = (0, 0),
    progress: Progress = unwatched,
    *,
    exponent: float | None = None,
    tilt: TiltChoice = "none",
    uncertainties: Uncertainties | None = None,
) -> Fit:
    """Fit the orbit whose positions come nearest the given ones, in the least-squares sense.

    `positions` has a row for each time, of two or three coordinates. `centre` is in the
    coordinates of `Fit.points`. It and the `exponent` are fitted too if they are None.
    """
    if exponent is not None and not abs(exponent) <= STEEPEST:
        raise InputError(
            tr("The exponent must lie between −{steepest:g} and {steepest:g}.", steepest=STEEPEST)
        )
    fewest = 4 + (centre is None) + (tilt == "fitted")
    times, places, order = check_track(t, positions, centre, fewest)
    tilt = "none" if tilt == "auto" and len(times) < fewest + 2 else tilt
    pauses = count(1)

    def pause() -> None:
        progress(1 - 600 / (600 + next(pauses)))  # how long the search will take is not known

    with np.errstate(all="ignore"):  # wild trial orbits overflow, and are dropped for it
        plane = flatten(places)
        points = as_complex(plane.points)
        origin = complex(*(np.median(plane.points, axis=0) if centre is None else centre))
        size, span = scales = Scales(float(np.median(np.abs(points - origin))), float(times[-1]))
        if not (size > 1 / LARGEST and np.ptp(plane.points, axis=0).max() > 1e-12 * size):
            raise NoFitError(
                tr("Seen from this centre the body does not move: there is nothing to fit.")
            )
        free = [*range(EXPONENT), *[EXPONENT] * (exponent is None)]
        free += [CENTRE_X, CENTRE_Y] * (centre is None)
        weights = Weights.of(uncertainties and uncertainties.rows(order), size)
        search = Search(times / span, (points - origin) / size, weights, np.array(free), pause)
        centres = likely_centres(search.t, search.z, -origin / size) if centre is None else [0j]
        if not (chosen := Chooser(search, centres, exponent).choose(tilt)):
            raise NoFitError(NO_ORBIT)
        fit = report(chosen, times, plane, origin, scales, tilt)
    progress(1.0)
    return fit


def fit_pair_of_stars(t: Floats, positions: Floats, fit: Callable[[Floats], Fit]) -> Fit:
    """`fit` the positions on the sky, with any that are 180° out turned about the origin."""

    def tried(reversed_rows: np.ndarray) -> tuple[Fit, np.ndarray]:
        found = fit(np.where(reversed_rows[:, None], -positions, positions))
        if (more := opposite_the_orbit(found)).any():
            reversed_rows = reversed_rows ^ more
            found = fit(np.where(reversed_rows[:, None], -positions, positions))
        return found, reversed_rows

    def badness(found: Fit) -> float:
        return float(np.mean(np.hypot(*found.residuals.T)))

    check_track(t, positions)
    with np.errstate(all="ignore"):
        suspects = likely_reversed(t, as_complex(positions))
    best, turned = tried(suspects)
    if turned.any() and not (best.gravity and turned.mean() <= _FEW_REVERSED):
        plain = fit(positions)
        if not (best.follows and 2 * badness(best) < badness(plain)):
            return plain
    return replace(best, reversed_rows=tuple(np.flatnonzero(turned).tolist()))
