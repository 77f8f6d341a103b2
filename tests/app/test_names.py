"""How the window reads m, e, constants and leftover parameters."""

import math

import pytest

from orbitviz.scene.amount import written
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text
from tests.app.posing import enter, fill, launch_by, law, real_units

TIE = "m is the particle's mass"


def test_a_factor_m_is_the_mass_so_that_it_leaves_the_orbit_alone(user):
    orbit = user.motion
    user.type("Radial force", "-GMm/r^2")
    user.click("Add sliders for G, M, m")
    assert user.control(TIE).box.isChecked()
    fill(user, M=1, m=1000)
    assert (user.motion.r_max, user.motion.energy) == pytest.approx(
        (orbit.r_max, 1000 * orbit.energy)
    )
    assert not user.motion.warnings
    assert parse_scene(scene_text(user.scene)) == user.scene


def test_m_can_be_untied_and_stays_so(user):
    law(user, "-m/r^2")
    user.click(TIE)
    user.type("m", "2")
    law(user, "-2m/r^2")
    assert not user.control(TIE).box.isChecked()
    assert user.control("Particle's mass").field.text() == "1"
    assert user.motion.conic.l == pytest.approx(1.26**2 / 4)
    assert not user.motion.warnings
    user.click(TIE)
    assert user.motion.conic.l == pytest.approx(1.26**2 / 2)


def test_the_mass_outlasts_a_law_that_has_no_m(user):
    user.type("Particle's mass", "4")
    law(user, "V = -m/r")
    assert user.scene.parameters["m"] == 4
    law(user, "-r")
    assert user.control("Particle's mass").field.text() == "4"
    assert dict(user.scene.parameters) == {}


def test_e_is_offered_as_a_charge(user):
    user.type("Radial force", "2Ze^2/r^2")
    user.click("Add sliders for Z, e")
    fill(user, Z=79, e=1.2)
    assert user.motion.energy == pytest.approx(1.26**2 / 2 + 2 * 79 * 1.44)


@pytest.mark.parametrize("text", ["-e^(-r)", "-ke^{-r}"])
def test_an_earlier_e_does_not_capture_an_exponential(user, text):
    law(user, "-e^2/r^2", e=0.6)
    law(user, text)
    assert "e" not in user.scene.parameters
    assert user.motion.energy == pytest.approx(1.26**2 / 2 - math.exp(-1))


def test_e_may_be_a_charge_and_a_base_in_one_law(user):
    law(user, "V = -e^2 e^(-r/a)/r", e=2, a=3)
    assert user.motion.energy == pytest.approx(1.26**2 / 2 - 4 * math.exp(-1 / 3))


def test_e_in_a_curve(user):
    user.choose("Activity", "Orbit to force")
    user.type("Curve", "r = e^θ")
    assert "e" not in user.scene.parameters
    end = user.motion.at(user.motion.duration / 2)
    assert end.r == pytest.approx(math.exp(end.theta))
    user.type("Curve", "r = a(1 - e^2)/(1 + e cos θ)")
    user.click("Add sliders for a, e")
    assert (user.motion.conic.e, user.motion.conic.a) == pytest.approx((0.5, 2))


def test_an_earlier_p_does_not_capture_a_pedal_equation(user):
    user.choose("Activity", "Orbit to force")
    enter(user, "Curve", "r = p/(1 + e cos θ)")
    enter(user, "Curve", "p^2 = 2r")
    assert (user.motion.kind, user.motion.r_min) == ("marginal", pytest.approx(2))


def test_a_parameter_of_an_older_law_is_asked_for_afresh(user):
    law(user, "-k r", k=100)
    law(user, "-1/r^2")
    user.type("Radial force", "-k/r^2")
    assert user.control("Radial force").offer.isVisible()


def test_a_letter_is_a_constant_only_in_the_law_that_shows_it_to_be(user):
    real_units(user, "SI: m, s, kg")
    law(user, "-k r", k=20)
    law(user, "-k e^2/r^2")
    in_coulombs = user.motion.potential(1.0)
    law(user, "-e^2/r^2")
    assert (in_coulombs, user.motion.potential(1.0)) == pytest.approx(
        [-2.30708e-28] * 2, rel=1e-5, abs=0
    )


def test_e_in_a_number_field_is_offered_too_in_one_undo_step(user):
    user.type("Speed", "sqrt(mu(1 + e)/r)")
    user.click("Add a slider for e")
    assert user.document.history.count() == 1
    user.type("e", "0.9")
    assert user.motion.conic.e == pytest.approx(0.9)
    law(user, "-e^(-r)")
    assert user.scene.force.radial == "- exp(-r)"


def test_a_typed_potential_shows_its_force(user):
    law(user, "U = ½ k r²", k=4)
    assert user.scene.force.potential == "U = ½ k r²"
    assert user.control("Radial force").derived.isVisible()
    assert "k" in user.control("Radial force").derived.latex
    law(user, "-k r")
    assert not user.control("Radial force").derived.isVisible()
    assert user.scene.force.potential_zero == "centre"
    law(user, "-k/r^2")
    assert user.scene.force.potential_zero is None


def test_the_zero_of_v_follows_an_exponent(user):
    law(user, "-k r^n")
    assert user.motion.potential_zero == "centre"
    fill(user, n=-2)
    assert user.motion.potential_zero == "infinity"
    fill(user, n=0)
    assert user.motion.potential_zero == "centre"


def test_a_formula_is_followed_until_the_launch_is_dragged(user):
    fill(user, Speed="sqrt(2mu/r)", Direction=60, μ=2, Radius=0.9)
    assert user.motion.kind == "marginal"
    assert user.control("Speed").field.text() == "sqrt(2mu/r)"
    user.clock.seek(0)
    user.drag(user.pixel_of(0.9, 0), user.pixel_of(0.5, 0.5))
    user.wait(lambda: "sqrt" not in user.control("Speed").field.text())  # the panel trails a drag
    assert float(user.control("Speed").field.text()) == pytest.approx(math.sqrt(4 / 0.9), rel=1e-4)
    user.press("Ctrl+Z")
    assert written(user.scene.launch.speed) == "sqrt(2mu/r)"


def test_a_direction_follows_its_parameter(user):
    fill(user, Direction="α°", α=30)
    assert (user.motion.h, user.control("Direction °").field.text()) == (pytest.approx(0.63), "α°")


def test_a_launch_by_e_gives_way_to_another_law(user):
    launch_by(user, "e and a", e=0.9)
    start = user.motion.problem.launch
    law(user, "-r")
    assert user.motion.problem.launch == start
    assert user.control("Speed").isVisible()


def test_changing_the_units_offers_to_convert(user):
    real_units(user, centre="The Earth")
    r, period = user.scene.launch.r, user.motion.radial_period
    user.choose("Units", "SI: m, s, kg")
    assert user.scene.units == "km-s"
    user.click("Convert")
    assert (user.scene.launch.r, user.motion.radial_period) == pytest.approx((1000 * r, period))


def test_a_unit_of_the_wrong_kind_is_refused_beside_its_field(user):
    real_units(user, "SI: m, s, kg")
    user.type("Radius", "3 km/s")
    assert "km/s" in user.control("Radius").fault.text()
    assert user.scene.launch.r == 1
