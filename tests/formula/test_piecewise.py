"""Formulas in cases, however they are written."""

import math

import numpy as np
import pytest
from pytest import approx

from orbitviz.formula import Formula, FormulaError, parse, parse_equation

VALUES = {"a": 1.0, "b": 2.0, "k": 3.0}
RADII = np.array([0.5, 1.5, 2.5])


def at(text, r=RADII):
    formula = parse(text, VALUES)
    found = formula.bind(VALUES)(r=r)
    scalar = formula.bind_scalar(VALUES, ["r"])
    finite = np.where(np.isfinite(found), found, math.nan)
    assert [scalar([x]) for x in r] == approx(finite, nan_ok=True)
    again = parse(Formula.from_tree(formula.tree).text, VALUES)
    assert again.bind(VALUES)(r=r) == approx(found, nan_ok=True)
    assert parse(formula.latex, VALUES).bind(VALUES)(r=r) == approx(found, nan_ok=True)
    return found


@pytest.mark.parametrize(
    "text",
    [
        "k if r < a else -r if r < b else 0",
        "k if r <= a else (-r if r ≤ b else 0)",
        "0 if r > b else -r if r ≥ a else k",
        "-r if a < r < b else k if r =< a else 0",
        "-r if b > r >= a else 0 if r ⩾ b else k",
        "-r if r > a and r < b else k if r < a else 0",
        "(k if r < a else 0) if r < a or r > b else -r",
        "-r if |r - 1.5| < 0.5 else k if (r < a) else 0",
        "k for r < a; -r for a < r < b; 0 for r > b",
        "k, r < a; -r, a < r < b; 0, otherwise",
        "f(r) = {k when r<a, -r when r<b, 0 elsewhere}",
        "k (r < a), -r (a < r < b), 0 (r > b)",
        r"F = \begin{cases} k & r < a \\ -r & a \le r \leq b \\ 0 & r \gt b \end{cases}",
        r"\begin{cases} k, & \text{if } r \lt a, \\[2pt] -r & r < b,\\"
        r" 0 & \text{else.} \\ \end{cases}",
    ],
)
def test_spellings(text):
    assert at(text).tolist() == [3, -1.5, 0]


def test_cases_can_be_part_of_a_formula():
    assert at("1 - 2(r if r < a else 1)^2").tolist() == [0.5, -1, -1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [("1 if r < a else 2", 2), ("1 if r <= a else 2", 1), ("1 for r < a; 2 for r > a", 1)],
)
def test_the_boundary_itself(text, expected):
    assert at(text, np.array([1.0])) == expected


def test_a_case_that_does_not_apply_may_be_undefined_and_a_gap_is():
    assert at("sqrt(a - r) if r < a else 0")[1:].tolist() == [0, 0]
    assert at("1 for r < a; 2 for r > b") == approx([1, math.nan, 2], nan_ok=True)


@pytest.mark.parametrize("wall", ["inf", "∞", r"\infty", "Infinity"])
def test_a_wall(wall):
    assert at(f"{wall} if r < a else 0").tolist() == [math.inf, 0, 0]


def test_the_derivative_is_taken_case_by_case():
    formula = parse("r^2 if r < a else k/r", VALUES)
    assert formula.derivative("r").bind(VALUES)(r=RADII) == approx([1, -3 / 1.5**2, -3 / 2.5**2])
    assert [switch.text for switch in formula.switches()] == ["r - a"]


def test_without_a_comparison_the_new_words_are_names():
    assert parse("if + inf + or", ["if", "inf", "or"]).parameters == {"if", "inf", "or"}


def test_an_equation_is_not_split_at_a_comparison():
    left, right = parse_equation("r = 1 if theta <= 1 else 2", (), ("r", "theta"))
    assert (left.text, right.text) == ("r", "1 if theta <= 1 else 2")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("k if r < a", "elsewhere"),
        ("k if r < a else", "elsewhere"),
        ("k (r < a)", "elsewhere"),
        ("k*(r < a)", "no value before it"),
        ("r < a", "no value before it"),
        ("k if r else 0", "needs a comparison"),
        ("k if a < r > b else 0", "other way"),
        ("k if r < else 0", "out of place"),
        ("k if r < a else 1 else 2", "needs a condition"),
        ("k if r == a else 0", "needs a comparison"),
        ("0,5 if r < a else 0", "decimal comma"),
        ("k if r < 1,5 else 0", "decimal comma"),
        ("∞", "wall"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(FormulaError, match=cause):
        parse(text, VALUES)


def test_any_jumble_of_cases_is_read_or_refused():
    pieces = [
        "r",
        "1",
        "a",
        "if",
        "else",
        "<",
        ">=",
        "and",
        "or",
        ",",
        ";",
        "(",
        ")",
        "|",
        "-",
        "inf",
    ]
    rng, read = np.random.default_rng(0), 0
    for _ in range(1500):
        words = ["1", "if", "r", "<", "a", "else", "2", "if", "a", "<", "r", "<", "b", "else", "r"]
        for _ in range(rng.integers(1, 4)):
            place = rng.integers(len(words))
            words[place : place + rng.integers(3)] = [rng.choice(pieces)]
        try:
            parse(" ".join(words), VALUES)
        except FormulaError:
            continue
        at(" ".join(words))
        read += 1
    assert read > 20
