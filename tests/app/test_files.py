"""Saving, opening, pictures, and never losing work."""

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QImage, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox

import orbitviz
from orbitviz.app.export import pictures

SPRING = '# For Tuesday\n[force]\nradial = "-r" # Hooke\n[launch]\nr = 2\nv_theta = 1\n'


@pytest.fixture
def spring(tmp_path):
    (path := tmp_path / "spring & co.toml").write_text(SPRING)
    return path


def test_save_and_reopen(user, launch, tmp_path):
    user.type("Radial force", "-mu/r")
    user.press("Right")
    user.press("+")
    assert user.window.windowTitle().startswith("•")
    user.press("Ctrl+S")
    user.pick_file(tmp_path / "mine")
    assert user.window.windowTitle() == "mine.toml – orbitviz"

    later = launch()
    later.press("Ctrl+O")
    later.pick_file(tmp_path / "mine.toml")
    assert later.scene.force.radial == "-mu/r"
    assert (later.clock.t, later.clock.playing) == (user.clock.t, False)
    assert later.workspace.camera.chosen == user.workspace.camera.chosen


@pytest.mark.parametrize("keys, name", [("Ctrl+S", "far.toml"), ("Ctrl+Shift+P", "far.png")])
def test_a_view_and_a_moment_too_extreme_for_a_file_do_not_stop_a_save(user, tmp_path, keys, name):
    user.type("Radius", "1e100")
    user.press("-")
    for _ in range(40):
        user.press("Right")
    assert min(user.clock.t, user.workspace.camera.chosen.right) > 1e100
    user.press(keys)
    user.pick_file(tmp_path / name)
    assert orbitviz.load(tmp_path / name).launch.r == 1e100


def test_saving_keeps_comments(user, spring):
    user.open(spring)
    user.type("Radius", "3")
    user.press("Ctrl+S")
    assert "# For Tuesday" in spring.read_text()
    assert 'radial = "-r" # Hooke' in spring.read_text()
    assert orbitviz.load(spring).launch.r == 3


def test_recent_files(user, spring):
    user.open(spring)
    user.press("Ctrl+N")
    menu: QMenu = user.window.menus.recent
    menu.aboutToShow.emit()
    assert menu.actions()[0].text().startswith("spring && co.toml")
    menu.actions()[0].trigger()
    user.settle()
    assert user.scene.force.radial == "-r"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SPRING.replace("v_theta", "vtheta"), "launch.v_theta"),
        (SPRING.replace("-r", "1/(r-2)"), "r = 2"),
        ("[force", "broken.toml"),
    ],
)
def test_a_broken_file_is_explained_and_the_scene_stays(user, tmp_path, text, cause):
    before = user.scene
    (path := tmp_path / "broken.toml").write_text(text)
    user.open(path)
    assert cause in user.banner
    assert user.scene is user.document.solution.scene is before


def test_a_failed_save_leaves_the_work_unsaved(user, spring):
    user.open(spring)
    user.type("Radius", "3")
    spring.unlink()
    spring.mkdir()
    user.press("Ctrl+S")
    assert "that is a folder" in user.banner
    assert user.document.unsaved()


def test_a_saved_picture_dropped_on_the_window_restores_it(user, tmp_path):
    user.type("Speed", "0.8")
    user.press("Right")
    seen = user.window.canvas.grab().toImage()
    user.press("Ctrl+Shift+P")
    user.pick_file(path := tmp_path / "slide.png")
    assert QImage(str(path)).size().toTuple() == (1920, 1080)
    user.press("Ctrl+N")

    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(str(path))])
    buttons, keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dropped, buttons, keys))
    user.settle()
    user.press("Esc")
    assert user.window.canvas.grab().toImage() == seen
    assert user.document.origin.path is None  # Save must not write TOML over the picture


def test_copying_the_picture(user):
    user.press("Ctrl+C")
    assert QApplication.clipboard().image().width() == 1920
    QApplication.clipboard().clear()


def test_copy_in_a_field_takes_the_selected_text_or_else_the_picture(user):
    clipboard = QApplication.clipboard()
    user.activate(user.window)
    user.type("Radial force", "-1/r")
    field = user.control("Radial force").field
    field.setFocus()
    QTest.keySequence(field, QKeySequence.StandardKey.Copy)
    user.wait(lambda: clipboard.image().width() == 1920)
    field.selectAll()
    QTest.keySequence(field, QKeySequence.StandardKey.Copy)
    user.settle()
    assert clipboard.text() == "-1/r"
    clipboard.clear()


def test_screenshots_are_numbered(user, tmp_path, monkeypatch):
    monkeypatch.setattr(pictures, "screenshot_folder", lambda: tmp_path / "shots")
    user.press("F12")
    user.press("F12")
    names = sorted(path.name for path in (tmp_path / "shots").iterdir())
    assert names == ["orbitviz-001.png", "orbitviz-002.png"]
    assert str(tmp_path / "shots" / names[1]) in user.banner


def test_closing_asks_about_unsaved_work(user, spring):
    user.open(spring)
    user.type("Radius", "3")
    user.press("Ctrl+Q")
    user.click("Cancel")
    assert user.window.isVisible()
    user.press("Ctrl+Q")
    user.click("Save")
    user.wait(user.window.isHidden)
    assert orbitviz.load(spring).launch.r == 3


def test_work_left_behind_is_an_undo_away_and_is_asked_about(user, spring):
    user.type("Radius", "0.7")
    user.open(spring)
    user.press("Ctrl+Z")
    assert user.document.solution.scene.launch.r == 0.7
    user.press("Ctrl+Y")
    user.press("Ctrl+Q")
    assert "open earlier" in user.visible(QMessageBox).text()
    user.click("Discard")
    assert user.window.isHidden()
