"""Rows in which a tracker wrote a placeholder, such as 0, 0, because it had lost the body."""

from collections.abc import Mapping

import numpy as np

from orbitviz.arrays import Floats

_PLACEHOLDERS = (0, -1, -99, -999, -9999, 999, 9999)
_LEAP = 3  # times as fast as the body was going
_FEWEST_LEFT = 4


def lost_rows(values: Mapping[str, Floats], rows: np.ndarray) -> np.ndarray:
    """Those of `rows` that the body leaps to, or in which it rests at exactly 0, 0."""
    roles = [role for role in "xyz" if role in values] if "x" in values else ["r", "theta"]
    first, second = (values[role][rows] for role in roles[:2])
    is_marked = (first == second) & np.isin(first, _PLACEHOLDERS)
    if "z" in roles:
        is_marked &= values["z"][rows] == first
    if not is_marked.any() or (~is_marked).sum() < _FEWEST_LEFT:
        return rows[:0]
    order = np.argsort(values["t"][rows], kind="stable")
    rows, is_marked = rows[order], is_marked[order]
    t = values["t"][rows]
    places = np.column_stack([values[role][rows] for role in roles if role != "theta"])
    with np.errstate(all="ignore"):  # repeated times give no speed
        speeds = np.linalg.norm(np.diff(places, axis=0), axis=1) / np.diff(t)
    speeds[~np.isfinite(speeds)] = 0
    true_speeds = np.where(is_marked[:-1] | is_marked[1:], 0, speeds)
    edges = np.flatnonzero(np.diff(is_marked, prepend=False, append=False))
    for start, stop in edges.reshape(-1, 2).tolist():
        leap = speeds[max(start - 1, 0) : stop].max()
        usual = true_speeds[max(start - 4, 0) : stop + 3].max()
        rests = t[stop - 1] > t[start] and not places[start].any()
        is_marked[start:stop] = rests or leap > _LEAP * usual
    return np.sort(rows[is_marked])
