"""Formulas and units in number fields."""

import math
import random
import subprocess
import sys

import pytest

from orbitviz import InputError
from orbitviz.editing.amounts.scope import Scope
from orbitviz.editing.completion import completed
from orbitviz.scene import units
from orbitviz.scene.parts import Ghost, Launch
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text
from tests.scene.written import motion, scene

SI = Scope(units.UNIT_SYSTEMS["si"], {"k": 7.0, "m": 3.0, "c": 2.0, "R": 5.0}, r=4.0)
KEPLER = 'radial = "-mu/r^2"'


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("sqrt(1.9)", units.SPEED, math.sqrt(1.9)),
        ("√(2k/r)", units.SPEED, math.sqrt(3.5)),
        ("2²", units.LENGTH, 4),
        ("10⁻³", units.LENGTH, 1e-3),
        ("50 km/s", units.SPEED, 5e4),
        ("7.8km/s", units.SPEED, 7800),
        ("36 km/h", units.SPEED, 10),
        ("3 m s^-1", units.SPEED, 3),
        ("3 m·s⁻¹", units.SPEED, 3),
        ("60 mph", units.SPEED, 26.8224),
        ("1.5e8 km", units.LENGTH, 1.5e11),
        ("1.5 × 10^8 km", units.LENGTH, 1.5e11),
        ("1.5×10⁸ km", units.LENGTH, 1.5e11),
        ("6771 km", units.LENGTH, 6.771e6),
        ("384 400 km", units.LENGTH, 3.844e8),
        ("1,496,000 km", units.LENGTH, 1.496e9),
        ("1,5 km", units.LENGTH, 1500),
        ("2 m", units.LENGTH, 2),
        ("2 m", units.MASS, 6),
        ("2 R", units.LENGTH, 10),
        ("0.1 c", units.SPEED, 0.2),
        ("R + 400 km", units.LENGTH, 400_005),
        ("R_E + 400 km", units.LENGTH, 6.771e6),
        ("sqrt(k/(R + 2 km))", units.SPEED, math.sqrt(7 / 2005)),
        ("R + 8848 m", units.LENGTH, 8853),
        ("R + 4×10^5 m", units.LENGTH, 400_005),
        ("0.1m + R", units.LENGTH, 5.1),
        ("1 + 2 m", units.MASS, 7),
        ("sqrt(2 m k)", units.SPEED, math.sqrt(42)),
        ("sqrt(k/(R + 2 metres))", units.SPEED, 1),
        ("R + 200 miles", units.LENGTH, 321_873.8),
        ("7500 ms^-1", units.SPEED, 7500),
        ("24 h", None, 86400),
        ("1 AU", units.LENGTH, 149_597_870_700),
        ("0.529 Å", units.LENGTH, 0.529e-10),
        ("100 miles", units.LENGTH, 160_934.4),
        ("500 g", units.MASS, 0.5),
        ("1000 kg", units.MASS, 1000),
        ("90 min", units.TIME, 5400),
        ("2 h", units.TIME, 7200),
        ("27.3 days", units.TIME, 27.3 * 86400),
        ("5 MeV", units.ENERGY, 5e6 * 1.602176634e-19),
        ("30°", units.PURE, math.pi / 6),
        ("π/2 rad", units.PURE, math.pi / 2),
        ("6.674e-11 N m^2/kg^2", None, 6.674e-11),
        ("398600 km³/s²", None, 3.986e14),
        ("100 N/m", None, 100),
        ("1.6e-19 C", None, 1.6e-19),
    ],
)
def test_a_number_as_a_book_prints_it(text, dimension, value):
    assert SI.evaluate(text, dimension) == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize(
    ("text", "dimension", "cause"),
    [
        ("3 km/s", units.LENGTH, "“km/s” is a speed. A length is wanted"),
        ("3 km", units.SPEED, "“km” is a length"),
        ("R + 3 km/s", units.LENGTH, "“km/s” is a speed"),
        ("6,371 km", units.LENGTH, "6371 km or 6.371 km"),
        ("sqrt(k/(c + 2 m))", units.SPEED, "two ways"),
        ("k + 2 m", None, "two ways"),
        ("2 a", units.TIME, "Unknown name “a”"),
        ("2 mu", None, "Unknown name “mu”"),
        ("3 furlongz", units.LENGTH, "furlongz"),
        ("sqrt(-1)", units.LENGTH, "no finite, real value"),
        ("9^9^9 km", units.LENGTH, "no finite, real value"),
        ("2 t", units.LENGTH, "“t”"),
        ("__import__('os')", units.LENGTH, "_"),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(text, dimension, cause):
    with pytest.raises(InputError, match=cause):
        SI.evaluate(text, dimension)


@pytest.mark.parametrize("parameters", ["mu = 1", "mu = 1, k = 2, m = 3"])
def test_a_scene_without_units_refuses_one(parameters):
    with pytest.raises(InputError, match="no units, so “km”") as refusal:
        scene(KEPLER, 'r = "5 km"', parameters)
    assert refusal.value.field == "launch.r"


def test_no_text_raises_anything_but_a_refusal():
    rng = random.Random(3)
    pieces = ["2", "1e3", " ", " ", "km", "/", "s", "^", "(", ")", "m", "°", "-", ",", "r", "degC"]
    for _ in range(1500):
        text = "".join(rng.choices(pieces, k=rng.randint(0, 7)))
        try:
            assert not math.isnan(SI.evaluate(text, rng.choice([units.LENGTH, None])))
        except InputError:
            continue


def test_a_launch_follows_its_parameters_until_it_is_given_numbers():
    first = scene(KEPLER, 'r = "2a", v_theta = "sqrt(2mu/r)"', "mu = 1, a = 1")
    later = completed(first.changed({"parameters.mu": 9, "parameters.a": 4}))
    assert (later.launch.r, later.launch.v_theta) == (8, 1.5)
    dragged = completed(later.changed({"launch": Launch(8.0, v_theta=1.5)}))
    assert dragged != later
    assert completed(dragged.changed({"parameters.mu": 1})).launch.v_theta == 1.5


def test_parameters_may_be_formulas_in_each_other_but_not_in_a_circle():
    assert scene(KEPLER, "r = 1", 'mu = "G M", M = "2G", G = 3').parameters["mu"] == 18
    with pytest.raises(InputError, match="in terms of the other"):
        scene(KEPLER, "r = 1", 'mu = "2k", k = "mu/2"')


def test_a_formula_is_checked_as_a_number_would_be():
    with pytest.raises(InputError, match=r"launch\.r must be greater than 0"):
        scene(KEPLER, 'r = "1 - mu"', "mu = 1")


@pytest.mark.parametrize(
    "launch",
    [
        'r = "R + 400 km", v_theta = "sqrt(GM/r)", v_r = "0 km/s"',
        'r = "7000 km", speed = "sqrt(GM/r)", direction = "80°"',
        'e = 0.1, a = "2R", clockwise = true',
        'r_min = "2R", r_max = 42164',
        "energy = -20, h = 60000",
    ],
)
def test_what_was_written_is_saved_with_its_ghosts(launch):
    run = 'run = {central_body = "earth", duration = "90 min", collision = "bounce"}'
    first = scene('potential = "-GMm/r", mass = "m"', launch, "m = 1", "km-s", run)
    ghost = Ghost(**first.particle_keys)
    first = completed(first.changed({"ghosts": [ghost], "parameters.M": 7e24}))
    text = scene_text(first)
    assert parse_scene(text) == first
    assert parse_scene(text).ghosts[0].launch.v_theta != first.launch.v_theta
    assert 'mass = "m"' in text
    assert "collision_radius" not in text


def test_a_mass_of_one_that_was_chosen_is_saved():
    untied = scene('radial = "-m/r^2", mass = 1', "r = 1, v_theta = 1", "m = 2")
    assert "mass = 1" in scene_text(untied)


@pytest.mark.parametrize(
    ("force", "launch", "parameters", "warning"),
    [
        ('radial = "-k m/r^2"', "r = 1", "k = 1, m = 2", "mass"),
        ('potential = "-m/r"', "r = 1", "m = 2", "mass"),
        ('radial = "-m/r^2 - 0.1v_r"', "r = 1, v_theta = 1", "m = 2", "mass"),
        ('radial = "-m/r^2", mass = 1', "r = 1", "m = 2", None),
        ('radial = "-1/r^m"', "r = 1", "m = 2", None),
        ('potential = "Z e^2/r"', "r = 1", "Z = 2", "2.718"),
        ('radial = "-1/r^2"', 'r = 1, v_theta = "sqrt(1 + e)"', "", "2.718"),
        ('radial = "-e^(-r)"', "r = 1", "e = 0.6", "exp"),
        ('radial = "-e^(-r)"', "r = 1", "", None),
    ],
)
def test_a_file_keeps_its_reading_of_e_and_m_and_warns(force, launch, parameters, warning):
    warnings = motion(force, launch, parameters).warnings
    assert [warning in it for it in warnings] == ([True] if warning else [])


@pytest.mark.parametrize("law", ["-GM/r^2", "-mu/r^2"])
def test_gravity_without_its_m_is_not_quietly_divided_by_the_mass(law):
    earth = {"units": "si", "more": 'run = {central_body = "earth"}'}
    (warning,) = motion(f'radial = "{law}", mass = "1000 kg"', 'r = "2R"', **earth).warnings
    assert "divided by the mass of 1000" in warning


def test_pint_is_not_imported_until_a_unit_is_met():
    program = (
        "import sys; from tests.scene.written import scene;"
        "scene('radial = \"-GM/r^2\"', 'r = \"2R_E\", v_theta = \"sqrt(GM/r)\"', 'M = 6e24', 'si');"
        "sys.exit('pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
