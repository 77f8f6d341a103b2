"""The path through measured points keeps to them, and its areas are those that it encloses."""

import numpy as np
import pytest

from orbitviz.physics.fit import fit_track
from orbitviz.physics.fit.path.motion import MeasuredMotion
from orbitviz.physics.fit.path.nodes import path_nodes
from orbitviz.physics.fit.path.tracing import trace_path
from tests.physics.fit.tracks import kepler, noisy, tilted


def through(t, points):
    return MeasuredMotion.along(trace_path(path_nodes(t, points @ [1, 1j], lambda: None)), None)


def places(motion, t):
    state = motion.at(t)
    return np.column_stack([state.x, state.y])


@pytest.mark.parametrize("seed", range(12))
def test_wherever_the_centre_is(seed):
    """Even a hair's breadth to either side of the track."""
    rng = np.random.default_rng(seed)
    t, fine = np.linspace(0, 6, rng.choice([80, 1500])), np.linspace(0, 6, 20_001)
    centre = kepler(rng.uniform(0, 6, 1), 0.5) + rng.normal(0, 10.0 ** rng.integers(-4, 1), 2)
    motion = through(t, kepler(t, 0.5) - centre)
    drawn = places(motion, fine)
    np.testing.assert_allclose(drawn, kepler(fine, 0.5) - centre, atol=0.01)
    (x, y), (dx, dy) = drawn[:-1].T, np.diff(drawn, axis=0).T
    shoelace = np.cumsum(x * dy - y * dx) / 2
    np.testing.assert_allclose(motion.swept(fine[1:]), np.sign(shoelace[-1]) * shoelace, atol=1e-6)
    assert motion.path.gaps == []


def test_area_swept_backwards_is_negative():
    """About a point at distance d from a unit circle's middle, 2A = t + d sin t."""
    t = np.linspace(0, 2 * np.pi, 200)
    motion = through(t, np.column_stack([np.cos(t) + 2, np.sin(t)]))
    np.testing.assert_allclose(motion.swept(t), (t + 2 * np.sin(t)) / 2, atol=1e-5)


def test_a_noisy_swing_through_the_centre_stays_on_its_line():
    t = np.linspace(0, 30, 300)
    motion = through(t, noisy(np.column_stack([np.cos(t), 0 * t]), 0.005))
    assert (np.abs(places(motion, np.linspace(0, 30, 9000))).max(axis=0) < [1.03, 0.03]).all()
    assert motion.radial_period is None


def test_a_gap_at_periapsis_is_crossed_the_long_way_round():
    t = np.append(np.linspace(-3, -0.4, 15), np.linspace(0.4, 3, 15))
    fit = fit_track(t, noisy(tilted(kepler(t, 0.8), 45, 30), 0.002), tilt="fitted")
    np.testing.assert_allclose(fit.path.gaps, [(2.6, 3.4)])
    motion, unseen = MeasuredMotion.along(fit.path, None), np.linspace(-0.4, 0.4, 30)
    truth = tilted(kepler(unseen, 0.8), 45, 30)
    np.testing.assert_allclose(places(motion, unseen + 3), truth, atol=0.02)
    assert fit.areal_velocity == pytest.approx(0.3 * np.cos(np.pi / 4), rel=0.01)


def test_a_gap_is_known_with_no_fit():
    t = np.append(np.linspace(0, 2, 20), np.linspace(4.5, 6, 20))
    assert through(t, kepler(t, 0.3)).path.gaps == [(2, 4.5)]
