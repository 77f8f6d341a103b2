"""Whether the points would rather have the centre elsewhere: one linear step, with no new fit."""

import numpy as np

from orbitviz.physics.fit.candidate import CLEAR
from orbitviz.physics.fit.guesses import thinned
from orbitviz.physics.fit.noise import persistence, roughness, variance
from orbitviz.physics.fit.orbit import CENTRE_X, Points
from orbitviz.physics.fit.search import Search

_MOST_ROWS = 4000
_SLIGHTEST = 1e-3  # of the track's size: other planets' pulls can mimic less
_FEWEST_SPARE = 6  # coordinates, beyond the parameters


def centre_shift(search: Search, rows: np.ndarray, slopes: Points, misses: Points) -> complex:
    """Where a fitted centre would go, in the track's size; 0 unless it would do clearly better."""
    count = len(search.free) + 2
    if CENTRE_X in search.free or 2 * len(rows) - count < _FEWEST_SPARE:
        return 0j
    some = thinned(0, len(rows), _MOST_ROWS)
    rows, misses = rows[some], misses[some]
    moves = search.weights.weigh(np.tile([1, 1j], (len(rows), 1)), rows)
    design = np.column_stack([slopes[some], moves])
    before, (left, step) = _left_by(design[:, :-2], misses)[0], _left_by(design, misses)
    scatter, gain = variance(left, count), np.vdot(before, before).real - np.vdot(left, left).real
    freedom = 2 * len(rows) - count
    lead = freedom * np.log1p(gain / (freedom * scatter)) / persistence(left)
    if stated := search.weights.stated:
        lead = min(lead, gain / stated**2)
    # Two more parameters always help where the law is wrong, so the shift must explain nearly all.
    noise = max(roughness(search.t[rows], left), stated)
    explains = scatter < max((1.5 * noise) ** 2, variance(before, count) / 25)
    shift = complex(*step[-2:])
    return shift if lead > CLEAR and explains and abs(shift) > _SLIGHTEST else 0j


def _left_by(design: Points, misses: Points) -> tuple[Points, np.ndarray]:
    """The misses after the least-squares step, and the step."""
    scale = np.linalg.norm(design, axis=0) + 1e-300
    real = np.vstack([design.real, design.imag]) / scale
    step = np.linalg.lstsq(real, np.append(misses.real, misses.imag))[0] / scale
    return misses - design @ step, step
