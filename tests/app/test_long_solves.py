"""The newest edit wins, and a long solve can be watched and cancelled."""

import threading

import pytest

from orbitviz.app.state import document
from orbitviz.figure.drawing import math_outlines
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.origin import Origin


@pytest.fixture
def gate(monkeypatch):
    """Holds up the solve of any scene launched from r = 7, until it is set."""
    gate, threads = threading.Event(), set()

    def slow(scene, progress, *rest):
        threads.add(threading.current_thread())
        while scene.launch.r == 7 and not gate.wait(0.005):
            progress(0.4)
        return solve_scene(scene, progress, *rest)

    monkeypatch.setattr(document, "solve_scene", slow)
    yield gate
    assert threads
    assert threading.main_thread() not in threads


def test_a_long_solve_shows_progress_and_can_be_cancelled(user, gate):
    before, banners = user.motion, user.window.banners
    user.type("Radius", "7", wait=False)
    user.wait(banners.bar.isVisible)
    assert banners.bar.value() == 40
    user.click("Cancel")
    assert user.motion is before
    assert user.control("Radius").field.text() == "1"
    assert not banners.bar.isVisible()


def test_the_newest_edit_wins(user, gate):
    shown = []
    user.document.changed.connect(lambda: shown.append(user.document.solution.scene.launch.r))
    user.type("Radius", "7", wait=False)
    user.type("Radius", "0.5")
    gate.set()
    user.settle()
    assert shown == [0.5]


def test_a_refused_edit_does_not_take_an_earlier_one_with_it(user, gate):
    user.type("Radius", "7", wait=False)
    user.type("Radial force", "1/(r-7)", wait=False)
    gate.set()
    user.settle()
    scene = user.document.solution.scene
    assert (scene.launch.r, scene.force.radial) == (7, "-mu/r^2")
    assert "r = 7" in user.control("Radial force").fault.text()


def test_cancelling_an_undo_puts_the_history_back(user, gate):
    gate.set()
    user.type("Radius", "7")
    user.type("Radius", "2")
    gate.clear()
    user.press("Ctrl+Z", wait=False)
    user.press("Esc")
    assert (user.scene.launch.r, user.document.history.index()) == (2, 2)


def test_the_path_of_a_long_integration_shows_as_it_arrives(user):
    user.click("More kinds of law")
    user.type("Transverse force", "1e-7 cos(theta)")
    short = user.motion
    user.unfold("Scene")
    user.type("Duration", "1e7", wait=False)
    user.wait(lambda: user.motion is not short)
    assert user.motion.duration < 1e7
    user.press("Esc")
    assert user.motion is short


def test_a_partial_result_is_typeset_on_the_worker_too(user, monkeypatch):
    result, threads, svg_of = r"F_{\mathrm{sketched}}", [], math_outlines.svg_of

    def watched(latex, size):
        if latex == result:
            threads.append(threading.current_thread())
        return svg_of(latex, size)

    def sketching(scene, progress, partial, earlier):
        partial(sketch := solve_scene(scene))
        assert painted.wait(60)
        return sketch

    painted = threading.Event()
    user.window.canvas.laid_out.connect(lambda it: it.solution.scene.notes.result and painted.set())
    monkeypatch.setattr(math_outlines, "svg_of", watched)
    monkeypatch.setattr(document, "solve_scene", sketching)
    user.document.edit("", {"launch.r": 0.9, "notes.result": result})
    user.settle()
    assert [it.name for it in threads] == ["solver"]


def test_an_edit_of_what_is_on_screen_wins_over_a_scene_still_opening(user, gate):
    user.document.open(Origin.unsaved(user.scene.changed({"launch.r": 7, "title": "Other"})))
    user.type("Speed", "1.1")
    scene = user.document.solution.scene
    assert (scene.title, scene.launch.r, user.motion.h) == ("Areas swept in equal times", 1, 1.1)
