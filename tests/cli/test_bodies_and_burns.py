"""`orbitviz solve` with burns and with two bodies, and their scene files."""

import json
import math

import numpy as np
import pytest

from orbitviz.cli import main
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text

CIRCLE = '[force]\nradial = "-1/r^2"\n[launch]\nr = 1\nv_theta = 1\n'
BURN = "[[burns]]\nat = 1\nalong = 0.2\n"
PAIR = "[bodies]\nmasses = [3, 1.5]\n"


@pytest.fixture
def solve(tmp_path, capsys):
    def run(text, *flags):
        (path := tmp_path / "scene.toml").write_text(text, encoding="utf-8")
        return main(["solve", str(path), *flags]), capsys.readouterr()

    return run


def test_each_coast_is_reported_and_the_first_stands_for_the_orbit(solve):
    found = json.loads(solve(CIRCLE + BURN, "--json")[1].out)
    assert (found["kind"], found["radial_period"]) == ("circular", pytest.approx(math.tau))
    period = math.tau / 0.56**1.5
    expected = {"t0": 1, "h": 1.2, "energy": -0.28, "r_min": 1, "r_max": 1.44 / 0.56}
    expected |= {"kind": "bound", "radial_period": period, "delta_v": 0.2}
    assert found["legs"][1] == pytest.approx(expected)
    assert found["sectors"][-1]["t1"] == pytest.approx(1 + period)
    assert "leg 2 (bound)" in solve(CIRCLE + BURN)[1].out


def test_each_body_is_reported(solve):
    text = CIRCLE + PAIR + "drift = [0.5, 0]\n"
    first, second = json.loads(solve(text, "--json", "--at", "0", str(math.pi))[1].out)["states"]
    assert first["bodies"][0] == pytest.approx({"x": -1 / 3, "y": 0, "vx": 0.5, "vy": -1 / 3})
    late = {"x": math.pi / 2 - 2 / 3, "y": 0, "vx": 0.5, "vy": -2 / 3}
    assert second["bodies"][1] == pytest.approx(late)
    assert "body 2" in solve(text, "--at", "1")[1].out


def test_a_plain_scene_has_neither_key(solve):
    found = json.loads(solve(CIRCLE, "--json", "--at", "1")[1].out)
    assert "legs" not in found
    assert "bodies" not in found["states"][0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CIRCLE + PAIR + BURN, "[[burns]] cannot be used with [bodies]"),
        (CIRCLE + "[newton]\n" + BURN, "[[burns]] cannot be used with [newton]"),
        (CIRCLE + "[scattering]\n" + BURN, "[[burns]] cannot be used with [scattering]"),
        (CIRCLE + "[newton]\n" + PAIR, "[bodies] cannot be used with [newton]"),
        (CIRCLE + "[scattering]\n" + PAIR + "drift = [1, 0]", "bodies.drift"),
        (CIRCLE.replace("force", "velocity") + PAIR, "[velocity]"),
        (CIRCLE.replace("[launch]", "angular_velocity = 1\n[launch]") + PAIR, "angular_velocity"),
        (CIRCLE + '[view]\nframes = ["moving"]', "view.frames"),
        (CIRCLE + "[bodies]\nmasses = [1, 0]", "bodies.masses"),
        (CIRCLE + "[bodies]\nmasses = [1, 2, 3]", "bodies.masses"),
        (CIRCLE + '[bodies]\nmasses = ["M", 2]', "bodies.masses"),
        (CIRCLE + '[[burns]]\nat = "apoapsys"', "burns.at"),
        (CIRCLE + "[burns]\nat = 1", "two brackets"),
        ('[force]\nradial = "-r"\n[launch]\nr = 1\n[[burns]]\nat = "periapsis"', "the centre"),
        (CIRCLE + "[[burns]]\nat = -1", "burns.at"),
        (CIRCLE + "[[burns]]\nalong = 1", "burns.at"),
    ],
)
def test_what_makes_no_sense_is_refused_by_name(solve, text, words):
    status, printed = solve(text)
    assert status == 2
    assert words in printed.err


def test_a_burn_takes_units_and_the_usual_names_of_an_apse():
    burns = '[[burns]]\nat = "2 min"\nalong = "500 m/s"\n[[burns]]\nat = "Apogee"\n'
    first, second = parse_scene('units = "km-s"\n' + CIRCLE + burns).burns
    assert (first.at, first.along, second.at) == (120, 0.5, "apoapsis")


@pytest.mark.parametrize(
    "tables",
    [
        BURN + '[[burns]]\nat = "apoapsis"\noutward = "k/10"\n',
        '[bodies]\nmasses = ["3*k", 1]\ndrift = [0, "k"]\nnames = ["Sun", "planet"]\n',
    ],
)
def test_they_are_saved_with_their_formulas_and_in_ghosts(tables):
    scene = parse_scene("[parameters]\nk = 1\n" + CIRCLE + tables)
    names = ("launch", "force", "parameters", "burns")
    ghost = {name: getattr(scene, name) for name in (*names, *["bodies"] * bool(scene.bodies))}
    scene = scene.changed({"ghosts": [ghost]})
    again = parse_scene(scene_text(scene))
    assert again == scene
    assert again.changed({"parameters.k": 2}) == scene.changed({"parameters.k": 2})


def test_the_trajectory_has_both_bodies(solve, tmp_path):
    solve(CIRCLE + PAIR, "--csv", str(tmp_path / "out.csv"))
    table = np.genfromtxt(tmp_path / "out.csv", delimiter=",", names=True)
    assert table["x2"] == pytest.approx(2 / 3 * np.cos(table["t"]))
    assert table["vy1"] == pytest.approx(-np.cos(table["t"]) / 3)
