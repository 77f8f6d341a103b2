"""Whether times and positions are a track that can be fitted."""

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr

LARGEST = 1e100


def check_track(
    t: ArrayLike, positions: ArrayLike, centre: tuple[float, float] | None = (0, 0), fewest: int = 4
) -> tuple[Floats, Floats, np.ndarray]:
    """Times from 0 and their positions, in order of time; and the rows that they came from."""
    times, places = np.asarray(t, dtype=float), np.asarray(positions, dtype=float)
    if times.ndim != 1 or places.shape not in ((len(times), 2), (len(times), 3)):
        raise InputError(tr("Each time needs one position, of two or three coordinates."))
    if not all((np.abs(part) < LARGEST).all() for part in (times, places, centre or (0, 0))):
        raise InputError(tr("Times, positions and the centre must be finite, and below 1e100."))
    order = np.argsort(times, kind="stable")
    times = times[order] - times.min(initial=LARGEST)
    found = np.count_nonzero(np.diff(times, prepend=-1))
    if found < fewest:
        raise InputError(
            tr(
                "A fit needs positions at {fewest} or more different times. The number here is "
                "{found}.",
                fewest=fewest,
                found=found,
            )
        )
    if times[-1] < 1 / LARGEST:
        raise InputError(tr("The times span less than 1e-100. Give them in a smaller unit."))
    if not np.ptp(places, axis=0).max() > 1 / LARGEST:
        raise InputError(tr("The body does not move: there is nothing to fit."))
    return times, places[order], order
