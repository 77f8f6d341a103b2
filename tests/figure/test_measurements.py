import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

import orbitviz
from orbitviz.editing.starters import scene_from_table
from orbitviz.figure.drawing.point_marks import thin_out
from orbitviz.figure.drawing.theme import DARK, THEMES
from orbitviz.figure.figure import Figure, Look
from orbitviz.figure.layers.measurements.key import FitKey
from orbitviz.figure.plots.residuals import Residuals
from orbitviz.progress import unwatched
from orbitviz.solution.measurements.analysis import sketch
from orbitviz.solution.measurements.solve import solution_of
from orbitviz.solution.solve import solve_scene
from tests.figure.pictures import lesson, paint
from tests.physics.fit.tracks import as_csv, kepler, noisy

pytestmark = pytest.mark.usefixtures("qapp")

TIMES = np.linspace(0, 6, 30)
POINTS = noisy(kepler(TIMES, 0.4), 0.003)
SCENE = scene_from_table(as_csv("t,x,y", TIMES, *POINTS.T), "A track")


def colours_at_points(solution, t, theme=DARK):
    figure = Figure(solution, 1920, 1080, Look(theme))
    image = QImage(1920, 1080, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        figure.paint(painter, t)
    pixels = figure.stage.viewport.points(*POINTS.T) * figure.scale
    return [
        {
            image.pixelColor(int(it.real) + x, int(it.imag) + y).name()
            for x in (-3, 3)
            for y in (-3, 3)
        }
        for it in pixels
    ]


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_every_point_is_marked(theme):
    assert all(theme.particle in it for it in colours_at_points(solve_scene(SCENE), 6, theme))


def test_points_light_up_as_they_are_passed():
    lit = [DARK.particle in it for it in colours_at_points(solve_scene(SCENE), 3)]
    assert all(lit[:15])
    assert not any(lit[16:])


def test_the_law_and_the_points_ahead_are_hidden_while_the_class_predicts():
    solution = solve_scene(SCENE.changed({"view.predict": True}))
    assert not [it for it in paint(solution).words if "±" in it or "fitted" in it]
    assert {DARK.background} in colours_at_points(solution, 1)[10:]


def test_residuals_need_a_fit():
    scene = SCENE.changed({"measurements.centre": (1e-9, 0)})
    unfitted = solution_of(scene, sketch(scene.measurements, unwatched))
    assert all(DARK.particle in it for it in colours_at_points(unfitted, 6))
    assert not Residuals.applies(unfitted)
    assert not Residuals.applies(solve_scene(orbitviz.load("second-law")))
    assert Residuals.applies(solve_scene(SCENE))


def test_thinning_a_crowd_keeps_the_lone_point():
    crowd = np.random.default_rng(0).uniform(0, 300, (50_000, 2)) @ [1, 1j]
    rows = thin_out(np.append([700 + 500j, -50j], crowd), QRectF(0, 0, 800, 600), 1000)
    assert 500 < len(rows) <= 1000
    assert 0 in rows
    assert 1 not in rows


def test_a_gap_is_not_shaded_and_claims_no_area():
    picture = paint(lesson("s2-areas-measured"))
    assert picture.words.count("no data") == 1
    assert len({slot for _, slot in picture.fills}) == 5
    assert {"line of nodes", "face-on"} <= set(picture.words)


def test_the_mass_is_shown_once_the_distance_is_known():
    solution = lesson("s2-mass-measured")
    assert FitKey.numbers(solution)[-1].widest.endswith("×10⁶ suns")
    unknown = solve_scene(solution.scene.changed({"measurements.distance": None}))
    assert [number.latex for number in FitKey.numbers(unknown)] == ["n", "k", "i"]


def test_an_orbit_that_misses_the_points_gives_no_law():
    solution = solve_scene(SCENE.changed({"measurements.centre": (3, 0)}))
    assert [it.widest for it in FitKey.numbers(solution)] == ["?", "?"]
    assert "fitted" not in paint(solution).words
