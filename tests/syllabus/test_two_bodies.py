"""Two bodies: the reduced mass, the third law, a drifting pair and a flyby."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from orbitviz.physics.derived.bodies import body_place, body_velocity
from orbitviz.physics.pair import Pair
from tests.syllabus.course import Run, agree


@pytest.mark.parametrize("heavier", [1, 2, 30])
def test_each_body_obeys_newtons_second_law(heavier):
    run = Run("two-bodies", {"parameters.m_1": heavier})
    for number in run.numbers:
        agree(number, heavier / run.state.r**2, 1e-7)


@pytest.mark.parametrize("seed", range(3))
def test_any_law_matches_an_integration_of_both_bodies(seed):
    random = np.random.default_rng(seed)
    masses, drift = random.uniform(0.3, 4, 2), complex(*random.uniform(-1, 1, 2))
    bodies = {"masses": masses.tolist(), "drift": [drift.real, drift.imag]}
    launch = {"r": 1.4, "v_r": 0.2, "v_theta": 0.9}
    run = Run("two-bodies", {"force.radial": "-3*(r - 1)", "bodies": bodies, "launch": launch})

    def rates(t, y):
        gap = y[1] - y[0]
        force = -3 * (abs(gap) - 1) * gap / abs(gap)
        return [y[2], y[3], -force / masses[0], force / masses[1]]

    weights = np.array([-masses[1], masses[0]]) / masses.sum()
    start = np.concatenate([1.4 * weights, drift + (0.2 + 0.9j) * weights])
    end = solve_ivp(rates, (0, 5), start, "DOP853", rtol=1e-12, atol=1e-13).y[:, -1]
    pair, state = run.motion.problem.pair, run.motion.at(5.0)
    agree([of(pair, body, state) for of in (body_place, body_velocity) for body in (0, 1)], end)


def test_charons_period_needs_both_masses():
    measured, both, alone = (number[0] for number in Run("pluto-and-charon").numbers)
    assert measured == pytest.approx(6.3872, abs=1e-3)  # Brozović et al. 2015
    assert both == pytest.approx(measured, rel=1e-10)
    assert alone / measured == pytest.approx(1.06, abs=0.005)


def test_a_drifting_pairs_centre_of_mass_moves_steadily():
    run = Run("drifting-pair")
    speed, period, third_law = run.numbers
    agree(speed, run.p["V"])
    agree(period, third_law)
    assert not run.motion.closes  # or the clock would run on, and the pair leave the picture
    assert run.motion.duration == pytest.approx(3 * period[0])


@pytest.mark.parametrize("side", [1, -1])
def test_a_flyby_keeps_one_speed_and_changes_the_other(side):
    run = Run("gravity-assist", {"parameters.b": side * 1.5e6})
    p, pair = run.p, run.motion.problem.pair
    agree(run.numbers[0], p["w"])
    turn = 2 * math.atan(p["G"] * p["m_1"] / (p["b"] * p["w"] ** 2))
    before, after = body_velocity(pair, 1, run.motion.at([-1e13, 1e13]))
    expected = pair.drift + (before - pair.drift) * np.exp(1j * turn)
    assert after == pytest.approx(expected, rel=1e-6)
    assert (abs(after) > abs(before)) == (side > 0)


@pytest.mark.parametrize("deflection", [-2.0, 0.3, 1.5, math.pi - 1e-9])
def test_equal_masses_halve_the_deflection(deflection):
    assert Pair((2.0, 2.0)).lab_deflection(deflection) == pytest.approx(deflection / 2, rel=1e-12)


@pytest.mark.parametrize(("target", "projectile"), [(4.0, 1.0), (1.0, 4.0)])
@pytest.mark.parametrize("deflection", [0.3, math.pi / 2, 2.8])
def test_the_laboratory_angle_of_unequal_masses_conserves_momentum_and_energy(
    target, projectile, deflection
):
    """A projectile of speed 1 gives the target the momentum 2μ sin(Θ/2), at (π − Θ)/2."""
    push = 2 * target * projectile / (target + projectile) * math.sin(deflection / 2)
    recoil = (math.pi - deflection) / 2
    ahead, aside = projectile - push * math.cos(recoil), push * math.sin(recoil)
    assert (ahead**2 + aside**2) / projectile + push**2 / target == pytest.approx(projectile)
    found = Pair((target, projectile)).lab_deflection(deflection)
    assert found == pytest.approx(math.atan2(aside, ahead), rel=1e-12)
