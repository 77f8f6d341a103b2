"""The Laplace-Runge-Lenz vector, Kepler's equation, the virial theorem, and stability."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from orbitviz.physics.derived.anomalies import anomalies
from orbitviz.physics.derived.averages import running_averages
from orbitviz.physics.derived.laplace_runge_lenz import vector
from orbitviz.physics.derived.stability import stability
from orbitviz.physics.derived.turning_frame import mean_rate, turned_path, turning_frame
from tests.syllabus.course import Run, agree


@pytest.mark.parametrize(("mass", "k"), [(1, 1), (2.5, 3), (1, -1)])
def test_the_vector_is_fixed_under_the_inverse_square(mass, k):
    run = Run("laplace-runge-lenz", {"force.mass": mass, "parameters.k": k})
    launch = run.scene.launch
    energy = mass * (launch.v_r**2 + launch.v_theta**2) / 2 - k
    e = math.sqrt(1 + 2 * energy * mass * launch.v_theta**2 / k**2)
    periapsis = run.place(run.motion.apsides(-50, 50, 1)[0][0])
    agree(vector(run.motion, run.state), mass * abs(k) * e * periapsis / abs(periapsis))


def test_the_vector_turns_with_the_periapsis_under_another_law():
    run = Run("laplace-runge-lenz", {"parameters.n": -2.2})
    times = run.motion.apsides(0, run.motion.duration, 3)[0]
    arrows = vector(run.motion, run.motion.at(times))
    agree(arrows / abs(arrows), run.place(times) / abs(run.place(times)))
    assert abs(np.angle(arrows[1] / arrows[0])) > 0.5


@pytest.mark.parametrize("e", [0.1, 0.65, 0.99])
def test_keplers_equation(e):
    run = Run("keplers-equation", {"parameters.epsilon": e})
    for number in run.numbers:
        agree(number, (2 - e * math.sin(2) + run.t) % math.tau)  # the mean motion is 1


@pytest.mark.parametrize("sense", [1, -1])
def test_the_anomalies_of_any_launch(sense):
    launch = {"r": 1.3, "theta": 2.0, "v_r": -0.3, "v_theta": sense * 0.7}
    run = Run("keplers-equation", {"launch": launch})
    true, eccentric, mean = anomalies(run.motion, run.state)
    e = run.motion.conic.e
    agree(eccentric, [brentq(lambda x, m=m: x - e * math.sin(x) - m, -1, 7) for m in mean])
    agree(np.tan(true / 2), math.sqrt((1 + e) / (1 - e)) * np.tan(eccentric / 2))
    assert ((true < math.pi) == (run.state.v_r > 0)).all()


@pytest.mark.parametrize("n", [-2.2, -2, -1.5, 1, 2])
def test_the_averages_differ_only_by_the_change_in_r_dot_p(n):
    run = Run("virial-theorem", {"parameters.n": n})
    twice_kinetic, virial = run.numbers
    agree(twice_kinetic - virial, run.state.r * run.state.v_r / run.t, 1e-7)
    over_a_period = running_averages(run.motion, np.array(run.motion.radial_period))
    energy = 0.55**2 / 2 + 1 / (n + 1)  # with V = r^(n + 1)/(n + 1)
    assert over_a_period.kinetic == pytest.approx(energy * (n + 1) / (n + 3), rel=1e-8)


def test_a_walls_blows_count_in_the_virial():
    table = {"collision_radius": 0.7, "collision": "bounce"}
    run = Run("virial-theorem", {"run": table})
    kinetic, virial = running_averages(run.motion, np.array(run.motion.radial_period))
    assert 2 * kinetic == pytest.approx(virial, rel=1e-3)


@pytest.mark.parametrize("n", [-2, -2.6, -2.95, -3.05])
def test_a_circle_is_stable_above_the_inverse_cube(n):
    run = Run("stable-circles", {"parameters.n": n, "launch.v_r": 1e-4})
    agree(run.numbers[0], 3 + n)
    if n > -3:
        agree(run.numbers[1], 3 + n, 1e-4)
    else:
        assert run.motion.kind == "unbound"


@pytest.mark.parametrize("radius", [5.9, 6.1, 10])
def test_the_last_stable_circle_is_at_six(radius):
    run = Run("last-stable-circle", {"parameters.R": radius, "launch.v_r": -1e-7})
    assert stability(run.motion, radius) == pytest.approx(1 - 6 / radius)
    if radius > 6:
        agree(run.numbers[1], 1 - 6 / radius, 1e-5)
    else:
        assert run.motion.kind == "plunge"


@pytest.mark.parametrize("k", [0.5, 1.2, 1.77])
def test_an_inverse_cube_only_turns_the_ellipse(k):
    run = Run("revolving-orbits", {"parameters.k": k})
    agree(*run.numbers)
    seen, l = turned_path(run.motion, turning_frame(run.motion, None)), 1.25**2
    agree(l / abs(seen), 1 + (l - 1) * np.cos(np.angle(seen)))
    assert seen[-1] == pytest.approx(seen[0])
    assert mean_rate(run.motion) * run.motion.radial_period == pytest.approx(math.tau * (k - 1))


def test_a_circle_stands_still_in_a_frame_that_turns_with_it():
    motion = Run("keplers-equation", {"launch": {"r": 4, "v_theta": 0.5}}).motion
    agree(turned_path(motion, turning_frame(motion, 0.125)), 4)


@pytest.mark.parametrize("k", [0.9, 1, 1.0025, 1.1])
def test_cotess_spirals(k):
    run = Run("cotes-spirals", {"parameters.k": k})
    agree(*run.numbers, 1e-7)
    agree(run.state.r**2, 1 - 0.1 * run.t + (1.0025 - k) * run.t**2)
