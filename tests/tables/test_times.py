"""Times in several columns, or packed into one number."""

import numpy as np
import pytest

from orbitviz.tables.read import read_table

DAYS = [(2023, 12, 30), (2024, 1, 2), (2024, 2, 28), (2024, 3, 1)]
ELAPSED = np.array([0, 3, 60, 62])  # 2024 is a leap year
HOURS = np.array([0, 6, 12, 18])


def table(header, pattern, columns=None):
    rows = (
        pattern.format(y=y, m=m, d=d, h=h, yy=y % 100, part=d + h / 24) + f",{h + 1},2"
        for (y, m, d), h in zip(DAYS, HOURS, strict=True)
    )
    return read_table("\n".join([f"{header},x,y", *rows]), columns)


@pytest.mark.parametrize(
    ("header", "pattern"),
    [
        ("Date", "{y}{m:02}{d:02}"),
        ("t", "{y}{m:02}{d:02}"),
        ("Date (YYYYMMDD)", "{y}{m:02}{d:02}"),
        ("Date", "{yy}{m:02}{d:02}"),
    ],
)
def test_packed_dates(header, pattern):
    found = table(header, pattern)
    assert (found.t.tolist(), found.time_unit) == (ELAPSED.tolist(), "day")
    assert "is 2023-12-30" in found.notes[0]


@pytest.mark.parametrize(
    ("header", "pattern"), [("t (ms)", "{y}{m:02}{d:02}"), ("t", "{yy}{m:02}{d:02}")]
)
def test_counts_are_not_dates(header, pattern):
    assert table(header, pattern).t[0] % 10**6 == 231230


@pytest.mark.parametrize(
    ("header", "pattern", "chosen"),
    [
        ("Date,Time (UT)", "{y}-{m}-{d},{h}:00", None),
        ("Date,Time (UT)", "{y}-{m}-{d},{h}:00", "Date"),
        ("Date,UT", "{y}{m:02}{d:02},{h}:00", None),
        ("Date,Hour", "{y}-{m}-{d},{h}", "Date"),
        ("Date", "{y}{m:02}{d:02}T{h:02}0000", None),
        ("Year,Month,Day", "{y},{m},{part}", None),
        ("Day,Month,Year,Time", "{d},{m},{y},{h}:00", None),
        ("Year,Month,Day,Hour,Min", "{y},{m},{d},{h},0", None),
        ("Year,Month,Day,Hour,Min", "{y},{m},{d},{h},0", "Day"),
    ],
)
def test_the_parts_of_a_time_are_joined(header, pattern, chosen):
    found = table(header, pattern, chosen and {"t": chosen, "x": "x", "y": "y"})
    np.testing.assert_allclose(found.t, ELAPSED + HOURS / 24)
    assert {*found.time_names} == {*header.split(",")}


@pytest.mark.parametrize("other", ["Exposure time", "RA"])
def test_other_clocks_are_not_joined(other):
    found = table(f"Date,{other}", "{y}-{m}-{d},{h}:00", {"t": "Date", "x": "x", "y": "y"})
    assert found.t.tolist() == ELAPSED.tolist()


@pytest.mark.parametrize(
    "heading", ["Epoch (2000+)", "Date (+2000)", "Year-2000", "t (years since 2000)"]
)
def test_years_from_a_stated_zero(heading):
    found = table(heading, "{h}.5")
    assert (found.t.tolist(), found.time_unit) == ((2000.5 + HOURS).tolist(), "year")
