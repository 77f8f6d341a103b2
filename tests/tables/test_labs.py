"""Tables of offsets and of sizes and periods, laid out as published ones are."""

import numpy as np
import pytest

from orbitviz.errors import InputError
from orbitviz.tables.preview import as_cells, preview_table
from orbitviz.tables.read import read_table
from orbitviz.tables.table import ColumnChoiceError
from orbitviz.tables.units import conversion
from tests.physics.fit.tracks import as_csv

DAYS = np.arange(24) / 2
IO, EUROPA = (np.round(a * np.sin(6.283 * DAYS / T + 1), 2) for a, T in ((2.95, 1.77), (4.7, 3.55)))


def side(x, gap=""):
    return f"{abs(x):.2f}{gap}{'E' if x < 0 else 'W'}"


def moons(header, row):
    return "\n".join([header, *(row(*it) for it in zip(DAYS, IO, EUROPA, strict=True))])


OFFSETS = {
    "named only": moons("Day,Io,Europa", lambda t, a, b: f"{t},{a},{b}"),
    "own times": moons(
        "Io_Julian_Date (HJD),Io_Offset (Jup Diameters),Europa_Julian_Date (HJD),Europa (DJ)",
        lambda t, a, b: f"{t + 2449333},{a},{t + 2449333},{b}",
    ),
    "lab sheet": moons(
        "The revolution of the moons\n(1)\t(2)\t(3)\t(4)\t(5)\nDate\tTime\tDay\tIo\tEuropa",
        lambda t, a, b: f"7/{int(t) + 10}\t{t % 1 * 24}\t{t + 1}\t{side(a)}\t{side(b)}",
    ),
    "spaced sides": moons("Day Io Europa", lambda t, a, b: f"{t} {side(a, ' ')} {side(b, ' ')}"),
    "columns of sides": moons(
        "Day,Io,E/W,Europa,E/W", lambda t, a, b: f"{t},{side(a, ',')},{side(b, ',')}"
    ),
    "date and clock": moons(
        "Record,Date,UT,Io (J.D.),Europa (J.D.)",
        lambda t, a, b: f"{2 * t:.0f},2031-03-{int(t) + 1:02},{t % 1 * 24:.0f}:00,{a},{b}",
    ),
    "day and clock": moons(
        "Day,Time,Io,Europa", lambda t, a, b: f"{int(t)},{t % 1 * 24:02.0f}:00,{a},{b}"
    ),
    "a row for each": moons("JD,Moon,x (RJ)", lambda t, a, b: f"{t},Io,{a}\n{t},Europa,{b}"),
    "with errors": moons(
        "t (d);Io x;Io x error;Europa x;Europa x error",
        lambda t, a, b: f"{t};{a};0.1;{b};0.2".replace(".", ","),
    ),
}


@pytest.mark.parametrize("layout", OFFSETS)
def test_offsets(layout):
    first = read_table(OFFSETS[layout])
    for table in (first, read_table(OFFSETS[layout], first.columns)):
        assert ([it.name for it in table.moons], table.time_unit) == (["Io", "Europa"], "day")
        for moon, x in zip(table.moons, (IO, EUROPA), strict=True):
            np.testing.assert_allclose([moon.t - moon.t[0], moon.x], [DAYS, x], atol=1e-7)
    if layout == "with errors":
        assert [it.errors[0] for it in first.moons] == [0.1, 0.2]


def test_a_moon_that_was_not_seen_costs_the_others_nothing():
    lines = OFFSETS["named only"].split("\n")
    lines[3], lines[5] = f"1.0,,{EUROPA[2]}", f"2.0,cloudy,{EUROPA[4]}"
    table = read_table("\n".join(lines))
    assert [len(it.t) for it in table.moons] == [22, 24]
    assert table.skipped_sentences == [
        'A cell of line 6 was skipped: Io is "cloudy", not a number.'
    ]


def test_two_columns_of_one_period_may_be_a_track():
    with pytest.raises(ColumnChoiceError):
        read_table(as_csv("t,across,up", DAYS, np.cos(DAYS), np.sin(DAYS)))


PERIODS = {
    "school": "Planet,a (AU),T (years),T^2,a^3\nVenus,0.723,0.615,0,0\nMars,1.524,1.881,4,4",
    "symbols": "r / 10^9 m\tT / days\n108.2\t224.7\n228.0\t687.0",
    "in words": "| Planet | Average distance to sun (million km) | Days to complete one orbit |\n"
    "|---|---|---|\n| Venus | 108.2 | 224.7 |\n| Mars | 228 | 687 |",
    "units in cells": "Name,Distance,Period\nVenus,108.2 million km,224.7 days\n"
    "Mars,1.524 AU,1.881 years",
    "rivals": "Name,Radius (km),Orbital radius (×10⁸ km),Rotation period (h),Period (Earth days)\n"
    "Venus,6052,1.082,5832,224.7\nMars,3396,2.280,24.6,687.0",
    "row of units": "Body,Semi-major axis,Sidereal period\n,(10³ km),(days)\n"
    'Venus,"108,200",224.7R\nMars,"228,000",-687.0[2]',
    "fact sheet": "\tVENUS\tMARS\tSATURN\nDiameter (km)\t12,104\t6792\t120,536\n"
    "Rotation Period (hours)\t-5832.5\t24.6\t10.7\n"
    "Distance from Sun (106 km)\t108.2\t228.0*\t1432.0\n"
    "Perihelion (106 km)\t107.5\t206.7\t1357.6\nOrbital Period (days)\t224.7\t687.0\t10,747\n"
    "Ring System?\tNo\tNo\tYes",
    "tall header": "          Semi-major   Orbital   Rotation\n"
    "             axis      Period*    Period\n"
    "           (106 km)    (days)     (days)\nInner planets\n"
    "Venus (II)   108.2      224.7        S\nMars (IV)    228.0      687.0       1.03",
    "total": "Name,a (au),T (yr)\nVenus,0.723,0.615\nTotal,9,9\nMars,1.524,1.881",
    "units above": "# distances in million km, periods in days\nname,a,P\nV,108.2,224.7\nM,228,687",
}


@pytest.mark.parametrize("layout", PERIODS)
def test_sizes_and_periods(layout):
    first = read_table(PERIODS[layout])
    for table in (first, read_table(PERIODS[layout], first.columns)):
        assert table.a[:2] * conversion(table.length_unit, "au") == pytest.approx(
            [0.723, 1.524], 1e-3
        )
        days = table.period[:2] * conversion(table.time_unit, "day")
        assert days == pytest.approx([224.7, 687], 1e-3)


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("# Epoch[JD] RV[m/s] RV_err[m/s]", "velocities"),
        ("time mnvel errvel", "velocities"),
        ("", "its error"),
    ],
)
def test_what_is_not_a_position_is_named(header, words):
    errors = np.random.default_rng(0).uniform(0.1, 0.2, len(DAYS))
    with pytest.raises(ColumnChoiceError, match=words):
        read_table(as_csv(header, DAYS, EUROPA, errors).replace(",", " "))


def test_unnamed_offsets_and_errors_can_be_chosen():
    columns = {"t": "column 1", "offset": "column 2", "error": "column 3"}
    table = read_table(as_csv("", DAYS, IO, 0.1 + 0 * IO), columns, units={"offset": "1250 km"})
    assert (table.moons[0].errors[0], conversion(table.length_unit, "m")) == (0.1, 1.25e6)


def test_a_chosen_unit_takes_the_place_of_the_heading():
    text = "t (s),x (m),y (m),z (cm)\n0,1,2,300\n1,2,3,400"
    table = read_table(text, units={"x": "km", "t": "Days"})
    assert (table.length_unit, table.time_unit) == ("km", "day")
    assert table.positions[0] == pytest.approx([1, 2, 0.003])
    with pytest.raises(InputError, match="not a unit that t can be in"):
        read_table(text, units={"t": "km"})


@pytest.mark.parametrize(("size", "years", "unit"), [(36, 500, "arcsec"), (120, 16, "mas")])
def test_a_guessed_unit_is_said(size, years, unit):
    t = np.linspace(0, 0.4, 12)
    table = read_table(as_csv("YEAR,THETA,RHO", 1850 + years * t, 360 * t, size + t))
    assert (table.length_unit, table.guessed) == (unit, ("r", "theta"))
    assert '"RHO" in ' + {"mas": "milliarcseconds", "arcsec": "arcseconds"}[unit] in table.notes[-1]


def test_the_header_is_found_beneath_settings_or_is_chosen():
    text = "1e-05,5000,20\n1 = Star,2 = Planet\nwhen,sideways,up,energy\n0,1,2,9\n1,3,4,9"
    assert preview_table(text, None, None, {}).header_line == 3
    assert read_table("t,x,y\n0,9,9\n\nt,y,x\n1,2,3", header=4).positions.tolist() == [[3, 2]]
    with pytest.raises(InputError, match="Line 9 holds no headings"):
        read_table(text, header=9)


@pytest.mark.parametrize("delimiter", [",", " "])
def test_hours_and_minutes(delimiter):
    text = "time,px,py\n0h 00m,1,2\n45m,2,3\n1h 15m,3,4\n1d 2h,4,5".replace(",", delimiter)
    assert read_table(text).t.tolist() == [0, 2700, 4500, 93600]


def test_a_line_break_in_a_quoted_cell():
    table = read_table('t,"x\n(km)",y (km),note\n0,1,2,"thin\n\ncloud, 3, 4"\n1,3,4,\n2,?,4,')
    assert (table.positions.tolist(), table.length_unit) == ([[1, 2], [3, 4]], "km")
    assert [row.line for row in table.skipped] == [7]
    assert read_table('t,x,y,by\n0,1,2,"\n1,3,4,"\n2,5,6,"').count == 3  # ditto marks


def test_copied_cells_read_alike_and_run_no_formula():
    cells = as_cells("# Computed\nname,a,T\n=1+1,1,1\nB,4,8", None)
    assert cells == "# Computed\nname\ta\tT\n'=1+1\t1\t1\nB\t4\t8\n"
    assert read_table(cells).period.tolist() == [1, 8]


@pytest.mark.parametrize("time", ["Night", "Tag", "Jour", "Día", "Zeit (Tage)"])
def test_nights_and_days_in_other_languages_are_days(time):
    table = read_table(moons(f"{time},Io,Europa", lambda t, a, b: f"{t},{a},{b}"))
    assert table.time_unit == "day"
    np.testing.assert_allclose(table.moons[0].t, DAYS)


@pytest.mark.parametrize("counter", ["Night", "Day"])
def test_dates_beat_a_count_of_the_clear_nights(counter):
    days = [13, 14, 17, 18, 22, 23]
    rows = (f"{n},2024-03-{day},{x}" for n, (day, x) in enumerate(zip(days, IO, strict=False), 1))
    (io,) = read_table("\n".join([f"{counter},Date,Io (DJ)", *rows])).moons
    np.testing.assert_allclose(np.diff(io.t), np.diff(days))


def test_a_row_of_zeros_is_a_cloudy_night_but_one_zero_is_a_place():
    odd = {1: "1,0,0.0", 2: "2,0,3"}
    table = read_table(moons("Day,Io (DJ),Europa (DJ)", lambda t, a, b: odd.get(t, f"{t},{a},{b}")))
    assert [it.t.tolist() for it in table.moons] == [DAYS[DAYS != 1].tolist()] * 2
    assert "cloudy" in table.skipped_sentences[0]


def test_offsets_with_no_side_are_refused_for_that():
    with pytest.raises(ColumnChoiceError, match="never change side"):
        read_table(moons("Day,Io (DJ)", lambda t, a, _: f"{t},{abs(a)}"))


@pytest.mark.parametrize("size", ["Altitude", "Distance above surface", "Orbit diameter"])
def test_a_height_or_a_diameter_is_not_the_radius(size):
    with pytest.raises(ColumnChoiceError, match="measured from the centre"):
        read_table(f"Satellite,{size} (km),Period (min)\nISS,420,93\nGPS,20200,718")


def test_the_exoplanet_archive_has_fixed_units():
    table = read_table("pl_name,pl_orbper,pl_orbsmax\nb,1.511,0.01154\nc,2.422,0.0158")
    assert (table.time_unit, table.length_unit) == ("day", "au")


@pytest.mark.parametrize("header", ["Io (DJ),Europa (DJ)", "x,y"])
def test_a_spreadsheets_day_number_is_joined_to_its_clock(header):
    table = read_table(
        moons(
            f"Date,Time,{header}", lambda t, a, b: f"{45000 + int(t)},{t % 1 * 24:02.0f}:00,{a},{b}"
        )
    )
    times = table.t if header == "x,y" else table.moons[0].t
    np.testing.assert_allclose(times - times[0], DAYS)
    assert table.time_unit == "day"


def test_a_unit_stated_for_all_the_moons_is_reported_once():
    text = moons("# Offsets in Jupiter diameters\nDay,Io,Europa", lambda t, a, b: f"{t},{a},{b}")
    assert read_table(text).notes == (
        'Units are taken from a comment: "Io" in DJ, "Europa" in DJ.',
    )
