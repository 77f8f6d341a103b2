"""From a curve to its force, in the real window."""

import math

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from orbitviz.algebra import process
from orbitviz.storage.lessons import locate

ENDLESS = "r = (1 + l + e + θ)^60/1e30 + (l + e θ)^7"


@pytest.fixture
def curious(user):
    user.choose("Activity", "Orbit to force")
    assert user.scene.activity.name == "curve"
    return user


def force_at(user, r):
    return float(user.document.solution.detail.force_at(r))


def test_a_typed_curve_gets_sliders_and_a_force(curious):
    curious.type("Curve", "r = d cos θ")
    curious.click("Add a slider for d")
    assert "cos" in curious.control("Curve").preview.latex
    assert "attractive, as 1/r⁵" in curious.document.solution.detail.sentence
    curious.type("d", "3")
    curious.type("h", "2")
    assert force_at(curious, 1) == pytest.approx(-2 * 3**2 * 2**2)
    curious.press("Ctrl+Z")
    assert force_at(curious, 1) == pytest.approx(-2 * 3**2)


def test_a_lessons_claims_go_with_its_curve(user):
    user.open(locate("cardioid"))
    user.type("Curve", "r = a/θ")
    assert (user.scene.title, user.scene.notes.result) == ("Orbit to force", "")
    user.press("Ctrl+Z")
    assert user.scene.title == "The cardioid"


def test_a_slider_needs_no_new_algebra(curious, monkeypatch):
    monkeypatch.setattr(process, "_ask", lambda *_: pytest.fail("the algebra ran again"))
    QTest.keyClick(curious.control("e").slider, Qt.Key.Key_End)
    curious.settle()
    assert curious.motion.conic.e == pytest.approx(1.8)
    assert force_at(curious, 2) == pytest.approx(-1 / (1.5 * 2**2))


def test_the_range_is_typed_in_degrees_and_can_be_given_back(curious):
    curious.type("θ to", "90")
    assert curious.motion.at(curious.motion.duration).theta == pytest.approx(math.pi / 2)
    curious.type("θ from", "100")
    assert "less than" in curious.control("θ from").fault.text()
    curious.click("Choose θ to suit the curve")
    assert curious.motion.at(curious.motion.duration).theta == pytest.approx(math.tau)


def test_one_click_opens_an_example_as_an_ordinary_scene(curious):
    curious.choose("Example curve", "Pedal: ellipse")
    curious.click("Open as an ordinary scene")
    assert curious.scene.activity.name == "orbit"
    assert (curious.motion.conic.a, curious.motion.conic.b) == pytest.approx((2, 1.6))
    assert curious.control("Radial force").field.text() == "-a*h^2/(b^2*r^2)"
    curious.press("Ctrl+Z")
    assert curious.control("Example curve").box.currentText() == "Pedal: ellipse"


def test_a_curve_with_two_forces_is_explained_and_the_last_one_stays(curious):
    before = curious.motion
    curious.type("Curve", "r = 2 + cos θ + 0.3 sin 2θ")
    assert "No single f(r)" in curious.control("Curve").fault.text()
    assert curious.motion is before


def test_a_numerical_force_says_why_it_cannot_be_opened(curious):
    curious.type("Curve", "r = θ exp(θ/9)")
    control = curious.control("Open as an ordinary scene")
    assert not control.button.isEnabled()
    assert control.reason.isVisible()


def test_closing_in_the_middle_of_the_algebra_ends_it(curious):
    curious.type("Curve", ENDLESS, wait=False)
    curious.wait(lambda: curious.document.worker.fraction > 0.11)
    child = process._child.process
    curious.workspace.close()
    assert child.poll() is not None


@pytest.mark.parametrize("before", ["Conic about a focus", "Cardioid"])
def test_e_is_an_eccentricity_in_keplers_ellipse(curious, before):
    curious.choose("Example curve", before)
    curious.type("Curve", "r = a(1 - e^2)/(1 + e cos θ)")
    curious.click("Add a slider for " + ("e" if before == "Cardioid" else "a"))
    curious.type("e", "0.8")
    curious.type("a", "1")
    assert curious.document.solution.detail.sentence == "The force is attractive, as 1/r²."
    assert (curious.motion.conic.e, curious.motion.conic.a) == pytest.approx((0.8, 1))
    assert not curious.motion.warnings


def test_e_is_eulers_number_in_a_spiral_typed_after_a_conic(curious):
    assert curious.scene.parameters["e"] == 0.6
    curious.type("Curve", "r = e^θ")
    assert force_at(curious, 2) == pytest.approx(-2 / 2**3)
    assert not curious.motion.warnings


def test_a_leftover_p_or_phi_does_not_capture_the_variable(curious):
    curious.type("Curve", "p/r = 1 + e cos(θ - φ)")
    curious.click("Add sliders for p, φ")
    curious.type("p", "1")
    assert force_at(curious, 2) == pytest.approx(-1 / 2**2)
    curious.type("Curve", "r = 1 + cos φ")
    assert force_at(curious, 1.5) == pytest.approx(-3 / 1.5**4)
    curious.type("Curve", "p/r = 1 + 0.5 cos θ")
    if curious.control("Curve").offer.isVisible():
        curious.click("Add a slider for p")
    curious.type("Curve", "p² = 2r")
    assert force_at(curious, 3) == pytest.approx(-1 / (4 * 3**2))


def test_a_parametric_curve_gets_its_sliders(curious):
    curious.type("Curve", "x = a cos t, y = b sin t")
    curious.click("Add sliders for a, b")
    curious.type("b", "1")
    curious.type("a", "2")
    assert force_at(curious, 1.5) == pytest.approx(-1.5 / 2**2)
