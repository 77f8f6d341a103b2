"""What the picture and the description say of a motion."""

import math

import pytest

from orbitviz.figure.page.readouts import chosen_readouts, zero_of_potential
from orbitviz.scene.numbers import shown
from orbitviz.solution.description import describe, kind_title
from orbitviz.solution.period import period_of
from tests.scene.written import motion, solved

KEPLER = 'radial = "-1/r^2"'
EARTH = {"units": "km-s", "more": 'run = {central_body = "earth"}'}


def readouts(solution, t=0.0, names=None):
    if names:
        solution = solution.restyled(solution.scene.changed({"view.readouts": names}))
    state = solution.motion.at(t)
    readouts = chosen_readouts(solution) + zero_of_potential(solution)
    return {it.latex or it.label: it.value(state) for it in readouts}


@pytest.mark.parametrize(
    ("force", "launch", "period"),
    [
        (KEPLER, "e = 0.5, a = 4", 16 * math.pi),
        ('radial = "-1/r"', "r = 1, v_theta = 1", math.tau),
        ('radial = "-1/r^4"', "r = 1, v_theta = -1", math.tau),
        ('radial = "-4r"', "r = 1, v_theta = 0.3", math.pi),
        ('radial = "-4r"', "r = 1", math.pi),
        ('radial = "-4(r - 5)"', "r = 6", math.pi),
        ('radial = "-1/r"', "r = 1, v_theta = 0.5", None),
        ('radial = "-4(r - 5)"', "r = 5", None),
    ],
)
def test_the_period_is_the_time_to_repeat(force, launch, period):
    assert period_of(motion(force, launch)) == pytest.approx(period)


def test_a_radial_period_is_named_as_such():
    rosette = solved('radial = "-1/r"', "r = 1, v_theta = 0.5")
    assert "T" not in readouts(rosette)
    assert "T_r" in readouts(rosette)
    circle = solved('radial = "-1/r"', "r = 1, v_theta = 1")
    assert readouts(circle)["T"] == "6.283"
    assert "The period is 6.283. The radial period is 4.443" in describe(circle)


def test_a_projectile_never_goes_underground():
    shot = solved('radial = "-mu/r^2"', 'r = "R", speed = 5, direction = "45°"', **EARTH)
    assert "Nearest to the centre at 6371 km" in describe(shot)
    assert "period" not in describe(shot)
    assert readouts(shot, names=["r_min", "T"]) == {r"r_{\min}": "6371 km"}
    away = solved('radial = "-mu/r^2"', 'r = "R", speed = 15, direction = "45°"', **EARTH)
    assert "Nearest to the centre at 6371 km" in describe(away)


def test_a_capture_from_far_away_has_no_farthest_point():
    assert "Farthest" not in describe(solved('radial = "-1/r^5"', "v_infinity = 1, impact = 1"))


def test_a_fall_does_not_reach_the_top_of_its_ellipse():
    fall = solved('radial = "-mu/r^2"', "r = 8000, v_r = -5, v_theta = 1", **EARTH)
    assert "Farthest at 8000 km" in describe(fall)


@pytest.mark.parametrize(
    ("force", "launch", "title"),
    [
        ('potential = "exp(-r^2)"', "r = 5, v_r = -2", "Passes through the centre"),
        ('radial = "-r"', "r = 1", "Oscillates through the centre"),
        (KEPLER, "r = 1", "Plunges"),
        ('radial = "1 - r"', "r = 1", "At rest"),
    ],
)
def test_only_a_fall_plunges(force, launch, title):
    assert kind_title(motion(force, launch)) == title


def test_a_small_radius_on_a_huge_orbit_keeps_its_digits():
    comet = solved('radial = "-4π²/r²"', "e = 0.9999999, r = 0.5", units="au-year")
    assert readouts(comet)["r"] == "0.5000 au"
    assert readouts(comet, 0.25)["t"] == "0.2500 yr"


@pytest.mark.parametrize(
    ("force", "launch", "name"),
    [
        ('radial = "-0.3/r^3"', 'r = 0.7, v_theta = "sqrt(0.3)/r"', "E"),
        ('radial = "-0.3/r^5"', 'r = 0.7, v_theta = "sqrt(0.15)/r^2"', "E"),
        ('potential = "r^2 - 3"', 'r = 0.7, v_theta = "sqrt(6 - 2r^2)"', "E"),
        (KEPLER, 'r = 0.7, v_theta = "1/sqrt(r)"', "conic_e"),
        (KEPLER, 'r = 0.7, v_theta = "1/sqrt(r)"', "r_ddot"),
        ('radial = "0"', "r = 3, v_r = -1, v_theta = 0.3", "deflection"),
    ],
)
def test_zero_reads_as_zero(force, launch, name):
    value, *_ = readouts(solved(force, launch), 0.1, [name]).values()
    assert value.rstrip("°") == "0.000"


@pytest.mark.parametrize(
    ("value", "like", "text"),
    [
        (7700, 1e5, "7700"),
        (7.7e5, 1e7, "7.700×10⁵"),
        (2e-7, 1e-5, "2.000×10⁻⁷"),
        (1e-6, 2, "0.000"),
    ],
)
def test_a_power_of_ten_follows_one_digit(value, like, text):
    assert shown(value, like=like) == text


@pytest.mark.parametrize(
    ("force", "words"),
    [
        (KEPLER, None),
        ('potential = "-1/r"', None),
        ('radial = "-r", potential_zero = "centre"', "V = 0 at the centre"),
        ('potential = "r^2"', "V = 0 at the centre"),
        ('radial = "-r"', "V = 0 at r = 1"),
        ('radial = "-1/r^2", potential_zero = 2.5', "V = 0 at r = 2.5"),
        ('potential = "ln(r/3)"', "V = 0 at r = 3"),
        ('potential = "r^2 + 1"', "V as typed: not 0 at infinity"),
    ],
)
def test_the_picture_says_where_v_is_zero(force, words):
    notes = [key for key in readouts(solved(force, "r = 2, v_theta = 0.5")) if key[:1] == "("]
    assert notes == ([f"({words})"] if words else [])


def test_speeds_among_the_planets_are_in_kilometres_a_second():
    earth = solved('radial = "-G M_sun/r^2"', "e = 0, a = 1", units="au-day")
    assert (readouts(earth)["v"], readouts(earth)["T"]) == ("29.78 km/s", "365.3 days")


def test_times_are_shown_in_the_unit_that_the_scene_asks_for():
    more = 'view = {time_unit = "h"}\nrun = {central_body = "earth"}'
    stationary = solved('radial = "-mu/r^2"', "e = 0, a = 42164", units="km-s", more=more)
    assert (readouts(stationary, 5400)["t"], readouts(stationary)["T"]) == ("1.500 h", "23.93 h")
    assert "23.93 h" in describe(stationary)
