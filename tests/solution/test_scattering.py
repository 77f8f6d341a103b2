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
from orbitviz.solution.solve import solve_scene

SEEN_ANGLES = np.radians(np.arange(3.0, 180.0))
LENNARD_JONES = "72*(2/r^13 - 1/r^7)"  # a well three times as deep as the energy


def scene_of(radial, mass=1, r=10, collision=0, **table):
    tables = {"force": {"radial": radial, "mass": mass}, "launch": {"r": r}, "scattering": table}
    return Scene().changed({**tables, "run.collision_radius": collision})


def solved(*law, **table):
    return solve_scene(scene_of(*law, **table))


def deflections(solution):
    b, angle = solution.detail.cross_sections.deflections.curve
    return b[np.isfinite(angle)], angle[np.isfinite(angle)]


def differential(solution):
    return solution.detail.cross_sections.differential(SEEN_ANGLES)


def lesson(name, changes=None):
    return solve_scene(orbitviz.load(name).changed(changes or {}))


@pytest.mark.parametrize("seed", range(10))
def test_coulomb_scattering_of_either_sign_at_any_scale(seed):
    rng = np.random.default_rng(seed)
    mass, energy, d = 10 ** rng.uniform(-25, 25, 3)  # d is the head-on distance, |k|/E
    k, b = (-1) ** seed * d * energy, d * rng.uniform(-3, 3)
    solution = solved(f"{k}/r^2", mass, d * rng.uniform(4, 40), energy=energy, b=b)
    aims, angle = deflections(solution)
    assert angle == pytest.approx(2 * np.arctan(k / (2 * energy * aims)), abs=1e-5)
    assert math.tan(solution.motion.deflection / 2) == pytest.approx(k / (2 * energy * abs(b)))
    rutherford = (d / 4) ** 2 / np.sin(SEEN_ANGLES / 2) ** 4
    assert differential(solution) / rutherford == pytest.approx(1, rel=0.001)


@pytest.mark.parametrize("c", [1, -1])
def test_an_inverse_cube_deflects_or_captures_as_its_closed_form_says(c):
    detail = solved(f"{c}/r^3", paths=200).detail
    (branch,) = detail.cross_sections.deflections.branches
    expected = math.pi * (1 - (1 + c / (2 * branch.span.b(branch.w) ** 2)) ** -0.5)
    assert branch.angle == pytest.approx(expected, rel=1e-7, abs=1e-8)
    assert [ray.captured for ray in detail.beam.rays] == [
        2 * ray.b**2 + c < 0 for ray in detail.beam.rays
    ]


def test_a_steep_wall_scatters_like_a_hard_sphere():
    solution = solved("1e4*exp(-(r - 2)/1e-4)")
    b, angle = deflections(solution)
    assert angle[b < 1.9] == pytest.approx(2 * np.arccos(b[b < 1.9] / 2), abs=2e-3)
    assert differential(solution)[SEEN_ANGLES > 0.5] == pytest.approx(2**2 / 4, rel=0.01)


@pytest.mark.parametrize("radial", ["2r exp(-r^2)", "-1/r^2", LENNARD_JONES, "-8/r^5"])
def test_no_cross_section_depends_on_where_the_beam_starts_or_how_wide_it_is(radial):
    near, *others = (
        solved(radial, r=r, energy=3, b=1, width=width)
        for r, width in ((3, 2), (1e4, 4e3), (1e7, 2), (50, 1e-3))
    )
    assert differential(near).any()
    for other in others:
        assert differential(other) == pytest.approx(differential(near), rel=1e-12)
        assert other.detail.cross_sections.capture == near.detail.cross_sections.capture


@pytest.mark.parametrize(
    ("potential", "run"),
    [
        ("inf if r < 2 else 0", {}),
        ("-3/r", {"collision_radius": 1, "collision": "bounce"}),
        ("-3 if r < 2 else 0", {}),
        ("0.5 if r < 3 else 0", {}),
        ("inf if r < 1 else -2 if r < 2 else 1/r^2", {}),
    ],
)
def test_the_beam_meets_walls_and_steps_as_the_solver_does(potential, run):
    def with_aim(b):
        changes = {"force": {"potential": potential}, "run": run}
        return solve_scene(scene_of("0", paths=8, b=b).changed(changes))

    for ray in with_aim(1).detail.beam.rays[4:]:
        near = np.abs(ray.times) < 30
        state = with_aim(ray.b).motion.at(ray.times[near])
        assert state.x + 1j * state.y == pytest.approx(ray.places[near], abs=2e-3)
        assert not ray.captured


def test_two_bodies_scatter_as_one_of_the_reduced_mass():
    scene = scene_of("1/r^2", energy=2, b=0.3).changed({"force.mass": None})
    solution = solve_scene(scene.changed({"bodies": {"masses": [3, 1]}}))
    assert solution.motion.h == pytest.approx(-0.3 * math.sqrt(2 * 2 / 0.75))
    assert differential(solution) == pytest.approx(1 / 64 / np.sin(SEEN_ANGLES / 2) ** 4, 1e-3)


def test_no_force_deflects_nothing():
    solution = solved("0", counts="gold")
    detail = solution.detail
    assert not differential(solution).any()
    assert detail.cross_sections.total == 0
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
    assert np.isfinite(differential(solution)).all()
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
    assert (deflections(solution)[1].max() > math.pi / 2) == rebounds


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


def shown_numbers(solution, t=0.0):
    scene, state = solution.scene, solution.motion.at(t)
    return [float(LiveFormula(it, scene, solution.motion)(state)) for it in scene.notes.numbers]


@pytest.mark.parametrize("changes", [{}, {"parameters.R": 1.2, "scattering.b": -0.3}])
def test_the_hard_spheres_numbers_agree(changes):
    solution = lesson("hard-sphere", changes)
    turn, anywhere, total = shown_numbers(solution)
    assert math.degrees(solution.motion.deflection) == pytest.approx(turn)
    assert solution.detail.differential == pytest.approx(anywhere, 1e-4)
    assert solution.detail.cross_sections.total == pytest.approx(total)


@pytest.mark.parametrize("changes", [{}, {"parameters.V_0": 0.4}, {"scattering.b": 2.5}])
def test_the_square_well_obeys_snell(changes):
    solution = lesson("square-well", changes)
    n, turn, total = shown_numbers(solution)
    assert math.degrees(solution.motion.deflection) == pytest.approx(turn, abs=1e-6)
    assert -deflections(solution)[1].min() == pytest.approx(2 * math.acos(1 / n), 1e-4)
    assert solution.detail.cross_sections.total == pytest.approx(total)


@pytest.mark.parametrize("name", ["gravitational-focusing", "capture-by-a-point"])
@pytest.mark.parametrize("energy", [1, 0.3])
def test_the_capture_lessons_numbers_agree(name, energy):
    solution = lesson(name, {"scattering.energy": energy})
    assert solution.detail.cross_sections.capture == pytest.approx(shown_numbers(solution)[-1])


def test_the_rainbow_tends_to_its_small_angle_formula():
    for energy, within in ((5, 0.1), (200, 0.003)):
        solution = lesson("rainbow-scattering", {"scattering.energy": energy})
        ((_, angle),) = solution.detail.cross_sections.deflections.rainbows
        assert math.degrees(angle) == pytest.approx(shown_numbers(solution)[0], within)


def test_the_glory_lesson_has_a_ring_that_comes_straight_back():
    glories = lesson("glory-scattering").detail.cross_sections.deflections.glories
    b = next(b for b, angle in glories if angle < -3)
    assert b == pytest.approx(1.7, abs=0.05)
    assert lesson("glory-scattering", {"scattering.b": b}).motion.deflection == pytest.approx(
        -math.pi, 1e-4
    )


def test_the_orbiting_lessons_numbers_agree():
    solution = lesson("orbiting")
    b, turns = shown_numbers(solution)
    assert solution.detail.cross_sections.deflections.orbiting == [pytest.approx(b)]
    assert turns > 1


@pytest.mark.parametrize("target", [1, 0.4, 5])
def test_the_recoil_lessons_numbers_agree_once_the_two_have_parted(target):
    now, finally_, parting = shown_numbers(lesson("recoil", {"parameters.m_1": target}), 20)
    assert now == pytest.approx(finally_, 1e-4)
    assert (parting == pytest.approx(90, abs=0.01)) == (target == 1)
