"""Expected forces are the textbook closed forms, or mpmath's derivatives in the orbit equation."""

import random
import re
from math import pi, sin

import mpmath
import numpy as np
import pytest
import ziamath

from orbitviz.algebra.process import shutdown
from orbitviz.errors import InputError
from orbitviz.formula import UnknownNameError, parse
from orbitviz.physics.inverse.derive import derive

H = 1.7
a, b, c, l, k, alpha = 2.0, 1.2, 0.8, 1.5, 0.3, 1.1
VALUES = {"a": a, "b": b, "c": c, "l": l, "k": k, "alpha": alpha, "e": 0.6}


@pytest.fixture(scope="module", autouse=True)
def _no_child_left():
    yield
    shutdown()


def off_centre(r):
    return -8 * a**2 * r / (r**2 + a**2 - c**2) ** 3


def holds(found, force, h=H, gap=1e-7):
    """Every form of the force is right, and the particle keeps to the curve."""
    assert found.kind == "closed"
    r = np.geomspace(*found.r_range, 7)
    for got in (
        found.force_at(r),
        parse(found.force, found.parameters).bind(found.parameters)(r=r),
        parse(found.force_with_numbers).bind({})(r=r),
    ):
        np.testing.assert_allclose(got, h**2 * force(r), rtol=1e-10)
    assert found.motion.h == pytest.approx(h)
    assert found.gap < gap * found.r_range[1]


def orbit_equation(radius, theta):
    def u(x):
        return 1 / radius(x)

    with mpmath.workdps(30):
        return float(-(u(theta) ** 2) * (u(theta) + mpmath.diff(u, theta, 2)))


CURVES = {
    "r = l/(1 + e cos θ)": lambda r: -1 / (l * r**2),
    "l/r = 1 + e cos(θ - α)": lambda r: -1 / (l * r**2),
    "1/r = l + k cos θ + c sin θ": lambda r: -l / r**2,
    "p² = a r": lambda r: -1 / (2 * a * r**2),
    "b²/p² = 2a/r − 1": lambda r: -a / (b * r) ** 2,
    "b²/p² = 2a/r + 1": lambda r: -a / (b * r) ** 2,
    "c² = r² + a² − 2a p": off_centre,
    "r² - 2c r cos θ + c² = a²": off_centre,
    "p = r sin α": lambda r: -1 / (r**3 * sin(alpha) ** 2),
    "r = a exp(θ cot α)": lambda r: -1 / (r**3 * sin(alpha) ** 2),
    "r = cθ²": lambda r: -(6 * c / r**4 + 1 / r**3),
    "r = aθ": lambda r: -(2 * a**2 / r**5 + 1 / r**3),
    "rθ = a": lambda r: -1 / r**3,
    "r = a/cosh(kθ)": lambda r: -(1 + k**2) / r**3,
    "r = a sec(kθ)": lambda r: -(1 - k**2) / r**3,
    "r = a sin 2θ": lambda r: -(8 * a**2 / r**5 - 3 / r**3),
    "a + b cos θ": lambda r: -(3 * a / r**4 + 2 * (b**2 - a**2) / r**5),
    "r²(cos²θ/a² + sin²θ/b²) = 1": lambda r: -r / (a * b) ** 2,
    "r = a(1 + cos θ)": lambda r: -3 * a / r**4,
    "r = a tanh(θ/√2)": lambda r: -(a**2) / r**5,
    "au = tanh(θ/√2)": lambda r: -(a**2) / r**5,
    "r cosh kθ = a": lambda r: -(1 + k**2) / r**3,
    "x²/a² + y²/b² = 1": lambda r: -r / (a * b) ** 2,
    "(x - c)² + y² = a²": off_centre,
    "r = l/(1 + e cos(kθ))": lambda r: -(k**2 / (l * r**2) + (1 - k**2) / r**3),
}


@pytest.mark.parametrize("curve", CURVES)
def test_textbook_curves(curve):
    found = derive(curve, VALUES, H)
    # This one climbs onto an unstable circle, where rounding grows as exp(√2 θ).
    holds(found, CURVES[curve], gap=1e-6 if curve == "r = a tanh(θ/√2)" else 1e-7)
    assert "strays" not in " ".join(found.notes)
    assert found.steps[-1].latex.startswith("V(r) = ")


@pytest.mark.parametrize(
    ("n", "words"),
    [
        (1, "attractive, as 1/r⁵"),
        (2, "attractive, as 1/r⁷"),
        (0.5, "attractive, as 1/r⁴"),
        (-0.5, "attractive, as 1/r²"),
        (-2, "repulsive, in proportion to r."),
        (1 / 3, "attractive, as 1/r^(11/3)"),
        (-1.5, "repulsive, and the same at every distance"),
    ],
)
def test_sinusoidal_spirals(n, words):
    found = derive("r^n = a^n cos(nθ)", {"a": a, "n": n}, H)
    holds(found, lambda r: -(n + 1) * a ** (2 * n) / r ** (2 * n + 3))
    assert words in found.sentence
    assert found.theta_range == pytest.approx([-pi / 2 / abs(n), pi / 2 / abs(n)], abs=1e-3)


def test_conics_of_any_size_shape_and_sense():
    rng = random.Random(3)
    for _ in range(12):
        size, e = 10 ** rng.uniform(-12, 12), rng.choice([1e-4, 0.3, 0.99, 1, 1.01, 5, -0.4])
        h = rng.choice([-1, 1]) * 10 ** rng.uniform(-5, 5)
        found = derive("r = l/(1 + e cos θ)", {"l": size, "e": e}, h)
        holds(found, lambda r, size=size: -1 / (size * r**2), h)
        if abs(e) < 1:
            axis = size / (1 - e**2)
            period = 2 * pi * axis**2 * (1 - e**2) ** 0.5 / abs(h)
            assert found.motion.duration == pytest.approx(period, rel=1e-8)


@pytest.mark.parametrize("e", [1e-3, 0.6, 0.999])
def test_a_pedal_ellipse_is_drawn_as_the_ellipse(e):
    found = derive("b²/p² = 2a/r − 1", {"a": a, "b": a * (1 - e**2) ** 0.5})
    ((x, y),) = found.polylines
    np.testing.assert_allclose(np.hypot(x, y) + np.hypot(x + 2 * a * e, y), 2 * a, rtol=1e-6)
    assert found.theta_range == pytest.approx((0, 2 * pi), abs=1e-5)


def test_any_polar_curve_obeys_the_orbit_equation():
    found = derive("r = 2 + ln θ", {}, theta_range=(1, 5))
    expected = orbit_equation(lambda x: 2 + mpmath.log(x), 3)
    assert found.force_at(2 + np.log(3)) == pytest.approx(expected, rel=1e-10)


def test_any_pedal_equation_obeys_its_orbit_equation():
    found = derive("p + ln p + exp(-p) = r", {})
    assert found.kind == "numerical"
    slope = 1 / (1.5 - np.exp(-2))
    assert found.force_at(2 + np.log(2) + np.exp(-2)) == pytest.approx(-slope / 8)
    assert found.gap < 1e-6


def test_angle_cubed_grows_with_time_on_the_spiral_of_archimedes():
    motion = derive("r = aθ", VALUES, H, (1, 9)).motion
    t = np.linspace(0, motion.duration, 5)
    np.testing.assert_allclose(motion.at(t).theta ** 3, 1 + 3 * H * t / a**2, rtol=1e-9)
    assert motion.at(t).theta[-1] == pytest.approx(9)


def test_speed_on_an_equiangular_spiral_is_that_of_a_circle():
    found = derive("p = r sin α", VALUES, H)
    state = found.motion.at(np.linspace(0, found.motion.duration, 5))
    np.testing.assert_allclose(state.speed**2, -state.r * found.force_at(state.r), rtol=1e-9)


def test_steps_read_as_a_textbook_and_typeset():
    found = derive("r = l/(1 + e cos θ)", VALUES)
    lines = [re.sub(r"\\,|\\left|\\right", "", step.latex) for step in found.steps]
    assert r"u + u^{\prime\prime} = \frac{1}{l}" in lines
    assert lines[-3::2] == [r"f(r) = -\frac{h^{2}}{lr^{2}}", r"V(r) = -\frac{h^{2}}{lr}"]
    assert derive("c² = r² + a² − 2a p", VALUES).force == "-8*a^2*h^2*r/(r^2 + a^2 - c^2)^3"
    for curve in ("r = l/(1 + e cos θ)", "p² = a r", "r = a", "p = a"):
        assert all("<path" in ziamath.Latex(s.latex).svg() for s in derive(curve, VALUES).steps)


@pytest.mark.parametrize(
    ("curve", "line"),
    [
        ("r = a(1 - e²)/(1 + e cos θ)", r"f(r) = -\frac{h^{2}}{a(1 - e^{2})r^{2}}"),
        ("l/r = 1 + e cos(θ - α)", r"u = \frac{1 + e\cos(\theta - \alpha)}{l}"),
        ("r cosh kθ = a", r"u = \frac{\cosh(k\theta)}{a}"),
        ("r = a(1 + cos θ)", r"u'' = \frac{2 - \cos(\theta)}{a(1 + \cos(\theta))^{2}}"),
        ("r = a tanh(θ/√2)", r"\tanh(\frac{\theta}{\sqrt{2}}) = \frac{r}{a}"),
        ("r = aθ", r"V(r) = -\frac{h^{2}}{2}(\frac{1}{r^{2}} + \frac{a^{2}}{r^{4}})"),
        ("r = 1 + 0.01 cos θ", r"f(r) = -h^{2}(\frac{3}{r^{4}} - \frac{1.9998}{r^{5}})"),
        ("r^k = a cos kθ + b sin kθ", r"f(r) = -\frac{h^{2}(a^{2} + b^{2})(k + 1)}{r^{2k + 3}}"),
        ("r^k = a^k cos kθ", r"f(r) = -\frac{1.3a^{0.6}h^{2}}{r^{3.6}}"),
        ("r = a + b cos θ", r"f(r) = -\frac{6}{r^{4}} + \frac{5.12}{r^{5}}"),
        ("r = a cos φ", r"\cos(\phi) = \frac{r}{a}"),
        ("r = exp(0.2θ)", r"f(r) = -\frac{1.04h^{2}}{r^{3}}"),
        ("p² = r² - a²", r"V(r) = -\frac{h^{2}}{2(r^{2} - a^{2})}"),
    ],
)
def test_lines_are_left_as_a_book_would_leave_them(curve, line):
    def plain(latex):
        latex = re.sub(r"\\mathrm\{(\w+)\}", r"\\\1", latex).replace(r"^{\prime\prime}", "''")
        return re.sub(r"\\,|\\left|\\right", "", latex)

    assert line in [plain(step.latex) for step in derive(curve, VALUES).steps]


def test_a_parameter_may_be_called_u():
    assert derive("r = u cos θ", {"u": 2}).force_with_numbers == "-8/r^5"


def test_a_particle_that_strays_is_owned_up_to():
    found = derive("r = a tanh(θ/√2)", VALUES, theta_range=(0, 40))
    assert found.gap > 1e-3
    assert "strays" in found.notes[-1]


def test_a_numerical_force_also_closes_the_loop():
    found = derive("r = θ exp(θ/9)", {}, H, (1, 8))
    assert (found.kind, found.force, found.force_with_numbers) == ("numerical", None, None)
    assert "θ could not be eliminated" in found.sentence
    for theta in (1, 2.5, 8):
        expected = H**2 * orbit_equation(lambda x: x * mpmath.exp(x / 9), theta)
        assert found.force_at(theta * np.exp(theta / 9)) == pytest.approx(expected, rel=1e-9)
    assert np.isnan(found.force_at(100))
    end = found.motion.at(found.motion.duration)
    assert (float(end.r), float(end.theta)) == pytest.approx((8 * np.exp(8 / 9), 8), rel=1e-7)
    assert found.gap < 1e-6


def test_the_branch_follows_the_sign_of_a_parameter():
    for q in (0.5, -0.5):
        found = derive("r = 3 + q sqrt(θ)", {"q": q}, theta_range=(1, 4))
        expected = orbit_equation(lambda x, q=q: 3 + q * mpmath.sqrt(x), 2.25)
        assert found.force_at(3 + 1.5 * q) == pytest.approx(expected)


@pytest.mark.parametrize("curve", ["r = a", "r = a/(1 + 0 cos θ)", "a²/p² = 2a/r - 1", "r² = 4"])
def test_a_centred_circle_fixes_one_value(curve):
    found = derive(curve, VALUES, H)
    assert (found.kind, found.force) == ("circle", None)
    assert "one radius" in found.sentence
    np.testing.assert_allclose(found.force_at([a, 3]), [-(H**2) / a**3, np.nan])
    assert found.motion.kind == "circular"


@pytest.mark.parametrize("curve", ["r cos θ = a", "p = a", "r = 1/(sin θ + 2cos θ)"])
def test_a_line_needs_no_force(curve):
    found = derive(curve, VALUES)
    assert (found.kind, found.force, found.force_at(5)) == ("line", "0", 0)
    assert "no force" in found.sentence
    assert found.gap < 1e-7


def test_two_forces_at_one_radius_are_both_given():
    def radius(x):
        return 2 + mpmath.cos(x) + 0.3 * mpmath.sin(2 * x)

    with pytest.raises(InputError, match="No single f") as refusal:
        derive("r = 2 + cos θ + 0.3 sin 2θ", {})
    r, f1, theta1, f2, theta2 = map(float, re.findall(r"= (-?[\d.]*\d)", str(refusal.value)))
    for theta, force in ((theta1, f1), (theta2, f2)):
        assert float(radius(theta)) == pytest.approx(r, rel=2e-3)
        assert orbit_equation(radius, theta) == pytest.approx(force, rel=2e-2)
    assert f1 != f2


@pytest.mark.parametrize(("curve", "petals"), [("r = a sin 2θ", 4), ("r = a cos 3θ", 3)])
def test_a_rose_is_drawn_whole(curve, petals):
    found = derive(curve, VALUES)
    assert len(found.polylines) == petals
    assert "separate arcs" in found.notes[0]


@pytest.mark.parametrize(
    ("curve", "options", "cause"),
    [
        ("r = -1", {}, "r > 0"),
        ("r = 9^9^9^9 θ", {}, "r > 0"),
        ("θ = 1", {}, "through the centre"),
        ("a = 1", {}, "no r"),
        ("r + 1", {}, "equals sign"),
        ("r = p cos θ", {}, "Unknown name “p”"),
        ("r = t", {}, "cannot be used"),
        ("r = acos(θ)", {}, "a cos or arccos"),
        ("p = 2r", {}, "p ≤ r"),
        ("p = r", {}, "every circle"),
        ("r = 1 if θ < 1 else 2", {}, "no condition"),
        ("r = aθ, 0 ≤ θ ≤ 2π", {}, "range of θ apart"),
        ("x = t, y = 2t", {}, "line through the centre"),
        ("x = 1, y = 2", {}, "Nothing varies"),
        ("x = t, r = 2t", {}, "x and y, or r and θ"),
        ("x = cosh t, y = sinh t", {"theta_range": (2, 3)}, "only from"),
        ("x = 2 cos t + 0.3 sin t, y = sin t + 0.2 cos 2t", {}, "No single f"),
        ("r = θ", {"h": 0}, "other than zero"),
        ("r = θ", {"theta_range": (1, 1)}, "wide"),
        ("r = θ", {"theta_range": (0, float("nan"))}, "range of θ"),
    ],
)
def test_refusals(curve, options, cause):
    with pytest.raises(InputError, match=cause):
        derive(curve, VALUES, **options)


def test_unknown_names_can_become_sliders():
    with pytest.raises(UnknownNameError) as refusal:
        derive("r^n = a^n cos(nθ)", {})
    assert refusal.value.names == ("n", "a")
