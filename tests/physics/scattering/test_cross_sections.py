"""Cross-sections against closed forms (Landau and Lifshitz, Mechanics, §18-19) and quadrature."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from orbitviz.errors import InputError
from orbitviz.formula import parse, parse_potential
from orbitviz.physics.problem import ForceLaw, Launch, Problem
from orbitviz.physics.scattering.cross_section import cross_sections
from orbitviz.progress import unwatched

DEGREES = np.array([0.01, 0.3, 3, 10, 30, 60, 90, 120, 150, 170, 179.9])
SEEN = np.radians(DEGREES)
LENNARD_JONES = "4(1/r^12 - 1/r^6)"


def target(potential, energy=1.0, mass=1.0, **run):
    law = ForceLaw.from_potential(parse_potential(potential), parse("0"), mass)
    with np.errstate(all="ignore"):
        return cross_sections(Problem(law, {}, Launch(1e3), **run), law, energy, unwatched)


def square_well(n, radius, angle):
    c = np.cos(angle / 2)
    refracted = radius**2 * n**2 / (4 * c) * (n * c - 1) * (n - c) / (1 + n**2 - 2 * n * c) ** 2
    return np.where(c > min(n, 1 / n), refracted, 0)


@pytest.mark.parametrize("seed", range(6))
def test_rutherford_of_either_sign_at_any_scale(seed):
    mass, energy, d = 10 ** np.random.default_rng(seed).uniform(-25, 25, 3)
    found = target(f"{(-1) ** seed * d * energy}/r", energy, mass)
    seen = np.append(SEEN, math.pi)
    assert found.differential(seen) * np.sin(seen / 2) ** 4 / (d / 4) ** 2 == pytest.approx(1, 1e-3)
    assert (found.total, found.capture, found.differential(np.zeros(1))) == (None, 0, math.inf)
    assert not found.deflections.rainbows + found.deflections.glories


@pytest.mark.parametrize(
    ("potential", "run"),
    [
        ("0", {"collision_radius": 1.5, "collision": "bounce"}),
        ("inf if r < 1.5 else 0", {}),
        ("7 if r < 1.5 else 3", {}),
    ],
)
def test_a_hard_sphere(potential, run):
    found = target(potential, **run)
    assert found.differential(np.radians([0, *DEGREES, 180])) == pytest.approx(1.5**2 / 4, 1e-3)
    assert (found.total, found.capture) == (pytest.approx(math.pi * 1.5**2), 0)
    assert not found.deflections.rainbows + found.deflections.glories


@pytest.mark.parametrize("depth", [0.01, 0.5, 3, 400])
def test_a_square_well_refracts(depth):
    found = target(f"-{depth} if r < 2 else 0")
    expected = square_well(math.sqrt(1 + depth), 2, SEEN)
    assert found.differential(SEEN) == pytest.approx(expected, 1e-3)
    assert (found.total, found.capture) == (pytest.approx(4 * math.pi), 0)


def test_a_low_step_both_refracts_and_reflects():
    n = math.sqrt(1 - 0.6)
    reflected = np.where(np.cos(SEEN / 2) > n, 2**2 / 4, 0)
    found = target("0.6 if r < 2 else 0").differential(SEEN)
    assert found == pytest.approx(np.abs(square_well(n, 2, SEEN)) + reflected, 1e-3)


def test_a_coulomb_field_cut_off_at_a_radius():
    # V = k/r − k/R inside R gives Rutherford's law with its forward peak filled in.
    k, radius = 0.7, 3
    found = target(f"{k}/r - {k}/{radius} if r < {radius} else 0")
    x = k / (2 * radius)
    expected = (radius * x * (1 + x) / 2) ** 2 / (x**2 + (1 + 2 * x) * np.sin(SEEN / 2) ** 2) ** 2
    assert found.differential(SEEN) == pytest.approx(expected, 1e-3)
    assert found.total == pytest.approx(math.pi * radius**2)


@pytest.mark.parametrize(("c", "tolerance"), [(1, 1e-3), (-1, 2e-3)])
def test_an_inverse_cube_is_summed_over_every_way_round(c, tolerance):
    # b² = c(π − Θ)²/(Θ(2π − Θ)), at every Θ that is seen as the same angle.
    turns = math.tau * np.arange(4000)[:, None]
    angle = SEEN[None] if c > 0 else -np.vstack([turns + SEEN, turns + math.tau - SEEN])
    terms = np.abs(math.pi**2 * (math.pi - angle) / (angle * (math.tau - angle)) ** 2)
    found = target(f"{c}/r^2")
    assert found.differential(SEEN) * np.sin(SEEN) == pytest.approx(terms.sum(axis=0), tolerance)
    assert found.capture == pytest.approx(math.pi * (c < 0))


@pytest.mark.parametrize("n", [2.5, 3, 4, 6, 12])
def test_capture_by_a_power_law(n):
    expected = math.pi * n * (n - 2) ** ((2 - n) / n) * (5 / (2 * 0.3)) ** (2 / n)
    found = target(f"-5/r^{n}", 0.3)
    assert found.capture == pytest.approx(expected, 1e-9)
    assert found.deflections.orbiting == [pytest.approx(math.sqrt(expected / math.pi))]


@pytest.mark.parametrize(
    ("potential", "factor", "total"),
    [("-3/r", 4, None), ("1/r", 0, None), ("0.4/r", 0.6, None), ("0", 1, 1)],
)
def test_capture_by_a_body(potential, factor, total):
    found = target(potential, 2, collision_radius=0.5)
    assert found.capture == pytest.approx(math.pi * 0.25 * factor)
    assert found.total == (total and pytest.approx(math.pi * 0.25))


@pytest.mark.parametrize("potential", ["-1/r^1.9", "-exp(-r^2)", "-exp(-r)/r", LENNARD_JONES])
def test_a_milder_centre_captures_nothing_and_a_fading_force_has_no_total(potential):
    found = target(potential)
    assert (found.capture, found.total) == (0, None)


def lennard_jones_deflection(b, energy):
    def spare(u):
        return 1 - (b * u) ** 2 - 4 * (u**12 - u**6) / energy

    grid = np.linspace(0, 2, 20_001)
    first = np.argmax(spare(grid) < 0)
    top = brentq(spare, grid[first - 1], grid[first], xtol=1e-15)
    swept = quad(lambda s: 2 * s * top / math.sqrt(spare(top * (1 - s * s))), 0, 1, epsabs=1e-10)
    return math.pi - 2 * b * swept[0]


def test_inside_a_rainbow_three_paths_reach_one_angle():
    def deflection(b):
        return lennard_jones_deflection(b, 3)

    rainbow = minimize_scalar(deflection, bounds=(1, 2), options={"xatol": 1e-7})
    seen = math.radians(20)
    brackets = [(seen, 0.1, 1.2), (-seen, 0.1, rainbow.x), (-seen, rainbow.x, 4)]
    aims = [brentq(lambda b, a=a: deflection(b) - a, low, high) for a, low, high in brackets]
    expected = sum(b * 2e-4 / abs(deflection(b + 1e-4) - deflection(b - 1e-4)) for b in aims)
    found = target(LENNARD_JONES, 3)
    table = found.deflections
    assert table.rainbows == [pytest.approx((rainbow.x, rainbow.fun), 1e-4)]
    assert table.glories == [pytest.approx((brentq(deflection, 0.5, rainbow.x), 0), 1e-5)]
    assert sorted(table.paths_seen_at(np.array([seen])).b) == pytest.approx(aims, 1e-5)
    assert found.differential(np.array([seen])) * math.sin(seen) == pytest.approx(expected, 1e-3)


def test_a_glory_has_no_bound_straight_back():
    plain, glory = (target(LENNARD_JONES, energy) for energy in (3, 0.9))
    assert np.isfinite(plain.differential(np.array([math.pi])))
    assert glory.differential(np.array([math.pi])) == math.inf
    backward = [b for b, angle in glory.deflections.glories if angle == pytest.approx(-math.pi)]
    assert [lennard_jones_deflection(b, 0.9) for b in backward] == pytest.approx(
        [-math.pi] * 2, 1e-4
    )


@pytest.mark.parametrize("energy", [0.05, 0.5, 0.79, 0.81])
def test_lennard_jones_orbits_below_four_fifths_of_its_depth(energy):
    expected = []
    if energy < 0.8:
        y = (1 - math.sqrt(1 - 1.25 * energy)) / 5  # 1/r⁶ where V + r V′/2 = E
        expected = [y ** (-1 / 6) * math.sqrt(1 - 4 * (y * y - y) / energy)]
    assert target(LENNARD_JONES, energy).deflections.orbiting == pytest.approx(expected, 1e-9)


@pytest.mark.parametrize(
    "potential",
    ["inf if r < 1 else -2 if r < 2 else 0", "-5 max(0, 1 - r/2)", "-3 (r - 2)/r if r < 2 else 0"],
)
def test_the_differential_cross_section_adds_up_to_the_total(potential):
    found, seen = target(potential), (np.arange(4000) + 0.5) * math.pi / 4000
    whole = math.tau * math.pi * np.mean(found.differential(seen) * np.sin(seen))
    assert whole + found.capture == pytest.approx(found.total, 0.01)


def test_too_many_steps_are_refused():
    with pytest.raises(InputError, match="at most 12 steps"):
        target("sign(sin(5 min(r, 20)))")


def test_rounding_at_the_centre_is_not_taken_for_a_core():
    # The force of a dark-matter halo is the difference of two terms that cancel there.
    table = target("-ln(1 + r)/r").deflections
    assert (len(table.rainbows), table.glories) == (1, [])
