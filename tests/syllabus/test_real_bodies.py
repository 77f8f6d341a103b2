import numpy as np
import pytest

import orbitviz
from orbitviz.solution.planets import PLANETS, SUN_GM, planet_motion
from tests.syllabus.course import Run, agree

SIDEREAL_DAYS = (87.969, 224.701, 365.256, 686.980, 4332.6, 10759, 30687, 60190)  # NASA, rounded


def test_earths_year():
    run = Run("earth-year")
    assert run.motion.radial_period == pytest.approx(365.256363, rel=1e-4)
    agree(run.numbers[0], 365.256363, 1e-4)
    assert run.motion.at(0).speed * 149597870.7 / 86400 == pytest.approx(30.29, abs=0.005)


def test_halleys_period():
    motion = Run("halleys-comet").motion
    agree((motion.r_min, motion.conic.e), (0.585978, 0.967143))
    assert motion.radial_period == pytest.approx(75.3, abs=0.05)


def test_mercurys_advance():
    run = Run("mercury-precession")
    agree(run.numbers[2], 42.98, 0.1 / 42.98)
    agree(run.numbers[0], run.numbers[1], 1e-4)
    # Once more from positions: where the perihelion is after a century of orbits.
    last = run.motion.apsides(99, 100)[0][-1]
    turned = np.degrees(np.angle(run.place(last))) * 3600
    assert turned * 100 / last == pytest.approx(42.98, abs=0.1)


def test_the_exaggerated_advance_tends_to_the_first_order_formula():
    measured, formula, _ = Run("mercury-exaggerated", {"parameters.X": 1000}).numbers
    agree(measured, formula, 1e-3)
    agree(formula * 3600 / 1000, 42.98 * 0.2408467 / 100, 1e-3)


def test_the_transfer_orbit_touches_a_circle_of_one_sidereal_day():
    run = Run("satellite")
    _, circle = run.solution.motions
    assert circle.kind == "circular"
    assert circle.duration == pytest.approx(86164.09, abs=0.05)
    agree(run.motion.r_max, circle.r_max)
    assert Run("satellite", {"launch.v_theta": 7.6}).motion.end.reason == "collision"


@pytest.mark.parametrize(("planet", "days"), list(zip(PLANETS, SIDEREAL_DAYS, strict=True)))
def test_each_planets_period_observed_and_solved(planet, days):
    assert planet.period * 365.25 == pytest.approx(days, rel=4e-4)
    # The Sun alone is pulling, and Jupiter's mass is a thousandth of it.
    assert planet_motion(planet).radial_period == pytest.approx(planet.period, rel=1e-3)


@pytest.mark.parametrize("planet", [PLANETS[0], PLANETS[3]], ids=lambda it: it.name)
def test_the_planets_keep_to_jpls_positions(planet):
    table = orbitviz.load(f"{planet.name.lower()}-measured").measurements.data
    days, x, y, z = np.loadtxt(table.splitlines(), delimiter=",", skiprows=2).T
    state = planet_motion(planet).at(days / 365.25)
    agree(state.r, np.sqrt(x * x + y * y + z * z), 1e-3)
    assert np.abs(np.angle((state.x + 1j * state.y) / (x + 1j * y))).max() < 0.005


@pytest.mark.parametrize(("name", "count"), [("inner-planets", 4), ("third-law-planets", 8)])
def test_a_planet_lesson_follows_its_planets(name, count):
    run = Run(name)
    motions = {it.scene.name: it.motion for it in run.solution.particles}
    agree(run.p["mu"], SUN_GM)
    for planet in PLANETS[:count]:
        state, true = motions[planet.name].at(run.t), planet_motion(planet).at(run.t)
        agree(state.x + 1j * state.y, true.x + 1j * true.y, 1e-4)
