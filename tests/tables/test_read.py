import numpy as np
import pytest

import orbitviz
from orbitviz.errors import InputError
from orbitviz.progress import Cancelled
from orbitviz.tables.read import read_table
from orbitviz.tables.table import MAX_BYTES, MAX_ROWS, ColumnChoiceError

TIMES = [0, 0.5, 1, 2]
POSITIONS = [[1500.5, 0], [1400.25, -200.5], [1200, -400.125], [900, -600]]
ROWS = "0,1500.5,0\n0.5,1400.25,-200.5\n1,1200,-400.125\n2,900,-600\n"
CLEAN = "t,x,y\n" + ROWS
CONTINENTAL = CLEAN.replace(",", ";").replace(".", ",")

LAYOUTS = {
    "clean": CLEAN,
    "no header": ROWS,
    "title and no header": "Run 3, Tuesday\n" + ROWS,
    "pasted": "\ufeff" + CLEAN.replace(",", "\t").replace("\n", "\r\n"),
    "video analysis": "mass_A\n" + CLEAN.replace(",", "\t"),
    "semicolons": "sep=;\n" + CONTINENTAL + ";;\n;;\n",
    "spaces and decimal commas": CONTINENTAL.replace(";", "  "),
    "spaced units": "t (s)  x (m)  y / m\n" + ROWS.replace(",", "   "),
    "quoted commas": '"' + CONTINENTAL.replace(";", '","').replace("\n", '"\n"')[:-1],
    "commented header": "# made by hand\n# t x y\n" + ROWS,
    "details above": "Track,,\norigin,0,0,0\nrate,30\n\n" + CLEAN,
    "group names": "when,where,where\n" + CLEAN,
    "units row": "t,x,y\ns,m,m\n" + ROWS,
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "blank rows": CLEAN.replace("\n", "\n \n"),
    "markdown": "```\n|t|x|y|\n|---|---|---|\n|" + ROWS.replace(",", "|").replace("\n", "|\n|"),
    "typographic minus": CLEAN.replace("-", "−"),
    "accountant": CLEAN.replace("-200.5", "(200.5)").replace("-600", "600-"),
    "powers of ten": CLEAN.replace("900", "9×10²").replace("1200", "1.2D+03"),
    "thousands commas": CLEAN.replace("1500.5", '"1,500.5"').replace("1200", '"1,200"'),
    "thousands points": CONTINENTAL.replace("1500", "1.500").replace("1200", "1.200"),
    "thousands spaces": CONTINENTAL.replace("1500", "1\xa0500").replace("1200", "1\u202f200"),
    "units in cells": "t,x,y\n" + ROWS.replace("\n", " cm\n"),
    "time in another language": "aika,x,y\n" + ROWS,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_read_alike(layout):
    table = read_table(LAYOUTS[layout])
    assert table.t.tolist() == TIMES
    assert table.positions.tolist() == POSITIONS
    assert table.skipped == ()


@pytest.mark.parametrize(
    ("header", "units"),
    [
        ("Time (s),X (m),Y (m)", ["s", "m", "m"]),
        ("T [Days],x [AU],y [AU]", ["day", "au", "au"]),
        ("t/ms,x/mm,y/mm", ["ms", "mm", "mm"]),
        ("time_s,pos_x_km,pos_y_km", ["s", "km", "km"]),
        ("Zeit in s,x in cm,y in cm", ["s", "cm", "cm"]),
        ("Video: Time (s),Video: X (px),Video: Y (px)", ["s", "px", "px"]),
        ("t（s）,x（µm）,y（µm）", ["s", "μm", "μm"]),
        ("years,xPos,yPos", ["year"]),
        ("JD,x(t),y(t)", ["day"]),
    ],
)
def test_headings(header, units):
    table = read_table(f"{header}\n{ROWS}")
    assert list(table.columns.values()) == header.split(",")
    assert list(table.units.values()) == units


def test_extra_columns_in_any_order():
    table = read_table("frame,v_x,y,x error,T,note,x,t,r\n1,9,2,9,9,a,1,0,9\n2,9,4,9,9,b,3,5,9")
    assert table.columns == {"t": "t", "x": "x", "y": "y"}
    assert table.positions.tolist() == [[1, 2], [3, 4]]


def test_mixed_lengths_are_converted():
    table = read_table("t,x (m),y (cm),z (mm)\n0,1,200,3000\n1,2,300,4000")
    np.testing.assert_allclose(table.positions, [[1, 2, 3], [2, 3, 4]])
    assert "cm to m" in table.notes[0]


@pytest.mark.parametrize("cell", ["", "NaN", "inf", "n/a", "#DIV/0!", "about 3", "1e999", "1e300"])
def test_a_bad_cell_skips_its_row_and_says_why(cell):
    table = read_table(CLEAN.replace("1500.5", cell))
    assert table.t.tolist() == TIMES[1:]
    ((line, reason),) = [(row.line, row.reason) for row in table.skipped]
    assert line == 2
    assert reason.startswith(f'x is "{cell}"' if cell else "x is empty")


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("1400.25", "1400,25"),
        "t x y z\n0 1 2 3\n1 2 3\n2 1 2 3\n3 1 2 3",
        CLEAN.replace("0.5,1400", "#N/A,1400"),
        CLEAN.replace("1400", '"1400'),
    ],
)
def test_a_broken_row_harms_no_other(text):
    table = read_table(text)
    assert [row.line for row in table.skipped] == [3]
    assert len(table.t) == 3


def test_rows_are_sorted_and_repeats_kept():
    table = read_table("t,x,y\n2,5,6\n0,1,2\n2,7,8\n1,3,4")
    assert table.t.tolist() == [0, 1, 2, 2]
    assert table.positions[:, 0].tolist() == [1, 3, 5, 7]
    assert "sorted" in table.notes[0]


def test_an_empty_z_column_is_dropped():
    table = read_table("t,x,y,z\n" + ROWS.replace("\n", ",\n"))
    assert table.positions.tolist() == POSITIONS


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        (["2024-02-28", "2024-03-01", "2024-03-13"], [0, 2, 14]),
        (["28/02/2024", "01/03/2024", "13/03/2024"], [0, 2, 14]),
        (["2/28/24", "3/1/24", "3/13/24"], [0, 2, 14]),
        (["01.02.2024", "01.03.2024", "02.03.2024"], [0, 29, 30]),
        (["28 Feb 2024", "March 1, 2024", "2024-Mar-13"], [0, 2, 14]),
        (["2024-01-01T00:00Z", "2024-01-01T07:00+01:00", "2024-01-01 6:00:00 PM"], [0, 0.25, 0.75]),
        (["23:59:58", "23:59:59.5", "00:00:01"], [86398, 86399.5, 86401]),
        (["0:58.5", "0:59.5", "1:00.5"], [58.5, 59.5, 60.5]),
    ],
)
def test_dates_and_clocks(times, expected):
    table = read_table("date;x;y\n" + "".join(f"{time};1;2\n" for time in times))
    np.testing.assert_allclose(table.t, expected)
    assert table.units["t"] == ("s" if expected[0] else "day")


@pytest.mark.parametrize("text", ["Date,Time,x,y\n{},{},1,2\n{},{},3,4", "{} {} 1 2\n{} {} 3 4"])
def test_a_date_beside_a_time_of_day(text):
    table = read_table(text.format("2024-01-01", "18:00", "2024-01-03", "06:00"))
    assert table.t.tolist() == [0, 1.5]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("t,x,y\n", "No rows of numbers"),
        ("t,x\n1,2\n3,4", "No heading was recognised as y"),
        ("x,y,z\n1,2,3", "No heading was recognised as a time"),
        ("t,x,y\n0,1,5,2,5\n1,1,6,2,7", "Decimal commas"),
        ("t;x;y\n0;1,234;2,345\n1;1,456;2,567", 'Line 2.*"1,234"'),
        ("t,x,y\n01/02/2024,1,2\n01/03/2024,1,2", 'Line 2.*"01/02/2024"'),
        ("t,RA,Dec\n0,1,2\n1,2,3", "no unit"),
        ("1,2,3,4,5\n2,3,4,5,6", "no header and 5 columns"),
        ("t,x,y\n" + "1," * 6000, "Line 2 is too long"),
    ],
    ids=range(10),
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_table(text)


def test_limits():
    with pytest.raises(InputError, match="500,000 rows"):
        read_table("1,2,3\n" * 2 * MAX_ROWS)
    with pytest.raises(InputError, match="50 MB"):
        read_table("1" * (MAX_BYTES + 1))


def test_the_user_chooses_between_two_bodies():
    text = "t,x,y,x,y\n0,1,2,3,4\n1,5,6,7,8"
    with pytest.raises(ColumnChoiceError, match="could be x") as refusal:
        read_table(text)
    names = refusal.value.names
    table = read_table(text, {"x": names[3], "y": names[4]})
    assert table.positions.tolist() == [[3, 4], [7, 8]]
    assert read_table(text, table.columns).positions.tolist() == [[3, 4], [7, 8]]


def test_a_full_choice_can_leave_z_out():
    table = read_table("t,x,y,z\n0,1,2,3", {"t": "t", "x": "z", "y": "x"})
    assert table.positions.tolist() == [[3, 1]]


@pytest.mark.parametrize(
    "columns", [{"x": "gone"}, {"w": "x"}, {"x": "t", "t": "t"}, {"x": "x", "r": "y"}]
)
def test_a_bad_choice_offers_the_names(columns):
    with pytest.raises(ColumnChoiceError) as refusal:
        read_table(CLEAN, columns)
    assert refusal.value.names == ("t", "x", "y")


def test_progress_rises_and_can_cancel():
    seen = []
    read_table(CLEAN + ROWS * 2000, progress=seen.append)
    assert seen == sorted(seen)
    assert 0.5 < seen[-1] <= 1

    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        read_table(CLEAN, progress=cancel)


def test_the_shipped_mars():
    table = read_table(orbitviz.load("mars-measured").measurements.data)
    assert table.positions.shape == (140, 3)
    assert table.units == {"t": "day", "x": "au", "y": "au", "z": "au"}
    assert table.notes == ()
