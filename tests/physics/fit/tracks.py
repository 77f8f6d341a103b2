"""Tracks with known laws, made without the package's own solver."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation


def kepler(t, e):
    """An ellipse with a = 1 under -1/r², at periapsis at t = 0, from Kepler's equation."""
    anomaly = t + 0.85 * e * np.sign(np.sin(t))
    for _ in range(30):
        anomaly -= (anomaly - e * np.sin(anomaly) - t) / (1 - e * np.cos(anomaly))
    return np.column_stack([np.cos(anomaly) - e, np.sqrt(1 - e * e) * np.sin(anomaly)])


def integrated(t, n, k, start=(1, 0, 0, 0.7), drag=0.0):
    """Positions under the acceleration -k rⁿ, from (x, y, vx, vy) at t = 0."""

    def rates(_, state):
        pull = k * np.hypot(*state[:2]) ** (n - 1)
        return [*state[2:], *(-pull * state[:2] - drag * state[2:])]

    run = solve_ivp(rates, (0, t.max()), start, "DOP853", dense_output=True, rtol=1e-11, atol=1e-13)
    return run.sol(t)[:2].T


def tilted(positions, degrees, node=0.0, turn=0.0):
    """As seen from far along z, once turned in its plane and tipped about a line at `node`."""
    rotation = Rotation.from_euler("zxz", [turn, degrees, node], degrees=True)
    return rotation.apply(np.pad(positions, ((0, 0), (0, 1))))[:, :2]


def noisy(positions, size, seed=0):
    return positions + np.random.default_rng(seed).normal(0, size, positions.shape)


def as_csv(header, *columns):
    rows = (",".join(f"{value:.12g}" for value in row) for row in zip(*columns, strict=True))
    return "\n".join([header, *rows])
