"""Each kind of f(r), against closed forms and 30-digit quadrature."""

import math
from math import pi, sqrt

import mpmath as mp
import numpy as np
import pytest
from pytest import approx

from tests.physics.kepler import kepler_position
from tests.physics.laws import assert_finite, fly, miss
from tests.physics.quadrature import figures

WALL = 2.99, 2.999, 2.9995, 2.9997
# The force, its potential, the launch, brackets of the turning points, and awkward radii.
BY_QUADRATURE = {
    "several wells": (
        ("-(r-1)(r-2)(r-3)", lambda r: ((r - 1) * (r - 3)) ** 2 / 4),
        ((1, 0.8, 0.1), (0.1, 1), (3, 4), (1, 1.5, 2, 2.5)),
    ),
    "held by a barrier": (
        ("-(r-1)(r-2)(r-3)", lambda r: ((r - 1) * (r - 3)) ** 2 / 4),
        ((1, 0.7, 0.01), (0.1, 1), (1, 2), (1, 1.7)),
    ),
    "kink": (
        ("-min(r, 1/r^2)", lambda r: (r * r - 3) / 2 if r < 1 else -1 / r),
        ((1.5, 0.3, 0.2), (0.1, 1), (1.5, 3), (0.5, 1)),
    ),
    "hollow shell": (
        ("-(1 + sign(r - 1))/(2r^2)", lambda r: -1 / max(r, 1)),
        ((2, 0.1, 0.3), (0.1, 1), (2, 3), (1,)),
    ),
    "thin wall": (
        (
            "-1/r^2 + 1e9(r-3)exp(-((r-3)/1e-4)^2)",
            lambda r: 5 * mp.exp(-1e8 * (r - 3) ** 2) - 1 / r,
        ),
        ((1, 0.1, 1.3), (0.5, 1), (2, 3), (2, *WALL)),
    ),
    "near a separatrix": (
        ("-1/r^2 - 48/r^4", lambda r: -1 / r - 16 / r**3),
        ((8, 0.1767765, 0.5), (4, 8), (8, 1e7), (4.01, 4.1, 5, *(10**k for k in range(1, 8)))),
    ),
    "slow tail": (
        ("-1/r^1.1", lambda r: -10 * r ** -mp.mpf("0.1")),
        ((1, 1, 2), (0.5, 1), (1, 100), (2, 6)),
    ),
    "escape from a slow tail": (
        ("-1/r^1.25 - 1/r^1.5", lambda r: -4 * r**-0.25 - 2 * r**-0.5),
        ((1, -2, 3), (0.1, 1), None, (2, 20)),
    ),
    "dark halo": (
        ("-(ln(1+r) - r/(1+r))/r^2", lambda r: -mp.log(1 + r) / r),
        ((1, 0.2, 0.3), (0.1, 1), (1, 5), ()),
    ),
    "molecular scattering": (
        ("24(2/r^13 - 1/r^7)", lambda r: 4 * (r**-12 - r**-6)),
        ((10, -1, 0.15), (0.8, 1.12), None, (1.2, 1.6, 3)),
    ),
    "screened repulsion": (
        ("exp(-r)(1/r^2 + 1/r)", lambda r: mp.exp(-r) / r),
        ((6, -1, -0.1), (0.1, 6), None, (2, 8)),
    ),
}


@pytest.mark.parametrize("name", BY_QUADRATURE)
def test_figures_match_quadrature(name):
    (force, potential), (launch, *places) = BY_QUADRATURE[name]
    motion, expected = fly(force, *launch), figures(potential, *launch, *places)
    assert {key: getattr(motion, key) for key in expected} == approx(expected, rel=1e-11, abs=0)
    assert not motion.warnings
    assert_finite(motion)


@pytest.mark.parametrize(
    ("e", "allowed"), [(1e-8, 1e-11), (1e-6, 1e-11), (0.5, 1e-11), (0.967, 1e-10), (0.999, 1e-9)]
)
def test_a_thousand_kepler_orbits(e, allowed):
    r, v_theta = 1 - e, sqrt((1 + e) / (1 - e))
    motion = fly("-1/r^2", r, 0, v_theta)
    for t in (0.3, 2000 * pi, 6283.9):
        state = motion.at(t)
        assert math.dist((state.x, state.y), kepler_position(r, v_theta, t)) < allowed
    assert (motion.conic.e, motion.conic.a) == approx((e, 1), abs=1e-12)


@pytest.mark.parametrize("v", [1e-2, 1e-8, 1e-30])
def test_needles(v):
    motion = fly("-1/r^2", 1, 0, v)
    found = motion.r_min, motion.radial_period, motion.apsidal_angle, motion.swept(10)
    expected = v * v / (2 - v * v), 2 * pi * (2 - v * v) ** -1.5, pi, 5 * v
    assert found == approx(expected, rel=1e-11, abs=0)


@pytest.mark.parametrize("n", [-2.9, -2, -1, 0, 1, 7])
@pytest.mark.parametrize(
    ("excess", "kind"), [(0, "circular"), (1e-12, "circular"), (1e-7, "bound")]
)
def test_stable_circles_have_the_period_of_small_oscillations(n, excess, kind):
    motion = fly("-r^n", 1, excess, 1, n=n)
    assert motion.kind == kind
    found = motion.radial_period, motion.apsidal_angle
    assert found == approx((2 * pi / sqrt(n + 3), pi / sqrt(n + 3)), rel=1e-10)


@pytest.mark.parametrize(
    ("force", "unstable"), [("-1/r^5", True), ("-1/r^3", True), ("-2 sign(r - 1)", False)]
)
def test_circles_without_small_oscillations(force, unstable):
    motion = fly(force, 1, 0, 1)
    assert (motion.kind, motion.radial_period) == ("circular", None)
    assert motion.at(1000).x == approx(math.cos(1000), abs=1e-12)
    assert any("unstable" in warning for warning in motion.warnings) == unstable


@pytest.mark.parametrize("n", [1.1, 1.5, 2, 2.5])
@pytest.mark.parametrize(("gap", "kind"), [(-1e-9, "bound"), (0, "marginal"), (1e-9, "unbound")])
def test_both_sides_of_escape(n, gap, kind):
    motion = fly("-1/r^n", 1, 0, sqrt(2 / (n - 1)) * (1 + gap), n=n)
    assert motion.kind == kind
    assert miss(motion, [1, 50]) < 1e-11
    if kind == "marginal":
        assert motion.deflection == approx(pi - 2 * pi / (3 - n), rel=1e-9)


@pytest.mark.parametrize(
    ("force", "launch", "collision", "kind", "time", "reason"),
    [
        ("-1/r^2", (1, 0, 0), 0, "plunge", pi / sqrt(8), "centre"),
        ("-1/r^2", (1, 1, 0), 0, "plunge", 1 + 3 * pi / 2, "centre"),
        ("-1/r", (1, 0, 0), 0, "plunge", sqrt(pi / 2), "centre"),
        ("-1/r^3", (1, 0, 0.6), 0, "plunge", 1.25, "centre"),
        ("-1/r^3", (1, -0.25, 1), 0, "plunge", 4, "centre"),
        ("-2/r^5", (1, 0, 1), 0, "plunge", pi / 4, "centre"),
        ("2r^3", (1, 1, 0), 0, "unbound", 1, "infinity"),
        ("exp(r)", (1, sqrt(2 * math.e), 0), 0, "unbound", sqrt(2 / math.e), "infinity"),
        ("0 + 1e-99 sqrt(5 - r)", (3, 0, 1), 0, "unbound", 4, "undefined"),
        ("-1/(r - 1)^2", (2, 0, 0), 0, "bound", pi / sqrt(8), "undefined"),
        ("0", (5, -4, 3), 3 + 1e-6, "unbound", (4 - sqrt(6e-6 + 1e-12)) / 5, "collision"),
    ],
)
def test_ends(force, launch, collision, kind, time, reason):
    motion = fly(force, *launch, collision=collision, duration=0.1)
    assert (motion.kind, motion.end.reason) == (kind, reason)
    assert motion.end.time == approx(time, rel=1e-11)
    assert_finite(motion)


def test_a_near_miss_is_no_collision():
    assert fly("0", 5, -4, 3, collision=3 - 1e-12).end is None


def test_a_near_circle_can_collide():
    # r = 1 − 2e-8·(1 − cos t)
    assert fly("-1/r^2", 1, 0, 1 - 1e-8, collision=1 - 1e-8).end.time == approx(pi / 3, rel=1e-7)


def test_growth_just_faster_than_exponential():
    assert fly("r ln(r)", 2, 1, 1).end is None
    # With x = ln r, this gives dx/dt = x², so x = 1/(1 − t).
    motion = fly("r (ln(r)^4 + 2 ln(r)^3)", math.e, math.e, 0)
    assert motion.end.time == approx(1, rel=1e-4)
    assert "estimate" in motion.warnings[-1]


def test_a_finite_force_carries_the_particle_through_the_centre():
    motion, t = fly("-r", 1, 0, 0), np.linspace(-9, 9, 50)
    assert motion.end is None
    assert motion.at(t).x == approx(np.cos(t), abs=1e-12)


def test_an_orbit_on_a_separatrix_says_so():
    motion, t = fly("-(r-1)(r-2)(r-3)", 1, sqrt(0.5), 0), np.array([1, 5, 300])
    assert motion.at(t).r == approx(2 - sqrt(2) / np.cosh(t + math.acosh(sqrt(2))), abs=1e-8)
    assert "for ever" in motion.warnings[0]


@pytest.mark.parametrize(
    ("force", "potential"),
    [
        ("sin(r)/r", pi / 2 - mp.si(2)),
        ("-1/r^2 + cos(5r)/r^2", mp.cos(10) / 2 - 5 * (pi / 2 - mp.si(10)) - 0.5),
        ("-exp(r)/(1 + exp(r))^2", -1 / (1 + mp.exp(2))),
        ("-ln(r)/r^2", -(1 + mp.log(2)) / 2),
        ("-1/r^1.001", -1000 * 2**-0.001),
        ("-cos(r)", mp.sin(2) - mp.sin(1)),
        ("-1/r - 1/r^2", mp.log(2) + 0.5),
    ],
)
def test_the_potential_is_zero_at_infinity_if_it_can_be_and_else_at_one(force, potential):
    assert fly(force, 2).energy == approx(float(potential), rel=1e-10)


def test_rutherford_in_si_units():
    k, mass, r, v_r, v_theta = 3.6e-26, 6.6e-27, 1e-12, -1.5e7, 1e5
    far = sqrt(v_r**2 + v_theta**2 + 2 * k / (mass * r))
    motion = fly("k/r^2", r, v_r, v_theta, mass=mass, k=k)
    assert motion.deflection == approx(2 * math.atan(k / (mass * r * v_theta * far)), rel=1e-12)


@pytest.mark.parametrize(
    ("force", "launch", "duration", "words"),
    [
        ("-sin(1/r)", (1, 0, 0), None, "too quickly"),
        ("-1/r", (1, 0, 40), None, "too extreme"),
        ("-1/(r ln(r)^2)", (2, 0, 3), None, "too slowly"),
        ("-1/r^2", (1, 0, 1.2), 1e20, "lost in rounding"),
        ("-1/r^2", (1, -1, 1), 1e-20, "too little"),
        ("r", (1, 0, 1), 1000, "not computed"),
    ],
)
def test_what_cannot_be_trusted_is_said(force, launch, duration, words):
    motion = fly(force, *launch, duration=duration)
    assert words in " ".join(motion.warnings)
    assert_finite(motion)


def test_doubt_about_a_time():
    assert fly("-1/r^2", 1, 0, 1.2).doubt_at(-1e9) is None
    assert "rounding" in fly("-1/r^2", 1, 0, 1.2).doubt_at(1e20)
    assert "-1.1107" in fly("-1/r^2", 1, 0, 0).doubt_at(-2)


def test_apsides_at_absurd_times():
    assert fly("-1e40 r", 1, 0, 1e19).apsides(-1e300, 1e300, 5)[0].size == 5


def test_apsides():
    motion = fly("-4r", 1, 0, 0.5)
    nearest, farthest = motion.apsides(0, 4)
    assert nearest == approx([pi / 4, 3 * pi / 4, 5 * pi / 4])
    assert farthest == approx([0, pi / 2, pi])
    assert (motion.duration, motion.closes) == (approx(pi), True)


@pytest.mark.parametrize("force", ["3r/(1 - r^2)^2", "1/(1 - r)", "1/cos(pi r/2)^2", "1/ln(r)^2"])
def test_a_pole_stops_the_particle_wherever_it_is_launched(force):
    for r in 1 - np.geomspace(1e-7, 0.5, 15):
        motion = fly(force, r, 1, 1 / r)
        assert motion.end.reason == "undefined"
        assert motion.at(10.0).r == approx(1)
