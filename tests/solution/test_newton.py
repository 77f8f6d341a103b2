"""Newton's polygon against closed forms."""

import cmath
import math

import numpy as np
import pytest

from orbitviz.errors import InputError
from orbitviz.physics.presets import PRESETS
from orbitviz.scene.scene import Scene
from orbitviz.solution.newton import Part, PolygonPlace
from orbitviz.solution.solve import solve_scene


def solved(radial, steps=6, duration=None, changes=None, **launch):
    tables = {"force": {"radial": radial}, "launch": {"r": 1, **launch}, "newton": {"steps": steps}}
    return solve_scene(Scene().changed({**tables, "run.duration": duration, **(changes or {})}))


def shoelace(*corners):
    return (
        abs(
            sum(
                (a.conjugate() * b).imag for a, b in zip(corners, np.roll(corners, -1), strict=True)
            )
        )
        / 2
    )


@pytest.mark.parametrize("seed", range(20))
def test_every_triangle_has_half_h_times_the_step_under_any_law(seed):
    rng = np.random.default_rng(seed)
    k, n, r, v_r, v_theta, theta = rng.uniform([-2, -2.5, 0.5, -1, 0.4, -3], [1, 2, 2, 1, 1.5, 3])
    v_theta *= rng.choice([-1, 1])
    steps = int(rng.integers(3, 40))
    launch = {"r": r, "theta": theta, "v_r": v_r, "v_theta": v_theta}
    solution = solved(f"{k}*r^({n})", steps, changes={"force.mass": 1.7}, **launch)
    proof, polygon = solution.detail, solution.detail.polygon
    expected = r * abs(v_theta) * solution.duration / steps / 2
    assert polygon.areas == pytest.approx(np.full(steps, expected), rel=1e-10)
    for side in range(1, steps):
        A, B, C = polygon.corners[side - 1 : side + 2]
        c = polygon.coasted(side)
        assert c - B == pytest.approx(B - A)
        assert C - c == pytest.approx(k * abs(B) ** n / 1.7 * polygon.step**2 * B / abs(B))
        assert shoelace(0j, B, c) == pytest.approx(expected)
        assert proof.sheared_area(PolygonPlace(side, rng.uniform(0.75, 1))) == pytest.approx(
            expected
        )


def test_a_springs_corners_follow_the_recurrences_closed_form():
    step = 0.5
    turn = 2 * math.asin(step / 2)  # z[n+1] − 2z[n] + z[n−1] = −step²·z[n]
    n = np.arange(13)
    expected = np.cos(n * turn) + 0.6j * step * np.sin(n * turn) / math.sin(turn)
    assert solved("-r", 12, 6, v_theta=0.6).detail.polygon.corners == pytest.approx(expected)


def test_the_polygon_meets_keplers_ellipse_as_the_square_of_the_step():
    e = 0.44  # launched at periapsis, it is at apoapsis half a period later
    half_period, apoapsis = math.pi * (1 - e) ** -1.5, -(1 + e) / (1 - e)
    proofs = [solved("-1/r^2", n, half_period, v_theta=1.2).detail for n in (100, 200, 1000)]
    misses = [abs(proof.polygon.corners[-1] - apoapsis) for proof in proofs]
    assert misses[0] / misses[1] == pytest.approx(4, rel=0.01)
    assert misses[0] / misses[2] == pytest.approx(100, rel=0.01)
    assert misses[2] <= proofs[2].gap * (1 + 1e-9) < 2e-4


def test_the_gap_is_the_furthest_that_a_corner_is_from_the_true_position():
    proof = solved("-1/r^2", 8, 4, v_theta=1).detail
    gaps = [abs(z - cmath.exp(0.5j * n)) for n, z in enumerate(proof.polygon.corners)]
    assert proof.gap == pytest.approx(max(gaps))


@pytest.mark.parametrize("preset", PRESETS, ids=lambda preset: preset.name)
def test_with_no_duration_given_six_steps_stay_near_the_orbit(preset):
    solution = solved(
        preset.radial, changes={"parameters": preset.parameters}, **vars(preset.launch)
    )
    assert solution.detail.polygon.sides == 6
    assert solution.detail.gap < 0.3 * np.abs(solution.detail.polygon.corners).max()


def test_a_clicker_stops_at_each_part_for_two_corners_and_then_at_each_corner():
    solution = solved("-1/r^2", 5, 2.5, v_theta=1)
    quarters = [0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, 20]
    assert solution.stops == pytest.approx([quarter / 8 for quarter in quarters])
    moments = [solution.detail.moment(t) for t in solution.stops]
    told = [(moment.side, moment.part) for moment in moments[2:10]]
    assert told == [(side, part) for side in (1, 2) for part in Part]
    assert moments[-1] is None
    assert solution.finished_time == solution.duration == 2.5


def test_steps_too_many_to_letter_play_straight_through():
    assert solved("-1/r^2", 25, 3, v_theta=1).stops == (0, 3)


@pytest.mark.parametrize(
    ("radial", "changes", "launch", "message"),
    [
        ("0", {}, {"v_r": -0.9}, "stops at C. Its next side would run into the centre"),
        ("-r", {}, {}, "stops at D. Its next side would run into the centre"),
        ("-r", {"run.collision_radius": 0.98}, {"v_theta": 1}, "at A. Its next side would hit"),
        ("-1 + 0.001*sqrt(1.005 - r)", {}, {"v_theta": 1}, "at B. The force is undefined"),
        ("-r^200", {}, {"v_theta": 3}, "at B. The impulse there throws it too far"),
    ],
)
def test_a_polygon_that_cannot_go_on_says_where_and_why(radial, changes, launch, message):
    solution = solved(radial, 6, 3, changes, **launch)
    assert message in solution.motion.warnings[0]
    assert np.isfinite(solution.detail.polygon.corners).all()
    assert solution.detail.moment(solution.stops[-1]) is None


@pytest.mark.parametrize("table", ["newton", "scattering"])
@pytest.mark.parametrize(
    ("changes", "cause", "field"),
    [
        ({"force.radial": "-t/r^2"}, "depends on t", "force.radial"),
        ({"force.radial": "-1/r^2 - v_r"}, "depends on v_r", "force.radial"),
        ({"force.transverse": "0.1"}, "transverse part", "force.transverse"),
        ({"force.angular_velocity": "1"}, "is held", "force.angular_velocity"),
        ({"force": None, "velocity": {"radial": "1"}}, "prescribes", "velocity.radial"),
    ],
)
def test_a_law_that_is_not_f_of_r_is_refused_by_its_cause(table, changes, cause, field):
    with pytest.raises(InputError, match=cause) as refusal:
        solved("-1/r^2", changes={"newton": None, table: {}, **changes})
    assert refusal.value.field == field
