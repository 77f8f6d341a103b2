"""School gravity. Expected values are closed forms, or figures from NASA's fact sheets."""

import cmath
import math

import numpy as np
import pytest

from orbitviz.editing.masses import central_mass, central_mass_setting
from orbitviz.editing.particles import with_chosen
from orbitviz.figure.drawing.theme import DARK
from orbitviz.solution.marks import passages
from orbitviz.solution.solve import solve_scene
from tests.figure.pictures import paint
from tests.syllabus.course import Run, agree

pytestmark = pytest.mark.usefixtures("qapp")

YEAR = 365.256  # days


def test_an_orbit_depends_on_the_suns_mass_and_not_on_the_planets():
    run = Run("light-and-heavy")
    light, heavy = run.solution.motions
    assert heavy.energy == pytest.approx(300 * light.energy)
    agree(heavy.at(run.t).r, run.state.r)
    agree([light.duration, heavy.duration], 1, 1e-4)
    # Twice the mass at the same speed gives a = 2/3, and T² = a³/M.
    name, value = central_mass_setting(run.scene, 2 * central_mass(run.scene))
    doubled = solve_scene(run.scene.changed({f"parameters.{name}": value}))
    agree([it.duration for it in doubled.motions], math.sqrt(8 / 27 / 2), 1e-4)


def test_without_gravity_the_earth_goes_along_the_tangent():
    run = Run("gravity-off")
    off = run.scene.changes[0].at
    later, place = run.t[run.t > off], run.place(off)
    agree(run.place(later), place * (1 + 1j * math.tau * (later - off) / YEAR), 1e-5)
    assert "Sun" in paint(run.solution, off - 1).words
    assert "Sun" not in paint(run.solution, off + 1).words


def test_half_the_suns_mass_turns_a_circle_into_a_parabola():
    run = Run("lighter-sun")
    before, after = run.motion.legs
    assert (before.motion.kind, after.motion.kind) == ("circular", "marginal")
    place = run.place(run.t[run.t > after.t0]) / run.place(after.t0)
    agree(place.imag**2, 4 * (1 - place.real))
    speed, escape = (it[run.t > after.t0] for it in run.numbers)
    agree(speed, escape)


def test_the_moon_falls_as_an_apple_does():
    run = Run("falling-moon")
    dropped = with_chosen(run.scene, 1).changed({"launch.speed": 0})
    moon, apple = solve_scene(dropped).motions
    acceleration, gentler, month = run.numbers
    agree(acceleration, 9.82 / 3600, 1e-3)
    agree(gentler, 3600)
    agree(month, 27.32, 5e-3)
    start = moon.at(0.0)
    falls = float(start.y - moon.at(60.0).y), float(start.r - apple.at(60.0).r)
    agree(falls, 0.5 * 9.82e-3, 1e-3)  # in a minute, as far as in a second on the ground


def test_an_astronaut_falls_with_the_station():
    run = Run("weightless")
    gravity, minutes = run.numbers
    assert (round(gravity[0]), round(minutes[0])) == (89, 93)
    astronaut = run.solution.motions[1].at(run.t)
    gap = abs(astronaut.x + 1j * astronaut.y - run.place(run.t))
    agree(gap, gap[0])


def test_only_the_geostationary_satellite_stays_over_the_town():
    run = Run("hovering-satellite")
    agree(run.state.r, 42164, 1e-5)
    for t in (20_000, 61_000):
        picture = paint(run.solution, t, (640, 400))
        ground = next(picture.places(it)[0] for it, ink in picture.lines if ink == DARK.tool)
        states = (motion.at(t) for motion in run.solution.motions)
        leads = [abs(cmath.phase(complex(it.x, it.y) / ground)) for it in states]
        assert leads[0] < 1e-4 and min(leads[1:]) > 0.1


def test_jupiters_moons_weigh_it_and_fill_in_the_table():
    run = Run("jupiters-moons")
    days = sorted(motion.duration / 86400 for motion in run.solution.motions)
    assert days == pytest.approx([1.769, 3.551, 7.155, 16.689], rel=1e-3)
    agree(run.numbers[0], 1.898e27, 1e-3)
    for day, timed in ((1, 0), (5, 2), (16.7, 4)):
        assert paint(run.solution, day * 86400, part="periods").words.count("41.7") == timed
        names = {"Io", "Europa", "Ganymede", "Callisto"}
        assert len(names & set(paint(run.solution, day * 86400, part="third_law").words)) == timed


@pytest.mark.parametrize("e", [0.3, 0.85])
def test_a_round_and_a_thin_orbit_finish_together(e):
    run = Run("round-and-thin", {"launch.e": e})
    for motion in run.solution.motions:
        agree(motion.r_min + motion.r_max, 2)
        agree(motion.duration, YEAR / 365.25, 1e-5)


def test_the_seasons_have_their_true_lengths():
    days = [it.until - it.t for it in passages(Run("seasons").solution).found]
    # Meeus, Astronomical Algorithms, for the year 2000.
    np.testing.assert_allclose(days, [92.76, 93.65, 89.84, 88.99], atol=0.02)


@pytest.mark.parametrize("name", ["conics", "gravitational-focusing", "earth-year", "weightless"])
def test_the_orbiting_mass_changes_no_number_about_the_orbit(name):
    heavy = {"force.mass": 5} | ({"scattering.energy": 5} if "focusing" in name else {})
    agree(Run(name, heavy).numbers, Run(name).numbers, 1e-7)
