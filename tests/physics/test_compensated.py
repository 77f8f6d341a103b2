"""Double-double and scaled arithmetic, against mpmath."""

import math

import mpmath as mp
import numpy as np
import pytest
from pytest import approx

from orbitviz.formula import parse
from orbitviz.physics.compensated.double_double import DoubleDouble
from orbitviz.physics.compensated.evaluation import evaluate
from tests.physics.kepler import kepler_position
from tests.physics.laws import fly

CASES = {
    "(r^3 - 2)/(r + 7)^2": lambda r: (r**3 - 2) / (r + 7) ** 2,
    "r^2.75 + r^-1.5": lambda r: r**2.75 + r**-1.5,
    "e^(-9r) pi e": lambda r: mp.exp(1 - 9 * r) * mp.pi,
    "min(r, 1/r) + (|1 - r| if r < 2 else 3)": lambda r: (
        min(r, 1 / r) + (abs(1 - r) if r < 2 else 3)
    ),
    "log10(r) + arcsin(r/9) + arctanh(r/9)": lambda r: (
        mp.log10(r) + mp.asin(r / 9) + mp.atanh(r / 9)
    ),
    "arccos(r/9) + arccosh(r + 1)": lambda r: mp.acos(r / 9) + mp.acosh(r + 1),
} | {
    f"{name}(r)": getattr(mp, name)
    for name in ("sin", "cos", "tan", "sec", "sinh", "coth", "atan", "asinh", "acot", "ln", "sqrt")
}


@pytest.mark.parametrize("text", CASES)
@mp.workdps(40)
def test_formulas_keep_24_digits(text):
    r = np.random.default_rng(0).uniform(0.01, 8, 20)
    found = evaluate(parse(text).tree, {}, DoubleDouble(r))
    for x, high, low in zip(r, found.high, found.low, strict=True):
        assert abs((mp.mpf(high) + low) / CASES[text](mp.mpf(x)) - 1) < 1e-24


def test_a_running_total_loses_nothing():
    terms = np.random.default_rng(0).normal(size=500) * 1e6
    terms = np.append(terms, [-math.fsum(terms)])
    assert DoubleDouble(terms, 0 * terms).running_total().rounded[-1] == approx(math.fsum(terms))


def test_a_thousand_orbits_of_any_comet():
    for gap in np.random.default_rng(0).uniform(0.001, 0.0012, 8).tolist():
        v_theta = math.sqrt(2 / gap - 1)
        state = fly("-1/r^2", gap, 0, v_theta).at(t := 2000 * math.pi)
        assert math.dist((state.x, state.y), kepler_position(gap, v_theta, t)) < 1e-9


@pytest.mark.parametrize(
    ("force", "law"),
    [
        ("-r^20/(1 + r^20)/r^2", lambda r: r**18 / (1 + r**20)),
        ("-r^38.5/(1 + r^40.5)", lambda r: r**38.5 / (1 + r**40.5)),
    ],
)
def test_a_force_whose_parts_overflow_is_followed_to_infinity(force, law):
    motion = fly(force, 2, 2, 0)
    assert (motion.end, motion.energy) == (None, approx(2 - float(mp.quad(law, [2, 4, mp.inf]))))


def test_a_fall_through_a_halo_whose_formula_cancels_at_the_centre():
    with mp.workdps(30):
        period = 2 * mp.quad(lambda r: abs(2 * (mp.log1p(r) / r - mp.log(2))) ** -0.5, [0, 0.5, 1])
    assert fly("-(ln(1 + r) - r/(1 + r))/r^2").radial_period == approx(float(period), rel=1e-12)


def test_a_tangential_launch_on_a_jump_in_the_force():
    with mp.workdps(30):
        speed = mp.mpf(1.5)
        top = mp.findroot(lambda r: speed**2 * (1 + r) - 2 * r * r, 2)
        rate = lambda r: abs(speed**2 * (1 - r**-2) - 2 * (r - 1)) ** -0.5  # noqa: E731
        period = 2 * mp.quad(rate, [1, top])
    assert fly("-sign(r - 1)", 1, 0, 1.5).radial_period == approx(float(period), rel=1e-12)
