"""Turns t(s), θ(s), r(s) and v_r(s) on Gauss panels into polynomials in t."""

from functools import cache

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central import gauss
from orbitviz.physics.track import DEGREE, NODES, Track, fit

_PIECES_PER_PANEL = (8, 24, 48)
# The top coefficient over 2^13 is the error of a fit one degree lower, some 30 times this one's.
_LARGEST_TOP_COEFFICIENT = 1e-12 * 2**13


@cache
def _matrices(pieces: int) -> tuple[Floats, Floats, Floats]:
    """From a panel's nodes: integrals up to each piece, integrals within it, and values in it."""
    u = ((np.arange(pieces) + NODES[:, None]) / pieces).ravel()
    integrals = gauss.integration(u).T.reshape(DEGREE + 1, pieces, -1)
    values = gauss.interpolation(u).T.reshape(integrals.shape)
    within = integrals - integrals[0]
    return integrals[0], within, values


def tabulate(
    times: Floats, angles: Floats, dt: Floats, dtheta: Floats, r: Floats, v_r: Floats
) -> Track:
    """`times` and `angles` are at the panels' edges, and the rest at their nodes."""
    dt, dtheta, r, v_r = dt.T, dtheta.T, r.T, v_r.T
    panels = np.arange(dt.shape[1])
    order, starts, widths, coefficients = [], [], [], []
    for pieces in _PIECES_PER_PANEL:
        before, within, values = _matrices(pieces)
        elapsed = within @ dt[:, panels]
        samples = np.stack(
            [values @ r[:, panels], within @ dtheta[:, panels], values @ v_r[:, panels]], axis=1
        )
        u = elapsed / elapsed[-1]
        # Only a panel that is all rounding noise has times out of order.
        u = np.where((np.diff(u, axis=0) > 1e-3).all(axis=0), u, NODES[:, None, None])
        fitted = fit(u[:, None], samples)
        size = np.abs(samples).max(axis=(0, 2))
        good = (np.abs(fitted[-1]).max(axis=1) <= _LARGEST_TOP_COEFFICIENT * size).all(axis=0)
        good |= pieces == _PIECES_PER_PANEL[-1]
        done, panels = panels[good], panels[~good]
        fitted = fitted[..., good]
        fitted[0, 1] += angles[done] + before @ dtheta[:, done]
        order.append((done + np.arange(pieces)[:, None] / pieces).ravel())
        starts.append((times[done] + before @ dt[:, done]).ravel())
        widths.append(elapsed[-1][:, good].ravel())
        coefficients.append(fitted.reshape(DEGREE + 1, 3, -1))
        if not panels.size:
            break
    in_order = np.concatenate(order).argsort()
    return Track(
        np.maximum.accumulate(np.concatenate(starts)[in_order]),
        np.maximum(np.concatenate(widths)[in_order], np.finfo(float).tiny),
        np.concatenate(coefficients, axis=2).take(in_order, axis=2),
    )
