"""Two bodies and burns, worked with the mouse."""

import math

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from orbitviz.app.controls.control import Control
from orbitviz.storage.lessons import locate
from tests.app.user import LEFT

BODIES, BURNS = "More planets, or two bodies", "Changes and burns"


def handle(user, title):
    figure = user.window.canvas.figure
    now = figure.stage.instant(user.clock.t)
    found = (it for layer in figure.layers for it in layer.handles(now))
    return user.pixel(complex(next(it for it in found if it.title == title).points[0]))


def paused_on(user, lesson):
    user.open(locate(lesson))
    user.clock.pause()
    user.clock.seek(0)


def titles(user):
    return {it.objectName() for it in user.window.findChildren(Control) if it.isVisible()}


def test_a_plain_scene_shows_them_folded(user):
    for title in (BODIES, BURNS):
        [group] = [it for it in user.window.side.groups if it.title == title]
        assert not group.is_open
        user.unfold(title)
    assert not titles(user) & {"Mass 1", "Frame", "Along", "Burn"}


def test_a_burn_is_added_now_changed_removed_and_undone(user):
    period, h = user.motion.radial_period, user.motion.h
    user.clock.seek(1.25 * period)  # on its second lap
    user.unfold(BURNS)
    user.click("Add a burn now")
    assert user.scene.burns[0].at == pytest.approx(period / 4, rel=1e-4)
    assert user.clock.t == pytest.approx(period / 4)
    user.type("Along", "0")
    user.type("Outward", "0.05")
    assert user.motion.legs[1].motion.h == pytest.approx(h)
    user.click("At apoapsis")
    assert [it.at for it in user.scene.burns][1:] == ["apoapsis"]
    assert "Time" not in titles(user)
    user.choose("Burn", "1, at a time")
    user.click("Remove this burn")
    assert [it.at for it in user.scene.burns] == ["apoapsis"]
    for _ in range(5):
        user.document.undo()
        user.settle()
    assert (user.scene.burns, user.motion.kind) == ((), "bound")


def test_dragging_a_burn_reshapes_the_orbit_in_one_undo_step(user):
    paused_on(user, "one-burn")
    before, steps = user.scene, user.document.history.count()
    tip = handle(user, "Change burn 1")  # on the left of the circle, pointing down
    QTest.mousePress(canvas := user.window.canvas.viewport(), LEFT, pos=tip)
    for shift in (QPoint(2, 10), QPoint(3, 30)):
        QTest.mouseMove(canvas, tip + shift)
        user.settle()
    assert (handle(user, "Change burn 1") - tip - QPoint(0, 30)).manhattanLength() <= 2
    QTest.mouseRelease(canvas, LEFT, pos=tip + shift)
    user.settle()
    [burn] = user.scene.burns
    assert (burn.along > 0.25, burn.outward) == (True, 0)
    assert user.motion.legs[1].motion.h == pytest.approx(1 + burn.along)
    assert user.document.history.count() == steps + 1
    user.document.undo()
    assert user.scene == before


def test_a_burn_dragged_sideways_gains_an_outward_part(user):
    paused_on(user, "one-burn")
    tip = handle(user, "Change burn 1")
    user.drag(tip, tip + QPoint(-30, 0))
    [burn] = user.scene.burns
    assert burn.outward > 0.03
    assert burn.along > burn.outward


def test_a_burn_that_cannot_be_made_is_refused_beside_its_button(user):
    paused_on(user, "hohmann-transfer")
    user.click("At apoapsis")
    assert "is a circle" in user.control("At periapsis").fault.text()
    assert len(user.scene.burns) == 2


def test_two_bodies_are_turned_on_and_off_with_the_same_relative_orbit(user):
    before, period = user.scene, user.motion.radial_period
    user.unfold(BODIES)
    user.click("Let the centre move too")
    assert user.motion.radial_period == pytest.approx(period)
    assert "Add a burn now" not in titles(user)
    user.choose("Frame", "Relative orbit")
    assert user.scene.view.frames == ("relative", "centre_of_mass")
    user.choose("Beside it", "None")
    assert user.scene.view.frames == ("relative",)
    user.click("Let the centre move too")
    assert user.scene == before


@pytest.mark.parametrize(("name", "share"), [("body 1", -1 / 3), ("body 2", 2 / 3)])
def test_either_body_follows_the_pointer(user, name, share):
    paused_on(user, "two-bodies")
    figure, start = user.window.canvas.figure, handle(user, f"Move {name}")
    user.drag(start, start + QPoint(0, -15))
    moved = 15 / (figure.scale * figure.stage.viewport.scale)
    assert user.scene.launch.r == pytest.approx(1 + moved / share, abs=0.01)
    assert user.scene.launch.theta == pytest.approx(math.pi / 2, abs=0.02)


@pytest.mark.parametrize("lesson", ["hohmann-transfer", "drifting-pair"])
def test_a_pinned_ghost_keeps_its_burns_or_bodies(user, lesson):
    paused_on(user, lesson)
    user.unfold("Teaching tools")
    user.click("Pin this orbit")
    ghost, t = user.document.solution.ghosts[-1], 0.9 * user.motion.duration
    assert ghost.problem.pair == user.motion.problem.pair
    assert float(ghost.at(t).x) == pytest.approx(float(user.motion.at(t).x))


@pytest.mark.parametrize("lesson", ["rutherford-scattering", "recoil"])
def test_a_scattered_path_can_be_pinned(user, lesson):
    paused_on(user, lesson)
    user.press("Ctrl+G")
    (ghost,) = user.document.solution.ghosts
    assert ghost.deflection == pytest.approx(user.motion.deflection)
    assert ghost.problem.pair == user.motion.problem.pair
