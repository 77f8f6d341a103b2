import json

import pytest

from orbitviz.cli import main
from orbitviz.formula import parse
from orbitviz.physics.inverse.derive import shutdown


@pytest.fixture(scope="module", autouse=True)
def _no_child_left():
    yield
    shutdown()


def test_json_holds_a_formula_that_stands_alone(capsys):
    arguments = ["r = a*theta", "--set", "a=1/2", "--h", "2", "--theta", "0.5", "3pi"]
    assert main(["inverse", *arguments, "--at-r", "0.5", "2.5", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    expected = [-4 * (0.5 / r**5 + 1 / r**3) for r in (0.5, 2.5)]
    assert printed["values"] == pytest.approx(expected)
    assert parse(printed["force"]).bind({})(r=[0.5, 2.5]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("curve", "settings", "warning"),
    [
        ("r = a(1 - e^2)/(1 + e cos θ)", ["a=1"], "2.718"),
        ("x = cos t - e, y = sin t", ["a=1"], "2.718"),
        ("r = e^θ", ["e=0.6"], "exp("),
        ("r = a(1 - e^2)/(1 + e cos θ)", ["a=1", "e=0.6"], None),
        ("r = a e^(θ/5)", ["a=1"], None),
    ],
)
def test_a_doubtful_e_is_warned_of(curve, settings, warning, capsys):
    assert main(["inverse", curve, "--set", *settings, "--json"]) == 0
    warnings = json.loads(capsys.readouterr().out)["warnings"]
    assert [warning in each for each in warnings] == [True] * bool(warning)


def test_summary(capsys):
    assert main(["inverse", "r = a cos θ", "--set", "a=2", "--at-r", "1"]) == 0
    printed = capsys.readouterr().out
    assert all(part in printed for part in ("attractive, as 1/r⁵", "-8/r^5", "f(1) = -8"))


def test_a_range_may_start_at_minus_pi(capsys):
    assert main(["inverse", "r = 2 + cos θ", "--theta", "-pi/2", "pi"]) == 0
    assert "from -1.5708 to 3.1416" in capsys.readouterr().out


def test_a_circle_has_a_value_but_no_formula(capsys):
    assert main(["inverse", "r = 2", "--at-r", "2", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (printed["force"], printed["values"]) == (None, [pytest.approx(-1 / 8)])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["r = aθ"], "--set a=1"),
        (["r = aθ", "--set", "a"], "NAME=VALUE"),
        (["r = aθ", "--set", "a=x"], "finite number"),
        (["r = aθ", "--set", "a=0,5"], "decimal comma"),
        (["r = aθ", "--set", "a=1", "a=2"], "twice"),
        (["r = θ", "--set", "h=2"], "--h"),
        (["r = 2", "--at-r", "-1"], "positive"),
        (["r = 2", "--at-r", "3"], "one radius"),
        (["r = 2 + cos θ + 0.3 sin 2θ"], "No single f(r)"),
    ],
)
def test_bad_input(arguments, cause, capsys):
    assert main(["inverse", *arguments]) == 2
    assert cause in capsys.readouterr().err
