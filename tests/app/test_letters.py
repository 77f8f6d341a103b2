"""Letters that have a meaning of their own do not become sliders, and new sliders differ."""

import math

import pytest

from tests.app.posing import enter, fill, law


def test_a_pedal_equation_with_its_letters_run_together(user):
    user.choose("Activity", "Orbit to force")
    user.type("Curve", "r^2 = 2ap")
    user.click("Add a slider for a")
    a = user.scene.parameters["a"]
    assert user.document.solution.detail.force_at(1.5) == pytest.approx(-8 * a**2 / 1.5**5)


def test_a_typed_ellipse_does_not_start_as_a_circle(user):
    user.choose("Activity", "Orbit to force")
    enter(user, "Curve", "x^2/a^2 + y^2/b^2 = 1")
    a, b = (user.scene.parameters[name] for name in "ab")
    assert a > b != 1
    assert user.document.solution.detail.force_at(1.5) == pytest.approx(-1.5 / (a * b) ** 2)


def test_new_sliders_of_a_law_differ(user):
    law(user, "-k(1 + b cos θ)/r^n - c/r^4")
    values = user.scene.parameters
    assert len(set(values.values())) == 4
    assert values["b"] < 1 and values["n"] % 1


def test_h_and_x_are_quantities_of_the_motion(user):
    law(user, "-1/r^2 - 0.19h^2/r^3")
    assert not user.scene.parameters
    assert user.motion.apsidal_angle == pytest.approx(math.pi / 0.9)
    assert r"h = r^2\dot\theta" in user.control("Radial force").preview.latex
    user.type("Radial force", "-kx")
    user.click("Add a slider for k")
    assert "write r" in user.motion.warnings[0]


def test_p_is_an_attraction_per_unit_mass(user):
    law(user, "P = k/r²", k=2)
    user.unfold("Force")
    assert user.motion.conic.l == pytest.approx(1.26**2 / 2)
    assert user.control("Radial force").preview.latex.startswith(r"P = {\frac")
    assert user.control("Radial force").derived.isVisible()


def test_u_and_v_are_constants_of_a_prescribed_velocity(user):
    user.click("More kinds of law")
    user.choose("Kind of law", "A prescribed velocity")
    enter(user, "Radial velocity", "u")
    enter(user, "Transverse velocity", "v")
    fill(user, u=0.5, v=2)
    state = user.motion.at(2.0)
    assert (state.r, state.theta) == pytest.approx((2, 4 * math.log(2)))
