"""Forces in θ, t and velocity, prescribed velocities and a held angular velocity."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from orbitviz.physics.general import watch
from orbitviz.physics.sectors import measure_sectors
from orbitviz.physics.solve import solve
from orbitviz.progress import Cancelled
from tests.physics.laws import assert_finite, fly, miss, pose

GRAVITY = {"radial": "-sin(theta)", "transverse": "-cos(theta)"}
BOTH_WAYS = np.linspace(-2, 5, 15)


def drag(k=0.05, **more):
    return pose("-1/r^2 - k v_r", 1, 0, 1.2, transverse="-k v_theta", k=k, **more)


def test_sectors_shrink_under_drag():
    areas = [sector.area for sector in measure_sectors(solve(drag()), 6, 1.5)]
    assert areas == approx(-np.diff(12 * np.exp(-0.075 * np.arange(7))), rel=1e-10)


def test_area_is_positive_on_both_sides_of_a_reversal():
    motion = fly("-r", 1, 0, 1, transverse="-1/r", duration=3)  # h = 1 − t
    assert motion.swept([-1, 1, 3]) == approx([-0.75, 0.25, 1.25], rel=1e-9)


@pytest.mark.parametrize("aside", [1, 1e-9, 0])
def test_a_projectile_past_or_through_the_centre(aside):
    state = fly(**GRAVITY, theta=math.pi / 2, v_r=0.5, v_theta=aside, duration=3).at(BOTH_WAYS)
    t = BOTH_WAYS
    assert state.x + 1j * state.y == approx(-aside * t + 1j * (1 + t / 2 - t * t / 2), abs=1e-9)
    assert state.vy == approx(0.5 - t, abs=1e-9)


def test_a_damped_spring_keeps_its_digits_as_it_shrinks():
    t = np.array([-3, 1, 30])
    state = fly("-2r - 2v_r", 1, -1, 1, transverse="-2v_theta").at(t)
    assert state.x + 1j * state.y == approx(np.exp((1j - 1) * t), rel=1e-9, abs=0)


def test_stiff_drag_creeps_inward():
    motion = solve(drag(k=1e6, duration=1e5))
    assert motion.at(1e5).r == approx(0.7 ** (1 / 3), rel=1e-6)


@pytest.mark.parametrize(
    ("pulse", "impulse"),
    [
        ("exp(-((t - 3)/0.001)^2)", math.sqrt(math.pi) * 1e-3),
        ("sign(t - 3) - sign(t - 3.001)", 2e-3),
        ("max(0, 1 - |t - 3|/0.001)", 1e-3),
    ],
)
def test_a_short_pulse_is_not_stepped_over(pulse, impulse):
    assert fly(pulse, duration=10).at(10).v_r == approx(impulse, rel=1e-7)


def test_a_thin_wall_is_not_stepped_over():
    wall = "2e5(r - 3)exp(-((r - 3)/0.01)^2)"
    stepped, folded = fly(f"{wall} - k v_r", 1, 0, 1, k=0), fly(wall, 1, 0, 1)
    assert stepped.at(10).x == approx(folded.at(10).x, abs=1e-8)
    assert stepped.apsides(0, 10)[1] == approx(folded.apsides(0, 10)[1], abs=1e-8)


def test_thrust_along_the_path():
    motion = fly("-1/r^2 + 0.01 v_r/v", 1, 0, 1, transverse="0.01 v_theta/v")
    assert miss(motion, np.linspace(0, 60, 7)) < 1e-10


def test_two_velocities_trace_a_conic():
    motion = fly("cos(theta)/2", transverse="1 - sin(theta)/2", prescribed=True)
    state = motion.at(BOTH_WAYS)
    assert state.r == approx(1 / (1 - np.sin(state.theta) / 2), rel=1e-10)
    radial, transverse = motion.acceleration(state)
    assert radial + 1j * transverse == approx(-1 / state.r**2, abs=1e-9)
    assert motion.closes


def test_bead_in_a_turning_tube():
    motion, t = fly(**GRAVITY, v_r=0.25, held="1", duration=2), BOTH_WAYS[2:9]
    state = motion.at(t)
    assert state.r == approx(np.cosh(t) - np.sinh(t) / 4 + np.sin(t) / 2, rel=1e-10)
    v_r = np.sinh(t) - np.cosh(t) / 4 + np.cos(t) / 2
    assert motion.reaction(state) == approx(2 * v_r + np.cos(t), abs=1e-9)


@pytest.mark.parametrize(
    ("problem", "time", "reason"),
    [
        (pose("-1/r^2 - k v_r", k=0), math.pi / math.sqrt(8), "centre"),
        (pose("-1", transverse="1", prescribed=True), 1, "centre"),
        (pose("0", v_r=-2, held="1"), math.atanh(0.5), "centre"),
        (pose("r^2", transverse="1", prescribed=True, duration=2), 1, "infinity"),
        (pose("-sqrt(2 - t)", 1, 0, 1, duration=5), 2, "undefined"),
        (pose("1/(2 - t)^2", 1, 0, 1, duration=5), 2, "undefined"),
        (pose("k t", 5, -4, 3, k=0, collision=3.0001), (4 - math.sqrt(6.0001e-4)) / 5, "collision"),
    ],
)
def test_ends(problem, time, reason):
    motion = solve(problem)
    assert (motion.end.time, motion.end.reason) == (approx(time, rel=1e-9), reason)
    assert (motion.duration, motion.warnings) == (motion.end.time, ())
    assert_finite(motion)


def test_friction_that_sticks_stops_with_a_reason():
    motion = fly("-v_r/(2v)", 1, 0, 1, transverse="-v_theta/(2v)", duration=5)
    assert (motion.duration, motion.at(5).y) == approx((2, 1), rel=1e-7)
    assert "back and forth" in motion.warnings[0]


def test_a_very_close_pass_is_doubted():
    motion = fly("-1/r^2 - k v_r", 1, 0, 1e-4, k=0, duration=2)
    assert "so close" in motion.warnings[0]
    assert motion.doubt_at(1) is None


def test_a_used_up_budget_is_said(monkeypatch):
    monkeypatch.setattr(watch, "STEP_BUDGET", 400)
    endless, short = solve(drag(k=0, duration=1e20)), solve(drag(k=0, duration=1))
    assert endless.duration < 1e3 and "budget" in endless.warnings[0]
    assert not short.warnings and "budget" in short.doubt_at(-1e6)
    short.at(1e6)
    assert "budget" in short.warnings[0]


def test_state_does_not_depend_on_the_duration_or_the_order_asked():
    times = [14.0, -2.0, 0.5, 9.0]
    short, long = solve(drag(duration=1)), solve(drag(duration=15))
    assert [short.at(t).x for t in times] == long.at(times).x.tolist()


def test_a_fast_machine_still_shows_the_first_twelve_turns(monkeypatch):
    fractions, partials, period = [0.0], [], math.tau / (2 - 1.2**2) ** 1.5
    # No time seems to pass until half of the 400 turns are done; then a second for each step.
    clock = SimpleNamespace(monotonic=lambda: len(fractions) if fractions[-1] > 0.35 else 0)
    monkeypatch.setattr("orbitviz.physics.general.solve.time", clock)
    solve(drag(k=0, duration=400 * period), fractions.append, partials.append)
    assert [round(it.duration / period) for it in partials] == [12]


def test_progress_rises_and_partial_motions_agree_with_the_last(monkeypatch):
    monkeypatch.setattr("orbitviz.physics.general.solve._SECONDS_BETWEEN_PARTIALS", -1)
    fractions, partials = [], []
    motion = solve(drag(duration=25), fractions.append, partials.append)
    assert fractions == sorted(fractions) and 0.8 < fractions[-1] <= 1
    assert partials[0].duration < 12
    assert all(p.at(p.duration / 2).x == motion.at(p.duration / 2).x for p in partials)


@pytest.mark.parametrize("problem", [drag(duration=1e20), pose("-1/r^2", 1, 0, 1.2)])
def test_cancel(problem):
    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        solve(problem, cancel)


def test_chaos_is_doubted_from_about_when_it_goes_astray():
    # Hénon and Heiles's potential, near the energy of escape.
    law = {"radial": "-r - r^2 sin(3θ)", "transverse": "-r^2 cos(3θ)"}
    motion = fly(**law, r=0.1, theta=-math.pi / 2, v_r=0, v_theta=0.56, duration=400)
    assert "so sensitive" in motion.warnings[0]
    trusted = max(t for t in range(0, 400, 5) if not motion.doubt_at(t))
    assert 50 < trusted < 400
    assert miss(motion, [trusted]) < 0.05


def test_a_bead_that_only_just_comes_to_rest_is_doubted():
    motion = fly("0", 1, -1, held="1", duration=40)  # r = e^−t, and any error grows as e^t
    assert motion.doubt_at(15) is None
    assert "so sensitive" in motion.warnings[0]


def test_hundreds_of_laps_of_a_regular_orbit_are_not_doubted():
    period = math.tau / (2 - 1.2**2) ** 1.5
    motion = solve(drag(k=0, duration=200 * period))
    assert (motion.warnings, motion.at(200 * period).x) == ((), approx(1))


def test_a_decay_that_cannot_be_followed_is_given_up_early(monkeypatch):
    monkeypatch.setattr(watch, "STEP_BUDGET", 400_000)
    motion = solve(drag(k=0.1, duration=200))
    assert "budget" in motion.warnings[0]
    assert len(motion.track) < 40_000


@pytest.mark.parametrize(
    "force",
    [
        "-1/r^2 if r > 1.2 else -0.8 if r > 0.1 else 0",
        "-1/r^2 - 1/(1 + exp(900r))",
        "-1/r^2" + " + 0.001r" * 40,
        "-max(1/r^2, 0.5) + e^(-t) cos(2θ)/100",
    ],
)
def test_compiled_equations_agree_with_the_formula(force):
    motion = fly(force, 1, 0, 1.1, transverse="-0.01 v_theta", duration=5)
    assert miss(motion, [2, 5], max_step=0.01) < 1e-8
