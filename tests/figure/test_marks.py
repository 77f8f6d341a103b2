"""A lesson's marks lie where their equations hold, and their stretches are timed."""

import math

import pytest

from orbitviz.solution.marks import passages
from tests.figure.pictures import orbit, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")

ENDS_OF_THE_MINOR_AXIS = [
    {"when": "r = a", "label": "Out", "stretch": "Far", "given": True},
    {"when": "r = a", "label": "Back", "stretch": "Near"},
]


def marked(marks, **launch):
    return showing(orbit(notes={"marks": marks}, **launch))


def test_the_far_half_of_an_ellipse_takes_longer_as_keplers_equation_says():
    solution = marked(ENDS_OF_THE_MINOR_AXIS)
    e, n = 0.44, 0.56**1.5
    far, near = (it.until - it.t for it in passages(solution).found)
    assert (far, near) == pytest.approx(((math.pi + 2 * e) / n, (math.pi - 2 * e) / n))
    assert {"Out", "Back", f"Far {far:.2f}", f"Near {near:.2f}"} <= set(paint(solution).words)


def test_a_question_shows_only_the_places_that_are_given():
    words = " ".join(paint(showing(marked(ENDS_OF_THE_MINOR_AXIS), predict=True)).words)
    assert "Out" in words
    assert "Back" not in words and "Far" not in words


def test_an_escape_passes_once_and_has_no_stretch():
    marks = [{"when": "r = 2", "stretch": "Far"}] * 2
    assert [it.until for it in passages(marked(marks, v_theta=1.6)).found] == [None]


def test_a_mark_that_cannot_be_read_says_so():
    picture = paint(marked([{"when": "r = wide"}]))
    assert "“r = wide” is left out" in " ".join(picture.words)
    assert not picture.faults()
