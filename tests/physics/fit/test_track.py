import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from orbitviz.errors import InputError
from orbitviz.physics.fit import fit_track, search
from orbitviz.progress import Cancelled
from tests.physics.fit.tracks import integrated, kepler, noisy

LAP = np.linspace(0, 2 * np.pi, 80)


def mentions(fit, words):
    return any(words in caveat for caveat in fit.caveats)


@pytest.mark.parametrize(
    ("n", "k", "start"),
    [
        (-2.6, 1, (1, 0, 0, 0.9)),
        (-1, 2, (1, 0, 0.2, -0.8)),
        (0, 0.5, (0, 1, 0.4, 0)),
        (1, 4, (1, 0, 0, 0.7)),
        (3, 1, (1, 0, 0, 0.4)),
        (-2, -1.5, (5, 0.7, -1.2, 0)),
        (-4, -1, (5, 0.7, -1.2, 0)),
        (-2, 0.002, (1, 0, 0.01, 0)),
    ],
)
def test_recovers_the_law(n, k, start):
    t = np.linspace(0, 9, 70)
    fit = fit_track(t, integrated(t, n, k, start))
    assert fit.exponent == pytest.approx(n, abs=1e-5)
    assert fit.strength == pytest.approx(k, rel=1e-5)
    x, y, vx, vy = start
    assert fit.areal_velocity == pytest.approx(abs(x * vy - y * vx) / 2, rel=1e-3)
    assert fit.caveats == ()


@pytest.mark.parametrize(
    ("laps", "count", "e", "noise"),
    [(200, 3000, 0.4, 0.02), (12, 65, 0.3, 1e-3), (2, 60, 0.9, 1e-4), (0.4, 6, 0.5, 1e-6)],
)
def test_long_coarse_eccentric_and_short_tracks_at_uneven_times(laps, count, e, noise):
    t = np.random.default_rng(1).uniform(0, 2 * np.pi * laps, count)
    fit = fit_track(t, noisy(kepler(t, e), noise))
    assert abs(fit.exponent + 2) < 4 * fit.exponent_error < 0.01
    assert fit.residuals.std() < 1.2 * noise
    assert not mentions(fit, "not central")


def test_the_errors_are_calibrated():
    t = np.linspace(0, 5, 40)
    fits = [fit_track(t, noisy(kepler(t, 0.4), 0.005, seed)) for seed in range(25)]
    for scores in (
        [(fit.exponent + 2) / fit.exponent_error for fit in fits],
        [(fit.strength - 1) / fit.strength_error for fit in fits],
    ):
        assert 0.7 < np.sqrt(np.mean(np.square(scores))) < 1.3  # 97% of samples of 25
    assert all(fit.caveats == () for fit in fits)


def test_every_row_of_a_long_table_counts():
    """The error falls as one over the root of their number, and the fit stays within it."""
    fits = [
        fit_track(t, noisy(kepler(t, 0.4), 0.01))
        for t in (np.linspace(0, 5, 2500), np.linspace(0, 5, 40_000))
    ]
    assert fits[0].exponent_error / fits[1].exponent_error == pytest.approx(4, rel=0.05)
    assert abs(fits[1].exponent + 2) < 3 * fits[1].exponent_error
    # At the least squares, turning the orbit about the centre gains nothing.
    radial, transverse = fits[1].residuals.T
    fitted_r = np.sqrt(np.sum(fits[1].points ** 2, axis=1) - transverse**2) - radial
    assert abs(np.mean(fitted_r * transverse)) < 0.01 / np.sqrt(len(radial)) / 50


def test_si_magnitudes_on_a_tilted_plane_with_repeats():
    a, mu = 1.496e11, 1.327e20
    t = np.append(LAP, LAP[10:20])
    flat = np.column_stack([a * kepler(t, 0.2), 0 * t])
    tilted = Rotation.from_euler("zxz", [20, 100, 40], degrees=True).apply(flat)
    fit = fit_track(1.7e9 + t * np.sqrt(a**3 / mu), tilted)
    assert (fit.exponent, fit.strength) == pytest.approx((-2, mu), rel=1e-6)
    assert fit.areal_velocity == pytest.approx(np.sqrt(mu * a * 0.96) / 2)
    assert fit.t[0] == 0
    assert len(fit.points) == 90
    assert fit.caveats == ()


def test_a_slight_tilt_keeps_x_and_y():
    flat = kepler(LAP, 0.3)
    fit = fit_track(LAP, np.column_stack([flat, -0.03 * flat[:, 0]]))
    np.testing.assert_allclose(fit.points, flat, atol=1e-3)


@pytest.mark.parametrize("centre", [(3, -1), None])
def test_a_centre_given_or_fitted_and_the_orbit_retraces_the_points(centre):
    points = kepler(LAP + 1, 0.5) + np.array([3, -1])
    fit = fit_track(LAP, points, centre)
    assert fit.centre == pytest.approx((3, -1))
    assert fit.exponent == pytest.approx(-2)
    assert fit.true_orbit.duration == pytest.approx(2 * np.pi)
    state = fit.true_orbit.at(fit.t)
    np.testing.assert_allclose(np.column_stack([state.x, state.y]) + fit.centre, points, atol=1e-6)


def test_swept_area_has_no_chord_bias():
    t = np.linspace(0, 2 * np.pi, 9)  # triangles would lose a fifth of the ellipse
    fit = fit_track(t, kepler(t, 0.6))
    np.testing.assert_allclose(fit.path.spline.swept(t), 0.8 * t / 2, rtol=1e-6)
    assert fit.areal_spread < 1e-6


def test_drag_shows_in_the_measured_areas():
    t = np.linspace(0, 10, 150)
    fit = fit_track(t, integrated(t, 1, 1, drag=0.1))
    np.testing.assert_allclose(fit.path.spline.swept(t), 3.5 * (1 - np.exp(-0.1 * t)), rtol=1e-3)
    assert fit.areal_spread > 0.2
    assert "not central" in fit.caveats[0]


def test_the_wrong_centre_is_not_central():
    assert mentions(fit_track(LAP, kepler(LAP, 0.3), (-0.3, 0)), "not central")


@pytest.mark.parametrize("noise", [0, 1e-3])
def test_a_circle_does_not_fix_the_exponent(noise):
    fit = fit_track(LAP, noisy(kepler(LAP, 0), noise))
    assert fit.exponent_error > 1
    assert mentions(fit, "too little in r")


def test_a_straight_line_shows_no_force():
    fit = fit_track(LAP, noisy(np.column_stack([LAP - 3, 1 + 0 * LAP]), 1e-4))
    assert mentions(fit, "bends too little")
    assert fit.areal_velocity == pytest.approx(0.5, rel=1e-3)


def test_out_of_plane_and_off_the_origin():
    flat = kepler(LAP, 0.3)
    assert mentions(fit_track(LAP, np.column_stack([flat, 0.1 * np.sin(3 * LAP)])), "one plane")
    raised = fit_track(LAP, np.column_stack([flat, 0.5 + 0 * LAP]))
    assert mentions(raised, "misses the origin")
    assert raised.exponent == pytest.approx(-2)


def test_a_slip_of_the_hand_is_left_out():
    points = noisy(kepler(LAP, 0.4), 1e-3)
    points[41] *= 10
    fit = fit_track(LAP, points)
    assert fit.outliers == (41,)
    assert fit.exponent == pytest.approx(-2, abs=0.01)
    assert len(fit.caveats) == 1


def test_a_gap_of_laps_takes_no_part_in_the_areal_velocity():
    t = np.append(LAP, LAP + 40)
    fit = fit_track(t, kepler(t, 0.6))
    assert fit.path.gaps == [(LAP[-1], 40)]
    assert fit.areal_velocity == pytest.approx(0.4, rel=1e-4)


def test_random_points_get_a_warning(monkeypatch):
    monkeypatch.setattr(search, "_STEPS_ALLOWED", 20)  # all of them would be spent, to no end
    fit = fit_track(LAP, np.random.default_rng(0).normal(size=(80, 2)))
    assert mentions(fit, "No power law")


@pytest.mark.parametrize(
    ("t", "positions", "cause"),
    [
        ([0, 1, 1, 2], np.eye(4, 2), "here is 3"),
        ([], np.empty((0, 2)), "here is 0"),
        (LAP, np.ones((80, 2)), "does not move"),
        (LAP, np.full((80, 2), np.nan), "finite"),
        (LAP, np.ones((79, 2)), "one position"),
    ],
)
def test_refusals(t, positions, cause):
    with pytest.raises(InputError, match=cause):
        fit_track(t, positions)


def test_can_be_cancelled():
    def cancel(fraction):
        if fraction > 0.1:
            raise Cancelled

    with pytest.raises(Cancelled):
        fit_track(LAP, kepler(LAP, 0.3), progress=cancel)
