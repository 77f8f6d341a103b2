"""The working for a scene: its formulas, its assumptions, and the checks that guard them."""

import cmath
import dataclasses
import json
import math
import random
import re

import pytest

import orbitviz
from orbitviz import cli
from orbitviz.algebra import process
from orbitviz.algebra.direct.messages import Check
from orbitviz.algebra.plain import plain_text
from orbitviz.algebra.steps import as_latex
from orbitviz.formula import parse
from orbitviz.solution.annotations import PENDING
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.working.derive import find_working
from tests.solution.book_problems import PROBLEMS, posed

QUICK = (
    "cardioid",
    "reciprocal spiral",
    "spring, off an apse",
    "fall under r^(−5/3)",
    "logarithmic potential",
    "stationary satellite",
    "inverse cube from far away",
    "parabola, clockwise from the y axis",
    "ṙ = λr, rθ̇ = μθ",
    "bare numbers",
)
COTES = posed("-mu/r^3", "mu = 1, a = 1, V = 0.7", "r = a, v_theta = V")


def worked(scene, **changes):
    scene = scene.changed({f"parameters.{name}": it for name, it in changes.items()})
    return find_working(solve_scene(scene))


def written(working):
    """All of it as plain text, with no spaces in its mathematics."""
    return "\n".join(f"{it.text} {plain_text(it.latex).replace(' ', '')}" for it in working.steps)


@pytest.mark.parametrize(
    "problem", [it for it in PROBLEMS if it.name in QUICK], ids=lambda p: p.name
)
def test_a_book_problem_is_answered_as_asked(problem):
    working = worked(problem.scene)
    assert problem.mark(working) == "answered"
    assert not working.withheld


@pytest.mark.parametrize(
    ("lesson", "formulas"),
    [
        ("prescribed-velocity", ["λ/θ", "μ/(2r²)", "2λ²r³−μ²θ⁴/r", "μθ²(λr²+2μθ)/r"]),
        ("two-velocities", ["e=U/W", "ellipse"]),
        ("steady-spiral", ["equiangular", "|a|=λk/r"]),
        ("bead-in-tube", ["acosh(ωt)", "(u/ω−g/(2ω²))sinh(ωt)", "gsin(ωt)/(2ω²)"]),
        ("conics", ["l/r=1+ecos(θ)", "l=h²/μ", "√(1+2Eh²/μ²)", "l/(1+e)", "μ(2/r−1/a)"]),
        ("conics", ["T=2πab/h=2π√(a³/μ)"]),
        ("rutherford-scattering", ["Θ=2arctan(k/(2bE))", "k²/(16E²sin⁴(Θ/2))"]),
        ("archimedes-spiral", ["θ³=3ht/a²"]),
    ],
)
def test_the_syllabus_comes_out_of_the_working(lesson, formulas):
    text = written(worked(orbitviz.load(lesson)))
    assert [it for it in formulas if it not in text] == []


def test_a_slider_repeats_no_algebra_until_it_crosses_what_was_assumed(monkeypatch):
    assert "assuminga²V²<μ" in written(worked(COTES))
    asked, ask = [], process._ask
    monkeypatch.setattr(process, "_ask", lambda *given: asked.append(1) or ask(*given))
    path = worked(COTES, V=0.8, a=1.1).formulas["path"].bind({"mu": 1, "a": 1.1, "V": 0.8})
    assert path(theta=1) == pytest.approx(1.1 / math.cosh(math.sqrt(1 / 0.88**2 - 1)))
    assert not asked
    beyond = solve_scene(COTES.changed({"parameters.V": 1.3}))
    assert find_working(beyond, may_ask=False) is PENDING
    assert "assuminga²V²>μ" in written(find_working(beyond))
    assert len(asked) == 1


def test_special_values_are_said_and_bare_numbers_get_letters():
    text = written(worked(posed("-2/r^5", "", "r = 1, v_theta = 1")))
    assert "v_0=1/r_0²" in text and "r=r_0cos(θ)" in text and "circle through" in text


def test_with_no_elementary_form_it_goes_as_far_as_the_integral():
    working = worked(posed("-g", "g = 1, a = 1, V = 2", "r = a, v_theta = V"))
    assert "path" not in working.formulas
    assert re.search("No elementary form.*θ=±∫", written(working))
    assert working.formulas["r_max"].bind({"g": 1, "a": 1, "V": 2})() == pytest.approx(1 + 3**0.5)


@pytest.mark.parametrize("false", ["2*a/cosh(theta)", "a^2/cosh(theta)"])
def test_a_formula_is_withheld_unless_it_holds_here_and_at_other_values(monkeypatch, false):
    scene = posed("-mu/r^3", "mu = 1, a = 1", "r = a, speed = v_circ/sqrt(2)")
    assert "r=a/cosh(θ)" in written(worked(scene))
    answer, claim = process.answer, parse(false, ("a",)).tree

    def forged(line):
        checks = (Check(parse("r").tree, claim),)
        return dataclasses.replace(line, checks=checks) if line.key == "path" else line

    def tampered(*given):
        true = answer(*given).findings[-1]
        return process.Reply((dataclasses.replace(true, lines=tuple(map(forged, true.lines))),))

    monkeypatch.setattr(process, "answer", tampered)
    working = worked(scene)
    assert "path" not in working.formulas and "Poinsot" not in written(working)
    assert "left out" in written(working) and "end_time" in working.formulas


def test_a_law_in_pieces_is_worked_only_as_far_as_it_is_one_formula():
    law, launch = "-mu/r^2 if r > R else -mu r/R^3", "r = 2, v_theta = V"
    outside = worked(posed(law, "mu = 1, R = 1, V = 0.65", launch))
    assert "radial_period" in outside.formulas
    through = worked(posed(law, "mu = 1, R = 1, V = 0.3", launch))
    assert set(through.formulas) == {"h"} and "changes its form" in written(through)


def test_the_command_gives_portable_formulas_and_a_verdict(tmp_path, capsys):
    scene = tmp_path / "scene.toml"
    scene.write_text(
        'format = 1\nforce.radial = "-μ/r²"\nparameters = { mu = 1, b = 1, V = 1 }\n'
        'launch = { v_infinity = "V", impact = "b" }\n',
        encoding="utf-8",
    )
    assert cli.main(["derive", str(scene), "--check", "tan(Θ/2) = μ/(b V²)", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["verdict"], report["r_of_t"]) == ("right", None)
    assert report["results"]["deflection"] == "-2*atan(mu/(b*V^2))"
    assert all(set(step) == {"text", "latex"} for step in report["steps"])
    assert cli.main(["derive", "mars-measured"]) == 2


def test_it_copies_as_latex_that_needs_no_package():
    copied = as_latex(worked(COTES).steps)
    assert (
        copied.isascii() and r"\lt" not in copied and r"\[ f(r) = -\frac{\mu}{r^{3}} \]" in copied
    )


@pytest.mark.parametrize("seed", range(6))
def test_any_launch_under_a_square_and_a_cube_follows_its_derived_path(seed):
    chance = random.Random(seed)
    scale = 10.0 ** chance.randint(-8, 8)
    values = {"mu": scale, "c": 0.2 * scale**2, "a": scale, "V": chance.uniform(0.3, 1.8)}
    scene = posed("-mu/r^2 - c/r^3", "mu = 1, c = 0.2, a = 1, V = 1", "r = a, v_theta = V")
    solution = solve_scene(scene.changed({f"parameters.{k}": it for k, it in values.items()}))
    working, h = find_working(solution), scale * values["V"]
    n = cmath.sqrt(1 - values["c"] / h**2)
    centre = scale / (h * n) ** 2
    expected = 1 / (centre + (1 / scale - centre) * cmath.cos(0.4 * n))
    assert working.formulas["path"].bind(values)(theta=0.4) == pytest.approx(expected.real)
    assert not working.withheld
