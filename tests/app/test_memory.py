"""A motion is freed as soon as the window is done with it, with no garbage collection."""

import weakref

import pytest

from orbitviz.scene.vocabulary import OVERLAYS, PLOTS
from orbitviz.storage.lessons import locate


def painted_motion(user):
    user.settle()
    user.window.canvas.viewport().repaint()
    return weakref.ref(user.motion)


def test_no_overlay_or_plot_keeps_an_earlier_motion(user):
    user.document.edit("", {"view.overlays": tuple(OVERLAYS)})
    for number, plot in enumerate(PLOTS, 1):
        user.document.edit("", {"view.plots": (plot,)})
        earlier = painted_motion(user)
        user.type("Radius", str(1 - number / 100))
        assert painted_motion(user)() is not None
        assert earlier() is None, plot


# No table is among these: the latest fit is kept on purpose, in scene/tables/analysis.py.
@pytest.mark.parametrize("lesson", ["drag", "newtons-proof", "rutherford-scattering", "cardioid"])
def test_leaving_a_lesson_frees_its_motion(user, lesson):
    user.open(locate(lesson))
    earlier = painted_motion(user)
    user.press("Ctrl+Z")
    assert painted_motion(user)().kind == "bound"
    assert earlier() is None


def test_the_undo_step_of_a_drag_keeps_no_motion(user):
    earlier = painted_motion(user)
    user.drag(user.pixel_of(1, 0), user.pixel_of(0.9, 0), user.pixel_of(0.8, 0))
    assert user.document.history.count() == 1
    assert painted_motion(user)().problem.launch.r == pytest.approx(0.8, abs=0.02)
    assert earlier() is None
