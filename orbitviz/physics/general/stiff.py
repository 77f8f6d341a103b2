"""Equations in which something decays far faster than the particle moves, stepped implicitly."""

import math
import warnings
from contextlib import suppress

import numpy as np
from scipy.integrate import BDF, LSODA

from orbitviz.arrays import Floats
from orbitviz.physics.general.dynamics import Dynamics
from orbitviz.physics.general.pieces import FittedRun
from orbitviz.physics.track import NODES, fit

_RESCALE_RATIO = 30
_TRIAL_STEPS = 64

# A step that LSODA cannot take is handed to Taylor's method, so its complaint is of no interest.
warnings.filterwarnings("ignore", message="lsoda", category=UserWarning)


class StiffSolver:
    """scipy's LSODA, kept between runs of steps and started afresh as the orbit's size changes.

    Handed a very smooth state, LSODA can stay in its explicit mode for ever, with steps of one
    size. Then BDF takes over, which is slower and a little less accurate.
    """

    def __init__(self, dynamics: Dynamics, tolerance: float) -> None:
        self._dynamics, self._tolerance = dynamics, tolerance
        self._solver: LSODA | BDF | None = None
        self._scale, self._equal_steps, self._uses_bdf = 0.0, 0, False

    def run(
        self, t: float, y: Floats, size: float, stop: float, until: float, count: int
    ) -> tuple[FittedRun, Floats] | None:
        """Up to `count` steps, and the state after them."""
        times, states, samples = [t], [y], list[Floats]()
        while len(samples) < count and not (samples and times[-1] >= until):
            solver = self._solver_from(times[-1], states[-1], size, stop)
            if solver.status == "running":
                with suppress(ValueError):  # from BDF's linear algebra, where the law is undefined
                    solver.step()
            moved = solver.status != "failed" and solver.t > times[-1]
            if not (moved and np.isfinite(solver.y).all() and solver.y[0] > 0):
                solver.status = "failed"
                break
            size, before = solver.t - times[-1], size
            self._equal_steps = (
                self._equal_steps + 1 if math.isclose(size, before, rel_tol=1e-4) else 0
            )
            samples.append(solver.dense_output()(times[-1] + size * NODES))
            times.append(solver.t)
            states.append(solver.y.copy())
        if not samples:
            return None
        return _fitted(np.array(times), np.array(states), np.array(samples)), states[-1]

    def _solver_from(self, t: float, y: Floats, size: float, stop: float) -> LSODA | BDF:
        """The solver in use, or a new one where the orbit's scale has changed."""
        rates, scales = self._dynamics.program.evaluate(t, y)
        if self._equal_steps == _TRIAL_STEPS and (abs(rates) * size < 1e-3 * scales).all():
            self._uses_bdf, self._solver = True, None
        relative = np.array([1, 0.03, 1, 1])[: y.size] * self._tolerance
        absolute = (self._tolerance * scales - relative * np.abs(y)).clip(1e-290)
        scale = absolute[-1] if y.size > 2 else y[0]
        steady = self._scale / _RESCALE_RATIO < scale < self._scale * _RESCALE_RATIO
        if not self._solver or self._solver.status == "finished" or not steady:
            method, rtol = (BDF, relative.min()) if self._uses_bdf else (LSODA, relative)
            options = {"first_step": min(size, stop - t), "rtol": rtol, "atol": absolute}
            self._solver = method(self._dynamics.rates, t, y.copy(), stop, **options)
            self._scale = scale
        return self._solver


def _fitted(edges: Floats, states: Floats, samples: Floats) -> FittedRun:
    """A step that is lost in the rounding of t, or has no interpolant, is made straight."""
    coefficients = fit(NODES[:, None, None], samples.T)
    poor = np.diff(edges) < 256 * np.spacing(edges[1:])
    poor |= ~np.isfinite(coefficients).all(axis=(0, 1))
    coefficients[:, :, poor] = 0
    coefficients[:2, :, poor] = states[:-1][poor].T, np.diff(states, axis=0)[poor].T
    return FittedRun(edges, coefficients)
