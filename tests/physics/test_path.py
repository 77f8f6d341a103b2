import numpy as np
import pytest
from pytest import approx

from orbitviz.physics.path import trace
from orbitviz.physics.sectors import default_interval, measure_sectors
from tests.physics.laws import fly


def gaps(motion, path):
    """How far the motion strays from each chord, and where that chord starts."""
    corners = path.x + 1j * path.y
    between = motion.at(path.t[:-1] + np.diff(path.t) * np.linspace(0.1, 0.9, 9)[:, None])
    offset, chord = between.x + 1j * between.y - corners[:-1], np.diff(corners)
    along = np.clip((offset / chord).real, 0, 1)
    return np.abs(offset - along * chord).max(axis=0), corners[:-1]


@pytest.mark.parametrize(
    "launch",
    [
        ("-1/r^2", 1, 0, 0.01),
        ("-1/r", 1, 0.2, 0.5),
        ("1/r^2", 5, -1, 0.01),
        ("-1/r^3", 1, -0.1, 0.99),
        ("-(r/2)^200", 1, 0, 1),
        ("-1/r^2 - 0.05v_r", 1, 0, 0.5),
    ],
    ids=lambda launch: launch[0],
)
def test_chords_stay_within_the_tolerance(launch):
    motion = fly(*launch)
    path = trace(motion, 0, motion.duration, 1e-4)
    assert (path.t[0], path.t[-1]) == (0, motion.duration)
    assert gaps(motion, path)[0].max() < 1e-4
    assert path.t.size < 8000


def test_a_zoomed_view_is_sampled_finely_only_where_it_looks():
    motion = fly("-1/r^2", 1, 0, 1.2)
    path = trace(motion, -5, 5, 1e-9, box=(0.999, 1.001, -0.001, 0.001))
    gap, place = gaps(motion, path)
    assert gap[np.abs(place - 1) < 0.001].max() < 1e-9
    assert path.t.size < 1000


def test_an_endless_path_is_cut_short_and_not_aliased():
    path = trace(fly("-1/r", 1, 0, 0.5), 0, 1e12, 1e-3, limit=5000)
    assert path.t.size <= 5000
    assert np.diff(path.theta).max() < 1


def test_path_and_sectors_stop_at_the_end():
    motion = fly("0", 5, -4, 3, collision=np.sqrt(10))  # after 3 units of its line, at speed 5
    assert trace(motion, 0, 10, 1e-3).t[-1] == approx(0.6)
    assert [sector.area for sector in measure_sectors(motion, 9, 0.25)] == approx(
        [1.875, 1.875, 0.75]
    )
    assert default_interval(motion, 6) == approx(0.1)


def test_x_and_y_are_right_to_rounding_at_any_angle():
    t = np.random.default_rng(0).normal(size=(6, 2000)) * 10.0 ** np.arange(-3, 9, 2)[:, None]
    state = fly("-1/r^2", 1, 0, 1).at(np.append(t, np.pi * np.arange(5)))
    assert np.abs(state.x + 1j * state.y - state.r * np.exp(1j * state.theta)).max() < 1e-15


def test_many_times_at_once_get_the_states_that_each_gets_alone():
    motion, t = fly("-1/r^2", 1, 0.1, 0.3), np.random.default_rng(0).uniform(-50, 50, 5000)
    assert motion.at(t).x.tolist() == [x for part in np.split(t, 10) for x in motion.at(part).x]
