"""Other integrators. Each is set up here, and returns the part that is timed: times to x and y."""

import math

import numpy as np
from scipy.integrate import solve_ivp


def kepler_pull(r, exp):
    """The acceleration is the position times this."""
    return -1 / r**3


def yukawa_pull(r, exp):
    return -exp(-r / 3) * (1 / r**3 + 1 / (3 * r**2))


def heyoka(pull, start):
    import heyoka as hy

    x, y, vx, vy = hy.make_vars("x", "y", "vx", "vy")
    square = x**2 + y**2
    factor = -(square**-1.5) if pull is kepler_pull else pull(hy.sqrt(square), hy.exp)
    taylor = hy.taylor_adaptive([(x, vx), (y, vy), (vx, factor * x), (vy, factor * y)], start)
    return _on_a_grid(taylor, start)


def heyoka_with_drag(k, start, tolerance, is_linear):
    """The drag is kv, or else k·exp(−r)·v². Nothing is taken from heyoka's caches of code."""
    import heyoka as hy

    hy.llvm_state.clear_memcache()
    hy.llvm_state.set_diskcache_enabled(False)
    x, y, vx, vy = hy.make_vars("x", "y", "vx", "vy")
    square = x**2 + y**2
    pull = -(square**-1.5)
    drag = k if is_linear else k * hy.exp(-hy.sqrt(square)) * hy.sqrt(vx**2 + vy**2)
    system = [(x, vx), (y, vy), (vx, pull * x - drag * vx), (vy, pull * y - drag * vy)]
    taylor = hy.taylor_adaptive(system, np.array(start, dtype=float), tol=tolerance)
    return _on_a_grid(taylor, start)


def _on_a_grid(taylor, start):
    def run(times):
        taylor.time, taylor.state[:] = 0.0, start
        return taylor.propagate_grid(times)[-1].T[:2]

    return run


def ias15(pull, start):
    import rebound

    if pull is not kepler_pull:
        return None

    def run(times):
        simulation = rebound.Simulation()
        simulation.integrator = "ias15"
        simulation.add(m=1)
        simulation.add(x=start[0], y=start[1], vx=start[2], vy=start[3])
        particle, states = simulation.particles[1], np.empty((len(times), 4))
        for row, t in enumerate(times):
            simulation.integrate(t)
            states[row] = particle.x, particle.y, particle.vx, particle.vy
        return states.T[:2]

    return run


def dop853(pull, start):
    def rates(t, state):
        x, y, vx, vy = state.tolist()
        factor = pull(math.hypot(x, y), math.exp)
        return vx, vy, factor * x, factor * y

    def run(times):
        span = 0, times[-1]
        return solve_ivp(rates, span, start, "DOP853", times, rtol=1e-12, atol=1e-14).y[:2]

    return run
