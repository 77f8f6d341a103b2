import json

import numpy as np
import pytest

import orbitviz
from orbitviz.editing.starters import scene_from_table
from orbitviz.errors import InputError
from orbitviz.physics.fit.result import NoFitError
from orbitviz.physics.sectors import measure_sectors
from orbitviz.progress import unwatched
from orbitviz.solution.measurements import analysis
from orbitviz.solution.measurements.analysis import sketch
from orbitviz.solution.measurements.findings import with_error
from orbitviz.solution.measurements.solve import solution_of, solve
from orbitviz.solution.measurements.weighing import central_mass, strength_text, units_of
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text
from tests.physics.fit.tracks import as_csv, kepler, noisy, tilted

LAP = np.linspace(0, 2 * np.pi, 61)


def scene_of(t, points, **table):
    scene = scene_from_table(as_csv("t,x,y", t, *points.T), "A track")
    return scene.changed({f"measurements.{key}": value for key, value in table.items()})


def unfitted(scene):
    return solution_of(scene, sketch(scene.measurements, unwatched)).motion


def places(motion, t):
    state = motion.at(t)
    return np.column_stack([state.x, state.y])


def areas(motion):
    return [sector.area for sector in measure_sectors(motion, 12, np.pi / 6)]


def test_the_motion_passes_through_the_points_and_not_along_the_fit():
    points = noisy(kepler(LAP, 0.3), 0.01)
    solution = solve_scene(scene_of(LAP + 100, points))
    np.testing.assert_allclose(places(solution.motion, LAP), points, atol=1e-9)
    assert np.abs(places(solution.detail.fitted, LAP) - points).max() > 0.01


def test_areas_about_the_middle_of_an_ellipse_are_unequal():
    """About the middle, the area swept is ab/2 times the eccentric anomaly."""
    points = kepler(LAP, 0.6)
    motion = unfitted(scene_of(LAP, points, centre=(-0.6, 0)))
    anomaly = np.unwrap(np.arctan2(points[::5, 1] / 0.8, points[::5, 0] + 0.6))
    np.testing.assert_allclose(areas(motion), 0.4 * np.diff(anomaly), rtol=2e-3)


@pytest.mark.parametrize("sense", [1, -1])
def test_between_sparse_points_the_path_keeps_to_the_ellipse(sense):
    t = LAP[::6]
    solution = solve_scene(scene_of(t, kepler(t, 0.5) * [1, sense]))
    expected = kepler(LAP, 0.5) * [1, sense]
    np.testing.assert_allclose(places(solution.motion, LAP), expected, atol=2e-3)
    assert solution.motion.h == pytest.approx(sense * 0.75**0.5)
    assert (solution.sector_count, solution.motion.warnings) == (10, ())


def test_a_gap_of_laps_is_crossed_on_the_fitted_orbit():
    t = np.append(LAP, LAP + 30)
    between = np.linspace(7, 29, 50)
    motion = solve_scene(scene_of(t, kepler(t, 0.4))).motion
    np.testing.assert_allclose(places(motion, between), kepler(between, 0.4), atol=5e-3)


def test_a_crowd_is_thinned_for_drawing_and_sectors_share_one_turn():
    t = np.linspace(0, 20, 30_000)
    spring = np.column_stack([2 * np.cos(t), np.sin(t)])
    motion = unfitted(scene_of(t, spring))
    assert len(motion.path.nodes.t) < len(t) / 20
    np.testing.assert_allclose(places(motion, t), spring, atol=1e-3)
    state = motion.at(t[500:-500])
    np.testing.assert_allclose(state.vx, -2 * np.sin(state.t), atol=0.02)
    assert motion.radial_period == pytest.approx(2 * np.pi)
    assert areas(motion) == pytest.approx([np.pi / 6] * 12)


@pytest.mark.parametrize("seed", range(20))
def test_any_points_give_a_finite_motion(seed):
    rng = np.random.default_rng(seed)
    t = np.append(np.arange(4), rng.integers(0, 12, 16)) * 10.0 ** rng.integers(-30, 30)
    points = rng.integers(-2, 3, (20, 2)) * 10.0 ** rng.integers(-30, 30)
    motion = unfitted(scene_of(t, points))
    times = np.linspace(-0.1, 1.1, 99) * motion.duration
    assert np.isfinite(
        [*places(motion, times).T, motion.at(times).speed, motion.swept(times)]
    ).all()


def test_an_edit_redoes_only_what_it_must(monkeypatch):
    scene = scene_of(LAP, kepler(LAP, 0.2))
    first = solve_scene(scene).detail
    monkeypatch.setattr(analysis, "read_chosen", lambda *_: pytest.fail("it was read again"))
    assert solve_scene(scene.changed({"sectors.count": 5})).detail is first
    assert sketch(scene.measurements, unwatched) is None
    moved = solve_scene(scene.changed({"measurements.centre": [1e-4, 0]})).detail
    assert moved.centre == pytest.approx(1e-4)


def test_with_no_law_the_points_still_show(monkeypatch):
    def fail(*_):
        raise NoFitError("No orbit comes near.")

    monkeypatch.setattr(analysis, "fit_table", fail)
    solution = solve_scene(scene_of(LAP, kepler(LAP, 0.28)))
    assert solution.motion.warnings == ("No orbit comes near.",)
    assert areas(solution.motion) == pytest.approx([0.96 * np.pi / 12] * 12)


@pytest.mark.parametrize("rows", [5, 2000])
@pytest.mark.parametrize("centre", [(1.5, -2), "fitted"])
def test_a_saved_scene_keeps_its_data(rows, centre):
    text = "a '''title''' \\ \"\r\nwhen,east,north\r\n" + "1,2.25,3\r\n" * rows
    columns = {"t": "when", "x": "east", "y": "north"}
    changes = {"measurements.centre": centre, "measurements.columns": columns}
    scene = scene_from_table(text, "Ours").changed(changes)
    assert parse_scene(scene_text(scene)) == scene


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("centre = [0, 0]", "data is missing"),
        ('data = ""\ncentre = "middle"', r'\[x, y\] or "fitted"'),
        ('data = ""\ncolumns = { tt = "a" }', "Did you mean “t”"),
        ('data = ""', "empty"),
        ('data = "t,x,y\\n0,1,2\\n1,2,3"', "here is 2"),
    ],
)
def test_refusals(table, cause):
    with pytest.raises(InputError, match=cause):
        solve_scene(parse_scene(f"[measurements]\n{table}"))


@pytest.mark.parametrize(("planet", "year"), [("mars", 686.98), ("mercury", 87.969)])
def test_the_lessons_sweep_one_year_in_equal_areas(planet, year):
    solution = solve_scene(orbitviz.load(f"{planet}-measured"))
    assert solution.duration == pytest.approx(year, rel=2e-4)
    swept = [it.area for it in measure_sectors(solution.motion, 8, solution.interval)]
    assert np.ptp(swept) < 2e-4 * swept[0]
    assert solution.motion.warnings == ()


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (-1.99904, 0.000312, "−1.99904 ± 0.00031"),
        (2.95786e-4, 4.6e-8, "(2.95786 ± 0.00046)×10⁻⁴"),
        (0.02, 6.93, "0.0 ± 6.9"),
        (1, 1e-15, "1.0000000 ± 0.0000001"),
    ],
)
def test_a_value_is_cut_to_its_error(value, error, text):
    assert with_error(value, error) == text


def test_the_star_s2_weighs_the_black_hole():
    """An independent weighted Kepler fit of these data gives the figures here."""
    solution = solve_scene(orbitviz.load("s2-mass-measured"))
    fit, units = solution.detail.fit, units_of(solution.detail.table)
    conic = fit.true_orbit.conic
    found = conic.a, conic.e, fit.true_orbit.radial_period, fit.tilt.degrees
    assert found == pytest.approx((122, 0.87, 15.3, 48), rel=0.01)
    assert central_mass(fit, units, None) is None
    near, far = (central_mass(fit, units, parsecs).value / 1.9884e30 for parsecs in (8000, 8800))
    assert (near, far / near) == pytest.approx((4.0e6, 1.331), rel=0.015)
    assert strength_text(fit, units).endswith("mas³/yr²")


def test_turning_an_orbit_face_on_scales_every_area_alike():
    scene = scene_of(LAP, tilted(kepler(LAP, 0.6), 60, 25, 40), tilt="fitted")
    seen, turned = (
        solve_scene(scene.changed({"measurements.face_on": it})) for it in (False, True)
    )
    assert turned.detail.fit is seen.detail.fit
    assert areas(seen.motion) == pytest.approx([0.4 * np.pi / 12] * 12, rel=2e-3)
    assert areas(turned.motion) == pytest.approx([0.8 * np.pi / 12] * 12, rel=2e-3)
    np.testing.assert_allclose(turned.motion.at(LAP).r, np.hypot(*kepler(LAP, 0.6).T), atol=1e-6)


def test_assumptions_and_skipped_rows_reach_the_motion():
    x, y = kepler(LAP, 0.3).T
    text = as_csv("t,r,theta", LAP, np.hypot(x, y), np.degrees(np.arctan2(y, x))) + "\n7,lost,1"
    assumed, skipped = solve_scene(scene_from_table(text, "")).motion.warnings
    assert "in degrees" in assumed
    assert "Line 63 was skipped" in skipped


def test_sectors_are_no_finer_than_the_points_unless_their_time_is_given():
    scene = scene_of(LAP[:16:2], kepler(LAP[:16:2], 0.5))
    solution = solve_scene(scene)
    assert (solution.sectors_shown, solution.motion.warnings) == (7, ())
    assert (
        "shorter than" in solve_scene(scene.changed({"sectors.interval": 0.05})).motion.warnings[0]
    )


@pytest.mark.parametrize(
    "form", ['[measurements]\ndata = "{}"', 'measurements = {{ centre = [0, 0], data = "{}" }}']
)
def test_a_long_table_on_one_line(form):
    text = '# the "long" one \\\nt,x,y\n' + "1,2.25,3\n" * 40_000
    source = form.format(json.dumps(text)[1:-1])
    assert (scene := parse_scene(source)).measurements.data == text
    assert parse_scene(scene_text(scene, source)) == scene


def test_seasons_are_not_previewed_before_their_turns_are_counted():
    t, shown = (7.1 * np.arange(4)[:, None] + np.arange(6) / 5).ravel(), []
    solve(scene_of(t, kepler(t, 0.1)), unwatched, shown.append)
    assert not shown
    solve(scene_of(LAP, kepler(LAP, 0.11)), unwatched, shown.append)
    assert len(shown) == 1


@pytest.mark.parametrize(
    ("header", "kilograms"), [("t (s),offset (cm)", 0), ("t (h),offset (km)", 2.88e15)]
)
def test_a_spring_weighs_nothing_but_an_asteroids_moon_does(header, kilograms):
    system = solve_scene(
        scene_from_table(as_csv(header, LAP, np.sin(LAP + 1) * 13.555), "A")
    ).detail
    mass = central_mass(system.law, units_of(system.table), None)
    assert (mass.value if mass else 0) == pytest.approx(kilograms, rel=0.01)
