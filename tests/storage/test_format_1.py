"""Scenes saved in format 1 open whole, and still mean what they meant."""

import math
import tomllib
from pathlib import Path

import pytest

import orbitviz
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.writing import scene_text

FOLDER = Path(__file__).parent / "format_1"


def solved(name):
    return solve_scene(orbitviz.load(FOLDER / f"{name}.toml"))


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.toml")), ids=lambda path: path.stem)
def test_every_key_survives_opening_and_saving(path):
    source = path.read_text(encoding="utf-8")
    assert tomllib.loads(scene_text(orbitviz.load(path), source)) == tomllib.loads(source)


def test_orbit():
    solution = solved("orbit")
    assert solution.motion.conic.e == pytest.approx(0.44)
    assert [ghost.kind for ghost in solution.ghosts] == ["circular"]


def test_held_rotation():
    assert solved("held-rotation").motion.at(1.0).r == pytest.approx(math.cosh(1))


def test_prescribed_velocity():
    state = solved("prescribed-velocity").motion.at(1.0)
    assert (state.r, state.theta) == pytest.approx((math.e, 2))


def test_newton():
    solution = solved("newton")
    assert solution.motion.h == 0.5
    assert len(solution.stops) >= 8


def test_scattering():
    assert solved("scattering").motion.deflection == pytest.approx(math.pi / 2)  # tan(Θ/2) = 1


def test_curve():
    assert solved("curve").detail.force_at(3.0) == pytest.approx(-9 * (8 / 3**5 + 1 / 3**3))


def test_measurements():
    assert solved("measurements").detail.fit.exponent == pytest.approx(1, abs=1e-4)
