import numpy as np
import pytest

from orbitviz.solution.constructions import velocity_parts
from tests.syllabus.course import Run, agree


def test_velocity_has_the_parts_r_dot_and_r_theta_dot():
    run = Run("polar-velocity")
    velocity, _ = run.differenced()
    for number, expected in zip(
        run.numbers, (velocity.real, velocity.imag, abs(velocity)), strict=True
    ):
        agree(number, expected)


def test_the_four_terms_of_the_acceleration():
    run = Run("polar-acceleration", {"parameters.omega": 1.5})
    b, omega, launch = run.p["b"], 1.5, run.scene.launch
    theta = launch.theta + omega * run.t
    r = launch.r + b * (np.cos(theta) - np.cos(launch.theta))
    terms = -b * omega**2 * np.cos(theta), r * omega**2, 0, -2 * b * omega**2 * np.sin(theta)
    for number, expected in zip(run.numbers, terms, strict=True):
        agree(number, expected, 1e-6)
    agree(run.differenced()[1], terms[0] - terms[1] + 1j * terms[3], 1e-5)


def test_a_circle_at_changing_speed():
    run = Run("uneven-circle", {"launch.r": 2})
    theta, u = run.state.theta, run.p["u"]
    speed = run.p["w"] - u * np.sin(theta)
    inward, along = -(speed**2) / 2, -u * np.cos(theta) * speed / 2
    agree(run.state.r, 2)
    for number, expected in zip(run.numbers, (inward, inward, along, along), strict=True):
        agree(number, expected, 1e-6)


@pytest.mark.parametrize("alpha", [1.1, 1.35, 1.55])
def test_phi_is_constant_on_the_equiangular_spiral(alpha):
    run = Run("equiangular-spiral", {"parameters.alpha": alpha})
    agree(run.state.r, np.exp(run.state.theta / np.tan(alpha)))
    agree(np.angle(run.differenced()[0]), alpha, 1e-7)
    agree(run.numbers[:2], np.tan(alpha))


def test_a_path_from_its_velocity():
    run = Run("prescribed-velocity")
    lam, mu, r, theta = run.p["lambda"], run.p["mu"], run.state.r, run.state.theta
    radial = 2 * lam**2 * r**3 - mu**2 * theta**4 / r
    transverse = mu * (lam * r * theta**2 + 2 * mu * theta**3 / r)
    agree(r, 1 / (1 - lam * run.t))
    expected = (mu / 2 - lam, radial, radial, transverse, transverse)
    for number, value in zip(run.numbers, expected, strict=True):
        agree(number, value)


@pytest.mark.parametrize("u", [0, 0.6, 1, 1.5])
def test_two_velocities_trace_a_conic(u):
    run = Run("two-velocities", {"parameters.U": u, "launch.theta": 0})
    agree(run.state.r, (1 + u) / (1 + u * np.cos(run.state.theta)))
    agree(run.numbers[1], 1 + u)
    agree(velocity_parts(run.motion), (1j * u, 1))


def test_a_spiral_at_constant_speed():
    run = Run("steady-spiral", {"parameters.k": 1.2})
    lam, k, r = run.p["lambda"], 1.2, run.state.r
    agree(run.state.speed, k)
    agree(r, np.exp(run.state.theta * np.sqrt(k * k - lam * lam) / lam))
    agree(run.numbers[:2], [lam * k / r] * 2)
    agree(run.numbers[2], 90)


@pytest.mark.parametrize("omega", [1, 1.3])
def test_a_bead_in_a_turning_tube(omega):
    run = Run("bead-in-tube", {"parameters.omega": omega})
    a, v, g, angle = run.scene.launch.r, run.scene.launch.v_r, run.p["g"], omega * run.t
    sag = g / (2 * omega**2)
    agree(
        run.state.r, a * np.cosh(angle) + (v / omega - sag) * np.sinh(angle) + sag * np.sin(angle)
    )
    rate = omega * (a * np.sinh(angle) + (v / omega - sag) * np.cosh(angle) + sag * np.cos(angle))
    agree(run.numbers, [2 * omega * rate + g * np.cos(angle)] * 2)
