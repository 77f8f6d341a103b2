"""Nothing is lost: not another program's changes, not the user's words, not to a stray key."""

import os
import string
import subprocess
import sys

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

import orbitviz
from orbitviz.app.export import pictures
from orbitviz.app.home import home
from orbitviz.storage.lessons import locate

SCENE = 'title = "Mine"\nforce.radial = "-1/r^2"\nlaunch = { r = 2, v_theta = 0.6 }\n'
NOTES = 'notes = { text = "Notes", question = "Why?", answer = "Because.", topic = "Tuesday" }\n'
CLASS = f'title = "Class"\n[[scenes]]\n{SCENE}'
THEIRS = "# A colleague's change\n"


def is_asking(user):
    return any(it.isVisible() for it in user.window.findChildren(QMessageBox))


@pytest.fixture(params=[SCENE, CLASS], ids=["scene", "class"])
def edited(user, tmp_path, request):
    (path := tmp_path / "shared.toml").write_text(request.param)
    user.open(path)
    user.type("Radius", "3")
    return path


def test_a_file_that_changed_on_disk_is_overwritten_only_on_request(user, edited):
    edited.write_text(theirs := THEIRS + edited.read_text())
    user.press("Ctrl+S")
    assert "changed on disk" in user.visible(QMessageBox).text()
    user.click("Cancel")
    assert edited.read_text() == theirs and user.window.files.has_unsaved

    user.press("Ctrl+Q")
    user.click("Save")
    user.click("Cancel")
    assert edited.read_text() == theirs and user.window.isVisible()

    user.press("Ctrl+S")
    user.click("Overwrite")
    assert "r = 3" in edited.read_text() and not user.window.files.has_unsaved


def test_both_versions_can_be_kept(user, edited):
    edited.write_text(theirs := THEIRS + edited.read_text())
    user.press("Ctrl+S")
    user.click("Save a copy…")
    user.pick_file(copy := edited.with_name("mine.toml"))
    assert edited.read_text() == theirs and "r = 3" in copy.read_text()
    assert user.window.windowTitle() == "mine.toml – orbitviz"


def test_a_new_date_a_missing_file_and_our_own_saves_ask_nothing(user, edited):
    os.utime(edited, (0, 0))
    user.press("Ctrl+S", wait=False)
    user.press("Ctrl+S")
    edited.unlink()
    user.press("Ctrl+S")
    assert "r = 3" in edited.read_text() and not is_asking(user)


@pytest.mark.parametrize("change", ["", THEIRS])
def test_restored_work_knows_whether_its_file_has_changed(user, launch, edited, change):
    user.window.recovery._keep()
    user.settle()
    (copy,) = (home() / "unsaved").glob("*.json")
    copy.with_stem("orphan").write_text(copy.read_text())
    edited.write_text(change + edited.read_text())
    later = launch()
    later.window.recovery.offer(later.window)
    later.settle()
    later.click("Restore")
    later.press("Ctrl+S")
    assert is_asking(later) == bool(change)


def test_the_users_words_outlast_another_centre_and_another_law(user, tmp_path):
    (path := tmp_path / "mine.toml").write_text(SCENE + NOTES)
    user.open(path)
    notes = user.scene.notes
    user.unfold("Scene")
    user.click("More kinds of law")
    for title, option in (
        ("Centre", "The Earth"),
        ("Centre", "Jupiter"),
        ("Kind of law", "A prescribed velocity"),
        ("Force law", user.control("Force law").box.itemText(2)),
    ):
        before = user.scene
        user.choose(title, option)
        assert user.scene != before
        assert (user.scene.title, user.scene.notes) == ("Mine", notes)


def test_a_lessons_words_go_with_its_centre_but_those_typed_over_them_stay(user):
    user.open(locate("vis-viva"))
    user.unfold("Scene")
    user.type("Title", "Tuesday")
    user.choose("Centre", "The Moon")
    assert (user.scene.title, user.scene.notes.answer) == ("Tuesday", "")
    user.press("Ctrl+N")
    assert [it.latest.title for it in user.document.unsaved()] == ["Tuesday"]


def test_stray_letters_change_nothing_and_write_nothing(user, tmp_path, monkeypatch):
    monkeypatch.setattr(pictures, "screenshot_folder", lambda: tmp_path / "shots")
    before = user.scene
    for missed in (user.control("Force law").box, user.window.canvas):
        missed.setFocus()
        QTest.keyClicks(missed, string.ascii_letters)
        user.settle()
        assert user.scene is before and not QApplication.activeModalWidget()
    assert "click a field" in user.banner
    assert not (tmp_path / "shots").exists() and not user.window.pen.is_in_hand

    user.press("F5")
    user.press("S")
    user.press("G")
    assert user.scene.ghosts and len(list((tmp_path / "shots").iterdir())) == 1
    user.press("Esc")
    user.press("Shift+G")
    assert user.scene.ghosts


def test_a_draft_left_by_a_kill_is_gone_after_the_next_start(user, launch, tmp_path):
    (path := tmp_path / "work" / "mine.toml").parent.mkdir()
    user.press("Ctrl+S")
    user.pick_file(path)
    dying = (
        "import os, pathlib, sys; from orbitviz.storage.atomic import replacing\n"
        "with replacing(pathlib.Path(sys.argv[1])): os._exit(1)"
    )
    subprocess.run([sys.executable, "-c", dying, path], check=False)
    assert len(list(path.parent.iterdir())) == 2
    later = launch()
    later.window.recovery.offer(later.window)
    later.settle()
    assert list(path.parent.iterdir()) == [path] and orbitviz.load(path).launch.r == 1
