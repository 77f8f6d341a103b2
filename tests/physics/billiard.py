"""A Cartesian integration that refracts by Snell's law at circles, apart from the solver."""

import math

import numpy as np
from scipy.integrate import solve_ivp


def billiard(acceleration, rises, launch, times):
    """Positions x + iy at increasing `times`.

    `acceleration(z, v)` is complex, and `rises` gives V/m outside less V/m inside at each radius.
    """
    r, v_r, v_theta = launch

    def rates(t, y):
        a = acceleration(complex(*y[:2]), complex(*y[2:]))
        return y[2], y[3], a.real, a.imag

    def meets(radius, direction):
        def event(t, y):
            return math.hypot(*y[:2]) - radius

        event.terminal, event.direction = True, direction
        return event

    t, y, found = 0.0, [r, 0, v_r, v_theta], []
    outside = {radius: r > radius for radius in rises}
    while len(found) < len(times):
        events = [meets(radius, -1 if outside[radius] else 1) for radius in rises]
        options = {"rtol": 1e-13, "atol": 1e-14, "max_step": 0.05, "dense_output": True}
        leg = solve_ivp(rates, (t, times[-1] + 1e-6), y, "DOP853", events=events, **options)
        t, y = leg.t[-1], leg.y[:, -1]
        found += [complex(*leg.sol(time)[:2]) for time in times[len(found) :] if time <= t]
        for radius, hits in zip(rises, leg.t_events, strict=True):
            if hits.size:
                normal = complex(*y[:2]) / radius
                v = complex(*y[2:]) / normal
                left = v.real**2 - 2 * rises[radius] * np.sign(v.real)
                outside[radius] ^= bool(left > 0)
                across = math.copysign(left**0.5, v.real) if left > 0 else -v.real
                v = complex(across, v.imag) * normal
                y = [*y[:2], v.real, v.imag]
    return np.array(found)
