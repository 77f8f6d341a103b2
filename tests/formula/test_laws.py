"""Forces and potentials as books write them: leads, u, derived forces, and the letters e and m."""

import numpy as np
import pytest
from pytest import approx

from orbitviz.formula import (
    FormulaError,
    UnknownNameError,
    has_factor,
    lead_of,
    parse,
    parse_force,
    parse_potential,
    raises_parameter_e,
    uses_e_as_a_number,
)

VALUES = {"a": 1.5, "b": 0.5, "k": 3.0, "n": 2.5, "m": 2.0, "G": 1.0, "M": 4.0}


@pytest.mark.parametrize(
    ("text", "lead"),
    [
        ("V(r) = -k/r", "potential"),
        ("U=r", "potential"),
        (r"\Phi\left(r\right) = r", "potential"),
        ("𝑉(𝑟) = r", "potential"),
        ("E_p = r", "potential"),
        ("F = -k r", "force"),
        ("f(u) = -u^2", "force"),
        ("1 if r <= a else 0", None),
        ("y = r", None),
        ("", None),
    ],
)
def test_leads(text, lead):
    assert lead_of(text) == lead


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (parse_force, "V = r", "a force is wanted"),
        (parse_potential, "F = r", "a potential is wanted"),
        (parse_potential, "V_eff = r", "centrifugal"),
        (parse_potential, "r cos θ", "cannot be used here"),
        (parse_potential, "1/4 π k", "two ways"),
        (parse_potential, "1/2r", "two ways"),
        (parse_potential, "k/2 r", "two ways"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(FormulaError, match=cause):
        read(text, VALUES)


def test_u_is_one_over_r_unless_it_is_a_parameter():
    assert parse_force("-ku^2", VALUES).bind(VALUES)(r=2) == -0.75
    assert parse_force("u r", ["u"]).bind({"u": 5})(r=2) == 10
    assert parse_force("kux", ["k", "ku", "x"]).parameters == {"ku", "x"}
    for text, names in (("-qu^2", ("q",)), ("-mu u^2", ("mu",))):
        with pytest.raises(UnknownNameError) as unknown:
            parse_force(text)
        assert unknown.value.names == names


@pytest.mark.parametrize(
    ("potential", "force"),
    [
        ("-k/r + b/r^2", "-k/r^2 + 2*b/r^3"),
        ("½ k r^2", "-k*r"),
        ("1/2 k r^2", "-k*r"),
        ("-3/2 kr", "3*k/2"),
        ("k r^(n + 1)/(n + 1)", "-k*r^n"),
        ("k ln(r/a)", "-k/r"),
        ("-GM/sqrt(r^2 + a^2)", "-G*M*r/(r^2 + a^2)^(3/2)"),
        ("-k u + 0.1u^3", "-k/r^2 + 0.3/r^4"),
        ("4k((a/r)^12 - (a/r)^6)", "4*k*(12*(a/r)^12/r - 6*(a/r)^6/r)"),
        ("inf if r < a else -k/r", "0 if r < a else -k/r^2"),
        ("-k if r < a else 0", "0"),
    ],
)
def test_the_force_of_a_potential_is_tidy(potential, force):
    assert parse_potential(potential, VALUES).downhill.text == force


def test_tidying_keeps_the_value():
    rng, r = np.random.default_rng(0), np.array([0.7, 1.3, 2.9])
    forms = (
        "({} + {})",
        "({} - {})",
        "({} * {})",
        "({} / {})",
        "-{}^2",
        "sqrt({})",
        "{}^n",
        "exp(-{})",
    )

    def random(depth):
        if not depth:
            return rng.choice(["r", "r", "a", "k", "2", "0.5"])
        return f"({rng.choice(forms).format(random(depth - 1), random(rng.integers(depth)))})"

    for _ in range(200):
        potential = parse_potential(random(3), VALUES)
        value = potential.bind(VALUES)
        with np.errstate(all="ignore"):
            slope = (value(r=r - 1e-6) - value(r=r + 1e-6)) / 2e-6
        known = (np.abs(slope) < 1e3) & (np.abs(value(r=r)) < 1e3)
        force = parse(potential.downhill.text, VALUES).bind(VALUES)(r=r)
        assert force[known] == approx(slope[known], rel=1e-5, abs=1e-6), potential.text


@pytest.mark.parametrize(
    ("text", "as_number", "raised"),
    [
        ("2e^2/r^2", True, False),
        ("1 + e cos θ", True, False),
        ("e^(-r)", False, True),
        ("e^(e r)", True, True),
        ("exp(-r) + 1e2", False, False),
    ],
)
def test_the_letter_e(text, as_number, raised):
    assert uses_e_as_a_number(parse(text)) == as_number
    assert raises_parameter_e(parse(text, ["e"])) == raised


@pytest.mark.parametrize(
    ("text", "factor"),
    [
        ("-GMm/r^2", True),
        ("-m k/r^2 + m b/r^3", True),
        ("m^2 r/(m k)", True),
        ("0 if r < a else -m/r^2", True),
        ("-m/r^2 + b/r^3", False),
        ("-k/r^m", False),
        ("-k/(m r^2)", False),
        ("-G(M + m)/r^2", False),
        ("-k r", False),
    ],
)
def test_the_mass_as_a_factor(text, factor):
    assert has_factor(parse(text, VALUES), "m") == factor
