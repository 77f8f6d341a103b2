"""Burns and transfers."""

import math

import numpy as np
import pytest

from orbitviz.solution.quantities import QUANTITIES
from tests.syllabus.course import Run, agree


def test_the_sectors_are_equal_within_each_coast():
    run = Run("one-burn")
    burn, interval = run.scene.burns[0], run.solution.interval
    h = np.where(run.t < burn.at, 1, 1 + burn.along)
    rate, half, energy = run.numbers
    agree(rate, h / 2, 1e-7)
    agree(half, h / 2)
    agree(energy, h**2 / 2 - 1)
    before = np.clip(burn.at - interval * np.arange(12), 0, interval)
    agree(run.sector_areas(), (before + (interval - before) * (1 + burn.along)) / 2)
    assert run.place(burn.at + 1e-12) == pytest.approx(run.place(burn.at - 1e-12), abs=1e-10)


def test_a_radial_burn_leaves_the_sectors_alone():
    run = Run("one-burn", {"burns": [{"at": 2.75, "outward": 0.3}]})
    agree(run.sector_areas(), run.solution.interval / 2)


@pytest.mark.parametrize("name", ["hohmann-transfer", "earth-to-mars"])
def test_speeding_up_twice_ends_on_a_slower_circle(name):
    run = Run(name)
    near, far, mu = run.scene.launch.r, run.p["r_2"], run.p["mu"]
    coast = run.motion.leg_numbers(run.t)
    agree(run.numbers[0], np.array([near, near, far])[coast])
    agree(run.numbers[1], np.array([near, far, far])[coast])
    for leg in run.motion.legs[1:]:
        before, after = run.motion.at(leg.t0 * np.array([1 - 1e-9, 1 + 1e-9])).speed
        assert after > before
    agree(run.state.speed[[0, -1]], np.sqrt(mu / np.array([near, far])))


def test_the_transfer_to_geostationary_orbit_costs_what_the_books_say():
    run = Run("hohmann-transfer")
    spent = np.unique(QUANTITIES["delta_v"].measure(run.motion, run.state))
    assert spent == pytest.approx([0, 2.426, 3.893], abs=1e-3)


def test_mars_is_there_when_the_craft_arrives():
    run = Run("earth-to-mars")
    _, departure, arrival = (coast.t0 for coast in run.motion.legs)
    _, earth, mars = run.solution.motions
    assert arrival - departure == pytest.approx(259, abs=0.5)
    assert float(mars.at(arrival).theta) == pytest.approx(math.pi, abs=2e-3)
    lead = mars.at(departure).theta - earth.at(departure).theta
    assert math.degrees(lead) == pytest.approx(44, abs=0.5)


@pytest.mark.parametrize(
    ("share", "kind", "lands"),
    [(0.5, "bound", True), (1, "circular", False), (1.2, "bound", False), (1.5, "unbound", False)],
)
def test_newtons_cannon(share, kind, lands):
    run = Run("newtons-cannon", {"parameters.v_0": share * math.sqrt(398600.4418 / 7800)})
    assert (run.motion.kind, bool(run.motion.end)) == (kind, lands)
    assert all(shot.end for shot in run.solution.ghosts)
    assert run.motion.conic.e == pytest.approx(abs(share**2 - 1), abs=1e-10)
    assert [it[0] for it in run.numbers] == pytest.approx([7.149, 10.110], abs=1e-3)
