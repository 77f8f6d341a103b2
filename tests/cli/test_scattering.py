"""`orbitviz solve` for a beam. Expected values are closed forms."""

import json
import math

import pytest

from orbitviz.cli import main


def solved(capsys, *arguments):
    assert main(["solve", *arguments, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_a_hard_sphere(capsys):
    found = solved(capsys, "hard-sphere", "--angles", "0", "30", "180")
    assert found["cross_sections"] == pytest.approx([1, 1, 1], 1e-3)
    assert (found["total_cross_section"], found["capture_cross_section"]) == (4 * math.pi, 0)
    assert found["lab_deflection"] == pytest.approx(math.radians(120))


def test_what_has_no_bound_is_null(capsys):
    found = solved(capsys, "rutherford-scattering", "--angles", "0", "180")
    assert found["cross_sections"] == [None, pytest.approx((227.5 / 7.687 / 4) ** 2, 1e-3)]
    assert found["total_cross_section"] is None


def test_equal_masses_halve_the_deflection(capsys):
    found = solved(capsys, "recoil")
    assert found["lab_deflection"] == pytest.approx(found["deflection"] / 2)


def test_summary(capsys):
    assert main(["solve", "gravitational-focusing", "--angles", "0", "120"]) == 0
    printed = capsys.readouterr().out
    assert all(it in printed for it in ("12.56637", "no edge", "0° has no bound", "120° = 0"))


@pytest.mark.parametrize(
    ("scene", "angle", "cause"),
    [
        ("hard-sphere", "200", "to 180"),
        ("hard-sphere", "-5", "to 180"),
        ("second-law", "5", "beam"),
    ],
)
def test_bad_angles(scene, angle, cause, capsys):
    assert main(["solve", scene, "--angles", angle]) == 2
    assert cause in capsys.readouterr().err
