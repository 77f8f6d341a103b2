"""The lesson of the satellite that sinks through an exponential atmosphere, and its time lapse."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from orbitviz.figure.export.film import Timeline
from orbitviz.solution.time_lapse import shown_time
from tests.syllabus.course import Run

MU, START, END = 3.986004418e14, 6778137, 6498137


@pytest.mark.parametrize("area", [5, 10, 40])
def test_it_speeds_up_and_lasts_as_long_as_a_slowly_shrinking_circle(area):
    def seconds_a_metre(r):  # from dE/dt = −drag × speed, with E = −μm/2r
        return 1000 / (2 * 3e-12 * math.exp((START - r) / 50e3) * area * math.sqrt(MU * r))

    run = Run("sinking-satellite", {"parameters.A": area})
    assert run.motion.end.time == approx(quad(seconds_a_metre, END, START)[0], rel=1e-4)
    assert (np.diff(run.state.speed) > 0).all()
    assert run.motion.at([0, run.motion.duration]).speed == approx([7670, 7830], abs=5)


def test_in_the_time_lapse_it_glides_round_four_times():
    solution = Run("sinking-satellite").solution
    timeline = Timeline.of(solution)
    asked = timeline.times(None, 10)
    shown = np.array([shown_time(solution, t) for t in asked])
    assert (timeline.usual_seconds, shown[-1]) == (32, solution.duration)
    assert np.abs(shown - asked).max() < 0.51 * solution.lap
    seen = np.diff(np.unwrap(solution.motion.at(shown).theta))
    assert seen == approx(seen.mean(), rel=0.01)
    assert seen.sum() / math.tau == approx(4, abs=0.5)
