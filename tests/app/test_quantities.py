"""Numbers with units, typed in the window."""

import pytest
from PySide6.QtWidgets import QLabel

from tests.app.posing import fill, law, real_units


def test_numbers_are_read_as_a_book_prints_them(user):
    real_units(user, centre="The Earth")
    for text, r in (("R + 35 786 km", 42_157), ("R + 100 nmi", 6556.2), ("2 Re", 12_742)):
        fill(user, Radius=text)
        assert user.scene.launch.r == pytest.approx(r)
    fill(user, Speed="7 km/s + 360 km/h")
    assert user.motion.h == pytest.approx(12_742 * 7.1)


def test_a_parameter_takes_any_unit_and_two_readings_are_refused_beside_it(user):
    real_units(user, "SI: m, s, kg")
    law(user, "-m k (r - l)", m="2 kg + 500 g", k="2 kNm^-1", l="0.8 m")
    values = {"m": 2.5, "k": 2000, "l": 0.8}
    assert dict(user.scene.parameters) == pytest.approx(values)
    for text, offered in (("0.8m", "0.8*m or 0.8 metre"), ("2π/90 min", "2π/(90 min)")):
        user.type("l", text)
        assert offered in user.control("l").fault.text()
    assert dict(user.scene.parameters) == pytest.approx(values)


def test_arithmetic_with_an_angle_is_in_the_unit_that_the_field_shows(user):
    real_units(user, centre="The Sun")
    fill(user, Speed="60 cos 60°")
    assert user.control("Speed").field.text() == "30"


def test_new_sliders_of_a_number_differ(user):
    fill(user, Radius="a + b")
    assert len({user.scene.parameters[name] for name in ("a", "b", "mu")}) == 3


def test_a_unit_in_a_law_is_refused_and_a_parameter_shows_its_own(user):
    real_units(user, "SI: m, s, kg")
    user.type("Radial force", "-k r if r < 2 km else 0")
    assert "“2 km” has a unit" in user.control("Radial force").fault.text()
    law(user, "-r/T^2", T="1 hour 30 min")
    assert "= 5400 s" in [it.text() for it in user.control("T").findChildren(QLabel)]


def test_a_formula_that_the_worker_refuses_stays_in_its_field(user):
    user.type("Radius", "1 - mu")
    assert user.control("Radius").fault.text().startswith("Radius must be greater than 0")
    assert (user.control("Radius").field.text(), user.scene.launch.r) == ("1 - mu", 1)
