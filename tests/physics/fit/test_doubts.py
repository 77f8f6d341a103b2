"""Aliases, a misplaced centre, and warnings that must not be given."""

import numpy as np
import pytest

from orbitviz.physics.fit import fit_track
from tests.physics.fit.tracks import kepler, noisy, tilted

NIGHTS = np.delete(np.arange(25.0), [4, 5, 11])


def said(fit, words):
    return [it for it in fit.caveats if words in it]


def moon(t, period, tilt):
    seen = noisy(tilted(kepler(2 * np.pi * t / period, 0.01), tilt, 20), 0.01)
    return fit_track(t, seen, exponent=-2, tilt="auto")


@pytest.mark.parametrize(("period", "tilt"), [(1.769, 87), (1.769, 0), (1.37, 50), (0.942, 30)])
def test_uneven_times_tell_an_orbit_from_its_aliases(period, tilt):
    fit = moon(NIGHTS + np.random.default_rng(1).uniform(-0.06, 0.06, 22), period, tilt)
    assert fit.strength == pytest.approx((2 * np.pi / period) ** 2, rel=0.03)
    assert not said(fit, "fix the period")


def test_even_times_cannot():
    (warning,) = said(moon(NIGHTS, 1.769, 60), "fix the period")
    assert "1.769" in warning
    assert "2.3" in warning  # 1/(1 − 1/1.769)
    assert not said(moon(NIGHTS, 7.155, 60), "fix the period")


@pytest.mark.parametrize("offset", [0, 0.03])
def test_a_misplaced_centre(offset):
    t = np.sort(np.random.default_rng(0).uniform(0, 9, 50))
    seen = noisy(tilted(kepler(t, 0.8), 45, 30, 60), 0.004) + offset
    fit = fit_track(t, seen, exponent=-2, tilt="fitted")
    assert bool(said(fit, "clearly better about a centre")) == bool(offset)


def test_a_turn_that_is_mostly_in_a_gap_is_no_short_arc():
    t = np.append(np.linspace(0.6, 5.6, 45), np.linspace(6.55, 6.85, 5))
    fit = fit_track(t, noisy(tilted(kepler(t, 0.88), 30), 0.005), exponent=-2, tilt="fitted")
    assert not said(fit, "quarter of a turn")


def test_uneven_noise_is_not_a_wrong_law():
    t = np.linspace(0, 12, 70)
    seen = noisy(kepler(t, 0.3), np.where(t < 4, 0.08, 0.003)[:, None])
    fit = fit_track(t, seen, exponent=-2)
    assert said(fit, "with no pattern")
    assert not said(fit, "follows the points")
