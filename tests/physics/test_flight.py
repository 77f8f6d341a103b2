"""Flights with burns, against closed forms and a Cartesian integration."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from orbitviz.errors import InputError
from orbitviz.formula import parse
from orbitviz.physics.problem import Burn, ForceLaw, Launch, Problem, VelocityLaw
from orbitviz.physics.sectors import measure_sectors
from orbitviz.physics.solve import solve

CIRCLE = Launch(1, v_theta=1)


def fly(*burns, radial="-1/r^2", transverse="0", launch=CIRCLE, **rest):
    return solve(
        Problem(ForceLaw(parse(radial), parse(transverse)), {}, launch, burns=burns, **rest)
    )


def place(motion, t):
    state = motion.at(t)
    return complex(state.x, state.y)


def integrated(force, velocity, burns, until):
    """From z = 1. `force` takes t, z and v as complex numbers."""
    y, t = np.array([1, velocity], complex), 0.0
    for burn in (*burns, Burn(until)):
        run = solve_ivp(
            lambda t, y: [y[1], force(t, *y)], (t, burn.at), y, "DOP853", rtol=1e-12, atol=1e-13
        )
        (z, v), t = run.y[:, -1], burn.at
        y = np.array([z, v + burn.along * v / abs(v) + burn.outward * z / abs(z)])
    return y[0]


LAWS = {
    "kepler": ("-1/r^2", "0", lambda t, z, v: -z / abs(z) ** 3),
    "logarithmic": ("-1/r", "0", lambda t, z, v: -z / abs(z) ** 2),
    "drag": ("-r - 0.1*v_r", "-0.1*v_theta", lambda t, z, v: -z - 0.1 * v),
    "fading": ("-exp(-t/20)/r^2", "0", lambda t, z, v: -math.exp(-t / 20) * z / abs(z) ** 3),
}


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("seed", range(3))
def test_random_burns_match_an_independent_integration(law, seed):
    random = np.random.default_rng(seed)
    burns = [
        Burn(float(t), *random.uniform(-0.12, 0.12, 2)) for t in sorted(random.uniform(0, 6, 3))
    ]
    radial, transverse, force = LAWS[law]
    motion = fly(*burns, radial=radial, transverse=transverse, launch=Launch(1, v_theta=-0.95))
    assert place(motion, 7.0) == pytest.approx(integrated(force, -0.95j, burns, 7.0), abs=2e-9)


@pytest.mark.parametrize("far", [1.01, 4, 300])
def test_a_hohmann_transfer_ends_on_the_far_circle(far):
    first, second = math.sqrt(2 * far / (1 + far)) - 1, (1 - math.sqrt(2 / (1 + far))) / far**0.5
    _, transfer, final = fly(Burn(1.0, first), Burn("apoapsis", second)).legs
    assert final.t0 == pytest.approx(1 + math.pi * ((1 + far) / 2) ** 1.5, rel=1e-11)
    assert (transfer.motion.r_min, transfer.motion.r_max) == pytest.approx((1, far), rel=1e-11)
    assert (final.motion.r_min, final.motion.r_max) == pytest.approx((far, far), rel=1e-9)
    assert final.motion.kind == "circular"


@pytest.mark.parametrize("radial", ["-1/r^2", "-1/r^2 + 0*t + 1e-300*v"])
def test_the_next_apse_is_never_the_one_just_left(radial):
    burns = Burn("periapsis"), Burn("periapsis"), Burn("apoapsis")
    coasts = fly(*burns, radial=radial, launch=Launch(1, v_theta=1.2)).legs
    period = math.tau * (2 - 1.44) ** -1.5
    assert [it.t0 / period for it in coasts] == pytest.approx([0, 1, 2, 2.5], rel=1e-8)


def test_a_hyperbola_is_captured_at_its_periapsis():
    speed, b = math.sqrt(1 + 2 / 50), 2.0  # 1 at infinity
    nearest = math.sqrt(1 + b * b) - 1
    launch = Launch(50, v_r=-math.sqrt(speed**2 - (b / 50) ** 2), v_theta=b / 50)
    final = fly(Burn("periapsis", nearest**-0.5 - b / nearest), launch=launch).legs[1].motion
    assert (final.r_min, final.r_max) == pytest.approx((nearest, nearest), rel=1e-9)


def test_a_sector_that_spans_a_burn_is_the_sum_of_its_parts():
    areas = [it.area for it in measure_sectors(fly(Burn(1.25, 0.2)), 3, 1.0)]
    assert areas == pytest.approx([0.5, 0.25 * 0.5 + 0.75 * 0.6, 0.6], rel=1e-10)


def test_a_burn_at_the_launch_leaves_the_launch_itself_alone():
    motion = fly(Burn(0.0, 0.2))
    assert motion.at([0, 1e-12]).speed == pytest.approx([1, 1.2])


def test_a_flight_that_collides_ends_then_and_names_the_burn_it_missed():
    motion = fly(Burn(2.0, -1.0), Burn(9.0, 1.0), collision_radius=0.5)
    assert motion.end.time == pytest.approx(2 + (0.5 + math.pi / 4) / math.sqrt(2), rel=1e-9)
    assert len(motion.legs) == 2
    assert "Burn 2 is never made" in motion.warnings[0]
    assert not motion.reaches(9.0)


def test_a_burn_after_the_run_is_pointed_out():
    assert "Burn 1 comes after" in fly(Burn(5.0, 0.1), duration=2.0).warnings[0]


@pytest.mark.parametrize(
    ("burns", "words"),
    [
        ((Burn(3.0), Burn(2.0)), "Burn 2: It is at t = 2, before burn 1"),
        ((Burn("apoapsis"),), "is a circle"),
        (
            (Burn(1.0, 1.0), Burn("apoapsis")),
            "Burn 2: It waits for the apoapsis, but its orbit escapes",
        ),
        ((Burn(0.0, -1.0), Burn(0.0, 0.1)), "Burn 2: It is made at rest"),
    ],
)
def test_a_burn_that_cannot_be_made_is_refused(burns, words):
    with pytest.raises(InputError, match=words):
        fly(*burns)


def test_a_prescribed_velocity_has_no_burns():
    with pytest.raises(InputError, match="no burns where the law sets the velocity"):
        solve(Problem(VelocityLaw(parse("0"), parse("1")), {}, CIRCLE, burns=(Burn(1.0, 0.1),)))


def test_a_burn_at_a_bounce_follows_the_rebound():
    wall = {"collision_radius": 0.5, "collision": "bounce"}
    motion = fly(Burn("periapsis", 1.0), radial="0", launch=Launch(1, v_r=-1), **wall)
    assert place(motion, 1.5) == pytest.approx(2.5)


def test_changing_a_burn_solves_only_the_coasts_after_it():
    first, second = (fly(Burn(1.0, 0.1), Burn(2.0, along)).legs for along in (0.1, 0.2))
    assert [a.motion is b.motion for a, b in zip(first, second, strict=True)] == [True, True, False]
