"""Typed potentials, the zero of V, slow tails, and what is said of a flight."""

from math import log, pi, sqrt

import mpmath as mp
import pytest
from pytest import approx

from orbitviz.errors import InputError
from orbitviz.physics.zero import natural_zero, potential_of
from tests.physics.laws import fly, pose


@pytest.mark.parametrize(
    ("potential", "level", "zero"),
    [
        ("-3/r", -1.5, "infinity"),
        ("7 - 3/r", 5.5, None),
        ("½ r^2", 2, "centre"),
        ("½ (r - 1)^2", 0.5, None),
        ("ln(r)", log(2), None),
        ("-1/(1 + exp(r - 2))", -0.5, "infinity"),
        ("1 - exp(-r^2)", 1 - mp.exp(-4), "centre"),
        ("-1/r^0.1", -(2**-0.1), "infinity"),
        ("0 if r < 3 else inf", 0, "centre"),
    ],
)
def test_a_typed_potential_is_used_as_typed(potential, level, zero):
    motion = fly(f"V(r) = {potential}", 2, 0.3, 0.4, mass=4)
    assert (motion.energy, motion.potential(2)) == approx((0.5 + level, level))
    assert motion.potential_zero == zero


def test_a_constant_in_the_potential_leaves_the_orbit_alone():
    motion = fly("V = 5 - 1/r", 1, 0, sqrt(2))
    assert (motion.kind, motion.conic.e, motion.energy) == ("marginal", 1, approx(5))


@pytest.mark.parametrize(
    ("force", "zero", "level", "where"),
    [
        ("-3r", "centre", 6, "centre"),
        ("-3r", None, 4.5, 1),
        ("-3r", 4.0, -18, 4),
        ("-1/sqrt(r)", "centre", sqrt(8), "centre"),
        ("-min(r, 1/r^2)", "centre", 1, "centre"),
        ("-min(r, 1/r^2)", None, -0.5, "infinity"),
        ("-(ln(1 + r) - r/(1 + r))/r^2", "centre", 1 - log(3) / 2, "centre"),
    ],
)
def test_the_zero_can_be_chosen(force, zero, level, where):
    motion = fly(force, 2, mass=3, zero=zero)
    assert (motion.energy, motion.potential_zero) == (approx(level, rel=1e-12), where)
    assert potential_of(motion.problem)(2) == approx(level, rel=1e-12)


@pytest.mark.parametrize(
    ("force", "zero", "words"),
    [
        ("-r", "infinity", "at infinity"),
        ("-1/r^2", "centre", "at the centre"),
        ("-1/r", "centre", "at the centre"),
        ("-1/(r - 1)^2", 0.5, "r = 0.5"),
        ("-r", -1.0, "greater than 0"),
        ("V = r", "centre", "add a constant"),
    ],
)
def test_a_zero_that_cannot_be_is_refused(force, zero, words):
    with pytest.raises(InputError, match=words) as refusal:
        fly(force, 2, 0, 1, zero=zero)
    assert refusal.value.field == "force.potential_zero"


@pytest.mark.parametrize(
    ("force", "zero"),
    [("-1/r^2", "infinity"), ("-r", "centre"), ("-1", "centre"), ("-1/r", None), ("-v_r", None)],
)
def test_the_natural_zero(force, zero):
    assert natural_zero(pose(force, 2)) == zero


@pytest.mark.parametrize(("k", "r"), [(30, 1), (3, 1), (1000, 1), (30, 200), (0.01, 1)])
def test_a_rippled_tail_is_summed_to_infinity(k, r):
    ripple = mp.sin(k * r) / r - k * mp.ci(k * r)
    motion = fly("-(1 + 0.1 sin(k r))/r^2", r, k=k, duration=1e-3, collision=0.99 * r)
    assert motion.energy == approx(float(-1 / r - ripple / 10), rel=1e-8)


@pytest.mark.parametrize("n", [2.7, 2.9, 2.95, 2.99, 2.999])
def test_an_escape_that_winds_many_times(n):
    motion = fly("-1/r^n", 1, 0, sqrt(2 / (n - 1)), n=n)
    assert (motion.deflection, motion.warnings) == (approx(pi - 2 * pi / (3 - n), rel=1e-8), ())


def test_a_winding_escape_that_cannot_be_summed_says_so():
    motion = fly("-1/r^2.95 - 1/r^2.97", 1, 0, sqrt(2 / 1.95 + 2 / 1.97))
    assert "only an estimate" in motion.warnings[0]


@pytest.mark.parametrize(
    ("force", "launch", "collision", "expected"),
    [
        ("V = exp(-r^2)", (3, -2, 0), 0, (True, 0, None)),
        ("-r", (1, 0, 0), 0, (True, 0, 1)),
        ("-(ln(1 + r) - r/(1 + r))/r^2", (1, 0, 0), 0, (True, 0, 1)),
        ("-(r - arctan(r))/r^2", (1, 0, 0), 0, (True, 0, 1)),
        ("-1/r^2", (1, -1, 0), 0, (False, 0, 1)),
        ("-r", (1, 0, 0), 0.5, (False, 0.5, 1)),
        ("-1/r^2", (1, 0.6, 0.8), 1, (False, 1, 1.6)),
        ("-1/r^2", (1, -0.6, 0.8), 0.9, (False, 0.9, 1)),
        ("0", (5, 4, 3), 0, (False, 5, None)),
        ("0", (5, -4, 3), 0, (False, 3, None)),
    ],
)
def test_the_range_of_the_flight_itself(force, launch, collision, expected):
    motion = fly(force, *launch, collision=collision)
    assert (motion.crosses_centre, motion.nearest, motion.farthest) == approx(expected)
    assert not motion.warnings
