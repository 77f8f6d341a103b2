"""The school labs on the command line. Masses are from the IAU's nominal GM of each body."""

import json

import numpy as np
import pytest

import orbitviz
from orbitviz.cli import main
from tests.physics.fit.tracks import as_csv, kepler

SUN, JUPITER = 1.9884e30, 1.8981e27


@pytest.fixture
def run(tmp_path, capsys):
    def command(name, text, *flags):
        (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
        code = main([name, str(path), *flags])
        out, err = capsys.readouterr()
        return err if code else json.loads(out) if "--json" in flags else out

    return command


def data(lesson):
    return orbitviz.load(f"{lesson}-measured").measurements.data


def test_keplers_mars(run):
    found = run("fit", data("keplers-mars"), "--json")
    assert [found["period"], found["mass_kg"]] == pytest.approx([686.98, SUN], rel=1e-3)
    assert 0 < found["period_error"] < 0.1
    assert found["bodies"] is None


def test_jupiters_moons(run):
    found = run("fit", data("jupiters-moons"), "--json")
    assert found["mass_kg"] == pytest.approx(JUPITER, rel=0.01)
    assert found["bodies"][2].pop("name") == "Ganymede"
    assert found["bodies"][2] == pytest.approx({"period": 7.155, "a": 7.486}, 5e-3)
    assert (found["period"], found["warnings"]) == (None, [])


def test_the_planets(run):
    found = run("fit", data("third-law"), "--json")
    assert [found["mass_kg"], found["exponent"]] == pytest.approx([SUN, -2], rel=5e-3)
    assert "p = 1.49" in run("fit", data("third-law"))


def test_one_moon_in_arcseconds(run):
    """From 4.2 au, Europa's 671,100 km is 220.3″."""
    t = np.arange(20) * 0.4
    text = as_csv("when,how far", t, 220.3 * np.sin(2 * np.pi * t / 3.551))
    flags = ["--columns", "t=when", "offset=how far", "--units", "t=days", "offset=arcsec"]
    assert "needs --distance" in run("fit", text, *flags)
    found = run("fit", text, *flags, "--distance", "4.2 au", "--json")
    assert [found["period"], found["mass_kg"]] == pytest.approx([3.551, JUPITER], rel=2e-3)
    assert found["exponent"] is None


def test_each_of_several_tracks(run):
    t = np.linspace(0, 30, 50)
    rows = [
        f"{when},{name},{x},{y}"
        for name, a in (("b", 1), ("c", 2))
        for when, (x, y) in zip(t, a * kepler(t / a**1.5, 0.2), strict=True)
    ]
    found = run("fit", "\n".join(["t,planet,x,y", *rows]), "--body", "c", "--json")
    assert found["period"] == pytest.approx(2 * np.pi * 2**1.5)
    assert [(it["name"], it["a"]) for it in found["bodies"]] == [
        ("b", pytest.approx(1)),
        ("c", pytest.approx(2)),
    ]


def test_solve_and_export_take_a_table(qapp, run, tmp_path):
    found = run("solve", data("third-law"), "--json")
    assert [found["radial_period"], found["particles"][-1]["radial_period"]] == pytest.approx(
        [88, 10747]
    )
    assert found["particles"][-1]["name"] == "Saturn"
    picture = tmp_path / "lab.png"
    run("export", data("jupiters-moons"), "-o", str(picture), "--size", "640x480", "--header", "3")
    assert orbitviz.load(picture).measurements.header == 3
    assert "Unknown key" in run("solve", "[force]\nradail = 1")
