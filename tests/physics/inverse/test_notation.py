"""Curves as books print them. Expected forces are the books' closed forms, for h = 1."""

import mpmath
import numpy as np
import pytest

from orbitviz.formula import FormulaError, UnknownNameError
from orbitviz.physics.inverse.derive import derive, shutdown
from orbitviz.physics.inverse.equation import read_curve

a, b, c, e, k = 2.0, 1.2, 0.8, 0.6, 0.3
VALUES = {"a": a, "b": b, "c": c, "e": e, "k": k, "omega": 50.0}


@pytest.fixture(scope="module", autouse=True)
def _no_child_left():
    yield
    shutdown()


def spring(r):
    return -r / (a * b) ** 2


CURVES = {
    "r = a(1 + cos φ)": lambda r: -3 * a / r**4,
    r"r(\varphi) = a \cos\varphi": lambda r: -2 * a**2 / r**5,
    "u(θ) = a + b cos θ": lambda r: -a / r**2,
    "x = a cos t, y = b sin t": spring,
    "y = b sin θ; x = a cos θ": spring,
    "(a cos t, b sin t)": spring,
    "r = a cos ωt i - b sin ωt j": spring,
    "x(t) = a cosh t and y(t) = b sinh t": lambda r: -spring(r),
    "x = a(cos ξ - e), y = a sqrt(1 - e²) sin ξ": lambda r: -1 / (a * (1 - e**2) * r**2),
    "x = a(2 - cosh F), y = a sqrt(3) sinh F": lambda r: -1 / (3 * a * r**2),
    "x = a(1 - t²), y = 2at": lambda r: -1 / (2 * a * r**2),
    "x = c t, y = c/t": lambda r: r / (4 * c**4),
    "x = exp(kt) cos t, y = exp(kt) sin t": lambda r: -(1 + k**2) / r**3,
    "r = a t, θ = t": lambda r: -1 / r**3 - 2 * a**2 / r**5,
    # From the pedal equations p² = r² − a², 3p² = a² − r² and 3p² = 4(r² − 4).
    "x = a(cos t + t sin t), y = a(sin t - t cos t)": lambda r: -r / (r**2 - a**2) ** 2,
    "x = a cos³t, y = a sin³t": lambda r: 3 * r / (a**2 - r**2) ** 2,
    "x = 3 cos t - cos 3t, y = 3 sin t - sin 3t": lambda r: -0.75 * r / (r**2 - 4) ** 2,
}


@pytest.mark.parametrize("curve", CURVES)
def test_book_curves(curve):
    found = derive(curve, VALUES)
    r = np.geomspace(*found.r_range, 7)[1:-1]
    assert found.kind == "closed"
    np.testing.assert_allclose(found.force_at(r), CURVES[curve](r), rtol=1e-10)
    assert not found.strays


def test_a_parametric_curve_with_no_formula_agrees_with_its_curvature():
    def place(t):
        return (mpmath.exp(t / 4) + mpmath.exp(t / 9)) * mpmath.expj(t + t**3 / 50)

    curve = "r = exp(t/4) + exp(t/9), θ = t + t³/50"
    found = derive(curve, {}, theta_range=(0.5, 2.5))
    z, dz, ddz = mpmath.diffs(place, 1.5, 2)
    # f = −h²r/(ρp³), for a radius of curvature ρ.
    force = -abs(z) * (dz.conjugate() * ddz).imag / (z.conjugate() * dz).imag ** 3
    assert found.force_at(float(abs(z))) == pytest.approx(float(force), rel=1e-8)


def test_a_note_gives_the_h_that_makes_t_the_time():
    curve = "x = a cos ωt, y = b sin ωt"
    assert "set h = 120" in derive(curve, VALUES).notes[0]
    found = derive(curve, VALUES, h=120)
    assert (found.notes, found.force_at(1.5)) == ((), pytest.approx(-(50**2) * 1.5))
    assert "cannot be the time" in derive("x = a(1 - t²), y = 2at", VALUES).notes[0]


@pytest.mark.parametrize(
    ("curve", "names"),
    [
        ("p/r = 1 + e cos φ", ("p",)),
        ("y² = 2p x + p²", ("p",)),
        ("r = a cos(θ - φ)", ("phi",)),
        ("x = A cos t, y = B sin t", ("A", "B")),
    ],
)
def test_letters_that_are_constants_ask_for_values(curve, names):
    with pytest.raises(UnknownNameError) as refusal:
        read_curve(curve, VALUES)
    assert refusal.value.names == names


def test_a_fault_in_the_second_formula_is_placed_in_the_whole_text():
    curve = "x = a cos t, y = b sin t ? 2"
    with pytest.raises(FormulaError) as refusal:
        read_curve(curve, VALUES)
    assert refusal.value.position == curve.index("?")
