import json

import numpy as np
import pytest

import orbitviz
from orbitviz.cli import main
from tests.physics.fit.tracks import as_csv, kepler, noisy, tilted
from tests.tables.workbooks import xlsx

SUN = 0.01720209895**2  # Gauss's constant squared, au³/day²


@pytest.mark.parametrize(
    ("planet", "points", "a", "e"), [("mars", 140, 1.5237, 0.0934), ("mercury", 90, 0.3871, 0.2056)]
)
def test_the_planets_give_the_inverse_square(planet, points, a, e, tmp_path, capsys):
    path = tmp_path / "planet.csv"
    path.write_text(orbitviz.load(f"{planet}-measured").measurements.data)
    assert main(["fit", str(path), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found.pop("exponent_error") < 1e-3
    assert found.pop("areal_spread") < 1e-3
    assert found.pop("strength_error") < 1e-3 * SUN
    assert found.pop("period_error") < 1e-3 * found["period"]
    assert found == {
        "mass_kg": pytest.approx(1.9884e30, rel=1e-3),
        "bodies": None,
        "tilt": None,
        "period": pytest.approx(2 * np.pi * np.sqrt(a**3 / SUN), rel=1e-3),
        "points": points,
        "exponent": pytest.approx(-2, abs=1e-3),
        "strength": pytest.approx(SUN, rel=1e-3),
        "areal_velocity": pytest.approx(np.sqrt(SUN * a * (1 - e * e)) / 2, rel=1e-3),
        "warnings": [],
    }


def test_the_summary_shows_columns_and_skipped_rows(tmp_path, capsys):
    t = np.arange(90) / 30
    x, y = noisy(np.array([0.3 * np.cos(3 * t), 0.1 * np.sin(3 * t)]), 1e-5)
    x[4] = np.nan
    path = tmp_path / "bob.csv"
    path.write_text(as_csv("Time (s),X (m),Y (m)", t, x, y), encoding="utf-16")
    assert main(["fit", str(path)]) == 0
    out = capsys.readouterr().out
    rows = {line[:16].strip(): line[16:] for line in out.splitlines()}
    assert rows["columns"] == 't = "Time (s)", x = "X (m)", y = "Y (m)"'
    assert rows["points"] == "89 read, 1 skipped"
    assert float(rows["exponent n"].split()[0]) == pytest.approx(1, abs=1e-3)
    assert float(rows["strength k"].split()[0]) == pytest.approx(9, abs=1e-2)
    assert rows["areal velocity"].endswith("m²/s")
    assert 'Line 6 was skipped: X (m) is "nan"' in out


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "no such file"),
        ("a,b,c\n1,2,3", "recognised as x"),
        ("t,x,y\n0,1,2\n1,,3", "x is empty"),
    ],
)
def test_bad_input_names_the_file_and_the_cause(text, cause, tmp_path, capsys):
    path = tmp_path / "track.csv"
    if text:
        path.write_text(text)
    assert main(["fit", str(path), "--json"]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert "track.csv" in err
    assert cause in err


LAP = np.linspace(0, 6, 30)
AT_A_TILT = tilted(kepler(LAP, 0.5), 50, 20, 70)


@pytest.fixture
def fitted(tmp_path, capsys):
    """What `fit` prints for these contents: its JSON, or else its text or its complaint."""

    def run(contents, *flags):
        path = tmp_path / "track"
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        code = main(["fit", str(path), *flags])
        out, err = capsys.readouterr()
        return err if code else json.loads(out) if "--json" in flags else out

    return run


def test_the_flags_choose_columns_centre_exponent_and_tilt(fitted):
    text = as_csv("when,left,up", LAP, *(AT_A_TILT - [3, 4]).T)
    flags = "--columns t=when x=left y=up --centre -3,-4 --exponent -2 --tilt fitted --json"
    found = fitted(text, *flags.split())
    figures = [found[key] for key in ("exponent", "strength", "tilt", "period", "areal_velocity")]
    as_seen = np.cos(np.radians(50)) * 0.75**0.5 / 2
    assert figures == pytest.approx([-2, 1, 50, 2 * np.pi, as_seen], rel=1e-3)
    assert (found["exponent_error"], found["warnings"]) == (0, [])


def test_a_binary_is_weighed_by_keplers_third_law(fitted):
    """At 10 pc, 2″ is 20 au, and 20³/40² is 5 suns."""
    text = as_csv("epoch,dRA,dDec", 1950 + 40 * LAP / (2 * np.pi), *(2 * AT_A_TILT).T)
    assert "needs --distance" in fitted(text)
    out = fitted(text, "--distance", "10")
    assert float(out.split("central mass")[1].split()[0]) == pytest.approx(5, rel=1e-4)
    assert '"dRA" in arcseconds' in out
    assert "no tilt is fitted" in fitted(text, "--tilt", "none", "--json")["warnings"][0]


def test_a_sheet_is_asked_for(fitted):
    sheets = {
        name: [["t", "x", "y"], *np.column_stack([LAP, size * kepler(LAP, 0.3)]).tolist()]
        for name, size in (("Small", 1), ("Large", 2))
    }
    assert 'With --sheet, name one of "Small", "Large"' in fitted(xlsx(sheets))
    assert fitted(xlsx(sheets), "--sheet", "Large", "--json")["strength"] == pytest.approx(8)


def test_a_track_in_space_has_no_tilt_to_fit(fitted):
    text = as_csv("t,x,y,z", LAP, *AT_A_TILT.T, AT_A_TILT[:, 0])
    assert "three dimensions" in fitted(text, "--tilt", "fitted")


def summary(tmp_path, capsys, text, *flags):
    (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
    assert main(["fit", str(path), "--exponent", "-2", *flags]) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize(
    ("header", "flags", "words"),
    [
        ("t (day),x (R_J),y (R_J)", [], "×10²⁷ kg"),
        ("t (day),x (cubits),y (cubits)", [], '"cubits" has no known size'),
        ("t,x (km),y (km)", [], "needs the unit of time"),
        ("t (day),x,y", ["--distance", "5"], "The distance is not used"),
    ],
)
def test_a_mass_or_the_reason_for_none(header, flags, words, tmp_path, capsys):
    t = np.linspace(0, 4, 30)  # Europa: 9.39 radii of Jupiter, and 3.551 days
    places = noisy(9.39 * kepler(2 * np.pi * t / 3.551, 0.01), 1e-3)
    out = summary(tmp_path, capsys, as_csv(header, t, *places.T), *flags)
    assert words in out
    assert ("(1.90" in out) == ("kg" in words)


def test_other_bodies_come_first_and_gaps_count_from_the_first_date(tmp_path, capsys):
    days = np.array([*range(1, 11), *range(21, 31)])
    places = noisy(kepler(days / 5, 0.2), 1e-3)
    rows = [
        f"202401{day:02},{body},{x},{y}"
        for day, (x, y) in zip(days, places, strict=True)
        for body in "bc"
    ]
    warnings = summary(tmp_path, capsys, "\n".join(["Date,Planet,x,y", *rows])).split("Warning: ")
    assert warnings[1].startswith("The table holds 2 bodies")
    assert "between 9 and 20 days after the first row" in warnings[-1]
