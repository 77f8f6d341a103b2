import itertools

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage, QPainter

import orbitviz
from orbitviz.figure.drawing.blocks import Math, Text
from orbitviz.figure.drawing.equations import pieces
from orbitviz.figure.drawing.fonts import BODY
from orbitviz.figure.drawing.theme import THEMES
from orbitviz.figure.figure import Figure, Look
from orbitviz.figure.layers.curve.typed_curve import band_colour
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import FIRST_SCENE

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def written(monkeypatch):
    """Every piece of text and mathematics that gets drawn."""
    blocks = []
    for kind in (Text, Math):

        def draw(block, *arguments, real=kind.draw):
            blocks.append(block)
            real(block, *arguments)

        monkeypatch.setattr(kind, "draw", draw)
    return blocks


def painted(name, size=(1366, 768), changes=None, **look):
    figure = Figure(solve_scene(orbitviz.load(name).changed(changes or {})), *size, Look(**look))
    image = QImage(*size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        figure.paint(painter, 0.3 * figure.solution.duration)
    return figure, image


def parts(step):
    return [piece for equation in pieces(step.latex) for piece in equation]


def words(written):
    return " ".join(block.text for block in written if isinstance(block, Text))


@pytest.mark.parametrize("size", [(1366, 768), (1024, 768)])
@pytest.mark.parametrize("name", ["force-from-polar-curve", "lemniscate", "pedal-ellipse"])
def test_every_step_is_shown_at_back_row_size(name, size, written):
    figure, _ = painted(name, size)
    sizes = {block.latex: block.size for block in written if isinstance(block, Math)}
    assert all(sizes[it] >= BODY for step in figure.solution.detail.steps for it in parts(step))
    assert figure.solution.detail.sentence in words(written)
    assert "They agree to 1 part in 10" in words(written)
    assert len(figure.plots) == 2
    assert figure.stage.viewport.rect.width() >= 0.49 * figure.page.width()


@pytest.mark.parametrize(
    ("size", "text_size"), [((1366, 768), 1.6), ((700, 1100), 1), ((300, 200), 1)]
)
def test_short_of_room_the_answer_stays_and_nothing_leaves_the_card(size, text_size, written):
    figure, _ = painted("force-from-polar-curve", size, text_size=text_size)
    steps, card = figure.solution.detail.steps, figure.plots[0].cell
    shown = {block.latex for block in written if isinstance(block, Math)}
    (force,) = (step for step in steps if step.kind == "answer")
    assert shown >= set(parts(force))
    is_whole = all(shown >= set(parts(step)) for step in steps)
    assert is_whole == ("steps" not in words(written))
    inside = [s for s in figure.labels.taken if card.contains(s.centre.real, s.centre.imag)]
    assert all(spot.lies_in(card) for spot in inside)
    assert not any(a.overlaps(b) for a, b in itertools.combinations(inside, 2))


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_the_loop_that_the_particle_does_not_take_is_drawn(theme):
    figure, image = painted("lemniscate", theme=theme)
    tip = figure.stage.viewport.point(-2, 0) * figure.scale
    assert image.pixelColor(round(tip.real), round(tip.imag)) == QColor(band_colour(theme))


def test_a_predicting_class_is_not_told_the_force(written):
    painted("cardioid", changes={"view.predict": True, "notes.result": ""})
    assert "attractive" not in words(written)
    assert not any("f(r)" in block.latex for block in written if isinstance(block, Math))


@pytest.mark.parametrize("question", ["", "Which law?"])
def test_a_predicting_class_gets_the_equation_and_one_question(written, question):
    figure, _ = painted("cardioid", changes={"view.predict": True, "notes.question": question})
    assert figure.solution.detail.steps[0].latex in [getattr(it, "latex", "") for it in written]
    assert "= 0.5" in words(written) and "agree" not in words(written)
    assert ("What force" in words(written)) == (not question)


def test_the_force_is_plotted_for_an_ordinary_orbit_too(written):
    figure, image = painted(FIRST_SCENE, changes={"view.plots": ["derivation", "force_law"]})
    (plot,) = figure.plots  # there is no curve to derive from
    for r in np.linspace(1.1, 2.9, 4):
        point = plot.viewport.point(r, -1 / r**2) * figure.scale
        assert image.pixelColor(int(point.real), int(point.imag)) == QColor(figure.look.theme.force)
