"""Typing laws, moving sliders and dragging the launch, in the real window."""

import math

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from orbitviz.figure.layers.vectors.velocity import velocity_tip
from orbitviz.physics.presets import PRESETS


def test_it_opens_playing_an_eccentric_ellipse(launch):
    user = launch()
    assert user.motion.conic.e == pytest.approx(1.26**2 - 1)
    user.wait(lambda: user.clock.t > 0)
    assert "Ellipse" in user.window.canvas.accessibleDescription()


def test_a_typed_law_is_solved_and_typeset(user):
    user.type("Radial force", "−4r")
    assert user.motion.radial_period == pytest.approx(math.pi / 2)  # half of 2π/√k
    assert "4" in user.control("Radial force").preview.latex
    assert user.control("Force law").box.currentIndex() == -1


def test_an_unknown_name_offers_a_slider(user):
    user.type("Radial force", "-k*r")
    assert user.scene.force.radial == "-mu/r^2"
    user.click("Add a slider for k")
    user.type("k", "9")
    assert user.motion.radial_period == pytest.approx(math.pi / 3)


@pytest.mark.parametrize(
    ("law", "cause"), [("-1/r^", "^"), ("1/(r-1)", "r = 1"), ("-mu/2r", "two ways"), ("", "empty")]
)
def test_a_bad_law_is_explained_beside_its_field_and_the_orbit_stays(user, law, cause):
    before = user.motion
    user.type("Radial force", law)
    control = user.control("Radial force")
    assert cause in control.fault.text()
    assert control.fault.isVisible()
    assert control.field.text() == law
    assert user.motion is before
    assert not user.document.history.canUndo()


def test_retyping_the_good_law_clears_the_message(user):
    user.type("Radial force", "-mu/r^")
    user.type("Radial force", "-mu/r^2")
    assert not user.control("Radial force").fault.isVisible()


@pytest.mark.parametrize(("typed", "value"), [("1,5", 1.5), ("1e-28", 1e-28), ("1e20", 1e20)])
def test_a_number_of_any_size_gets_a_slider_that_suits_it(user, typed, value):
    user.type("μ", typed)
    assert user.scene.parameters["mu"] == value
    user.control("μ").slider.setFocus()
    QTest.keyClick(user.control("μ").slider, Qt.Key.Key_Right)
    user.settle()
    assert 1 < user.scene.parameters["mu"] / value < 1.1


@pytest.mark.parametrize(
    ("typed", "cause"), [("two", "not a number"), ("-1", "Radius must be greater than 0")]
)
def test_a_bad_number_is_explained(user, typed, cause):
    user.type("Radius", typed)
    assert cause in user.control("Radius").fault.text()
    assert user.scene.launch.r == 1


def test_every_preset_can_be_chosen(user):
    for preset in PRESETS:
        user.choose("Force law", preset.title)
        assert user.document.solution.scene.force.radial == preset.radial
        assert user.control("Force law").box.currentText() == preset.title


def test_circular_and_escape_speeds(user):
    user.type("Radius", "4")
    user.click("Circular speed")
    assert (user.motion.kind, user.scene.launch.v_theta) == ("circular", pytest.approx(0.5))
    user.click("Escape speed")
    assert user.motion.kind == "marginal"
    assert user.scene.launch.v_theta == pytest.approx(math.sqrt(0.5))
    user.choose("Force law", "Spring")
    user.click("Escape speed")
    assert "no escape speed" in user.control("Circular speed").fault.text()


def test_dragging_the_particle_is_one_undo_step(user):
    user.drag(user.pixel_of(1, 0), user.pixel_of(0.8, 0.4), user.pixel_of(0, 0.9))
    launch = user.scene.launch
    assert (launch.r, launch.theta) == pytest.approx((0.9, math.pi / 2), abs=0.02)
    user.press("Ctrl+Z")
    assert user.document.solution.scene.launch.r == 1
    assert not user.document.history.canUndo()
    user.press("Ctrl+Shift+Z")
    assert user.document.solution.scene.launch == launch


def test_the_orbit_follows_the_arrow_during_the_drag(user):
    stage, viewport = user.window.canvas.figure.stage, user.window.canvas.viewport()
    start = stage.instant(0)
    tip = velocity_tip(stage, start)
    QTest.mousePress(viewport, Qt.MouseButton.LeftButton, pos=user.pixel(tip))
    QTest.mouseMove(viewport, user.pixel((tip + start.point) / 2))
    user.settle()
    assert user.motion.h == pytest.approx(0.63, abs=0.02)
    QTest.mouseRelease(viewport, Qt.MouseButton.LeftButton)


def test_each_drag_of_a_slider_is_one_undo_step(user):
    slider = user.control("Sectors").slider
    middle = slider.rect().center()
    user.drag(middle, middle + QPoint(20, 0), slider.rect().topRight(), widget=slider)
    assert user.scene.sectors.count == 48
    user.drag(middle, QPoint(1, 1), widget=slider)
    assert user.scene.sectors.count == 2
    assert user.document.history.count() == 2


def test_undo_reaches_the_scene_from_a_field_that_has_been_entered(user):
    user.type("Speed", "1")
    user.control("Speed").field.setFocus()
    QTest.keyClick(user.control("Speed").field, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    user.settle()
    assert user.control("Speed").field.text() == "1.26"
    assert user.motion.h == 1.26


def _first_areas(user):
    interval = user.document.solution.interval
    first, both = user.motion.swept([interval, 2 * interval])
    return first, both - first


def test_drag_makes_the_sectors_unequal(user):
    user.click("More kinds of law")
    user.type("Transverse force", "-0.02 v_theta")
    first, second = _first_areas(user)
    assert second / first == pytest.approx(math.exp(-0.02 * user.document.solution.interval))


def test_a_held_rotation_and_a_prescribed_velocity_can_be_set_up(user):
    user.click("More kinds of law")
    user.choose("Kind of law", "A force, with the turning rate held")
    user.type("Radial force", "0")
    user.type("ω", "1")
    assert user.motion.at(1.0).r == pytest.approx(math.cosh(1))
    user.choose("Kind of law", "A prescribed velocity")
    user.type("Radial velocity", "r")
    assert user.motion.at(1.0).r == pytest.approx(math.e)
    user.choose("Kind of law", "A force")
    assert user.motion.kind == "bound"


def test_the_dragged_sector_moves_round(user):
    user.click("Drag one sector round")
    solution = user.document.solution
    knob = solution.motion.at(solution.interval / 2)
    user.drag(user.pixel_of(knob.x, knob.y), user.pixel_of(-1, 1.5), user.pixel_of(-3.8, 0))
    middle = user.scene.sectors.movable + solution.interval / 2
    assert middle == pytest.approx(solution.motion.radial_period / 2, rel=0.01)


def test_overlays_and_plots_change_without_a_new_solve(user):
    before = user.motion
    user.unfold("Show")
    user.click("Apsides")
    user.choose("Upper plot", "None")
    user.choose("Grid", "Polar grid")
    view = user.document.solution.scene.view
    assert ("apsides" in view.overlays, view.plots, view.grid) == (False, ("potential",), "polar")
    assert user.motion is before


def test_the_plots_and_the_numbers_catch_up_while_a_drag_is_held(user):
    canvas, slider = user.window.canvas, user.control("μ").slider
    screen, middle = user.window.screen(), slider.rect().center()

    def on_screen():
        """What was really painted; `grab` would paint it all afresh."""
        shot = (
            screen.grabWindow(user.window.winId())
            .toImage()
            .copy(canvas.geometry().translated(canvas.parentWidget().pos()))
        )
        return shot.convertToFormat(QImage.Format.Format_RGB32)

    before, field = on_screen(), user.control("Time each").field
    placeholder = field.placeholderText()
    QTest.mousePress(slider, Qt.MouseButton.LeftButton, pos=middle)
    QTest.mouseMove(slider, middle + QPoint(15, 0))
    user.settle()
    fresh = canvas.grab().toImage().convertToFormat(QImage.Format.Format_RGB32)
    assert fresh != before
    user.wait(lambda: on_screen() == fresh and field.placeholderText() != placeholder)
    QTest.mouseRelease(slider, Qt.MouseButton.LeftButton)
