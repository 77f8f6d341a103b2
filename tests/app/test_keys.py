"""The keyboard: who gets a key, and shortcuts on other layouts."""

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication

from orbitviz.app.widgets.keys import us_keys
from orbitviz.storage.lessons import locate
from orbitviz.storage.reading import read_scene

CTRL, PLAIN = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.NoModifier
# Where a key is: its scan code on X11 and on Windows, and its key code on macOS.
PLACES = {
    "1": (10, 2, 18),
    "6": (15, 7, 22),
    "S": (39, 31, 1),
    "B": (56, 48, 11),
    "Q": (24, 16, 12),
}


def press_in_focus(key):
    QTest.keyClick(QApplication.focusWidget(), key)


def key_event(letter, place, modifiers, platform="linux", kind=QEvent.Type.KeyPress):
    x11, windows, mac = PLACES[place]
    scan_code = {"linux": x11, "win32": windows, "darwin": 0}[platform]
    return QKeyEvent(kind, ord(letter.upper()), modifiers, scan_code, mac, 0, letter)


@pytest.mark.parametrize("platform", ["linux", "win32", "darwin"])
@pytest.mark.parametrize(
    ("letter", "place", "modifiers", "meant"),
    [
        ("&", "1", CTRL, "Ctrl+1"),  # French
        ("+", "1", CTRL, "Ctrl+1"),  # Czech
        ("+", "1", PLAIN, None),  # which still zooms
        ("ы", "S", PLAIN, "S"),  # Russian
        ("ы", "S", CTRL, "Ctrl+S"),
        ("β", "B", PLAIN, "B"),  # Greek
        ("a", "Q", CTRL, None),  # French Ctrl+A must not quit
        ("1", "1", CTRL, None),
    ],
)
def test_a_key_is_known_by_its_place_only_where_it_must_be(
    platform, letter, place, modifiers, meant
):
    keys = us_keys(key_event(letter, place, modifiers, platform), platform)
    assert (keys and keys.toString()) == meant


def test_other_layouts_reach_their_commands_but_typing_is_left_alone(user, monkeypatch):
    monkeypatch.setattr(us_keys, "__defaults__", ("linux",))

    def press(*key):
        QApplication.sendEvent(QApplication.focusWidget(), key_event(*key))

    user.press("Ctrl+2")
    press("&", "1", CTRL)
    assert user.workspace.settings.theme.name == "dark"
    czech = key_event("+", "1", CTRL, kind=QEvent.Type.ShortcutOverride)
    QApplication.sendEvent(QApplication.focusWidget(), czech)
    assert czech.isAccepted()  # so it is not taken for Ctrl++
    user.press("Ctrl+F")
    press("и", "B", PLAIN)
    assert QApplication.focusWidget().text() == "и"
    user.press("Ctrl+Return")
    user.activate(user.window.presenter)
    for is_blank in (True, False):
        press("и", "B", PLAIN)
        assert user.window.presenter.is_blank == is_blank


def test_space_plays_after_a_table_is_pasted(user):
    user.control("Speed").slider.setFocus()
    QApplication.clipboard().setText(read_scene(locate("mercury-measured"))[0].measurements.data)
    user.window.menus.actions["paste"].trigger()
    user.settle()
    QApplication.clipboard().clear()
    assert user.window.canvas.hasFocus()
    press_in_focus(Qt.Key.Key_Space)
    assert (user.scene.title, user.clock.playing) == ("Pasted positions", False)


def test_space_plays_from_a_button_and_enter_presses_it(user):
    user.visible(QAbstractButton, lambda it: it.text() == "Circular speed").setFocus()
    press_in_focus(Qt.Key.Key_Space)
    assert (user.clock.playing, user.scene.launch.v_theta) == (True, 1.26)
    press_in_focus(Qt.Key.Key_Return)
    user.settle()
    assert user.scene.launch.v_theta == pytest.approx(1)


def test_enter_hands_the_keys_back_unless_the_formula_is_faulty(user):
    user.type("Radial force", "-1/(r")
    assert user.control("Radial force").field.hasFocus()
    user.type("Radial force", "-1/r")
    press_in_focus(Qt.Key.Key_Space)
    assert (user.scene.force.radial, user.clock.playing) == ("-1/r", True)


def test_the_formula_is_a_few_tabs_or_one_key_from_the_picture(user):
    field = user.control("Radial force").field
    user.window.canvas.setFocus()
    visited = []
    for _ in range(4):
        press_in_focus(Qt.Key.Key_Tab)
        visited.append(QApplication.focusWidget())
    assert field in visited
    user.open(locate("second-law"))  # its Force is folded
    user.press("Ctrl+F")
    assert QApplication.focusWidget() is field


def test_the_class_keys_work_while_a_title_is_being_typed(user):
    user.unfold("Scene")
    field = user.control("Title").field
    field.setFocus()
    QTest.keyClick(field, Qt.Key.Key_K, CTRL)
    assert [it.title for it in user.workspace.open_class.plan.scenes] == [field.text()] != [""]
