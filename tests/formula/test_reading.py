from math import asin, cos, e, exp, log, pi, sin, sqrt

import pytest

from orbitviz.errors import InputError
from orbitviz.formula import (
    FormulaError,
    UnknownNameError,
    canonical_name,
    name_latex,
    name_text,
    parse,
    parse_equation,
)

k, G, M, mu, r0, omega, r, theta, t = 3.0, 1.5, 7.0, 0.7, 1.3, 0.4, 2.5, 0.6, 1.1
VALUES = {"k": k, "G": G, "M": M, "mu": mu, "r_0": r0, "omega": omega, "lambda": 4.0}


def value(text, values=VALUES):
    return float(parse(text, values).bind(values)(r=r, theta=theta, t=t, v=5, v_r=3, v_theta=4))


READINGS = [
    (-k / r**2, ["−k/r²", "-k/r**2", "–k r⁻²", "f(r) = -k*r^-2", "F = -k·r^{-2}", "-k÷r^2"]),
    (-k / r**2, ["F_r(r, θ) = -k/[r r]", r"$-\frac{k}{r^{2}}$", "−𝑘/𝑟²", "-k\u00a0/\u200br^2"]),
    (-G * M / r**2, ["-GM/r^2", "-G M / r^2", "-G×M/r²", r"-G\cdot M\,r^{-2}"]),
    (-(r**2), ["-r^2", "-(r)^2", "+-r^2"]),
    (2**9, ["2^3^2"]),
    (mu * r, ["µr", "μ r", "mu r", "mur", r"\mu r"]),
    (r0 * r, ["r₀r", "r_0 r", "r_{0}r"]),
    (k * r0, ["kr₀", "kr_0"]),
    (4 * r, ["lambda*r", "λr", "v_θ r", "v_{theta} r", r"v_\theta r"]),
    (3, ["vᵣ", "v_r"]),
    (r - 1, ["|1 - r|", "||1 - r||", r"\left|1-r\right|", "abs(1-r)", "max(0, 1, r - 1)"]),
    (2 * r * theta, ["2|r||θ|", "2rθ", "(2)(r)(θ)"]),
    (sin(theta) ** 2, ["sin²θ", "sin^2 θ", "sin^2(θ)", "sin(θ)^2", "(sin θ)²"]),
    (cos(2 * theta), ["cos 2θ", "cos2θ", "cos(2theta)", r"\cos{2\theta}"]),
    (sin(theta) * cos(theta), ["sin θ cos θ", "sinθcosθ"]),
    (cos(omega * t), ["cos ωt", "cos ω t"]),
    (cos(theta) / r**2, ["cos θ/r²"]),
    (cos(theta) * r, ["cos(θ) r", "r cos θ", "rcosθ"]),
    (asin(theta), ["sin⁻¹θ", "asin(θ)", "arcsin θ"]),
    (sqrt(r), ["√r", "√(r)", r"\sqrt{r}", "r^½", "r^(1/2)", "r¹ᐟ²"]),
    (sqrt(2) * r, ["√2 r"]),
    (1e-28, ["1e-28", "1E−28", "10⁻²⁸"]),
    (2000, ["2×10³", "2·10^3", "2e3", "2.e+3"]),
    (k * r**2 / 2, ["½kr²", "kr^2/2", "(1/2)k r^2", ".5kr²"]),
    (exp(-r), ["e^(-r)", "e^-r", "exp(-r)", "e⁻ʳ", "e^{-r}"]),
    (k * exp(-r), ["ke^(-r)"]),
    (k**2 * r**3, ["k^2r^3", "k²r³"]),
    (exp(sin(theta)), ["e^sin(θ)"]),
    (log(r), ["ln r", "log(r)", "ln|r|"]),
    (2, ["log10(100)", "log₁₀ 100", "min(2,5)"]),
    (2 * pi * e, ["2π e", "2 pi*e"]),
    (0.5, ["sin 30°"]),
    (-k / r**2, ["=-k/r^2", "f(r) := -k/r^2", r"\[ \displaystyle -k/r^2 \]", "-k/〖r〗^2"]),
    (k * (r + 1), [r"\(k\quad\bigl(r+1\bigr)\)", r"k\left\{r+1\right\}", r"k\lvert r+1\rvert"]),
    (exp(-r), ["np.exp(-r)", "math.exp(-r)", "Exp[-r]", "EXP(-r)", r"\mathrm{e}^{-r}"]),
    (-1, [r"\operatorname{sgn}(1-r)", r"\text{sign}(1-r)", r"\mathrm{sgn}(1-r)"]),
    (k * r**3 / 2, ["k r^3/2"]),
]


@pytest.mark.parametrize(("text", "expected"), [(s, x) for x, texts in READINGS for s in texts])
def test_reads_as_a_physicist_means_it(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        ("k/2r", "k/(2r)", "(k/2)*r"),
        ("-1/r^2 exp(-r)", "-1/(r^2 exp(-r))", "(-1/r^2)*exp(-r)"),
        ("k/GM", "k/(GM)", "(k/G)*M"),
        ("e^-kr", "e^(-kr)", "e^(-k)*r"),
        ("e^2r", "e^(2r)", "e^(2)*r"),
        ("cos θ/2", "cos(θ/2)", "cos(θ)/2"),
        ("sin θ r", "sin(θ r)", "sin(θ)*r"),
        ("√2r", "√(2r)", "√(2)*r"),
        ("k/2×10³", "k/(2×10³)", "(k/2)*10³"),
        ("vr", "v_r", "v*r"),
        ("k r^1/2", "k r^(1/2)", "(k r^1)/2"),
        ("r^-1/3", "r^(-1/3)", "(r^-1)/3"),
        ("r/(r^2+1)^3/2", "r/(r^2+1)^(3/2)", "(r/(r^2+1)^3)/2"),
    ],
)
def test_offers_both_readings_and_each_can_be_typed(text, first, second):
    with pytest.raises(FormulaError) as refusal:
        parse(text, VALUES)
    assert f"{first} or {second}" in str(refusal.value)
    assert value(first) != value(second)


@pytest.mark.parametrize(
    ("text", "position", "cause"),
    [
        ("", 0, "empty"),
        ("-1/(r^2", 3, "never closed"),
        ("r)", 1, "closes no bracket"),
        ("(r]", 0, "closed by “]”"),
        ("|r", 0, "never closed"),
        ("r +", 2, "value after"),
        ("r * / 2", 4, "value before"),
        ("()", 0, "value after"),
        ("2 3", 0, "operator"),
        ("1.2.3", 0, "operator"),
        ("-0,5r", 1, "decimal comma"),
        ("r + 12,5", 4, "12.5"),
        ("exp(-0,5r)", 5, "decimal comma"),
        ("max(0,5, r)", 4, "decimal comma"),
        ("sin(r, t)", 5, "only min and max"),
        ("min(r)", 0, "two arguments"),
        ("2 sin", 2, "argument"),
        ("“-k/r²”", 0, "quotation mark"),
        ("V(r) = -k/r", 0, "potential"),
        ("U = r²", 0, "potential"),
        ("Φ(r) = r²", 0, "potential"),
        ("V_eff(r) = r²", 0, "potential"),
        ("r = 2", 2, "equation"),
        ("f = r = 2", 6, "equals sign"),
        ("f(r) =", 5, "each side"),
        ("r < 1", 2, "comparison"),
        (r"k\hat{r}", 1, "vector"),
        ("k r̂", 3, "vector"),
        (r"k\dot r", 1, "v_r"),
        ("kṙ", 1, "v_r"),
        (r"\sqrt[3]{r}", 0, "r^(1/3)"),
        (r"\tr", 0, "LaTeX"),
        ("k erf(r)", 2, "not a function"),
        ("Heaviside(r - 1)", 0, "0 if r < 1 else 1"),
        ("pow(r, 2)", 0, "r^2"),
        ("6.67x10^-11", 4, "×10"),
        ("1e999", 0, "range"),
        ("1e-999", 0, "range"),
        ("r\x00", 1, "U+0000"),
        ("__import__('os')", 0, "subscript"),
        ("r+" * 1001, 2000, "limit"),
        ("(" * 31 + "r" + ")" * 31, 30, "deep"),
        ("k" * 41, 0, "letters long"),
    ],
    ids=lambda case: ascii(case)[:20],
)
def test_refusal_gives_the_place_and_the_cause(text, position, cause):
    with pytest.raises(FormulaError) as refusal:
        parse(text, VALUES)
    assert cause in str(refusal.value)
    assert refusal.value.position == position


@pytest.mark.parametrize("unit", ["-", "r^", "r*", "r ", "r/", "√", "sin ", "r^-"])
def test_long_chains_are_refused_without_overflowing_the_stack(unit):
    with pytest.raises(FormulaError, match="deep"):
        parse(unit * (1999 // len(unit)) + "r")


def test_a_long_sum_is_not_deep():
    assert value("+".join(["r"] * 900)) == 900 * r


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("-gravity/r^2", ("gravity",)),
        ("α/r + β₁/r² + α", ("alpha", "beta_1")),
        ("cos(nθ) - qr", ("n", "q")),
        ("rate + mass + eta", ("rate", "mass", "eta")),
    ],
)
def test_unknown_names_are_listed_and_then_accepted(text, names):
    known = ("a", "m", "s")
    with pytest.raises(UnknownNameError) as refusal:
        parse(text, known)
    assert refusal.value.names == names
    assert parse(text, known + names).parameters == set(names)


def test_run_together_names_must_split_in_one_way():
    with pytest.raises(FormulaError, match="mu r or m u r"):
        parse("mur", ["m", "u", "mu"])
    assert value("GM", {"G": 2, "M": 3, "GM": 11}) == 11


def test_a_parameter_hides_a_constant_or_a_variable():
    assert value("e", {"e": 0.5}) == 0.5
    assert parse("p r", ["p"], ["p", "r"]).variables == {"r"}


def test_a_variable_that_is_not_allowed_offers_no_slider():
    with pytest.raises(FormulaError, match="cannot be used here") as refusal:
        parse("r t", variables=["r"])
    assert not isinstance(refusal.value, UnknownNameError)


def test_equation():
    left, right = parse_equation("rⁿ = a^n cos(nθ)", ["a", "n"], ["r", "theta"])
    assert left.bind({"n": 3})(r=2) == 8
    assert right.bind({"a": 2, "n": 3})(theta=0.1) == pytest.approx(8 * cos(0.3))
    assert parse_equation("r(θ) = θ", [], ["r", "theta"])[0].variables == {"r"}
    with pytest.raises(UnknownNameError) as refusal:
        parse_equation("b r = c", [], ["r"])
    assert refusal.value.names == ("b", "c")


@pytest.mark.parametrize(
    ("typed", "name", "text", "latex"),
    [
        ("µ", "mu", "μ", r"\mu"),
        ("r₀", "r_0", "r₀", "r_{0}"),
        ("ω_max", "omega_max", "ω_max", r"\omega_{\mathrm{max}}"),
        ("k2", "k2", "k2", "k_{2}"),
    ],
)
def test_names(typed, name, text, latex):
    assert (canonical_name(typed), name_text(name), name_latex(name)) == (name, text, latex)


@pytest.mark.parametrize("name", ["r", "θ", "v_θ", "sin", "2a", "a b", "", "_a", "<b>"])
def test_names_that_cannot_be_parameters(name):
    with pytest.raises(InputError, match="parameter"):
        canonical_name(name)
