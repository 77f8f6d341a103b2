"""Seasons, reversed position angles, moons seen edge-on, and the third law."""

import numpy as np
import pytest

from orbitviz.physics.fit import fit_track
from orbitviz.physics.fit.sine import fit_sine
from orbitviz.physics.fit.third_law import Sizes, agreeing, fit_third_law
from orbitviz.physics.fit.track import fit_pair_of_stars
from tests.physics.fit.tracks import kepler, noisy, tilted

TURN = 2 * np.pi


def seasons(count, laps_apart, length):
    return (TURN * laps_apart * np.arange(count)[:, None] + np.linspace(0, length, 4)).ravel()


@pytest.mark.parametrize(("apart", "tilt"), [(1.135, "auto"), (1.135, "none"), (5.3, "auto")])
def test_whole_turns_between_seasons_are_counted(apart, tilt):
    t = seasons(7, apart, 0.6)
    fit = fit_track(t, noisy(kepler(t, 0.1), 1e-4), tilt=tilt)
    assert fit.period.value == pytest.approx(TURN, abs=3 * fit.period.error)
    assert fit.period.error < 1e-3
    assert not fit.caveats


def test_seasons_too_short_to_count_the_turns_say_so():
    t = seasons(3, 20.3, 0.3)
    fit = fit_track(t, noisy(kepler(t, 0.2), 0.01), exponent=-2)
    assert "fix the period" in fit.caveats[0]
    assert 0.1 < fit.period.error > abs(fit.period.value - TURN) / 2


@pytest.mark.parametrize("rows", [[], [3], [0, 4, 5, 6, 13, 20, 21, 29]])
def test_position_angles_that_are_half_a_turn_out(rows):
    t = np.linspace(0.5, 9, 30)
    true = noisy(tilted(kepler(t, 0.5), 50, 20, 70), 0.004)
    seen = true.copy()
    seen[rows] *= -1
    fit = fit_pair_of_stars(t, seen, lambda it: fit_track(t, it, exponent=-2, tilt="fitted"))
    assert (list(fit.reversed_rows), fit.points.tolist()) == (rows, true.tolist())
    assert fit.strength == pytest.approx(1, rel=0.02)


def sines(t, radius, period, noise=0.03, seed=0):
    return fit_sine(
        t, noisy(radius * np.cos(TURN * t / period + 1), noise, seed), None, lambda: None
    )


@pytest.mark.parametrize("seed", range(8))
def test_any_sine_is_found(seed):
    rng = np.random.default_rng(seed)
    t, period = np.sort(rng.uniform(0, 20, 25)), np.exp(rng.uniform(0, 3.4))
    (sine,) = sines(t, 3, period, seed=seed)
    for found, true in ((sine.period, period), (sine.radius, 3)):
        assert abs(found.value - true) < 4 * found.error < 0.05 * true
    assert sine.at(7.0) == pytest.approx(3 * np.cos(TURN * 7 / period + 1), abs=0.06)


def test_a_point_on_the_wrong_side_and_a_shifted_middle():
    t = np.arange(30) / 3
    x = noisy(0.5 + 3 * np.cos(TURN * t / 3.551), 0.02)
    x[10] *= -1
    sine = fit_sine(t, x, None, lambda: None)[0]
    assert np.flatnonzero(sine.is_stray).tolist() == [10]
    assert [sine.middle, sine.radius.value] == pytest.approx([0.5, 3], abs=0.02)


def test_the_other_moons_tell_io_from_its_alias():
    t = np.arange(18.0)
    io, europa = sines(t, 2.95, 1.769), sines(t, 4.69, 3.551)
    assert io[0].period.value == pytest.approx(1 / (1 - 1 / 1.769), rel=0.01)
    periods = [[it.period.value for it in likely] for likely in agreeing([io, europa])]
    assert periods == [pytest.approx([1.769], rel=0.01), pytest.approx([3.551], rel=0.01)]


def third_law(a, period, **held):
    return fit_third_law(Sizes(np.array(a), np.array(period), *np.zeros((3, len(a)))), **held)


def test_the_line_is_that_of_a_spreadsheet():
    a = np.geomspace(1, 30, 200)
    period = TURN * a**1.5 * noisy(np.ones(200), 0.02)
    law, ((slope, _), doubt) = (
        third_law(a, period),
        np.polyfit(np.log(a), np.log(period), 1, cov=True),
    )
    assert law.power == pytest.approx((slope, doubt[0, 0] ** 0.5), rel=0.005)
    assert law.gravity.value == pytest.approx(1, abs=3 * law.gravity.error)


def test_a_body_of_another_centre_is_left_out():
    law = third_law([57.9, 108.2, 149.6, 0.384, 228.0], [88.0, 224.7, 365.2, 27.3, 687.0])
    assert np.flatnonzero(law.is_stray).tolist() == [3]
    assert law.power.value == pytest.approx(1.5, abs=0.002)


def test_another_force_weighs_nothing():
    law = third_law([1.0, 2, 4, 8], TURN * np.array([1.0, 2, 4, 8]) / 3)  # k/r, with k = 9
    assert (law.exponent.value, law.strength.value) == pytest.approx((-1, 9))
    assert law.gravity is None
