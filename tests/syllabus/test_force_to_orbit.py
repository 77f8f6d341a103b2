import numpy as np
import pytest

from orbitviz.solution.constructions import conic_shape, size_and_period, velocity_parts
from tests.syllabus.course import Run, agree


def test_the_orbit_equation():
    run = Run("orbit-equation")
    level = 1 / run.scene.launch.v_theta**2
    agree(run.numbers[:2], level, 1e-6)
    agree(run.numbers[2], level + (1 - level) * np.cos(run.state.theta))


def test_the_terms_of_the_energy_add_up():
    run = Run("effective-potential")
    radial, spin, potential, total = run.numbers
    energy = run.scene.launch.v_theta**2 / 2 - 1
    agree(potential, -1 / run.state.r)
    agree([radial + spin + potential, total], energy)


def test_the_energy_in_terms_of_u():
    run = Run("energy-exchange")
    kinetic, potential, total = run.numbers
    c, r = run.p["c"], run.state.r
    agree(potential, -1 / r - c / (2 * r * r))
    agree([kinetic + potential, total], 1.5**2 / 2 - 1 - c / 2)


@pytest.mark.parametrize(
    ("speed", "kind"), [(1, "circular"), (1.25, "bound"), (2**0.5, "marginal"), (1.8, "unbound")]
)
def test_one_speed_runs_through_the_conics(speed, kind):
    run = Run("conics", {"launch.v_theta": speed})
    e = speed**2 - 1
    assert run.motion.kind == kind
    agree(speed**2 / run.state.r, 1 + e * np.cos(run.state.theta))
    agree(run.numbers[:2], e, 1e-7)
    agree(run.numbers[2], 1)


@pytest.mark.parametrize(
    ("name", "sign"), [("first-law", 1), ("hyperbola", -1), ("areas-repulsion", -1)]
)
def test_the_string_and_the_directrix(name, sign):
    run = Run(name)
    launch, shape, r = run.scene.launch, conic_shape(run.motion), run.state.r
    energy = (launch.v_r**2 + launch.v_theta**2) / 2 + (1 if "k" in run.p else -1) / launch.r
    e = np.sqrt(1 + 2 * energy * (launch.r * launch.v_theta) ** 2)
    agree(abs(abs(run.place(run.t) - shape.other_focus) + sign * r), 1 / abs(energy))
    agree(r / abs(shape.past_directrix(run.state)), e)


@pytest.mark.parametrize("name", ["hyperbola", "areas-repulsion"])
def test_a_hyperbola_runs_out_along_its_asymptotes(name):
    run = Run(name)
    shape = conic_shape(run.motion)
    for time in (-1e6, 1e6):
        offsets = (run.place(time) - shape.centre) / np.array(shape.asymptotes)
        assert any(abs(it.imag) < 1e-4 and it.real > 0 for it in offsets)


def test_the_parabola_and_the_turn_of_a_hyperbola():
    run = Run("parabola")
    assert run.motion.kind == "marginal"
    agree(run.state.r, 2 / (1 + np.cos(run.state.theta)))
    agree(run.numbers[:2], [np.sqrt(2 / run.state.r)] * 2)
    agree(Run("hyperbola", {"launch": {"r": 1, "v_theta": 2}}).numbers[1:], 1 / 3)


def test_speed_from_distance():
    run = Run("vis-viva", {"launch": {"r": 1, "v_r": 0.72, "v_theta": 0.96}})
    agree(run.numbers, [2 / run.state.r - (2 - 1.2**2)] * 2)


def test_the_hodograph_is_a_circle():
    run = Run("hodograph", {"launch": {"r": 1, "v_theta": 1.25}})
    agree(velocity_parts(run.motion), (0.45j, 0.8))
    agree(run.numbers[2], 1.25**2 - 1)
    assert velocity_parts(Run("spring-orbit").motion) is None


def test_the_third_law_for_every_pinned_orbit():
    run = Run("third-law")
    for motion in (run.motion, *run.solution.ghosts):
        launch = motion.problem.launch
        a = 1 / (2 / launch.r - launch.v_theta**2)
        agree(size_and_period(motion), (a, 2 * np.pi * a**1.5))
    agree(run.numbers, 2 * np.pi * (2 - 1.2**2) ** -1.5)


@pytest.mark.parametrize("n", [-2.1, -2, -1.7, 0, 1, 2])
def test_only_two_powers_have_one_apsidal_angle_for_every_launch(n):
    round_one, *others = (
        Run("closed-orbits", {"parameters.n": n, "launch.v_theta": speed}).motion.apsidal_angle
        for speed in (1.0001, 0.3, 1.25)
    )
    agree(round_one, np.pi / np.sqrt(n + 3), 1e-6)
    assert (np.ptp([round_one, *others]) < 1e-7) == (n in (-2, 1))


def test_the_springs_ellipse():
    run = Run("spring-orbit", {"parameters.k": 2.25})
    agree(run.place(run.t), 1j * np.cos(1.5 * run.t) - 1.8 / 1.5 * np.sin(1.5 * run.t))
    agree(run.numbers[0], 90)
    agree(run.numbers[1:], 2 * np.pi / 1.5)
