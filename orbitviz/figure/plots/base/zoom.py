"""Applying the user's limits and scales to the axes that a plot would choose for itself."""

import dataclasses
from collections.abc import Sequence

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.scales import LINEAR, log_scale_for
from orbitviz.figure.plots.base.axes import Axis
from orbitviz.figure.plots.base.traces import Trace
from orbitviz.scene.schema import LARGEST

Limits = tuple[float, float]

_NARROWEST = 1e-11  # of its values: beyond this a curve is all rounding
_FARTHEST = 1e12  # times the fitted range, or that much smaller


def values_in_view(traces: Sequence[Trace], x: Axis, y: Axis) -> tuple[Floats, Floats]:
    # A level line, such as E, runs on for ever, so it says nothing of the range across.
    levels = [it for it in traces if len(it.y) and (it.y == it.y[0]).all()]
    across = np.concatenate([[], *(trace.x for trace in traces)])
    up = np.concatenate([[], *(trace.y for trace in traces)])
    seen = (x.low <= across) & (across <= x.high) & (y.low <= up) & (up <= y.high)
    if not seen.any():
        return np.linspace(x.low, x.high, 101), np.linspace(y.low, y.high, 101)
    varies = np.concatenate([np.full(len(it.x), it not in levels) for it in traces]) & seen
    return across[varies if varies.any() else seen], up[seen]


def wants_rescaling(axis: Axis, log: bool | None) -> bool:
    return log is not None and log != axis.scale.is_log and not axis.counts


def rescaled(axis: Axis, log: bool | None, values: Floats) -> Axis:
    """The axis on the scale asked for, fitted to `values`."""
    if not wants_rescaling(axis, log):
        return axis
    if not log:
        largest = 1.08 * values[np.abs(values).argmax()]
        return dataclasses.replace(axis, low=min(largest, 0), high=max(largest, 0), scale=LINEAR)
    scale, low, high = log_scale_for(values)
    return dataclasses.replace(axis, low=low, high=high, scale=scale)


def can_show(fitted: Axis, limits: Limits) -> bool:
    """Whether floating point can do justice to this range."""
    low, high = limits
    with np.errstate(all="ignore"):
        ends = fitted.scale.position([low, high, fitted.low, fitted.high])
        share = (ends[1] - ends[0]) / (ends[3] - ends[2])
    largest = max(LARGEST, -fitted.low, fitted.high)
    size = max(abs(low), abs(high))
    is_distinct = high - low > _NARROWEST * size and min(abs(low) or 1, abs(high) or 1) > 1e-290
    return bool(1 / _FARTHEST < share < _FARTHEST) and is_distinct and size <= largest


def zoomed(fitted: Axis, limits: Limits | None) -> Axis:
    """The axis between the user's limits, if it can show them."""
    return fitted.between(*limits) if limits and can_show(fitted, limits) else fitted
