"""The curve that a typed answer describes, to be drawn beside the true path."""

from collections.abc import Callable, Mapping

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula import Formula, tree
from orbitviz.solution.solution import Solution
from orbitviz.solution.working.answers import Answer

_POINTS = 720
_RADII = np.geomspace(1e-3, 1e3, 161)  # times the launch radius
_HALVINGS = 24
_MOST_TURNS = 3
_LARGEST_JUMP = 0.5  # of ln r, between neighbouring points of one arc


def traced(answer: Answer, solution: Solution, values: Mapping[str, float]) -> Floats | None:
    """Points x + iy, with NaN between arcs. None for an answer that is not a path.

    Where the equation gives several radii, the one that continues the arc is taken.
    """
    if not (answer.varying & {"r", "x", "y"} and answer.varying <= {"r", "theta", "x", "y", "t"}):
        return None
    motion = solution.motion
    launch = motion.problem.launch
    state = motion.at(np.linspace(0, solution.duration, _POINTS))
    theta, t = state.theta[:, None], state.t[:, None]
    if "t" not in answer.varying:
        # A whole turn at least, so that a wrong curve does not show where the true one ends.
        sweep = state.theta[-1] - launch.theta
        turns = np.clip(np.ceil(abs(sweep) / (2 * np.pi) - 1e-6), 1, _MOST_TURNS)
        theta = (
            launch.theta + np.linspace(0, np.copysign(2 * np.pi * turns, sweep), _POINTS)[:, None]
        )
    figures = answer.measured(solution, motion.legs[0].motion, motion.at([0.0]))

    def evaluated(formula: Formula, r: Floats) -> Floats:
        place = {"r": r, "theta": theta, "t": t, "x": r * np.cos(theta), "y": r * np.sin(theta)}
        return formula.bind(values)(**(figures | place))

    right = Formula("", answer.right)
    with np.errstate(all="ignore"):
        if answer.left == tree.Variable("r") and not right.variables & {"r", "x", "y"}:
            radius = evaluated(right, np.ones((1, 1)))[:, 0]
        else:
            radius = _roots(lambda r: evaluated(answer.difference, r), launch.r)
        radius = np.where((radius > 0) & (radius < _RADII[-1] * launch.r), radius, np.nan)
        return radius * np.exp(1j * theta[:, 0])


def _roots(difference: Callable[[Floats], Floats], start: float) -> Floats:
    """For each row of the function, one radius at which it changes sign."""
    grid = start * _RADII
    signs = np.sign(difference(grid[None, :]))
    changes = (signs[:, :-1] * signs[:, 1:] <= 0) & (signs[:, :-1] != 0)
    cells, last = np.full(len(signs), -1), len(grid) // 2
    for row, found in enumerate(map(np.flatnonzero, changes)):
        if found.size:
            cells[row] = last = found[np.argmin(np.abs(found - last))]
    low, high = grid[cells, None], grid[cells + 1, None]
    first = difference(low)
    scale = np.fmax(np.abs(first), np.abs(difference(high)))
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_below = np.sign(difference(middle)) == np.sign(first)
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
    is_root = (cells >= 0) & (np.abs(difference(low)) <= scale)[:, 0]  # and not a pole
    radius = np.where(is_root, low[:, 0], np.nan)
    radius[1:][np.abs(np.diff(np.log(radius))) > _LARGEST_JUMP] = np.nan
    return radius
