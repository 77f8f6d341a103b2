"""Runs of hundreds of laps, and plots that are zoomed away from their curves."""

import numpy as np
import pytest

from orbitviz.figure.drawing.ticks import even_ticks
from orbitviz.figure.layers.areas.sectors import EqualAreas
from orbitviz.figure.plots.base.moments import IN_A_SWING, spread_swings
from tests.figure.pictures import orbit, paint, showing, words_of
from tests.scene.written import solved

pytestmark = pytest.mark.usefixtures("qapp")

WEAK_DRAG = 'radial = "-1/r^2", transverse = "-1e-7 v_theta"', "r = 1, v_theta = 1"


def test_many_turns_are_shared_out_one_at_a_time():
    solution = solved(*WEAK_DRAG, more="run.duration = 100")
    assert solution.interval == pytest.approx(2 * np.pi / 12, rel=1e-3)
    assert solution.reported_interval == 100 / 12


def test_a_sector_of_many_laps_is_never_a_triangle():
    solution = solved(*WEAK_DRAG, more="run.duration = 2400\nsectors.interval = 200")
    figure = paint(solution).figure
    (sectors,) = (it for it in figure.layers if isinstance(it, EqualAreas))
    for _, outline in sectors.sector_outlines(2400):
        assert np.ptp(outline.real) == pytest.approx(2 * figure.stage.viewport.scale, rel=0.02)


def test_a_band_holds_the_tallest_of_unequal_swings():
    law = 'radial = "r - r^3 - 0.02 v_r + 0.6 cos(1.2t)"'
    motion = solved(law, "r = 1, v_theta = 0.2", more="run.duration = 600").motion
    times = spread_swings(motion, np.linspace(0, 600, 160)).reshape(-1, IN_A_SWING)
    tallest = motion.at(np.linspace(100, 600, 20_000)).r.max()
    assert motion.at(times[abs(times[:, 0] - 345) < 245]).r.max(axis=1).min() > 0.95 * tallest


def test_the_crosshair_reads_a_curve_that_is_out_of_view():
    zoomed = showing(orbit(v_theta=1.0), plots=["speed"], axes={"speed": {"y": [5, 6]}})
    plot = paint(zoomed).figure.plot("speed")
    reading = plot.reading(plot.viewport.point(3, 5.5), 0)
    assert "1.00" in words_of(reading.words)
    assert not reading.is_on_curve


def test_an_axis_keeps_to_one_notation():
    assert [text for _, text in even_ticks(0, 0.0016, 4)] == ["0", "0.0005", "0.0010", "0.0015"]


def test_a_tunnels_turning_point_is_at_rest():
    tunnel = solved('radial = "-9.8 r/6.371e6"', "r = 6.371e6", units="si")
    assert "0.000 m/s" in paint(tunnel).words


def test_the_law_shows_its_units_and_the_mass():
    law = 'radial = "-k r", mass = "200 g"'
    words = paint(solved(law, "r = 1, v_theta = 2", 'k = "20 N/m"', units="si")).words
    assert "= 20 N/m" in " ".join(words)
    assert "= 200 g" in " ".join(words)
