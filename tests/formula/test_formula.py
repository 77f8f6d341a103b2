import math

import mpmath
import numpy as np
import pytest
import ziamath

from orbitviz.formula import parse
from orbitviz.formula.functions import FUNCTIONS

SMOOTH = sorted(set(FUNCTIONS) - {"min", "max", "abs", "sign"})


@pytest.mark.parametrize("name", SMOOTH)
def test_every_function_and_its_derivative_match_mpmath(name):
    exact = getattr(mpmath, name.replace("arc", "a"))
    formula = parse(f"{name}(r)")
    real = [x for x in (-1.7, -0.4, 0.4, 1.7) if mpmath.im(exact(x)) == 0]
    assert real
    for x in real:
        assert formula.bind({})(r=x) == pytest.approx(float(exact(x)))
        assert formula.bind_scalar({}, ["r"])([x]) == pytest.approx(float(exact(x)))
        slope = float(mpmath.re(mpmath.diff(exact, x)))
        assert formula.derivative("r").bind({})(r=x) == pytest.approx(slope)


@pytest.mark.parametrize("n", range(-18, 19))
def test_whole_powers(n):
    r = np.array([-1.3, 0.7, 2.0])
    np.testing.assert_allclose(parse("r^n", ["n"]).bind({"n": n})(r=r), r**n, rtol=1e-14)


def test_derivatives_of_powers_and_kinks():
    def slope(text, r):
        return parse(text).derivative("r").bind({})(r=r)

    assert slope("r^r", 2) == pytest.approx(4 * (1 + math.log(2)))
    assert list(slope("min(r^2, 4) + |r - 2|", [1, 3])) == [1, 1]
    assert list(slope("max(r^2, 4)", [1, 3])) == [0, 6]
    assert parse("sin t").derivative("r").is_zero


def test_switches_are_zero_at_the_kinks():
    switches = parse("|r - 1| + max(r, 3) sign(r - 1) + abs(-2)").switches()
    assert [float(switch.bind({})(r=0)) for switch in switches] == [-1, -3]


def test_result_has_the_shape_of_its_arguments():
    r = np.ones((2, 3))
    assert parse("5").bind({})(r=r, theta=0).shape == (2, 3)
    assert parse("r^-1").bind({})(r=np.array([2]))[0] == 0.5
    assert not np.shares_memory(parse("r").bind({})(r=r), r)


@pytest.mark.parametrize(
    "text", ["sqrt(r - 2)", "1/(r - 1)", "(-r)^0.5", "9^9^9^9", "min(ln(-r), 1)"]
)
def test_undefined_is_silent(text):
    assert not np.isfinite(parse(text).bind({})(r=1.0))
    assert math.isnan(parse(text).bind_scalar({}, ["r"])(np.array([1.0])))


def test_an_overflow_on_the_way_does_not_spoil_a_scalar():
    assert parse("1/(1 + exp(r))").bind_scalar({}, ["t", "r"])([0, 1000]) == 0


def test_is_zero():
    assert [parse(text).is_zero for text in ("0", "-0.0", "0*r", "r", "0/0")] == [1, 1, 1, 0, 0]


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("-mu/r^2", r"-\frac{\mu}{r^{2}}"),
        ("1 + -2/r", r"1 - \frac{2}{r}"),
        ("-(r + 1)", r"-\left(r + 1\right)"),
        ("(-r)^2", r"\left({-r}\right)^{2}"),
        ("2*3", r"2 \cdot 3"),
        ("r^(-3/2)", "r^{-3/2}"),
        ("2e-28", r"2 \times 10^{-28}"),
    ],
)
def test_latex(text, latex):
    assert parse(text, ["mu"]).latex == latex
    assert "<path" in ziamath.Latex(latex).svg()
