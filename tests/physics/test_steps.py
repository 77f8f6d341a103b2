"""Steps in V and walls, against Snell's law and a Cartesian integration."""

from math import asin, inf, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from orbitviz.errors import InputError
from orbitviz.physics.newton import build_polygon
from orbitviz.physics.solve import solve
from orbitviz.physics.speeds import escape_speed
from orbitviz.physics.steps import potential_steps
from tests.physics.billiard import billiard
from tests.physics.laws import assert_finite, fly, pose


def free(z, v):
    return 0j


def gravity(z, v):
    return -z / abs(z) ** 3


def positions(motion, times):
    state = motion.at(times)
    return state.x + 1j * state.y


STEPPED = {
    "trapped in a well": ("-2 if r < 1 else 0", free, {1: 2}, (0.5, 0.7, 1)),
    "through a well": ("-2 if r < 1 else 0", free, {1: 2}, (3, -1, 0.2)),
    "off a mound": ("0.4 if r < 1 else 0", free, {1: -0.4}, (3, -1, 0.2)),
    "straight through": ("0.4 if r < 1 else 0", free, {1: -0.4}, (3, -1, 0)),
    "to and fro": ("-1 if r < 1 else 0 if r < 2 else inf", free, {1: 1, 2: inf}, (1.5, 1, 0)),
    "core in a well": ("inf if r < 1 else -1 if r < 2 else 0", free, {1: -inf, 2: 1}, (4, -1, 0.2)),
    "between walls": ("0 if 1 < r < 2 else ∞", free, {1: -inf, 2: inf}, (1.5, 1, 0.5)),
    "thin shell": ("0.2 if |r - 2| < 0.01 else 0", free, {1.99: 0.2, 2.01: -0.2}, (3, -1, 0.3)),
    "by sign": ("-1/r + 0.05 sign(r - 1.3)", gravity, {1.3: 0.1}, (1, 0.2, 1.2)),
    "ellipse cut short": ("-1/r if r < 2 else 1 - 1/r", gravity, {2: 1}, (1, 0, 1.3)),
    "stairs": (
        "-1/r + (0 if r < 0.8 else 0.1 if r < 1.2 else -0.1 if r < 2 else 0.02)",
        gravity,
        {0.8: 0.1, 1.2: -0.2, 2: 0.12},
        (1, -0.6, 1),
    ),
}


@pytest.mark.parametrize("name", STEPPED)
def test_the_path_is_that_of_a_billiard(name):
    potential, acceleration, rises, launch = STEPPED[name]
    motion, times = fly(f"V = {potential}", *launch), np.linspace(0.1, 9, 12)
    assert positions(motion, times) == approx(
        billiard(acceleration, rises, launch, times), abs=1e-9
    )
    state = motion.at(times)
    assert state.speed**2 / 2 + motion.potential(state.r) == approx(motion.energy, abs=1e-11)
    assert (motion.warnings, motion.end, motion.conic) == ((), None, None)
    assert_finite(motion)


def test_a_step_refracts_by_snells_law_or_reflects():
    for level, b, mass in np.random.default_rng(1).uniform((-3, 0, 0.5), (1, 1, 3), (25, 3)):
        launch = 4, -sqrt(1 - (b / 4) ** 2), b / 4
        motion = fly("V = W if r < 1 else 0", *launch, W=level, mass=mass)
        index = sqrt(max(1 - 2 * level / mass, 0))
        expected = (b / index, 2 * (asin(b / index) - asin(b))) if b < index else None
        assert (motion.r_min, motion.deflection) == approx(expected or (1, pi - 2 * asin(b)))
        assert (motion.energy, motion.potential_zero) == (approx(mass / 2), "infinity")


@pytest.mark.parametrize(
    ("potential", "v_r", "energy", "later"),
    [
        ("-1.5 if r < 1 else 0", -1, 0.5, -2),  # outside, and drops in
        ("-1.5 if r < 1 else 0", 1, 0.5, 1),
        ("-1.5 if r <= 1 else 0", -1, -1, -1),
        ("-1.5 if r <= 1 else 0", 1, -1, -1),  # inside, and cannot climb out
        ("-1.5 if r <= 1 else 0", 2, 0.5, 1),
        ("inf if r <= 1 else 0", -1, 0.5, 1),
        ("inf if r < 1 else 0", 1, 0.5, 1),
    ],
)
def test_a_launch_on_a_step_is_on_the_side_that_the_formula_gives(potential, v_r, energy, later):
    motion = fly(f"V = {potential}", 1, v_r, 0)
    assert (motion.energy, motion.at(0).v_r) == approx((energy, v_r))
    assert motion.at(0.1).r == approx(1 + 0.1 * later)


def test_a_particle_let_go_at_the_brink_drops_in_and_climbs_back():
    motion = fly("V = r - 1 if r >= 1 else -2", 1, 0, 0)
    assert (motion.radial_period, motion.r_max) == approx((1, 1))


def test_a_ball_bounces_for_ever():
    # Dropped through 2 under g = 1, it takes 2 to land.
    motion = fly("-1", 3, 0, 0, collision=1, bounce=True)
    assert (motion.kind, motion.r_min, motion.end) == ("bound", 1, None)
    assert motion.radial_period == approx(4, rel=1e-14)
    assert motion.at([4001, 4003]).r == approx([2.5, 2.5], abs=1e-10)


def test_a_wall_that_is_never_met_changes_nothing():
    assert fly("-1/r^2", 2, 0, 0.8, collision=1, bounce=True).conic.e == approx(0.28)
    assert fly("-1/r^2", 2, 0, 0.3, collision=1, bounce=True).conic is None


def test_a_collision_radius_on_a_hard_core_still_stops():
    assert fly("V = inf if r < 1 else 0", 3, -1, 0, collision=1).end.time == approx(2)


@pytest.mark.parametrize(
    "motion",
    [
        lambda: fly("-1/r^2", 1, 0, 0.5, collision=1, bounce=True),
        lambda: fly("V = 0 if r < 1 else inf", 1, 0, 0.5),
    ],
)
def test_a_particle_pressed_against_a_wall_slides_round_it(motion):
    motion = motion()
    assert (motion.kind, motion.radial_period, motion.at(3).theta) == (
        "circular",
        None,
        approx(1.5),
    )
    assert "slides" in motion.warnings[0]


@pytest.mark.parametrize(
    "force",
    ["-1/r^2 if r <= 1 else -2/r^2", "-0.5/r^2 if r < 1 else -1/r^2", "-(1 + sign(r - 1)/2)/r^2"],
)
def test_a_circle_on_a_step_in_the_force_has_no_radial_period(force):
    motion = fly(force, 1, 0, 1)
    assert (motion.kind, motion.radial_period, motion.apsidal_angle) == ("circular", None, None)


def test_escape_from_a_stepped_well():
    problem = pose("V = -1/r - (1 if r < 2 else 0)", 1)
    assert escape_speed(problem) == approx(2)
    assert fly("V = -1/r - (1 if r < 2 else 0)", 1, 0, 2).kind == "marginal"
    with pytest.raises(InputError, match="wall"):
        escape_speed(pose("V = -1/r if r < 2 else inf", 1))


def test_only_jumps_are_steps():
    law = pose("V = inf if r < 0.1 else r^2/2 - 1.5 if r < 1 else -1/r if r < 3 else 0").law
    core, edge = potential_steps(law, {})
    assert (*core, *edge) == approx((0.1, inf, -1.495, 3, -1 / 3, 0), rel=1e-14)


def test_a_gap_in_the_cases_ends_the_motion():
    end = fly("V = 0 for r < 2; 1 for r > 3", 1, 1, 0).end
    assert (end.time, end.reason) == (approx(1), "undefined")


@pytest.mark.parametrize(
    ("potential", "words"),
    [
        ("inf if r < 2 else 0", "inside a wall"),
        ("-inf if r < 0.5 else 0", "depth"),
        ("ln(r - 2)", "undefined at the launch"),
        ("sign(sin(r))", "steps"),
    ],
)
def test_refusals(potential, words):
    with pytest.raises(InputError, match=words):
        fly(f"V = {potential}", 1, 0, 1)


@pytest.mark.parametrize("name", STEPPED)
def test_steps_under_drag(name):
    potential, acceleration, rises, launch = STEPPED[name]
    law = pose(f"V = {potential}", *launch, transverse="-0.03 v_theta", duration=9)
    motion, times = solve(law), np.linspace(0.1, 9, 12)

    def dragged(z, v):
        return acceleration(z, v) - 0.03j * (v * z.conjugate()).imag * z / abs(z) ** 2

    assert positions(motion, times) == approx(billiard(dragged, rises, launch, times), abs=1e-8)
    assert (motion.warnings, motion.end) == ((), None)


def test_a_bead_in_a_turning_tube_bounces_off_its_cap():
    # r = cosh t, out to the cap and back, in both directions of time.
    motion, out = fly("V = 0 if r < 2 else inf", held="1", duration=5), np.arccosh(2)
    assert motion.at([out + 0.5, 2 * out, -out - 0.5]).r == approx(
        np.cosh([out - 0.5, 0, out - 0.5])
    )
    assert motion.apsides(0, 5)[1] == approx([out, 3 * out], rel=1e-10)


def test_a_ball_under_drag_bounces_ever_lower_and_then_says_why_it_stops(monkeypatch):
    monkeypatch.setattr("orbitviz.physics.general.watch.STEP_BUDGET", 8000)
    motion = fly("-1 - 2 v_r", 2, collision=1, bounce=True, duration=1e3)
    assert motion.at(np.linspace(0, motion.duration, 2000)).r.min() >= 1 - 1e-10
    assert "shown only as far as" in motion.warnings[0]


def test_sliding_is_refused_under_a_stepped_law():
    with pytest.raises(InputError, match="Sliding along a wall"):
        fly("-1 - v_r", 1, 0, 0.5, collision=1, bounce=True)


def test_a_circle_is_unstable_beside_a_step_down_and_not_a_step_up():
    assert not fly("V = -1/r if r <= 1 else 0", 1, 0, 1).warnings
    assert "unstable" in fly("V = -1/r if r <= 1 else -1 - 1/r", 1, 0, 1).warnings[0]


def test_an_infinite_force_is_not_a_wall():
    with pytest.raises(InputError, match="type the potential"):
        fly("inf if r < 1 else 0", 3, -1, 0.1)


def test_newtons_polygon_does_not_ignore_a_step():
    problem = pose("V = -1 if r < 2 else 0", 1, 0, 1)
    with pytest.raises(InputError, match="step in the potential"):
        build_polygon(problem, problem.law, 0.1, 30)


def test_a_prescribed_velocity_cannot_bounce():
    with pytest.raises(InputError, match="cannot bounce"):
        fly("-1", 2, prescribed=True, collision=1, bounce=True)
