"""The teaching tools: predicting, ghosts, the tape, the stopwatch and the pulse."""

import numpy as np
import pytest

from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.theme import DARK
from orbitviz.figure.page.readouts import chosen_readouts
from tests.figure.pictures import lesson, orbit, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")


def test_predicting_hides_the_path_ahead_and_every_answer():
    solution = showing(lesson("second-law"), ["sectors", "conic"], ["areas", "speed"], predict=True)
    solution = solution.restyled(solution.scene.changed({"notes.path_given": False}))
    t = 0.3 * solution.duration
    picture = paint(solution, t)
    drawn = np.concatenate([it for it, colour in picture.lines if colour == DARK.path])
    assert np.angle(picture.places(drawn)).max() == pytest.approx(solution.motion.at(t).theta)
    assert picture.places(drawn).imag.min() > -1e-9
    assert not [words for words in picture.words if "1.246" in words or "0.6300" in words]
    assert not picture.figure.plots


def test_a_ghost_is_drawn_named_and_kept_in_view():
    ghost = {"label": "<b>Before</b>", "force": {"radial": "-1/r^2"}}
    picture = paint(orbit(ghosts=[{**ghost, "launch": {"r": 9, "v_theta": 1 / 3}}]))
    (points,) = (it for it, colour in picture.lines if colour == DARK.ghost)
    assert np.abs(picture.places(points)) == pytest.approx(9)
    assert picture.figure.stage.viewport.box.top > 9
    assert "<b>Before</b>" in picture.words


def test_the_tape_measures_and_snaps_to_an_apsis():
    solution = showing(orbit(units="au-year"), tape=[0, 0, 0.6, 0.8])
    picture = paint(solution)
    assert "1.000 au" in picture.words
    viewport, far = picture.figure.stage.viewport, 1.44 / (2 - 1.44)
    handle, _ = picture.figure.handle_at(viewport.point(0.6, 0.8), 0)
    assert handle.drag(viewport.point(-far, 0) + 5j)["view.tape"] == pytest.approx([0, 0, -far, 0])


@pytest.mark.parametrize(("times", "reading"), [([1], "Timing 4.000"), ([1, 3.5], "Stopped 2.500")])
def test_the_stopwatch(times, reading):
    assert reading in paint(showing(orbit(), stopwatch=times), 5).words


@pytest.mark.parametrize(("beats", "shows"), [(2.1, True), (2.8, False)])
def test_the_pulse_follows_each_boundary(beats, shows):
    solution = orbit()
    plain, pulsing = (
        paint(showing(solution, it), beats * solution.interval).image for it in ([], ["pulse"])
    )
    assert (plain != pulsing) == shows


def test_a_fall_into_the_centre_says_so_and_has_no_top_speed():
    words = paint(orbit(v_theta=0)).words
    assert f"Falls into the centre at t = {np.pi / 8**0.5:.3f}" in words
    assert "unbounded" in words and not any("∞" in it for it in words)


def test_the_energy_of_a_parabola_reads_zero():
    assert "0.000" in paint(showing(orbit(v_theta=2**0.5), readouts=["E"]), 1).words


def test_a_constant_on_a_rounding_tie_does_not_flicker():
    solution = showing(orbit(v_theta=1.25), readouts=["E"])  # −0.21875
    (readout,) = chosen_readouts(solution)
    assert len({readout.value(solution.motion.at(t)) for t in range(20)}) == 1


def test_the_clock_keeps_its_decimals_on_a_long_run():
    assert "2.500" in paint(orbit("-1/r", v_theta=0.5, run={"duration": 1e5}), 2.5).words


@pytest.mark.parametrize("theta", np.radians(np.arange(0, 360, 45)))
def test_no_label_lies_under_the_launch_arrow(theta):
    launch, change = {"r": 1, "theta": theta, "v_theta": 1}, {"at": 0.4, "force": False}
    picture = paint(showing(orbit(launch=launch, changes=[change]), ["velocity"]), interactive=True)
    tail, tip, _ = picture.arrows[0]
    shaft = Spot((tail + tip) / 2, abs(tip - tail), 2, (tip - tail) / abs(tip - tail))
    assert {"Launch velocity", "Gravity off"} <= set(picture.words)
    assert not shaft.hits(spot for _, spot in picture.writing)
