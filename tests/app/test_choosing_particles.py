"""Clicking and dragging one of several particles."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from tests.app.user import LEFT


@pytest.fixture
def two(user):
    other = {"name": "Outer", "launch": {"r": 6, "theta": 3, "v_theta": 6**-0.5}}
    user.document.edit("Add", {"particles": [other]})
    user.settle()
    user.clock.pause()
    user.clock.seek(0)
    user.window.workspace.camera.fit_orbit()
    user.settle()
    return user


@pytest.mark.parametrize("place", [(-5.94, 0.847), (0, -6)])
def test_a_click_on_a_particle_or_its_path_chooses_it_and_moves_nothing(two, place):
    at, viewport = two.pixel_of(*place), two.window.canvas.viewport()
    QTest.mousePress(viewport, LEFT, pos=at)
    QTest.mouseMove(viewport, at + QPoint(1, 1))
    QTest.mouseRelease(viewport, LEFT, pos=at + QPoint(1, 1))
    two.settle()
    assert (two.scene.name, two.scene.launch.r, two.scene.launch.theta) == ("Outer", 6, 3)


def test_another_particle_is_dragged_in_one_undo_step(two):
    before = two.scene
    two.drag(two.pixel_of(-5.94, 0.847), two.pixel_of(-5, 0))
    assert (two.scene.name, two.scene.launch.r) == ("Outer", pytest.approx(5, abs=0.1))
    two.document.undo()
    two.settle()
    assert two.scene == before
