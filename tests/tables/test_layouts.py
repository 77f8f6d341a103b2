"""Blocks side by side, kinds of uncertainty, and rows that hold a placeholder."""

import numpy as np
import pytest

from orbitviz.tables.read import read_table
from orbitviz.tables.table import ColumnChoiceError
from tests.physics.fit.tracks import as_csv


@pytest.mark.parametrize(
    "text",
    [
        "t,x,y,t,x,y\n1,11,21,4,14,24\n2,12,22,5,15,25\n3,13,23,,,",
        "t,x,y,,t,x,y\n1,11,21,,2,12,22\n3,13,23,,4,14,24\n5,15,25",
        "t x y t x y\n1 11 21 4 14 24\n2 12 22 5 15 25\n3 13 23",
    ],
)
def test_blocks_are_stacked(text):
    table = read_table(text)
    assert table.t.tolist() == [1, 2, 3, 4, 5]
    np.testing.assert_array_equal(table.positions, table.t[:, None] + [10, 20])
    assert read_table(text, table.columns).t.size == 5
    assert not table.skipped


def test_blocks_of_other_bodies_keep_their_own_times():
    text = "Epoch,x,y,Epoch,x,y\n1,1,1,0,5,5\n2,2,2,2,6,6\n3,3,3,4,7,7"
    with pytest.raises(ColumnChoiceError):
        read_table(text)
    assert read_table(text, {"x": "x #5", "y": "y #6"}).t.tolist() == [0, 2, 4]


@pytest.mark.parametrize(
    "cell", ["$-12.3^{+0.6}_{-0.4}$", "-12.3$_{-0.4}^{+0.6}$", "-12.3 +0.6/-0.4"]
)
@pytest.mark.parametrize("row", ["{} & {} & {} \\\\", "{},{},{}"])
def test_errors_above_and_below(cell, row):
    rows = [row.format("t", "x", "y"), *(row.format(t, cell, cell) for t in range(4))]
    table = read_table("\n".join(rows))
    assert table.positions[0].tolist() == [-12.3, -12.3]
    np.testing.assert_allclose(table.uncertainties.along, 0.5)


def test_an_error_ellipse():
    header = "MJD,rho (arcsec),theta (deg),sigma_maj (mas),sigma_min (mas),sigma_PA (deg)\n"
    table = read_table(header + "57000,1,10,3,2,90\n57001,1,20,3,2,0")
    axis, along, across = table.uncertainties
    np.testing.assert_allclose(axis, [1, 1j], atol=1e-12)  # east, then north
    np.testing.assert_allclose([along, across], [[0.003] * 2, [0.002] * 2])


def test_minutes_of_a_position_angle():
    table = read_table("Year,PA deg,PA min,Sep (arcsec)\n2001,29,60,2\n2002,44,30,2")
    np.testing.assert_allclose(table.positions[:, 0], [1, 2 * np.sin(np.radians(44.5))])


@pytest.mark.parametrize(("mark", "lost"), [(0, [7]), (0, [0, 1, 2]), (-1, [20, 21, 39])])
def test_lost_tracking_is_skipped(mark, lost):
    t = np.arange(40) / 10
    places = np.array([640 + 200 * np.cos(t), 360 + 100 * np.sin(t)])
    places[:, lost] = mark
    table = read_table(as_csv("t,x,y", t, *places))
    assert [row.line - 2 for row in table.skipped] == lost
    assert "tracking is lost" in table.skipped[0].reason


def test_a_true_passage_through_the_origin_is_kept():
    t = np.arange(-5.0, 6)
    assert not read_table(as_csv("t,x,y", t, t, t * t)).skipped
