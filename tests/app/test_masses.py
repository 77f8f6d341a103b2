"""Under gravity the particle's mass leaves the orbit alone, and the central mass does not."""

import math

import pytest

from orbitviz.editing.laws import with_preset
from orbitviz.editing.masses import central_mass_parameter, with_own_mass
from orbitviz.editing.real_units.centre import with_central_body
from orbitviz.editing.real_units.converting import converted
from orbitviz.editing.typed_law import is_mass_tied
from orbitviz.physics.presets import PRESETS
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import locate
from orbitviz.storage.origin import first_origin
from orbitviz.storage.reading import parse_scene, read_scene
from tests.app.posing import law

OWN, CENTRAL = "Particle's mass", "Central mass"
SAVED = '[force]\nradial = "-mu/r^2"\n{}\n[parameters]\nmu = 1\n[launch]\nr = 1\nv_theta = 0.5'


def lesson(name):
    return read_scene(locate(name))[0]


def place(scene):
    state = (motion := solve_scene(scene).motion).at(0.7 * motion.duration)
    return complex(state.x, state.y)


def open_scene(user, scene):
    user.document.edit("Open", scene.changed({"view.simple": ()}), fresh=True)
    user.settle()
    user.unfold("Force")


def test_a_heavier_earth_keeps_its_year_and_a_heavier_sun_does_not(user):
    open_scene(user, lesson("earth-year").changed({"launch": {"r": 1, "v_theta": "2π/365.25"}}))
    year = user.motion.radial_period
    assert float(user.control(CENTRAL).field.text()) == pytest.approx(1, rel=1e-4)
    user.type(OWN, "2")
    assert user.scene.force.mass == pytest.approx(2 / 332_946, rel=1e-5)  # Earths, in suns
    assert user.motion.radial_period == pytest.approx(year, rel=1e-12)
    user.type(CENTRAL, "4/2")
    assert user.motion.radial_period == pytest.approx(365.25 * math.sqrt((2 / 3) ** 3 / 2), 1e-4)


def test_a_five_kilogram_ball_flies_as_any_other(user):
    open_scene(user, lesson("newtons-cannon").changed({"force.mass": None}))
    before = user.motion
    user.type(OWN, "5")
    assert user.motion.conic.e == pytest.approx(before.conic.e, rel=1e-12)
    assert user.motion.energy == pytest.approx(5 * before.energy)
    assert not user.motion.warnings
    user.type(CENTRAL, "1.2e25 kg")
    assert float(user.control(CENTRAL).field.text()) == pytest.approx(2.009, abs=1e-3)


def test_a_typed_law_is_per_unit_mass_only_if_it_is_gravity_without_m(user):
    user.type(OWN, "4")
    law(user, "-k r")
    k = user.scene.parameters["k"]
    assert user.motion.radial_period == pytest.approx(math.pi * math.sqrt(4 / k))
    for text in ("-G M/r^2", "-G M m/r^2"):
        law(user, text)
        gm = user.scene.parameters["G"] * user.scene.parameters["M"]
        assert user.motion.conic.l == pytest.approx(user.motion.h**2 / gm)


@pytest.mark.parametrize("preset", [it for it in PRESETS if "mu" in it.parameters])
def test_every_preset_of_gravity_ignores_the_mass(preset):
    scene = with_preset(first_origin().latest, preset)
    assert place(scene.changed({"force.mass": 7})) == pytest.approx(place(scene), rel=1e-9)


def test_in_every_lesson_of_gravity_the_law_is_per_unit_mass_or_names_the_mass():
    paths = locate("second-law").parent.glob("*.toml")
    scenes = [read_scene(it)[0] for it in paths if "\n[force]" in it.read_text("utf-8")]
    gravity = [it for it in scenes if central_mass_parameter(it)]
    assert len(gravity) > 30
    assert not [it.title for it in gravity if not (it.force.per_unit_mass or is_mass_tied(it))]


def test_a_saved_scene_keeps_its_meaning():
    as_a_force = parse_scene(SAVED.format("mass = 2"))
    assert solve_scene(as_a_force).motion.conic.l == pytest.approx(0.5)
    assert solve_scene(with_own_mass(as_a_force, 3)).motion.conic.l == pytest.approx(0.75)
    with_no_mass = parse_scene(SAVED.format(""))
    assert solve_scene(with_own_mass(with_no_mass, 3)).motion.conic.l == pytest.approx(0.25)


@pytest.mark.parametrize("mass", [None, 5])
def test_it_holds_through_a_new_centre_and_other_units(mass):
    scene = with_central_body(parse_scene(SAVED.format("")), "earth").changed({"force.mass": mass})
    in_si = converted(scene, "si")
    assert place(in_si.changed({"force.mass": 70})) == pytest.approx(1000 * place(scene), rel=1e-9)
    assert in_si.parameters["mu"] == pytest.approx(3.986004e14, rel=1e-6)


@pytest.mark.parametrize(
    ("radial", "name"),
    [("-mu/r^2 - 1/r^3 - v_r", "mu"), ("V = -mu/r", "mu"), ("-mu/r^3", None), ("mu/r^2", None)],
)
def test_mu_is_called_a_mass_only_where_it_pulls_as_one(radial, name):
    scene = parse_scene(SAVED.format("").replace("-mu/r^2", radial))
    assert central_mass_parameter(scene) == name
