"""Adding planets, changing the law in flight and aiming burns, with the mouse and the keys."""

import csv
import math

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu, QPushButton

from orbitviz.app.controls.time_slider import TimeSlider
from orbitviz.solution.csv_files import write_trajectory
from orbitviz.solution.description import kind_title
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text
from tests.app.user import LEFT

PLANETS, CHANGES = "More planets, or two bodies", "Changes and burns"


def pick(user, button, *path):
    """From the menu of that button."""
    menu = user.visible(QPushButton, lambda it: it.text() == button).menu()
    menu.popup(QPoint())
    for text in path:
        action = next(it for it in menu.actions() if it.text() == text)
        menu.setActiveAction(action)
        QTest.keyClick(menu, Qt.Key.Key_Return)
        menu = action.menu()
    user.settle()


def undo(user):
    user.document.undo()
    user.settle()


def names(user):
    return [it.scene.name for it in user.document.solution.particles]


def periods(user):
    return [it.radial_period for it in user.document.solution.motions]


def test_a_planet_is_added_named_edited_saved_and_removed(user):
    first, start = user.motion.radial_period, user.scene
    user.clock.seek(3.0)
    user.unfold(PLANETS)
    user.click("Add a planet")
    assert names(user) == ["Planet 1", "Planet 2"]
    assert periods(user) == pytest.approx([first, math.tau * 1.5**1.5])
    user.type("Name", "<b>Tatooine")
    user.choose("Colour", "Teal")
    user.choose("Look", "A comet")
    user.unfold("Launch")
    user.type("Radius", "4")
    user.click("Circular speed")
    user.choose("Chosen", "Planet 1")
    assert periods(user) == pytest.approx([first, math.tau * 8])
    assert user.clock.t == 3.0
    other = user.document.solution.particles[1].scene
    assert (other.name, other.colour, other.look) == ("<b>Tatooine", "teal", "comet")
    assert parse_scene(scene_text(user.scene)) == user.scene
    user.click("Remove the chosen one")
    assert names(user) == ["<b>Tatooine"]
    while user.document.history.canUndo():
        undo(user)
    assert user.scene == start


def test_there_is_room_for_twelve(user):
    user.unfold(PLANETS)
    for _ in range(12):
        user.click("Add a planet")
    particles = user.document.solution.particles
    assert len({it.scene.colour for it in particles}) == len(set(periods(user))) == 12


def test_the_planets_and_moons_come_by_name_with_their_real_periods(user, tmp_path):
    user.unfold(PLANETS)
    pick(user, "Add by name", "Start afresh round the Sun", "Earth")
    pick(user, "Add by name", "Mars")
    assert periods(user) == pytest.approx([1, 1.8808], rel=1e-4)
    write_trajectory(user.document.solution, tmp_path / "both.csv")
    rows = list(csv.DictReader((tmp_path / "both.csv").read_text().splitlines()))
    assert max(float(it["r Mars (au)"]) for it in rows) == pytest.approx(1.666, abs=1e-3)
    pick(user, "Add by name", "All the planets")
    assert len(set(names(user))) == len(names(user)) == 8
    pick(user, "Add by name", "Start afresh round Jupiter", "All four moons")
    days = [it / 86_400 for it in periods(user)]
    assert days == pytest.approx([1.7691, 3.5512, 7.1546, 16.689], rel=1e-3)


def test_one_planets_mass_is_its_own(user):
    user.unfold(PLANETS)
    user.click("Add a planet")
    before = user.document.solution.motions
    user.type("Particle's mass", "3")
    assert user.control("Particle's mass").title == "Mass of Planet 2"
    energies = [it.energy for it in user.document.solution.motions]
    assert energies == pytest.approx([before[0].energy, 3 * before[1].energy])


def test_gravity_is_switched_off_now_and_on_again(user):
    before, period = user.motion, user.motion.radial_period
    user.clock.seek(period + 2)  # on its second lap
    user.unfold(CHANGES)
    pick(user, "Change it now", "Switch gravity off")
    assert user.clock.t == pytest.approx(2)
    then = before.at(2.0)
    assert user.motion.at(5.0).x == pytest.approx(then.x + 3 * then.vx, abs=1e-3)
    user.clock.seek(3.0)
    pick(user, "Change it now", "Switch gravity on again")
    assert kind_title(user.motion).startswith("Ellipse → Straight line → ")
    assert [it.force for it in user.scene.changes] == [False, True]
    assert parse_scene(scene_text(user.scene)) == user.scene
    user.click("Remove this change")
    assert [it.force for it in user.scene.changes] == [False]


def test_a_change_is_sized_dragged_along_the_time_slider_and_removed_there(user):
    user.clock.seek(4.0)
    user.unfold(CHANGES)
    pick(user, "Change it now", "Change the central mass")
    user.type("New μ", "2")
    assert user.motion.legs[1].motion.conic.l == pytest.approx(user.motion.h**2 / 2)
    slider = user.visible(TimeSlider)
    start, stop = (slider.flag_place(t).toPoint() for t in (4.0, 1.0))
    user.drag(start, (start + stop) / 2, stop, widget=slider)
    assert user.scene.changes[0].at == pytest.approx(1, abs=0.05)
    assert user.clock.t == 4.0
    undo(user)
    assert user.scene.changes[0].at == 4.0
    place = slider.flag_place(4.0).toPoint()
    QApplication.sendEvent(slider, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, place, place))
    menu = user.visible(QMenu)
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[0]).center())
    user.settle()
    assert not user.scene.changes


def test_a_burn_is_aimed_and_its_size_is_shown(user):
    user.unfold("Launch")
    user.click("Circular speed")
    user.clock.seek(1.0)
    user.unfold(CHANGES)
    user.click("Add a burn now")
    user.choose("Aim", "Reach a radius")
    user.type("Far side", "3")
    assert user.control("Δv").text.text() == f"It takes Δv = {math.sqrt(1.5) - 1:.4f}"
    user.click("At apoapsis")
    user.choose("Aim", "Make it a circle")
    user.choose("Aim", "None: give its size")
    assert user.scene.burns[1].along == pytest.approx(3**-0.5 - 6**-0.5)
    assert user.motion.legs[2].motion.kind == "circular"


def test_a_presenter_adds_a_planet_and_switches_gravity_off_by_key(user):
    user.press("F5")
    user.clock.pause()
    user.clock.seek(2.0)
    for keys in ("Shift+A", "O"):
        user.press(keys)
    assert [it.legs[-1].t0 for it in user.document.solution.motions] == [2, 2]
    assert [it.force for it in user.scene.changes] == [False]
