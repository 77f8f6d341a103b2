"""Curves of several branches. A hyperbola about a focus needs ∓h²/(l r²), with l = b²/a."""

import math
import random

import numpy as np
import pytest

from orbitviz.physics.inverse.derive import derive, shutdown


@pytest.fixture(scope="module", autouse=True)
def _no_child_left():
    yield
    shutdown()


@pytest.mark.parametrize(
    "curve",
    [
        "(x - 5)^2/9 - y^2/16 = 1",
        "(x + 5)^2/9 - y^2/16 = 1",
        "(y - 5)^2/9 - x^2/16 = 1",
        "(y + 5)^2/9 - x^2/16 = 1",
        "x = 5 + 3 sec t, y = 4 tan t",
    ],
)
def test_a_hyperbola_is_followed_on_its_near_branch(curve):
    found = derive(curve, {})
    assert found.sentence == "The force is attractive, as 1/r²."
    assert (found.kind, len(found.polylines)) == ("closed", 2)
    assert found.force_at(3) == pytest.approx(-3 / 16 / 9)
    assert found.motion.r_min == pytest.approx(2)
    assert np.ptp(found.theta_range) == pytest.approx(2 * math.acos(-3 / 5), abs=0.01)
    other = "from r = 8 outward: The force is repulsive, as 1/r². It is f = 0.1875/r²."
    assert other in found.notes[-1]


def test_hyperbolas_of_any_size_and_direction():
    rng = random.Random(5)
    for _ in range(8):
        size, e, turn = 10 ** rng.uniform(-6, 6), rng.uniform(1.05, 4), rng.uniform(0, math.tau)
        values = {"l": size, "A": e * math.cos(turn), "B": e * math.sin(turn)}
        found = derive("x² + y² = (l - A x - B y)²", values)
        assert found.force_at(size) == pytest.approx(-1 / size**3)
        assert found.motion.r_min == pytest.approx(size / (1 + e))
        assert "repulsive, as 1/r²" in found.notes[-1]


def test_branches_with_one_force_are_said_to_share_it():
    assert derive("x²/4 - y² = 1", {}).notes[-1] == "The rest of the curve needs the same force."


@pytest.mark.parametrize(("curve", "nearest"), [("(x - 3)² + y² = 1", 2), ("y = x² + 1", 1)])
def test_the_side_that_faces_the_centre_is_repelled(curve, nearest):
    found = derive(curve, {})
    assert found.sentence.startswith("The force is repulsive")
    assert found.r_range[0] == pytest.approx(nearest, rel=1e-4)
    assert "The same formula holds. The force is attractive" in found.notes[-1]


def test_each_loop_of_a_limacon_has_its_own_force():
    # r = b + 2 cos θ needs −3b/r⁴ − 2(4 − b²)/r⁵, and the inner loop has b = −1.
    found = derive("(x² + y² - 2x)² = x² + y²", {})
    assert found.force_at(2) == pytest.approx(-3 / 16 - 6 / 32)
    assert "−6/r⁵ + 3/r⁴" in found.notes[-1]


def test_a_pedal_equation_with_two_roots():
    found = derive("(2p - r)(3p - r) = 0", {})
    forces = {f"−{-float(found.force_at(1)):g}/r³", found.notes[-1].split("f = ")[1].rstrip(".")}
    assert forces == {"−4/r³", "−9/r³"}


def test_a_loop_that_is_no_rival_leaves_the_main_branch_followed():
    found = derive("r = 2 + sec θ", {})
    assert found.motion.r_min == pytest.approx(3)
    assert "nearest" not in found.notes[0]
