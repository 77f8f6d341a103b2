import math

import numpy as np
import pytest

from orbitviz.scene.units import UNIT_SYSTEMS
from orbitviz.solution.csv_files import MOST_ROWS, TABLES, write_table
from tests.figure.export.exports import solved


def written(tmp_path, table, changes=None):
    write_table(TABLES[table](solved(changes)), path := tmp_path / "a.csv")
    heading, *rows = path.read_text("ascii").splitlines()
    return heading, np.loadtxt(rows, delimiter=",").T


def test_the_trajectory_obeys_keplers_equation(tmp_path):
    heading, (t, x, y, vx, vy, r, theta) = written(tmp_path, "trajectory", {"units": "km-s"})
    assert heading == "t (s),x (km),y (km),vx (km/s),vy (km/s),r (km),theta (rad)"
    np.testing.assert_allclose(t, np.linspace(0, math.tau, 1001), atol=1e-12)
    anomaly = np.unwrap(np.arctan2(y / 0.8, x + 0.6))
    np.testing.assert_allclose(anomaly - 0.6 * np.sin(anomaly), t, atol=1e-10)
    np.testing.assert_allclose(x * vy - y * vx, 0.8, atol=1e-10)
    np.testing.assert_allclose(r, 0.64 / (1 + 0.6 * np.cos(theta)), atol=1e-10)


def test_the_sectors_share_the_ellipse_equally(tmp_path):
    heading, (number, t0, t1, area) = written(tmp_path, "sectors", {"units": "au-year"})
    assert heading == "sector,t0 (yr),t1 (yr),area (au^2)"
    assert list(number) == list(range(1, 13))
    np.testing.assert_allclose(t1 - t0, math.tau / 12)
    np.testing.assert_allclose(area, 0.8 * math.pi / 12)


@pytest.mark.parametrize("units", UNIT_SYSTEMS)
@pytest.mark.parametrize("table", TABLES)
def test_headings_need_no_quotes_and_no_encoding(table, units):
    headings = "".join(TABLES[table](solved({"units": units})))
    assert headings.isascii()
    assert "," not in headings


def test_a_very_long_run_has_a_bounded_table():
    t = TABLES["trajectory"](solved({"run.duration": 1e7}))["t"]
    assert (len(t), t[-1]) == (MOST_ROWS + 1, 1e7)
