"""During a question a figure draws its givens, and nothing else."""

import re

import numpy as np
import pytest
from PySide6.QtCore import QRectF

from orbitviz.figure import catalogue
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.theme import DARK
from orbitviz.figure.export.handouts.pictures import question_picture
from orbitviz.figure.figure import Figure, Look
from orbitviz.figure.layers.vectors.velocity import VelocityArrow
from orbitviz.figure.page.layer import Layer
from orbitviz.scene.display import display_unit
from orbitviz.scene.units import SPEED
from orbitviz.scene.vocabulary import OVERLAYS, PLOTS, READOUTS
from orbitviz.solution.givens import launch_givens, scene_givens
from orbitviz.storage.lessons import LESSONS, by_name
from orbitviz.storage.writing import scene_text
from tests.figure.pictures import lesson, orbit, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")

REVEAL = {"view.predict": False}
NUMBER = re.compile(r"\d+(?:\.\d+)?")


def asked(solution, **changes):
    return solution.restyled(solution.scene.changed({"view.predict": True, **changes}))


def digits(number):
    """Its first two significant digits, which neither rounding nor a change of prefix alters."""
    return f"{float(number):.1e}"[:3]


@pytest.mark.parametrize("name", by_name(LESSONS))
def test_a_question_draws_nothing_but_its_givens(name):
    solution = lesson(name)
    scene = solution.scene
    changes = {"notes.path_given": False, "view.grid": "none", "view.tape": None}
    picture = paint(asked(solution, **changes), 0, (640, 400))
    assert all(type(it) is it.stand_in for it in leaf_layers(picture.figure.layers))
    assert all(type(it) is it.stand_in for it in picture.figure.plots)
    answered = Figure(
        solution.restyled(picture.figure.solution.scene.changed(REVEAL)), 640, 400, Look()
    )
    assert picture.figure.stage.viewport == answered.stage.viewport, "it jumps at the reveal"
    words = " ".join(picture.words)
    assert not scene.title or scene.title not in words
    assert not scene.notes.result or scene.notes.result not in picture.words
    # Every number written is one that the scene's own file has outside its notes.
    typed = scene_text(scene.changed({"notes": {}}))
    known = {digits(it) for it in NUMBER.findall(typed)} | {"0.0", "1.0", "2.0"}
    assert {digits(it) for it in NUMBER.findall(words)} <= known | worked_out_givens(solution)
    # Nothing of the path is drawn, but for a beam's straight approach.
    paths = [points for points, colour in picture.lines if colour == DARK.path]
    has_other_lines = scene.scattering or "circles" in scene.view.overlays
    assert has_other_lines or all(len(set(np.round(it, 3))) <= 3 for it in paths)


def leaf_layers(layers):
    return [leaf for it in layers for leaf in leaf_layers(getattr(it, "layers", ())) or [it]]


def worked_out_givens(solution):
    """The law's parameters and a beam's aim, which may be formulas, and the launch in km/s."""
    scene = solution.scene
    values = [*scene.parameters.values(), scene.value("force.mass") or 1]
    speeds = (scene.value(f"launch.{it}") or 0 for it in ("v_r", "v_theta", "speed"))
    values += [display_unit(scene, SPEED).factor * it for it in speeds]
    return {digits(abs(it)) for it in [*values, getattr(solution.detail, "b", 0)]}


@pytest.mark.parametrize("tables", [{}, {"bodies": {"masses": [2, 1]}}])
def test_no_overlay_plot_or_readout_gives_a_value_away(tables):
    solution = showing(orbit(**tables), list(OVERLAYS), list(PLOTS)[:2], readouts=list(READOUTS))
    picture = paint(asked(solution), 0.4 * solution.duration)
    values = {it for words in picture.words for it in re.findall(r"\d\.\d+", words)}
    assert values == {"1.2", f"{0.4 * solution.duration:.3f}"}
    assert any("A = ?" in words for words in picture.words)
    assert not picture.figure.plots


@pytest.mark.parametrize("base", [Layer, VelocityArrow])
def test_a_new_layer_is_hidden_even_if_it_extends_a_given(base, monkeypatch):
    class Spoiler(base):
        def still(self, sheet):
            sheet.put(Text("spoiler", DARK.text), 100 + 100j)

    monkeypatch.setitem(catalogue.OVERLAY_TYPES, "pulse", Spoiler)
    solution = showing(orbit(), ["pulse"])
    assert "spoiler" in paint(solution).words
    assert "spoiler" not in paint(asked(solution)).words


def test_a_launch_by_its_apsides_shows_them_and_not_the_speed():
    solution = orbit(launch={"r_min": 1.5, "r_max": 7})
    words = paint(asked(solution), 0).words
    assert {"1.5", "7"} <= set(words)
    assert not [it for it in words if "1.04" in it or "Δt" in it]  # v² = 2·7/(1.5·8.5)


def test_a_path_that_is_given_is_drawn_whole():
    picture = paint(asked(showing(orbit()), **{"notes.path_given": True}), 0)
    (points,) = (it for it, colour in picture.lines if colour == DARK.path)
    assert picture.places(points).real.min() == pytest.approx(-1.44 / 0.56, rel=1e-3)


def test_a_plot_that_is_asked_for_by_name_stays_hidden():
    words = paint(asked(orbit()), part="potential").words
    assert words == ["Effective potential", "Hidden while the class predicts."]


def test_the_parts_of_the_velocity_are_an_answer():
    solution = lesson("hodograph")
    assert {"U", "W"} <= set(paint(solution, 0).words)
    assert not {"U", "W"} & set(paint(asked(solution), 0).words)


def test_the_sectors_key_waits_for_a_sector():
    solution = asked(lesson("problem-limacon"))

    def has_key(t):
        return any("Each sector" in it for it in paint(solution, t, (640, 400)).words)

    assert [has_key(it * solution.interval) for it in (0, 0.5, 3.5)] == [False, True, True]


def test_a_handout_that_draws_the_path_leaves_the_bodies_at_their_start():
    picture = question_picture(lesson("halleys-comet"), QRectF(0, 0, 300, 200), DARK, 10, True)
    assert picture.request.time == 0 and picture.request.solution.scene.notes.path_given


@pytest.mark.parametrize(
    ("typed", "is_shown"), [("60R", False), ("R + 400 km", False), ("384 400 km", True)]
)
def test_a_school_class_is_given_no_formula(typed, is_shown):
    scene = lesson("falling-moon").scene.changed({"launch.r": typed})
    assert [it.text for it in launch_givens(scene)] == [typed] * is_shown


def test_no_given_says_that_a_letter_is_itself():
    assert [it.text for it in launch_givens(lesson("problem-passing-comet").scene)] == ["V"]
    assert not [it for it in scene_givens(lesson("two-bodies").scene) if it.formula]
