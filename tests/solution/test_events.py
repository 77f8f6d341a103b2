"""Changes of the law, aimed burns and burns at steps, against closed forms and scipy."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from orbitviz.errors import InputError
from orbitviz.physics.problem import Burn, Change
from orbitviz.solution.quantities import QUANTITIES
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.reading import scene_from_tables

PERIOD = math.tau * (2 - 1.44) ** -1.5  # of the launch at r = 1 and speed 1.2, with μ = 1


def fly(force=None, parameters=None, launch=None, **tables):
    tables |= {
        "force": force or {"radial": "-mu/r^2"},
        "parameters": parameters or {"mu": 1},
        "launch": launch or {"r": 1, "v_theta": 1.2},
    }
    return solve_scene(scene_from_tables(tables)).motion


def place(motion, t):
    state = motion.at(t)
    return complex(state.x, state.y)


@pytest.mark.parametrize("drag", [0, 0.02])
@pytest.mark.parametrize("seed", range(3))
def test_random_changes_and_burns_match_an_independent_integration(drag, seed):
    random = np.random.default_rng(seed)
    times = sorted(random.uniform(0, 6, 5))
    y, t0, mu, is_on, burns, changes = np.array([1, 1.2j]), 0.0, 1.0, True, [], []

    def slope(t, y):
        return [y[1], is_on * (-mu * y[0] / abs(y[0]) ** 3 - drag * t * y[1])]

    for t, kind in zip([*times, 7.0], [*random.permutation([0, 0, 1, 2, 2]), None], strict=True):
        y, t0 = solve_ivp(slope, (t0, t), y, "DOP853", rtol=1e-12, atol=1e-13).y[:, -1], t
        if kind == 0:
            mu *= 0.9
            changes.append({"at": t, "parameters": {"mu": "0.9 mu"}})
        elif kind == 1:
            y[1] *= 1 + 0.1 / abs(y[1])
            burns.append({"at": t, "along": 0.1})
        elif kind == 2:
            is_on = not is_on
            changes.append({"at": t, "force": is_on})
    force = {"radial": f"-mu/r^2 - {drag}*t*v_r", "transverse": f"-{drag}*t*v_theta"}
    motion = fly(force if drag else None, burns=burns, changes=changes)
    assert place(motion, 7.0) == pytest.approx(y[0], abs=5e-9)
    assert [leg.t0 for leg in motion.legs] == [0, *times]


def test_with_the_force_off_it_flies_along_the_tangent_and_feels_nothing():
    motion = fly(launch={"r": 1, "v_theta": 1}, changes=[{"at": math.pi / 2, "force": False}])
    assert place(motion, math.pi / 2 + 3) == pytest.approx(-3 + 1j)
    state = motion.at([1.0, 3.0])
    assert motion.applied_force(state)[0] == pytest.approx([-1, 0])
    assert QUANTITIES["E"].measure(motion, state) == pytest.approx([-0.5, 0.5])


def test_a_parameter_and_a_mass_that_are_formulas_follow_the_change():
    force = {"radial": "-mu*m/r^2", "mass": "m"}
    parameters = {"G": 2, "M": 0.5, "mu": "G*M", "m": 3}
    change = {"at": 0, "parameters": {"M": "2*M", "m": "m + 4*M"}}
    leg = fly(force, parameters, changes=[change]).legs[1].motion
    assert leg.energy == pytest.approx(5 * (0.72 - 2))


def test_a_change_and_a_burn_at_one_apse_are_made_together_under_the_new_law():
    changes = [{"at": "apoapsis", "parameters": {"mu": 0.2}}]
    motion = fly(changes=changes, burns=[{"at": "apoapsis", "aim": "circle"}])
    assert [type(leg.event) for leg in motion.legs[1:]] == [Change, Burn]
    assert [leg.t0 for leg in motion.legs[1:]] == pytest.approx([PERIOD / 2] * 2)
    assert motion.legs[2].motion.h == pytest.approx(math.sqrt(0.2 * 1.44 / 0.56))


def test_an_apse_may_be_one_that_only_an_earlier_event_makes():
    tables = {"burns": [{"at": 1, "along": 0.2}], "changes": [{"at": "apoapsis", "force": False}]}
    assert fly(launch={"r": 1, "v_theta": 1}, **tables).legs[2].t0 == pytest.approx(1 + PERIOD / 2)


def test_a_held_turning_rate_can_change():
    force = {"radial": "0", "angular_velocity": "w"}
    motion = fly(force, {"w": 1}, {"r": 1}, changes=[{"at": 1, "parameters": {"w": 2}}])
    assert motion.at(2.0).r == pytest.approx(
        math.cosh(1) * math.cosh(2) + math.sinh(1) * math.sinh(2) / 2
    )
    assert motion.at(2.0).theta == pytest.approx(3)


@pytest.mark.parametrize("transverse", ["0", "1e-300*v"])
@pytest.mark.parametrize(
    ("potential", "at", "level"),
    [
        ("-1 if r < R else 0", "apoapsis", -1),
        ("-1 if r <= R else 0", "apoapsis", -1),
        ("0 if r < R else inf", "apoapsis", 0),
        ("5 if r <= R/2 else 0", "periapsis", 0),
        ("inf if r < R/2 else 0", "periapsis", 0),
    ],
)
@pytest.mark.parametrize("radius", [2, 1.37, 1.9])
def test_a_burn_at_a_reflection_stays_on_the_side_it_came_from(
    potential, at, level, radius, transverse
):
    force = {"potential": potential, "transverse": transverse}
    launch = {"r": 0.7 * radius, "v_r": -0.8, "v_theta": 0.6}
    motion = fly(force, {"R": radius}, launch, burns=[{"at": at, "along": -0.1}])
    leg = motion.legs[1]
    after = motion.at(leg.t0 + 0.01)
    assert after.speed == pytest.approx(0.9)
    assert after.r < radius if at == "apoapsis" else after.r > radius / 2
    assert transverse != "0" or leg.motion.energy == pytest.approx(0.405 + level)


@pytest.mark.parametrize("depth", [0.3, 1])  # it crosses the step, or is reflected
@pytest.mark.parametrize("relation", ["<", "<="])
def test_an_event_timed_exactly_at_a_step_keeps_the_energy(depth, relation):
    force = {"potential": f"-d if r {relation} 2 else 0"}
    motion = fly(force, {"d": depth}, {"r": 1, "v_theta": 1}, changes=[{"at": math.sqrt(3)}])
    assert motion.legs[1].motion.energy == pytest.approx(0.5 - depth)


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("far", [0.4, 3.0])
def test_aimed_burns_make_a_hohmann_transfer(sense, far):
    apse = "apoapsis" if far > 1 else "periapsis"
    burns = [{"at": 1, "aim": far}, {"at": apse, "aim": "circle"}]
    legs = fly(launch={"r": 1, "v_theta": sense}, burns=burns).legs
    sizes = math.sqrt(2 * far / (1 + far)) - 1, (1 - math.sqrt(2 / (1 + far))) / far**0.5
    assert [abs(leg.kick) for leg in legs[1:]] == pytest.approx(np.abs(sizes), rel=1e-10)
    assert (legs[2].motion.kind, legs[2].motion.h) == ("circular", pytest.approx(sense * far**0.5))


@pytest.mark.parametrize("radial", ["-mu*r", "-mu/r", "-mu*exp(-r/9)/r^2"])
def test_a_burn_is_aimed_under_any_law_and_from_between_the_apses(radial):
    force = {"radial": radial, "mass": 1.2}
    legs = fly(force, burns=[{"at": 0.5, "aim": 4}, {"at": 1.5, "aim": "circle"}]).legs
    assert legs[1].motion.r_max == pytest.approx(4, rel=1e-9)
    assert legs[2].motion.kind == "circular"


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"changes": [{"at": 1, "parameters": {"nu": 2}}]}, "“nu”, which is not in"),
        ({"changes": [{"at": 2}, {"at": 1}]}, "Change 2: It is at t = 1, before change 1"),
        ({"changes": {"at": 1}}, "two brackets"),
        ({"burns": [{"at": 1, "aim": 3, "along": 1}]}, "Leave out along"),
        ({"burns": [{"at": 1, "aim": "cirle"}]}, '"circle", or the radius'),
        ({"burns": [{"at": 1, "aim": 3}], "parameters": {"mu": -1}}, "No burn along"),
        ({"burns": [{"at": 1, "aim": 3}], "force": {"radial": "-1/r^2 - v_r"}}, "r alone"),
        (
            {"burns": [{"at": 0, "aim": 5}], "force": {"potential": "-1/r + 9 exp(-9(r-3)^2)"}},
            "No burn along",
        ),
    ],
)
def test_an_event_that_cannot_be_is_refused(tables, words):
    with pytest.raises(InputError, match=words):
        fly(**tables)
