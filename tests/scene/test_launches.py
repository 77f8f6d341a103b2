"""Launching by e and a, by both apsides, and by E and h."""

import math
import random

import pytest

from orbitviz import InputError
from orbitviz.editing.completion import completed
from tests.scene.written import motion, scene

KEPLER = 'radial = "-3/r^2", mass = 2'
MU = 1.5
LAWS = [  # each with its potential, worked out by hand
    ('radial = "-3/r^2", mass = 2', lambda r: -3 / r),
    ('radial = "-3r", mass = 2, potential_zero = "centre"', lambda r: 1.5 * r**2),
    ('potential = "ln(r)", mass = 2', math.log),
    (
        'radial = "-r if r < 1 else -1/r^2", mass = 2',
        lambda r: r * r / 2 - 1.5 if r < 1 else -1 / r,
    ),
]


@pytest.mark.parametrize("e", [0, 0.3, 0.9, 0.999999, 1.5])
def test_by_e_and_a(e):
    orbit = motion(KEPLER, f"e = {e}, a = 2")
    assert (orbit.conic.e, orbit.conic.a) == pytest.approx((e, 2), rel=1e-8, abs=1e-12)
    assert orbit.h == pytest.approx(math.sqrt(MU * 2 * abs(1 - e * e)))


def test_a_parabola_by_its_periapsis():
    orbit = motion(KEPLER, "e = 1, r = 0.5, clockwise = true")
    assert (orbit.kind, orbit.r_min, orbit.h) == ("marginal", 0.5, pytest.approx(-math.sqrt(MU)))


def test_a_repulsion_by_e_and_a():
    orbit = motion('radial = "2/r^2"', "e = 2, a = 1")
    assert (orbit.r_min, orbit.energy) == pytest.approx((3, 1))
    assert abs(orbit.deflection) == pytest.approx(2 * math.asin(1 / 2))


def test_an_orbit_that_meets_the_ground_starts_from_its_top():
    orbit = motion(KEPLER, "e = 0.5, a = 1", more="run = {collision_radius = 1}")
    assert (orbit.problem.launch.r, orbit.end.reason) == (1.5, "collision")


@pytest.mark.parametrize(("force", "potential"), LAWS)
def test_by_apsides_and_back_by_e_and_h(force, potential):
    rng = random.Random(5)
    for _ in range(3):
        inner = 10 ** rng.uniform(-2, 1)
        outer = inner * 10 ** rng.uniform(0.01, 2)
        h = math.sqrt((potential(outer) - potential(inner)) / (inner**-2 - outer**-2))
        energy = potential(inner) + (h / inner) ** 2
        for launch in (f"r_min = {inner}, r_max = {outer}", f"energy = {energy}, h = {h}"):
            orbit = motion(force, launch)
            assert (orbit.r_min, orbit.r_max, orbit.h) == pytest.approx((inner, outer, h), rel=1e-8)


def test_apsides_that_nearly_meet():
    orbit = motion(KEPLER, "r_min = 1, r_max = 1.000001")
    assert orbit.conic.e == pytest.approx(1e-6 / 2.000001, rel=1e-6)


def test_the_least_energy_is_a_circle():
    orbit = motion(KEPLER, f"energy = {-(MU**2) / 4}, h = 2")
    assert (orbit.kind, orbit.r_min) == ("circular", pytest.approx(4 / MU))


def test_by_e_and_h_from_a_chosen_radius():
    orbit = motion(KEPLER, "energy = 1, h = 2, r = 10")
    assert (orbit.energy, orbit.h, orbit.problem.launch.r) == pytest.approx((1, 2, 10))
    assert orbit.problem.launch.v_r < 0


def test_a_drop_by_its_energy():
    assert motion(KEPLER, "energy = -1, h = 0").r_max == pytest.approx(3)


def test_the_launch_follows_the_law():
    first = scene('radial = "-mu/r^2"', "e = 0.5, a = 2", "mu = 1")
    assert completed(first.changed({"parameters.mu": 4})).launch.v_theta == pytest.approx(
        math.sqrt(6)
    )


@pytest.mark.parametrize(
    ("force", "launch", "cause"),
    [
        ('radial = "-r"', "e = 0.5, a = 1", "inverse-square"),
        ('radial = "1/r^2"', "e = 0.5, a = 1", "must exceed 1"),
        (KEPLER, "e = 1, a = 1", "parabola"),
        (KEPLER, "e = 0.5", "either a, or r"),
        (KEPLER, "a = 2", r"needs launch\.e"),
        (KEPLER, "e = 0.5, a = 1, v_theta = 1", r"v_theta cannot be given with launch\.e"),
        (KEPLER, "r_min = 2, r_max = 1", "nearer"),
        (KEPLER, "r_min = 2", r"needs launch\.r_max"),
        ('radial = "1/r^2"', "r_min = 1, r_max = 2", "does not pull inward"),
        ('radial = "-1/r^4"', "r_min = 1, r_max = 2", "no single well"),
        ('radial = "-1/r^3"', "r_min = 1, r_max = 2", "no single well"),
        (KEPLER, "energy = -5, h = 2", r"at least -0\.5625"),
        (KEPLER, "energy = -0.5, h = 2, r = 100", "At r = 100"),
        ('radial = "-v/r^2"', "energy = 1, h = 2", "r alone"),
    ],
)
def test_an_orbit_that_cannot_be_is_refused(force, launch, cause):
    with pytest.raises(InputError, match=cause):
        scene(force, launch)


@pytest.mark.parametrize(("speed", "e"), [("v_circ", 0), ("v_esc/2", 0.5), ("1.1 v_esc", 1.42)])
def test_by_a_multiple_of_the_circular_or_escape_speed(speed, e):
    assert motion(KEPLER, f'r = 2, speed = "{speed}"').conic.e == pytest.approx(e, abs=1e-12)


def test_the_escape_speed_under_another_law():
    start = scene('radial = "-1/r^7"', 'x = 0, y = 2, vx = "-v_esc"').launch
    assert (start.r, start.theta, start.v_r) == (2, math.pi / 2, 0)
    assert start.v_theta == pytest.approx(math.sqrt(1 / (3 * 2**6)))


def test_by_cartesian_components():
    state = motion(KEPLER, "x = 0.6, y = -0.8, vx = 0.7, vy = 0.5").at(0.0)
    assert (state.x, state.y, state.vx, state.vy) == pytest.approx((0.6, -0.8, 0.7, 0.5))


def test_by_flight_path_angle():
    start = scene(KEPLER, 'r = 1, speed = 2, flight_path_angle = "30°"').launch
    assert (start.v_r, start.v_theta) == pytest.approx((1, math.sqrt(3)))


def test_by_period():
    ellipse = motion(KEPLER, "period = 7, e = 0.4")
    assert (ellipse.radial_period, ellipse.conic.e) == pytest.approx((7, 0.4))
    circle = motion('potential = "ln(r)"', "period = 7")  # on which the speed is always 1
    assert (circle.kind, circle.r_min) == ("circular", pytest.approx(7 / math.tau))


@pytest.mark.parametrize("law", ['radial = "-3/r^2"', 'potential = "5 - 3/r"', 'radial = "3/r^2"'])
def test_from_far_away_along_the_x_axis(law):
    orbit = motion(f"{law}, mass = 2", "v_infinity = 0.5, impact = 3")
    assert math.tan(abs(orbit.deflection) / 2) == pytest.approx(MU / (3 * 0.5**2))
    assert orbit.conic.periapsis_angle == pytest.approx((math.pi - orbit.deflection) / 2)


def test_from_far_away_onto_a_hard_sphere_and_head_on():
    sphere = motion('potential = "inf if r < 2 else 0"', "v_infinity = 1, impact = 1")
    assert sphere.deflection == pytest.approx(2 * math.acos(1 / 2))
    assert motion('radial = "8/r^2"', "v_infinity = 0.2, impact = 0").r_min == pytest.approx(400)


@pytest.mark.parametrize(
    ("law", "launch", "cause"),
    [
        ('radial = "-r"', "v_infinity = 1, impact = 1", "any distance"),
        ('radial = "-r"', 'period = "2 pi"', "many sizes"),
        ('radial = "-r"', "period = 1", "No circle"),
        ('radial = "-r"', 'r = 1, speed = "v_esc"', "no escape speed"),
        ('radial = "-r^2/(1 + r^6)"', "period = 30", "both have this period"),
        ('radial = "1/r^2"', "v_infinity = 1, impact = 1, r = 1", "turns back"),
        (KEPLER, "x = 1, theta = 2", "cannot be given with"),
        (KEPLER, "vx = 1", "at the centre"),
        (KEPLER, "period = 1, e = 1", "less than 1"),
    ],
)
def test_a_launch_in_a_books_words_that_cannot_be_made(law, launch, cause):
    with pytest.raises(InputError, match=cause):
        motion(law, launch)
