"""Newton's proof and scattering in the real window."""

import math

import pytest
from PySide6.QtCore import QPoint

from orbitviz.figure.layers.scattering.highlighted_path import HighlightedPath
from orbitviz.storage.lessons import locate
from orbitviz.storage.reading import read_scene


@pytest.fixture
def proof(user):
    user.open(locate("newtons-proof"))
    user.clock.set_speed(10)
    return user


@pytest.fixture
def beam(user):
    user.open(locate("rutherford-scattering"))
    user.clock.pause()
    return user


def rutherford(b, energy=7.687):
    return 2 * math.atan(227.5 / (2 * energy * abs(b)))


def slide(user, title, share):
    slider = user.control(title).slider
    middle = slider.rect().center()
    user.drag(middle, QPoint(round(share * slider.width()), middle.y()), widget=slider)


def test_a_clicker_and_the_buttons_step_through_the_proof(proof):
    assert (proof.clock.t, proof.clock.playing) == (0, False)
    for act, t in (
        (lambda: proof.press("PgDown"), 0.52),
        (lambda: proof.press("PgDown"), 0.65),
        (lambda: proof.click("Next step"), 0.78),
        (lambda: proof.press("PgUp"), 0.65),
        (lambda: proof.click("Back"), 0.52),
    ):
        act()
        proof.wait(lambda: not proof.clock.playing)
        assert proof.clock.t == pytest.approx(t)


def test_the_steps_slider_shows_the_polygon_closing_in_and_undoes_at_once(proof):
    coarse = proof.document.solution.detail.gap
    slide(proof, "Steps", 1)
    assert proof.scene.newton.steps == 100
    assert proof.document.solution.detail.gap < coarse / 300
    assert proof.clock.t == 2.6
    proof.press("Ctrl+Z")
    assert proof.scene.newton.steps == 5


def test_going_once_round_takes_one_period(proof):
    proof.click("Go once round")
    assert proof.document.solution.duration == pytest.approx(math.tau * (2 - 0.92**2) ** -1.5)
    assert proof.scene.newton.steps == 10


def test_the_first_corner_can_be_dragged(proof):
    proof.drag(proof.pixel_of(1, 0), proof.pixel_of(0.9, 0.3))
    assert proof.document.solution.detail.polygon.corners[0] == pytest.approx(0.9 + 0.3j, abs=0.01)


def test_a_law_that_is_not_f_of_r_is_explained_beside_its_field(proof):
    proof.unfold("Force")
    proof.type("Radial force", "-mu*t/r^2")
    assert "depends on t" in proof.control("Radial force").fault.text()
    assert proof.scene.force.radial == "-mu/r^2"


def test_switching_activity_brings_the_law_to_the_proof(user):
    user.type("Radial force", "-4r")
    user.choose("Activity", "Newton’s proof")
    assert (user.scene.activity.name, user.scene.force.radial) == ("newton", "-4r")
    user.choose("Activity", "Scattering")
    assert user.motion.deflection == pytest.approx(rutherford(25))
    user.press("Ctrl+Z")
    assert user.scene.activity.name == "newton"


def test_dragging_b_on_the_canvas_is_one_undo_step(beam):
    figure = beam.window.canvas.figure
    layer = next(it for it in figure.layers if isinstance(it, HighlightedPath))
    knob = beam.pixel(layer.handles(figure.stage.instant(0))[0].points[0])
    beam.drag(knob, *(QPoint(knob.x(), beam.pixel_of(0, b).y()) for b in (60, -40)))
    assert beam.scene.scattering.b == pytest.approx(-40, abs=1.5)
    assert beam.motion.deflection == pytest.approx(rutherford(beam.scene.scattering.b))
    beam.press("Ctrl+Z")
    assert beam.scene.scattering.b == 25


def test_dragging_the_dot_on_the_deflection_plot(beam):
    viewport = beam.window.canvas.figure.plots[0].viewport
    beam.drag(*(beam.pixel(viewport.point(b, math.degrees(rutherford(25)))) for b in (25, 70)))
    assert beam.scene.scattering.b == pytest.approx(70, abs=1.5)


def test_the_beams_controls_edit_a_scene_that_saves(beam, tmp_path):
    beam.type("Energy", "5,5")
    slide(beam, "Paths", 1)
    beam.choose("Counts", "Silver foil, 1913")
    detail = beam.document.solution.detail
    assert beam.motion.deflection == pytest.approx(rutherford(25, 5.5))
    assert (len(detail.beam.rays), detail.comparison.counts[0]) == (200, 105400)
    beam.press("Ctrl+Shift+S")
    beam.pick_file(tmp_path / "beam.toml")
    assert read_scene(tmp_path / "beam.toml")[0].moves_like(beam.scene)


def test_a_preset_gets_a_beam_to_suit_it_or_the_reason_why_not(beam):
    beam.unfold("Force")
    beam.choose("Force law", "Spring")
    assert "dies away" in beam.control("Force law").fault.text()
    beam.choose("Force law", "Coulomb repulsion")
    b = beam.document.solution.detail.b
    assert beam.motion.deflection == pytest.approx(2 * math.atan(1 / (2 * b)))
