"""What the two activities' pictures say and show."""

import itertools

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

import orbitviz
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.theme import DARK, THEMES
from orbitviz.figure.figure import Figure, Look
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text

NEWTON, POINT, SPREAD = "newtons-proof", "rutherford-scattering", "spread-out-charge"


@pytest.fixture
def words(qapp, monkeypatch):
    """Paints a solution, and gives the plain text that was written, in order."""
    written = []
    monkeypatch.setattr(Text, "draw", lambda text, *_: written.append(text.text))

    def paint(solution, t=None, size=(1366, 768), theme=DARK):
        written.clear()
        image = QImage(*size, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            figure = Figure(solution, *size, Look(theme))
            figure.paint(painter, solution.finished_time if t is None else t)
        return list(written)

    return paint


def solved(name, changes=None):
    return solve_scene(orbitviz.load(name).changed(changes or {}))


def test_each_stop_has_its_caption_letters_and_areas(words):
    solution = solved(NEWTON)
    area = f"{0.92 * 0.52 / 2:.4f}"
    expected = [
        ("straight from A to B", "SAB", 2),
        ("coast straight on to c", "SABc", 2),
        ("SAB and SBc have equal bases", "SABc", 4),
        ("impulse at B, towards S", "SABcC", 4),
        ("SBc and SBC stand on one base SB", "SABcC", 5),
        ("coast straight on to d", "SABcCd", 3),
    ]
    for t, (caption, letters, areas) in zip(solution.stops[1:], expected, strict=False):
        written = words(solution, t)
        assert caption in " ".join(written)
        assert {it for it in written if len(it) == 1 and it.isalpha()} == set(letters)
        assert written.count(area) == areas + 1  # and h·Δt/2 under the title


@pytest.mark.parametrize("size", [(1366, 768), (1086, 700), (1024, 768)])
def test_the_finished_proof_is_lettered_like_newtons(words, size):
    assert set("SABCDEFcdef") <= set(words(solved(NEWTON), size=size))


@pytest.mark.parametrize(("law", "said"), [("mu/r^2", "away from S"), ("0", "no force at B")])
def test_the_caption_follows_the_force(words, law, said):
    solution = solved(NEWTON, {"force.radial": law})
    assert said in " ".join(words(solution, solution.stops[4]))


def test_predicting_hides_the_answers(words):
    assert "0.2392" not in words(solved(NEWTON, {"view.predict": True}))
    assert "= 61.24°" not in words(solved(POINT, {"view.predict": True}))


def test_the_scattering_picture_marks_b_and_theta_and_credits_the_counts(words):
    expected = {"= 25.0 fm", "= 61.24°", "Geiger & Marsden 1913", "Typical misfit 13%"}
    assert expected <= set(words(solved(POINT)))  # 2·atan(227.5/(2 × 7.687 × 25)) = 61.24°
    assert "Misses 7 angles of 11" in words(solved(SPREAD))


def test_the_scattering_plots_are_left_out_elsewhere(words):
    written = " ".join(words(solved(NEWTON, {"view.plots": ["deflection", "cross_section"]})))
    assert "Newton" in written
    assert "Scattering" not in written


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        (NEWTON, {"newton.steps": 2}),
        (NEWTON, {"newton.steps": 1000}),
        (NEWTON, {"launch.v_theta": 0}),
        (NEWTON, {"launch.v_theta": 0, "force.radial": "0"}),
        (NEWTON, {"launch.v_theta": 0, "launch.v_r": -3, "force.radial": "-r"}),
        (NEWTON, {"force.radial": "-r^40", "launch.v_theta": -2}),
        (POINT, {"scattering.paths": 1, "scattering.b": 0}),
        (POINT, {"parameters.k": -227.5, "scattering.b": 0}),
        (POINT, {"force.radial": "-1e9/r^5", "scattering.paths": 200}),
        (POINT, {"run.collision_radius": 400, "scattering.b": -900}),
        (SPREAD, {"parameters.R": 1e5, "view.camera": [59.999, 60, 0, 0.001]}),
    ],
)
def test_awkward_scenes_paint_at_any_time_with_no_nan(words, name, changes):
    solution = solved(name, changes)
    times = np.linspace(0, 1.01 * solution.duration, 6)
    for t, theme in zip(times, itertools.cycle(THEMES.values())):
        written = words(solution, t, (800, 500), theme)
        assert written
        assert not [it for it in written if "nan" in it.lower().split() or "inf" in it.split()]


@pytest.mark.parametrize("table", ["newton", "scattering"])
def test_a_table_left_at_its_defaults_is_saved(table):
    scene = parse_scene(f'[force]\nradial = "1/r^2"\n[launch]\nr = 5\n[{table}]')
    assert parse_scene(scene_text(scene)) == scene
    assert scene.activity.name == table
