"""The beam, its deflections and its cross-section, against closed forms and direct integration."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import orbitviz
from orbitviz.errors import InputError
from orbitviz.progress import Cancelled
from orbitviz.scene.scene import Scene
from orbitviz.solution.live_numbers import LiveFormula
from orbitviz.solution.scattering import SEEN_ANGLES
from orbitviz.solution.solve import solve_scene

LENNARD_JONES = "72*(2/r^13 - 1/r^7)"  # a well three times as deep as the energy


def scene_of(radial, mass=1, r=10, collision=0, **table):
    tables = {"force": {"radial": radial, "mass": mass}, "launch": {"r": r}, "scattering": table}
    return Scene().changed({**tables, "run.collision_radius": collision})


def solved(*law, **table):
    return solve_scene(scene_of(*law, **table))


def lesson(name, changes=None):
    return solve_scene(orbitviz.load(name).changed(changes or {}))


@pytest.mark.parametrize("seed", range(10))
def test_coulomb_scattering_of_either_sign_at_any_scale(seed):
    rng = np.random.default_rng(seed)
    mass, energy, d = 10 ** rng.uniform(-25, 25, 3)  # d is the head-on distance, |k|/E
    k, b = (-1) ** seed * d * energy, d * rng.uniform(-3, 3)
    solution = solved(f"{k}/r^2", mass, d * rng.uniform(4, 40), energy=energy, b=b)
    table, speed_squared = solution.detail.deflections, 2 * energy / mass
    assert table.angle == pytest.approx(
        2 * np.arctan(k / mass / (table.b * speed_squared)), abs=1e-8
    )
    assert math.tan(solution.motion.deflection / 2) == pytest.approx(k / (2 * energy * abs(b)))
    rutherford = (d / 4) ** 2 / np.sin(SEEN_ANGLES / 2) ** 4
    assert solution.detail.cross_section / rutherford == pytest.approx(1, rel=0.005)


@pytest.mark.parametrize("c", [1, -1])
def test_an_inverse_cube_deflects_or_captures_as_its_closed_form_says(c):
    detail = solved(f"{c}/r^3", paths=200).detail
    decided = np.abs(2 * detail.deflections.b**2 + c) > 1e-12  # by more than rounding
    b, angle = detail.deflections.b[decided], detail.deflections.angle[decided]
    captured = 2 * b**2 + c < 0  # h² + c
    assert (np.isnan(angle) == captured).all()
    expected = math.pi * (1 - (1 + c / (2 * b[~captured] ** 2)) ** -0.5)
    assert angle[~captured] == pytest.approx(expected, rel=1e-7, abs=1e-8)
    assert [ray.captured for ray in detail.beam.rays] == [
        2 * ray.b**2 + c < 0 for ray in detail.beam.rays
    ]


@pytest.mark.parametrize(("c", "tolerance"), [(1, 0.005), (-1, 0.02)])
def test_the_cross_section_sums_every_way_round(c, tolerance):
    # b² = c(π − Θ)²/(2Θ(2π − Θ)), at every Θ that is seen as the same angle.
    turns = math.tau * np.arange(2000)[:, None]
    angle = (
        SEEN_ANGLES[None]
        if c > 0
        else -np.vstack([turns + SEEN_ANGLES, turns + math.tau - SEEN_ANGLES])
    )
    terms = np.abs(math.pi**2 * (math.pi - angle) / (angle * (math.tau - angle)) ** 2) / 2
    expected = terms.sum(axis=0) / np.sin(SEEN_ANGLES)
    assert solved(f"{c}/r^3").detail.cross_section / expected == pytest.approx(1, rel=tolerance)


def test_a_steep_wall_scatters_like_a_hard_sphere():
    detail = solved("1e4*exp(-(r - 2)/1e-4)").detail
    b, angle = detail.deflections.b, detail.deflections.angle
    assert angle[b < 1.9] == pytest.approx(2 * np.arccos(b[b < 1.9] / 2), abs=2e-3)
    assert detail.cross_section[SEEN_ANGLES > 0.5] == pytest.approx(2**2 / 4, rel=0.01)


def test_a_body_captures_out_to_its_focused_radius():
    table = solved("-3/r^2", collision=1).detail.deflections
    assert table.b[np.isnan(table.angle)].max() == pytest.approx(math.sqrt(1 + 3), rel=1e-3)


def test_orbiting_is_found_where_the_energy_meets_the_top_of_the_barrier():
    table = solved("-4/r^5").detail.deflections  # V = −1/r⁴, so b⁴ = 4/E
    assert table.b[np.nanargmin(table.angle)] == pytest.approx(math.sqrt(2), rel=1e-3)
    assert np.nanmin(table.angle) < -1.5 * math.pi


def test_no_force_deflects_nothing():
    detail = solved("0", counts="gold").detail
    assert detail.deflections.angle == pytest.approx(0, abs=1e-8)
    assert not detail.cross_section.any()
    assert (detail.comparison.missed, detail.comparison.scale) == (11, None)


@pytest.mark.parametrize(
    ("radial", "force"),
    [
        ("min(r/8, 1/r^2)*exp(-r/9)", lambda r: min(r / 8, r**-2) * math.exp(-r / 9)),
        ("-4*exp(-r/2)*(1/r^2 + 1/(2r))", lambda r: -4 * math.exp(-r / 2) * (r**-2 + 0.5 / r)),
        (LENNARD_JONES, lambda r: 72 * (2 * r**-13 - r**-7)),
    ],
)
def test_paths_agree_with_a_cartesian_integration_from_far_away(radial, force):
    def rates(t, state):
        r = math.hypot(*state[:2])
        return [*state[2:], *(force(r) / 2 * state[:2] / r)]

    for ray in solved(radial, mass=2, paths=8).detail.beam.rays[3::2]:
        run = solve_ivp(
            rates,
            (0, 440),
            [-220, ray.b, 1, 0],
            "DOP853",
            dense_output=True,
            rtol=1e-11,
            atol=1e-12,
            max_step=2,
        )
        solution = solved(radial, mass=2, paths=1, b=ray.b)
        turned = math.copysign(1, ray.b) * solution.motion.deflection
        assert complex(*run.y[2:, -1]) == pytest.approx(np.exp(1j * turned), abs=1e-6)
        times = np.linspace(200, 219, 20_000)
        start = np.interp(
            -math.hypot(10, ray.b), -np.hypot(*run.sol(times)[:2])[:11_000], times[:11_000]
        )
        near = np.abs(ray.times) < 30
        x, y = run.sol(start + ray.times[near])[:2]
        assert ray.places[near] == pytest.approx(x + 1j * y, abs=2e-3)
        state = solution.motion.at(ray.times[near])
        assert state.x + 1j * state.y == pytest.approx(x + 1j * y, abs=1e-5)


@pytest.mark.parametrize(
    "radial",
    [
        "-1/r^2",
        "-1/r^4",
        "1/r^1.2",
        "1/(r-1)^2",
        "-1/(r^2*sqrt(r-1))",
        "1/r^200",
        "-1e9/r^2",
        "1e-30/r^2",
        "exp(-r)",
        LENNARD_JONES,
    ],
)
def test_awkward_laws_give_finite_paths_even_head_on(radial):
    solution = solved(radial, paths=7, b=0)
    detail = solution.detail
    assert 0 < solution.finished_time <= solution.duration < math.inf
    assert np.isfinite(detail.cross_section).all()
    assert np.isfinite(detail.beam.at(0)).all()
    assert len(detail.beam.rays) == 7
    for ray in detail.beam.rays:
        assert np.isfinite(ray.places).all()
        assert (np.diff(ray.times) >= 0).all()


def test_a_captured_particle_leaves_the_beam():
    solution = solved("-4/r^5", paths=8)
    lost = np.isnan(solution.detail.beam.at(solution.duration))
    assert lost.tolist() == [abs(b) < math.sqrt(2) for b in np.arange(-3.5, 4)]


def test_the_beam_starts_outside_the_closest_approach():
    solution = solved("100/r^2", b=0)
    assert solution.motion.r_min == pytest.approx(100)
    assert solution.motion.at(0).v_r < 0


@pytest.mark.parametrize(
    ("radial", "table", "cause", "field"),
    [
        ("-r", {}, "dies away faster than 1/r", "force.radial"),
        ("1/r", {}, "dies away faster than 1/r", "force.radial"),
        ("sqrt(30 - r)", {}, "defined out to infinity", "force.radial"),
        ("1/r^2", {"energy": 1e-22}, "Raise the energy", "scattering.energy"),
        ("-1/r^200", {"r": 0.5}, "start the beam further away", "scattering.energy"),
        ("1/r^1.01", {"energy": 0.1}, "Raise the energy", "scattering.energy"),
        ("1/r^2", {"width": 1e-30}, "width must be at least", "scattering.width"),
    ],
)
def test_what_cannot_scatter_is_refused_by_its_cause(radial, table, cause, field):
    with pytest.raises(InputError, match=cause) as refusal:
        solved(radial, **table)
    assert refusal.value.field == field


def test_moving_b_keeps_the_beam_and_any_other_change_renews_it():
    first, moved = solved("1/r^2", b=1), solved("1/r^2", b=-2)
    assert moved.detail.beam is first.detail.beam
    assert (moved.detail.b, moved.motion.deflection) == (-2, pytest.approx(2 * math.atan(1 / 4)))
    assert solved("1/r^2", b=-2, energy=2).detail.beam is not first.detail.beam


def test_a_solve_can_be_cancelled():
    def cancel(fraction):
        if fraction > 0:
            raise Cancelled

    with pytest.raises(Cancelled):
        solve_scene(scene_of("sin(3r)/r^3"), cancel)


def test_the_point_nucleus_fits_the_counts_of_1913():
    solution = lesson("rutherford-scattering")
    comparison = solution.detail.comparison
    assert comparison.counts[[0, -1]].tolist() == [132000, 33.1]
    ratios = np.log(
        comparison.counts * np.sin(comparison.angles / 2) ** 4 / (227.5 / 7.687 / 4) ** 2
    )
    assert comparison.scale == pytest.approx(math.exp(ratios.mean()), rel=0.003)
    assert comparison.misfit == pytest.approx(math.exp(ratios.std()), rel=0.003)
    assert comparison.misfit < 1.15
    for number in solution.scene.notes.numbers:
        shown = LiveFormula(number, solution.scene, solution.motion)(solution.motion.at(100))
        assert shown == pytest.approx(227.5 / (2 * 7.687 * 25))


def test_the_spread_out_charge_fails_until_it_is_small():
    wide, small = (lesson("spread-out-charge", {"parameters.R": R}).detail for R in (60, 25))
    assert (wide.comparison.missed, small.comparison.missed) == (7, 0)
    assert small.comparison.misfit < 1.15


@pytest.mark.parametrize(("share", "rebounds"), [(0.999, True), (1.001, False)])
def test_a_ball_of_charge_turns_particles_back_only_if_its_hill_is_higher(share, rebounds):
    solution = lesson("spread-out-charge", {"scattering.energy": share * 1.5 * 227.5 / 60})
    assert (solution.detail.deflections.angle.max() > math.pi / 2) == rebounds


def test_screening_shows_only_when_it_is_exaggerated():
    point = lesson("rutherford-scattering").detail.comparison.predicted
    shown, real = (lesson("screened-charge", {"parameters.a": a}).detail for a in (40, 10_900))
    assert shown.comparison.predicted[0] < point[0] / 5
    assert real.comparison.predicted == pytest.approx(point, rel=0.02)


@pytest.mark.parametrize("name", ["rutherford-scattering", "spread-out-charge", "screened-charge"])
def test_the_lessons_constants_are_codatas(name):
    from scipy.constants import alpha, value

    scene = orbitviz.load(name)
    coupling = alpha * value("reduced Planck constant times c in MeV fm")
    assert scene.parameters["k"] == pytest.approx(2 * 79 * coupling, abs=0.05)
    assert scene.force.mass == pytest.approx(value("alpha particle mass energy equivalent in MeV"))
