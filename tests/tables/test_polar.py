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
    assert "not a distance" in read_table("t,r,theta\n0,1,0\n1,-1,1").skipped[0].reason
