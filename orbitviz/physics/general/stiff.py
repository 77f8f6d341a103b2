"""Equations in which something decays far faster than the particle moves, stepped by LSODA."""

import warnings
from collections.abc import Callable, Sequence

import numpy as np
from scipy.integrate import LSODA

from orbitviz.arrays import Floats
from orbitviz.physics.general.dynamics import Dynamics
from orbitviz.physics.track import NODES, fit

_RESCALE_RATIO = 30

# A step that LSODA cannot take is handed to DOP853, so its complaint is of no interest.
warnings.filterwarnings("ignore", message="lsoda", category=UserWarning)


def is_stiff(dynamics: Dynamics, t: float, y: Floats, scales: Floats, size: float) -> bool:
    """Whether the fastest decay, rather than accuracy, is what limits a step of this size."""
    nudges = 1e-7 * scales
    there = np.array([dynamics.rates(t, y + row) for row in np.diag(nudges)])
    jacobian = (there - dynamics.rates(t, y)) / nudges  # similar to the Jacobian, and free of units
    if not np.isfinite(jacobian).all():
        return False
    return bool(-np.linalg.eigvals(jacobian).real.min() * size > 1)


class Lsoda:
    def __init__(
        self, dynamics: Dynamics, tolerance: float, allowed: Callable[..., Sequence[float]]
    ) -> None:
        """`allowed` gives the error that each component may have, from the state."""
        self._dynamics, self._tolerance, self._allowed = dynamics, tolerance, allowed
        self._solver: LSODA | None = None
        self._scale = 0.0

    def run(
        self, t: float, y: Floats, size: float, stop: float, until: float, count: int
    ) -> tuple[Floats, Floats, Floats] | None:
        """The edges of up to `count` steps, the states there, and the steps' polynomials."""
        times, states, samples = [t], [y], list[Floats]()
        while len(samples) < count and not (samples and times[-1] >= min(until, stop)):
            solver = self._solver_from(times[-1], states[-1], size, stop)
            if solver.status == "running":
                solver.step()
            moved = solver.status != "failed" and solver.t > times[-1]
            if not (moved and np.isfinite(solver.y).all() and solver.y[0] > 0):
                solver.status = "failed"
                break
            size = solver.t - times[-1]
            samples.append(solver.dense_output()(times[-1] + size * NODES))
            times.append(solver.t)
            states.append(solver.y.copy())
        if not samples:
            return None
        return np.array(times), np.array(states), fit(NODES[:, None, None], np.array(samples).T)

    def _solver_from(self, t: float, y: Floats, size: float, stop: float) -> LSODA:
        """The solver in use, or a new one where the orbit's scale has changed."""
        relative = np.array([1, 0.03, 1, 1])[: y.size] * self._tolerance
        absolute = (self._allowed(*y.tolist()) - relative * np.abs(y)).clip(1e-290)
        scale = absolute[-1] if y.size > 2 else y[0]
        steady = self._scale / _RESCALE_RATIO < scale < self._scale * _RESCALE_RATIO
        if not self._solver or self._solver.status == "finished" or not steady:
            options = {"first_step": min(size, stop - t), "rtol": relative, "atol": absolute}
            self._solver = LSODA(self._dynamics.rates, t, y.copy(), stop, **options)
            self._scale = scale
        return self._solver
