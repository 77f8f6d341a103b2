import numpy as np
import pytest

from orbitviz.figure.layers.areas.circles import circles_of, sector_areas
from tests.syllabus.course import Run, agree

CENTRAL = "second-law moving-sector areas-rosette areas-hyperbola areas-repulsion areas-no-force"


@pytest.mark.parametrize("name", CENTRAL.split())
def test_any_central_force_sweeps_h_over_two(name):
    run = Run(name)
    half_h, interval = run.scene.launch.r * run.scene.launch.v_theta / 2, run.solution.interval
    agree(run.sector_areas(), abs(half_h) * interval)
    agree(run.numbers[: 1 if name == "second-law" else 2], abs(half_h), 1e-7)
    corners = run.place(np.linspace(interval, 2 * interval, 4001))
    agree((corners[:-1].conj() * corners[1:]).imag.sum() / 2, half_h * interval, 1e-6)


def test_drag_drains_the_angular_momentum():
    run = Run("drag")
    k, h = run.p["k"], run.scene.launch.r * run.scene.launch.v_theta
    edges = run.solution.interval * np.arange(run.scene.sectors.count + 1)
    agree(run.numbers, [h * np.exp(-k * run.t)] * 2)
    agree(run.sector_areas(), -np.diff(np.exp(-k * edges)) * h / (2 * k))


def test_thrust_feeds_the_angular_momentum():
    run = Run("thrust")
    t = np.linspace(0, run.motion.duration, 20001)
    state = run.motion.at(t)
    agree(state.r[-1] * state.v_theta[-1] - 1, run.p["F"] * np.trapezoid(state.r, t), 1e-7)
    agree(run.numbers[0], run.p["F"] * run.state.r, 1e-5)
    assert (np.diff(run.sector_areas()) > 0).all()


def test_the_speed_is_h_over_p():
    run = Run("speed-and-perpendicular")
    launch, (p, _, product, _) = run.scene.launch, run.numbers
    h, a = launch.r * launch.v_theta, 1 / (2 / launch.r - launch.v_r**2 - launch.v_theta**2)
    agree(p, h / np.sqrt(2 / run.state.r - 1 / a))
    agree(product, h)
    apses = run.motion.at(np.concatenate(run.motion.apsides(0, run.motion.duration)))
    agree(apses.r * apses.speed, [h, h])


def test_the_pedal_equation_of_a_centred_ellipse():
    run = Run("pedal-equation")
    launch = run.scene.launch
    squares, product = launch.r**2 + launch.v_r**2 + launch.v_theta**2, launch.r * launch.v_theta
    agree(run.numbers, [(squares - run.state.r**2) / product**2] * 2)  # a²b²/p² = a² + b² − r²


@pytest.mark.parametrize("n", [-4, -3, -2, 1])
def test_only_the_inverse_cube_gives_every_circle_one_areal_velocity(n):
    solution = Run("circles-together", {"parameters.n": n}).solution
    radii, areas = circles_of(solution)[0], sector_areas(solution)
    assert len(radii) == 4
    agree(areas, radii ** ((n + 3) / 2) * solution.interval / 2, 1e-6)
    assert (np.ptp(areas) < 1e-6) == (n == -3)


def test_r_cross_v_stands_still():
    run = Run("orbital-plane")
    agree(run.numbers, run.scene.launch.r * run.scene.launch.v_theta)
