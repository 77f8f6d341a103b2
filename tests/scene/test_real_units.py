"""Constants, central bodies, and converting a scene to other units."""

import math
from pathlib import Path

import pytest
from scipy import constants

from orbitviz import InputError
from orbitviz.editing.completion import completed
from orbitviz.editing.pair_edits import with_two_bodies, without_two_bodies
from orbitviz.editing.real_units.centre import with_central_body
from orbitviz.editing.real_units.converting import converted, relabelled
from orbitviz.scene import units
from orbitviz.scene.amount import written
from orbitviz.scene.parts import Ghost
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import locate
from orbitviz.storage.reading import parse_scene, read_scene
from orbitviz.storage.writing import scene_text
from tests.scene.written import scene

# Metres and seconds in each system's units.
SIZES = {
    "si": (1, 1),
    "km-s": (1e3, 1),
    "au-day": (149597870700, 86400),
    "au-year": (149597870700, 31557600),
    "nuclear": (1e-15, 1e-15 / 299792458),
}


@pytest.mark.parametrize(
    ("system", "law", "name", "value"),
    [
        ("si", "-G/r^2", "G", 6.674e-11),
        ("km-s", "-G/r^2", "G", 6.674e-20),
        ("au-year", "-G M_sun/r^2", "G", 4 * math.pi**2),
        ("au-day", "-G/r^2", "G", 0.01720209895**2),  # Gauss's constant
        ("nuclear", "-hbar/r^2", "hbar", 197.327),
        ("nuclear", "-m_p/r^2", "m_p", 938.272),
        ("si", "-1/(c^2 r^2)", "c", 2.998e8),
    ],
)
def test_a_constant_arrives_with_its_value(system, law, name, value):
    found = scene(f'radial = "{law}"', "r = 1", units=system).parameters[name]
    assert found == pytest.approx(value, rel=1e-4)


def test_the_constants_are_codatas():
    codata = {"G": constants.G, "hbar": constants.hbar, "epsilon_0": constants.epsilon_0}
    codata |= {"m_e": constants.m_e, "m_p": constants.m_p}
    codata["m_alpha"] = constants.value("alpha particle mass")
    found = scene(f'radial = "{" + ".join(codata)}"', "r = 1", units="si").parameters
    assert dict(found) == pytest.approx(codata, rel=1e-8, abs=0)


def test_the_manuals_satellite():
    manual = (Path(__file__).parents[2] / "docs/guide/book-problems.md").read_text(encoding="utf-8")
    orbit = solve_scene(parse_scene(manual.split("```toml")[1].split("```")[0])).motion
    assert (orbit.radial_period, orbit.energy) == pytest.approx((5545, -2.943e10), rel=2e-4)


@pytest.mark.parametrize(("system", "law"), [("none", "-G/r^2"), ("si", "-c/r^3")])
def test_a_name_that_may_be_anything_is_not_given_a_value(system, law):
    with pytest.raises(InputError, match="Unknown name"):
        scene(f'radial = "{law}"', "r = 1", units=system)


def test_a_value_that_is_given_stands():
    assert scene('radial = "-G/r^2"', "r = 1", "G = 2", "si").parameters["G"] == 2


def test_constants_follow_the_units_though_the_other_numbers_are_kept():
    first = scene('radial = "-G M/r^2"', "r = 1", "G = 1, M = 5")
    assert relabelled(first, "si").parameters == {"G": 6.6743e-11, "M": 5}
    assert relabelled(relabelled(first, "si"), "km-s").parameters["G"] == 6.6743e-20


def test_dropping_the_units_keeps_the_numbers():
    first = scene('radial = "-mu/r^2"', 'r = "2R"', "", "km-s", 'run = {central_body = "moon"}')
    bare = relabelled(first, "none")
    assert (bare.launch.r, bare.run.collision_radius) == (3474.8, 1737.4)


# The escape speeds at the mean radius, in km/s, from NASA's planetary fact sheets.
@pytest.mark.parametrize(
    ("body", "speed"), [("sun", 617.7), ("earth", 11.186), ("moon", 2.376), ("jupiter", 60.2)]
)
@pytest.mark.parametrize("law", ["-mu/r^2", "-k r"])
def test_a_central_body_has_its_mass_and_radius(body, speed, law):
    centred = with_central_body(scene(f'radial = "{law}"', "r = 1", "mu = 1, k = 1"), body)
    orbit, (metres, seconds) = solve_scene(centred).motion, SIZES[centred.units]
    mu = orbit.h**2 / orbit.conic.l
    escape = math.sqrt(2 * mu / centred.run.collision_radius) * metres / seconds
    assert escape / 1000 == pytest.approx(speed, rel=1e-3)
    assert orbit.kind == "bound"
    assert not orbit.end


def _assert_same_motion(first, target):
    second = converted(first, target)
    assert parse_scene(scene_text(second)) == second
    length, time = (a / b for a, b in zip(SIZES[first.units], SIZES[target], strict=True))
    before, after = solve_scene(first), solve_scene(second)
    for one, other in zip(
        (before.motion, *before.ghosts), (after.motion, *after.ghosts), strict=True
    ):
        t = 0.37 * one.duration
        start, end = one.at(t), other.at(t * time)
        assert complex(end.x, end.y) == pytest.approx(
            complex(start.x, start.y) * length, rel=1e-7, abs=0
        )
    return second


@pytest.mark.parametrize("target", ["si", "au-day", "nuclear"])
@pytest.mark.parametrize(
    ("force", "launch", "parameters"),
    [
        (
            'radial = "-GMm/r^2", mass = "m"',
            'r = "7000 km", v_theta = "sqrt(1.5GM/r)"',
            "M = 6e24, m = 500",
        ),
        ('radial = "-4e5/r^2"', 'r = 7000, v_theta = "sqrt(5e5/r)"', ""),
        ('radial = "-1/r^2 - 0.1/r^3"', "r_min = 1, r_max = 3", ""),
        ('potential = "-k exp(-r/a)/r", mass = 2', "energy = -0.2, h = 1", "k = 3, a = 5"),
        ('radial = "-k r^n"', "r = 1, v_theta = 0.5", "k = 2, n = -1.5"),
        ('radial = "-g r/R if r < R else -g R^2 u^2"', 'r = "R/2", v_theta = 2', "g = 2, R = 1"),
        (
            'radial = "-k/r^2 - b v_r", transverse = "-b v_theta"',
            "r = 1, v_theta = 1",
            "k = 1, b = 0.01",
        ),
    ],
)
def test_converting_keeps_the_motion(force, launch, parameters, target):
    first = scene(force, launch, parameters, "km-s")
    ghost = Ghost(**first.particle_keys)
    _assert_same_motion(completed(first.changed({"ghosts": [ghost]})), target)


@pytest.mark.parametrize("lesson", ["satellite", "mercury-exaggerated", "rutherford-scattering"])
def test_converting_a_lesson(lesson):
    _assert_same_motion(read_scene(locate(lesson))[0], "si")


def test_converting_gives_each_parameter_its_usual_value_and_keeps_sound_formulas():
    first = scene(
        'radial = "-Z G M m/r^2", mass = "m"',
        'r = "1 au", v_theta = "sqrt(GM/r)"',
        "Z = 1, M = 1.98841e30, m = 5.972e24",
        "si",
        "burns = [{at = 1e7, along = 1000}]",
    )
    second = _assert_same_motion(first, "au-year")
    expected = {"Z": 1, "M": 1, "m": 3.0034e-6, "G": 4 * math.pi**2}
    assert dict(second.parameters) == pytest.approx(expected, rel=1e-4)
    assert (written(second.launch.r), written(second.launch.v_theta)) == ("1 au", "sqrt(GM/r)")


EARTH = 'run.central_body = "earth"'


def test_root_2gr_just_escapes():
    law, launch = 'radial = "-GM/r^2"', 'r = "R", v_r = "sqrt(2gR)"'
    assert solve_scene(scene(law, launch, units="si", more=EARTH)).motion.kind == "marginal"


@pytest.mark.parametrize(
    ("force", "radius"),
    [
        ('radial = "-g r/R"', 0),
        ('potential = "-GM(3R^2 - r^2)/(2R^3) if r < R else -GM/r"', 0),
        ('radial = "-g R^2/r^2"', 6.371e6),
        ('radial = "-g"', 6.371e6),
    ],
)
def test_a_law_that_describes_the_inside_has_no_surface(force, radius):
    assert scene(force, 'r = "2R"', units="si", more=EARTH).run.collision_radius == radius


def test_converting_keeps_the_zero_of_v():
    spring = scene('radial = "-40r", mass = 2', "r = 0.8, speed = 1", units="si")
    energy = solve_scene(converted(spring, "km-s")).motion.energy
    assert energy * 1e6 == pytest.approx(1 + 20 * (0.8**2 - 1))


def test_a_length_in_metres_beside_a_mass_m():
    law, launch = 'radial = "-m g (r - l)", mass = "m"', "r = 1"
    found = scene(law, launch, 'm = "250 g", l = "0.8 m", g = 9.8', units="si").parameters
    assert (found["m"], found["l"]) == (0.25, 0.8)
    with pytest.raises(InputError, match="two ways"):
        scene('radial = "-a"', launch, 'g = 9.8, a = "2 g"', units="si")


def test_degrees_without_their_sign_are_warned_of():
    motion = solve_scene(scene('radial = "-1/r^2"', "r = 1, speed = 1, direction = 60")).motion
    assert 'write "60°"' in motion.warnings[0]


def test_a_beams_energy_takes_a_unit():
    beam = 'scattering = { energy = "5000 keV", b = "0.02 pm" }'
    table = scene('radial = "1/r^2"', "r = 300", units="nuclear", more=beam).scattering
    assert (table.energy, table.b) == pytest.approx((5, 20))


def test_two_bodies_take_the_masses_that_the_law_names():
    law = 'radial = "-G M m/r^2", mass = "m"'
    single = scene(law, "e = 0.5, a = 1", "M = 1, m = 2", units="au-year")
    pair = completed(single.changed(with_two_bodies(single)))
    assert solve_scene(pair).motion.radial_period == pytest.approx(3**-0.5, rel=1e-4)
    assert pair.unit(units.ENERGY) == "M☉ au²/yr²"
    assert completed(pair.changed(without_two_bodies(pair))).force == single.force
