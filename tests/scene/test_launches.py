"""Launching by e and a, by both apsides, and by E and h."""

import math
import random

import pytest

from orbitviz import InputError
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
    assert first.changed({"parameters.mu": 4}).launch.v_theta == pytest.approx(math.sqrt(6))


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
