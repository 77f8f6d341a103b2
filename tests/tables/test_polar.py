import numpy as np
import pytest

from orbitviz.tables.read import read_table
from tests.physics.fit.tracks import as_csv, kepler


def polar(turns, count):
    t = np.linspace(0, 2 * np.pi * turns, count)
    positions = kepler(t, 0.3)
    return t, positions, np.hypot(*positions.T), np.unwrap(np.arctan2(*positions.T[::-1]))


@pytest.mark.parametrize("header", ["t,r,theta", "time,radius,angle", ""])
@pytest.mark.parametrize("wrapped", [False, True])
@pytest.mark.parametrize("turn", [360, 2 * np.pi])
@pytest.mark.parametrize(("turns", "count"), [(0.6, 20), (1, 400), (1.2, 60), (57.3, 900)])
def test_the_angle_unit_is_found(header, wrapped, turn, turns, count):
    t, positions, r, theta = polar(turns, count)
    angle = theta * turn / (2 * np.pi)
    table = read_table(as_csv(header, t, r, angle % turn if wrapped else angle))
    np.testing.assert_allclose(table.positions, positions, atol=1e-8)
    assert ("degrees" if turn == 360 else "radians") in table.notes[-1]


@pytest.mark.parametrize("text", ["t,r,θ (°)\n0,2,3", "t,r,phi_deg\n0,2,3", "t,r,θ\n0,2,3°"])
def test_a_stated_unit_is_believed(text):
    table = read_table(text)
    np.testing.assert_allclose(table.positions, [[1.99725907, 0.10467191]], rtol=1e-7)
    assert table.notes == ()


def test_an_unnamed_arc_with_positive_x_stays_cartesian():
    t, positions, _, _ = polar(0.1, 30)
    np.testing.assert_allclose(read_table(as_csv("", t, *positions.T)).positions, positions)


def test_a_negative_radius_is_skipped():
    assert "not a number above 0" in read_table("t,r,theta\n0,1,0\n1,-1,1").skipped[0].reason


def test_a_short_arc_far_round_is_in_degrees():
    rng = np.random.default_rng(0)
    r, theta = rng.normal(0.8, 0.003, 8), np.linspace(300, 302, 8) + rng.normal(0, 0.2, 8)
    assert read_table(as_csv("t,r,theta", range(8), r, theta)).units["theta"] == "deg"


def test_a_double_star_with_no_header_has_its_angle_first():
    t, _, r, theta = polar(0.8, 30)
    table = read_table(as_csv("", 1950 + 10 * t, np.degrees(theta), r))
    assert (table.is_on_the_sky, table.length_unit) == (True, "arcsec")
    np.testing.assert_allclose(np.hypot(*table.positions.T), r)
