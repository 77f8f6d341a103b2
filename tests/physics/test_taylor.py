"""The compiled stepper: its functions, its series, and laws that have no series somewhere."""

import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import mpmath
import numpy as np
import pytest
from pytest import approx

from orbitviz.formula.functions import FUNCTIONS
from orbitviz.formula.tree import ONE, Call, Parameter, Power, Variable
from orbitviz.physics.general.taylor import program
from orbitviz.physics.general.taylor.kernel import OdeSystem
from orbitviz.physics.solve import solve
from tests.physics.kepler import kepler_position
from tests.physics.laws import fly, miss, pose

T = Variable("t")
OF_ONE_ARGUMENT = [name for name, function in FUNCTIONS.items() if function.slope]


def integral_of(rate, **parameters):
    """A program whose r grows at this rate."""
    return program.Program(OdeSystem(("r", "theta"), (rate, ONE), (ONE, ONE), ()), parameters)


@pytest.mark.parametrize("name", OF_ONE_ARGUMENT)
def test_each_function_has_numpys_values_and_the_true_series(name):
    compiled, y = integral_of(Call(name, (T,))), np.ones(2)
    random = np.random.default_rng(3)
    sizes = [*10 ** random.uniform(-9, 2.8, 60), 1, 1e-300, 1e5, math.nan]
    points = np.concatenate([[0], sizes, np.negative(sizes)])
    with np.errstate(all="ignore"):
        expected = FUNCTIONS[name].array(points)
    values = [compiled.evaluate(x, y)[0][0] for x in points]
    assert values == approx(expected, rel=2e-15, abs=1e-307, nan_ok=True)

    start = 0.6 if np.isfinite(compiled.evaluate(0.6, y)[0][0]) else 1.7
    function = {"abs": abs}.get(name) or getattr(mpmath, name.replace("arc", "a"))
    rate = np.array(mpmath.taylor(lambda u: function(start + u / 4), 0, 8), dtype=float)
    series = compiled.series(start, y, 0.25)[1:10, 0]
    assert series == approx(rate / 4 / np.arange(1, 10), rel=1e-10, abs=1e-16)


@pytest.mark.parametrize("n", [-3, -0.7, 0, 1, 2, 2.5, 3])
def test_a_power_set_by_a_parameter(n):
    compiled, points = integral_of(Power(T, Parameter("n")), n=n), np.array([-2, 0, 0.3, 1e40])
    with np.errstate(all="ignore"):
        expected = points**n
    values = [compiled.evaluate(x, np.ones(2))[0][0] for x in points]
    assert values == approx(expected, rel=1e-13, nan_ok=True)


def test_a_slider_compiles_nothing():
    problem = pose("-1/r^n - k v_r", 1, 0, 1, n=2, k=0.1)
    solve(problem)
    compiled = program._compiled.cache_info().misses
    heavier = replace(problem.law, mass=3)
    moved = solve(replace(problem, law=heavier, parameters={"n": 1.5, "k": 0}))
    assert program._compiled.cache_info().misses == compiled
    assert miss(moved, [3]) < 1e-10


def test_threads_that_share_a_law_keep_their_own_parameters():
    motions = [fly("-1/r^2 - k v_r", 1, 0, 1.2, k=k, duration=50) for k in (0, 0.01, 0.02, 0.03)]
    times = np.linspace(0, 50, 9000)
    alone = [motion.at(times).r.tolist() for motion in motions]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda motion: motion.at(times).r.tolist(), motions * 3)) == alone * 3


def test_twenty_thousand_laps_end_where_keplers_equation_says():
    end = 20_000.3 * math.tau / (2 - 1.2**2) ** 1.5
    motion = fly("-1/r^2 - k v_r", 1, 0, 1.2, k=0, duration=end)
    state = motion.at(end)
    assert (motion.warnings, motion.swept(end)) == ((), approx(0.6 * end, rel=1e-11))
    assert math.dist((state.x, state.y), kepler_position(1, 1.2, end)) < 1e-5


@pytest.mark.parametrize("drag", ["v v_r", "v_r |v_r|", "v^n v_r", "sign(v_r) v_r^2"])
@pytest.mark.parametrize("thrown", [0, 2])
def test_quadratic_drag_from_rest_and_through_it(drag, thrown):
    # It rises for arctan u, by ½ ln(1 + u²), and then falls by ln cosh t.
    motion = fly(f"-1 - {drag}", 5, thrown, n=1, duration=4)
    expected = 5 + math.log(1 + thrown**2) / 2 - math.log(math.cosh(4 - math.atan(thrown)))
    assert motion.at(4).r == approx(expected, rel=1e-11)


@pytest.mark.parametrize(
    ("force", "impulse"),
    [
        ("sqrt(t)", 16 / 3),
        ("(t/4)^30", 4 / 31),
        ("1/sqrt(|t - 1|)", 2 + 2 * math.sqrt(3)),
        ("sign((t - 1)^3)", 2),
        ("1 + sign(sin(50π t))", 4),
        ("sech((t - 3)/1e-5)^2", 2e-5),
        ("1/(1 + exp(2000(t - 3)))", 3),
        ("1 if t < 9 else exp(1/(t - 2) + 1)", 4),
    ],
)
def test_a_force_with_no_useful_series_somewhere(force, impulse):
    assert fly(force, 9, duration=4).at(4).v_r == approx(impulse, rel=1e-7)


def test_areas_stay_right_when_the_angle_has_stopped_changing():
    assert fly("k t", 1, 0, 1, k=0, duration=1e30).swept(1e29) == approx(0.5e29, rel=1e-10)


def test_every_apsis_of_a_near_circle_is_found():
    motion = fly("-1/r^2 - k v_r", 1, 0, 1 + 1e-8, k=0, duration=100)
    assert motion.apsides(1, 100)[0] == approx(math.tau * np.arange(1, 16), rel=1e-6)


def test_stiffness_that_fades_hands_back_to_the_series():
    # The drag is radial, so h is kept and the orbit settles on the circle r = h².
    motion = fly("-1/r^2 - 1e5 exp(-t/100) v_r", 1, 0, 1.2, duration=3000)
    assert (motion.at(3000).r, motion.warnings) == (approx(1.44, rel=1e-9), ())
    assert motion.swept([500, 3000]) == approx([300, 1800], rel=1e-8)


def test_a_stiff_creep_meets_the_collision_radius():
    # r² dr/dt = −1/k, but for the start, which is over in a time 1/k.
    end = fly("-1/r^2 - 1e6 v_r", duration=1e6, collision=0.5).end
    assert (end.time, end.reason) == (approx(0.875e6 / 3, rel=1e-8), "collision")


def test_a_force_in_r_alone_does_not_load_the_compiler():
    code = "from tests.physics.laws import *; fly('-1/r^2', 1, 0, 1.2).at(np.arange(1e5))"
    check = "import sys; assert 'wasmtime' not in sys.modules"
    subprocess.run([sys.executable, "-c", f"{code}; {check}"], check=True)
