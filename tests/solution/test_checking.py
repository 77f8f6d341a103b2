"""The verdict on a typed answer."""

import math

import numpy as np
import pytest

from orbitviz.editing.completion import completed
from orbitviz.errors import InputError
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.working.checking import check_answer
from tests.solution.book_problems import posed

RIGHT, HERE, WRONG = "right", "only for these values", "wrong"
SCENES = {
    "spiral": posed("-mu (r + a)/r^3", "mu = 1, a = 1", "r = a, v_theta = sqrt(mu/a)"),
    "quartic": posed("-mu (r^5 - c^4 r)", "mu = 1, c = 1", "r = c, v_theta = sqrt(2 mu/3) c^3"),
    "ellipse": posed("-mu/r^2", "mu = 1", "r = 1, v_theta = 1.2"),
    "circle": posed("-mu/r^2", "mu = 1", "r = 1, v_theta = 1"),
    "near a circle": posed("-mu/r^2", "mu = 1, a = 1, V = 1.01", "r = a, v_theta = V"),
    "station": posed("-mu/r^2", "mu = 398600", "r = 7086, speed = v_circ", units="km-s"),
    "screened": posed("-k exp(-r)(1/r + 1/r^2)", "k = 1, V = 0.9", "r = 1, v_theta = V"),
    "fall": posed("-mu/r^2", "mu = 1, a = 1", "r = a"),
    "tube": posed("0", "w = 1, a = 1", "r = a, v_r = a w", force="angular_velocity = w"),
    "heavy": posed(
        "-mu m/r^2", "mu = 3, m = 2, a = 2, V = 1.4", "r = a, speed = V", force="mass = m"
    ),
    "spring": posed("-mu (r + a^4/r^3)", "mu = 1.5, a = 1.2", "r = a, speed = 2a sqrt(mu)"),
    "transfer": posed("-mu/r^2", "mu = 1, a = 1, c = 4", "r = a, speed = v_circ"),
    "plunge": posed("-mu/r^5", "mu = 2, a = 1", "r = a, speed = v_esc"),
    "cardioid": posed("-mu/r^4", "mu = 2, a = 1", "r = a, speed = v_esc"),
    "hyperbola": posed("-mu/r^2", "mu = 1", "r = 1, speed = sqrt(3 mu)"),
    "beam": posed("k/r^2", "k = 1", "r = 10", scattering="energy = 1, b = 1, paths = 1"),
}
SCENES["transfer"] = completed(
    SCENES["transfer"].changed(
        {"burns": [{"at": 1, "aim": "c"}, {"at": "apoapsis", "aim": "circle"}]}
    )
)


def checked(name, text):
    return check_answer(text, solve_scene(SCENES[name]))


@pytest.mark.parametrize(
    ("name", "text", "verdict"),
    [
        ("spiral", "r (2 + θ²) = 2a", RIGHT),
        ("spiral", "2a/(2+θ^2)", RIGHT),
        ("spiral", "u = 1/a + θ²/(2a)", RIGHT),
        ("spiral", "2a^2/(2+θ^2)", HERE),
        ("spiral", "r = a/(1 + θ^2)", WRONG),
        ("quartic", "x^4 + y^4 = c^4", RIGHT),
        ("quartic", "x^4 + y^4 = c^2", HERE),
        ("quartic", "x^2 + y^2 = c^2", WRONG),
        ("ellipse", "T = 2π√(a³/μ)", RIGHT),
        ("ellipse", "T = 2π√(a³ μ)", HERE),
        ("ellipse", "l/r = 1 + e cos θ", RIGHT),
        ("ellipse", "v² = μ(2/r − 1/a)", RIGHT),
        ("ellipse", "r_max = r_0² v_0²/(2μ − r_0 v_0²)", RIGHT),
        ("ellipse", "r_max = v_0²/(2μ − v_0²)", HERE),
        ("ellipse", "f = -μ/r²", RIGHT),
        ("ellipse", "r_max = 2.57", RIGHT),
        ("ellipse", "r_max = 2.5", WRONG),
        ("ellipse", "r_max = 3", WRONG),
        ("ellipse", "v = 1.2", WRONG),
        ("circle", "T = 2π√(r_0³/μ)", RIGHT),
        ("circle", "T = 2π√(r_0/μ)", HERE),
        ("near a circle", "r_max = a²V²/(2μ − aV²)", RIGHT),
        ("station", "v = 7.5 km/s", RIGHT),
        ("station", "v = 7500 m/s", RIGHT),
        ("station", "v = 7.7 km/s", WRONG),
        ("station", "T = 99 min", RIGHT),
        ("screened", "v² = V² + 2k(exp(−r)/r − exp(−1))", RIGHT),
        ("screened", "r = 1/(1 + 0.1 cos θ)", WRONG),
        ("fall", "t = (π/2)√(a³/(2μ))", RIGHT),
        ("fall", "T = π√(a³/μ)", WRONG),
        ("tube", "r = a e^(w t)", RIGHT),
        ("beam", "tan(Θ/2) = k/(b v²)", RIGHT),
        ("beam", "tan(θ/2) = k/(b v²)", RIGHT),
        ("beam", "tan(χ/2) = k/(2 E b)", RIGHT),
        ("beam", "cot(φ/2) = k/(2 E b)", WRONG),
        ("beam", "dσ/dΩ = k²/(16 E² sin⁴(θ/2))", RIGHT),
        ("ellipse", "l/r = 1 + e cos φ", RIGHT),
        ("ellipse", "l/r = 1 - e cos φ", WRONG),
        ("ellipse", "ṙ² = 2E + 2μ/r − h²/r²", RIGHT),
        ("ellipse", "dθ/dt = r_0 v_0/r²", RIGHT),
        ("ellipse", "e ≈ 0.44", RIGHT),
        ("circle", "e = 1", WRONG),
        ("circle", "ω_r² = μ/r_0³", RIGHT),
        ("heavy", "E = mV²/2 − μm/a", RIGHT),
        ("heavy", "E = V²/2 − μ/a", RIGHT),
        ("heavy", "E = mV²/2 − μ/a", WRONG),
        ("spring", "E = 2μa²", RIGHT),
        ("spring", "E = 3μa²", WRONG),
        ("station", "E = -28.13 MJ/kg", RIGHT),
        ("transfer", "Δv = √(μ/a) (√(2c/(a + c)) − 1)", RIGHT),
        ("transfer", "Δv₂ = √(μ/c) (1 − √(2a/(a + c)))", RIGHT),
        ("transfer", "Δv_1 = √(μ/c) (1 − √(2a/(a + c)))", WRONG),
        ("transfer", "Δv = 0.4487", RIGHT),
        ("transfer", "Δv = 0.5", WRONG),
        ("beam", "dσ/dΩ = k²/(16 E² sin⁴(Θ/2))", RIGHT),
        ("beam", "dσ/dΩ = k²/(4 E² sin⁴(Θ/2))", WRONG),
    ],
)
def test_verdict(name, text, verdict):
    assert checked(name, text).verdict == verdict


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x² + y² = r²", "any motion"),
        ("T = T", "any motion"),
        ("mu = 1", "nothing about the motion"),
        ("Θ = 30°", "has no"),
        ("r = 1 =", "one equals sign"),
        ("r = q cos θ", "q"),
        ("T = 15 s", "no units"),
    ],
)
def test_what_is_no_answer_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        checked("ellipse", text)


def test_a_parameter_taken_for_the_semi_major_axis_is_pointed_out():
    found = checked("near a circle", "T = 2π√(a³/μ)")
    assert found.verdict == WRONG and "a_s" in found.remark


def test_a_wrong_equation_is_traced_whole():
    curve = checked("quartic", "x^2/4 + y^2 = c^2").curve
    assert curve.real**2 / 4 + curve.imag**2 == pytest.approx(1, abs=1e-6)
    assert np.ptp(np.unwrap(np.angle(curve))) >= math.tau - 1e-9
    assert checked("ellipse", "T = 15").curve is None
    assert not checked("ellipse", "l/r = 1 + e cos θ").is_own_work


@pytest.mark.parametrize(
    ("name", "text", "verdict", "remark"),
    [
        ("plunge", "θ = π/2", RIGHT, "at the end"),  # r = a cos θ
        ("plunge", "θ = 90°", RIGHT, "at the end"),
        ("plunge", "θ = π/3", WRONG, ""),
        ("plunge", "r = a cos(θ)^2", WRONG, ""),
        ("cardioid", "θ = π", RIGHT, "at the end"),
        ("hyperbola", "θ = 2π/3", RIGHT, "at the end"),  # e = 2
        ("transfer", "r = a", RIGHT, "before the first"),
        ("transfer", "r = c", RIGHT, "after the last"),
        ("transfer", "e = (c - a)/(c + a)", RIGHT, "3 coasts, it holds on: 2"),
        ("station", "T = 2π√(r_0³/μ) = 99 min", RIGHT, ""),
        ("station", "T = 2π√(r_0³/μ) ≈ 90 min", WRONG, "“T = 90 min”"),
        ("ellipse", "T = 2π√(a³ μ) = 15.0", HERE, "a³ μ"),
    ],
)
def test_the_verdict_says_what_it_is_about(name, text, verdict, remark):
    found = checked(name, text)
    assert (found.verdict, found.text) == (verdict, text)
    assert remark in found.remark if remark else not found.remark


def test_a_lone_angle_on_an_endless_path_is_not_judged():
    with pytest.raises(InputError, match="θ changes"):
        checked("ellipse", "θ = π")
