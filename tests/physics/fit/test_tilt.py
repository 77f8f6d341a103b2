"""Orbits seen at a tilt. All have k = 1, and the ellipses a = 1 and a period of 2π."""

import numpy as np
import pytest

from orbitviz.errors import InputError
from orbitviz.physics.fit import fit_track
from orbitviz.physics.fit.weights import Uncertainties
from tests.physics.fit.tracks import integrated, kepler, noisy, tilted

LAP = np.linspace(1, 7, 40)


def mentions(fit, words):
    return any(words in caveat for caveat in fit.caveats)


@pytest.mark.parametrize("seed", range(6))
def test_any_ellipse_at_any_tilt(seed):
    rng = np.random.default_rng(seed)
    e, degrees, laps = rng.uniform(0.1, 0.9), rng.uniform(5, 175), [0.6, 1, 6][seed % 3]
    t = np.sort(rng.uniform(0, 2 * np.pi * laps, 50))
    points = tilted(kepler(t, e), degrees, *rng.uniform(0, 360, 2))
    fit = fit_track(t, points, tilt="fitted")
    assert (fit.exponent, fit.strength) == pytest.approx((-2, 1), abs=1e-5)
    assert fit.tilt.degrees == pytest.approx(min(degrees, 180 - degrees), abs=1e-3)
    assert fit.true_orbit.radial_period == pytest.approx(2 * np.pi, rel=1e-5)
    as_seen = abs(np.cos(np.radians(degrees))) * np.sqrt(1 - e * e) / 2
    assert fit.areal_velocity == pytest.approx(as_seen, rel=0.02)
    seen = fit.seen_orbit.at(fit.t)
    np.testing.assert_allclose([seen.x, seen.y], points.T, atol=1e-5)


def test_a_tilted_rosette_is_found_unasked():
    t = np.linspace(0, 12, 60)
    fit = fit_track(t, noisy(tilted(integrated(t, -1, 1), 55, 30), 0.002), tilt="auto")
    assert (fit.exponent, fit.strength, fit.tilt.degrees) == pytest.approx((-1, 1, 55), rel=0.01)
    assert mentions(fit, "tilt of 55°")


def test_the_centre_is_fitted_with_the_tilt():
    fit = fit_track(LAP, tilted(kepler(LAP, 0.5), 60, 10, 50) + 3, None, tilt="fitted")
    assert (*fit.centre, fit.strength, fit.tilt.degrees) == pytest.approx((3, 3, 1, 60), rel=1e-5)


@pytest.mark.parametrize(
    "points",
    [noisy(kepler(LAP, 0.5), 0.01), kepler(LAP, 0.2), integrated(LAP, -2, 1, (1, 0, 0, 1), 0.01)],
    ids=["noisy", "exact", "with drag"],
)
def test_a_face_on_track_is_given_no_tilt(points):
    assert fit_track(LAP, points, tilt="auto").tilt is None


@pytest.mark.parametrize("tilt", ["auto", "fitted"])
def test_an_ellipse_about_its_middle_is_a_spring_or_a_tilted_circle(tilt):
    fit = fit_track(LAP, noisy(tilted(kepler(LAP, 0), 60), 0.002), tilt=tilt)
    assert mentions(fit, "cannot tell a spring seen face-on from a circle")
    assert fit.exponent_error > 1 if fit.tilt else fit.exponent == pytest.approx(1, abs=0.02)


def test_holding_the_exponent_settles_that():
    fit = fit_track(LAP, noisy(tilted(kepler(LAP, 0), 89), 0.002), exponent=-2, tilt="auto")
    assert (fit.exponent, fit.exponent_error) == (-2, 0)
    assert (fit.strength, fit.tilt.degrees) == pytest.approx((1, 89), rel=0.01)
    assert mentions(fit, "edge-on")


def test_a_short_arc_is_not_trusted():
    t = np.linspace(2.5, 3.5, 12)
    fit = fit_track(t, noisy(tilted(kepler(t, 0.5), 50), 0.005), exponent=-2, tilt="fitted")
    assert mentions(fit, "less than a quarter of a turn")
    assert abs(fit.strength - 1) < 3 * fit.strength_error


def test_uncertainties_are_weights():
    errors = np.where(np.arange(40) % 2, [[0.001], [0.001]], [[0.1], [0.05]])
    points = np.random.default_rng(0).normal(kepler(LAP, 0.4), errors.T)
    stated = Uncertainties(np.ones(40, complex), *errors)
    plain, weighted = (fit_track(LAP, points, uncertainties=it) for it in (None, stated))
    assert abs(weighted.strength - 1) < 3 * weighted.strength_error < plain.strength_error / 5
    assert weighted.caveats == ()


@pytest.mark.parametrize("factor", [0.25, 4])
def test_errors_follow_the_larger_of_scatter_and_stated_uncertainty(factor):
    points, errors = noisy(kepler(LAP, 0.4), 0.002), np.full(40, 0.002 * factor)
    fit = fit_track(LAP, points, uncertainties=Uncertainties(np.ones(40, complex), errors, errors))
    ratio = fit.exponent_error / fit_track(LAP, points).exponent_error
    assert ratio == pytest.approx(max(factor, 1), rel=0.15)
    assert mentions(fit, "times as much") == (factor < 1)


def test_angles_that_are_out_by_half_a_turn_are_left_out():
    points = noisy(tilted(kepler(LAP, 0.5), 40, 70, 20), 0.005)
    points[[3, 17, 30]] *= -1
    fit = fit_track(LAP, points, tilt="fitted")
    assert fit.outliers == (3, 17, 30)
    assert fit.strength == pytest.approx(1, rel=0.03)


def test_a_held_exponent_must_be_in_range():
    with pytest.raises(InputError, match="between −12 and 12"):
        fit_track(LAP, kepler(LAP, 0.5), exponent=40)
