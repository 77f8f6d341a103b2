import math

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit

import orbitviz
from orbitviz.app.export.dialog import ExportDialog
from orbitviz.app.export.form import Pick
from tests.figure.export.exports import rgba


def opened(user, task="export"):
    user.window.menus.actions[task].trigger()
    user.settle()
    return user.visible(ExportDialog)


def pick(user, name, option):
    box = user.visible(Pick, lambda it: it.accessibleName() == name)
    box.showPopup()
    view = box.view()
    view.setCurrentIndex(view.model().index(box.findText(option, Qt.MatchFlag.MatchContains), 0))
    QTest.keyClick(view, Qt.Key.Key_Return)
    assert option in box.currentText()
    user.settle()


def retype(user, field, text):
    field.selectAll()
    QTest.keyClicks(field, text)
    user.settle()


def start_long_video(user, path):
    pytest.importorskip("av", reason="the video extra is not installed")
    path.write_text("earlier")
    dialog = opened(user)
    pick(user, "Format", "MP4")
    retype(user, dialog.form.across, "320")
    retype(user, dialog.form.down, "180")
    retype(user, dialog.form.seconds, "60")
    dialog.save_to(path)
    user.wait(lambda: dialog.progress.value() > 0)
    return dialog


def assert_untouched(path):
    assert list(path.parent.iterdir()) == [path]
    assert path.read_text() == "earlier"


def test_the_file_is_what_was_previewed_and_the_live_view_is_left_alone(user, tmp_path):
    user.clock.seek(3.5)
    user.workspace.camera.zoom(2)
    scene, framing = user.scene, user.workspace.camera.framing
    dialog = opened(user)
    pick(user, "Theme", "Light")
    pick(user, "Part", "Orbit alone")
    retype(user, dialog.form.across, "500")
    retype(user, dialog.form.down, "300")
    assert dialog.form.preset.currentText() == "Custom"
    previewed = rgba(dialog.picture.image)
    user.click("&Save…")
    user.pick_file(tmp_path / "slide")
    assert (rgba(tmp_path / "slide.png") == previewed).all()
    assert previewed.mean() > 200
    view = orbitviz.load(tmp_path / "slide.png").view
    assert (view.time, view.camera) == (3.5, tuple(framing.box))
    assert "slide.png" in user.banner
    assert (user.scene, user.clock.t, user.workspace.settings.theme.name) == (scene, 3.5, "dark")


def test_while_playing_it_offers_the_finished_picture(user):
    user.clock.play()
    period = math.tau * (2 - user.scene.launch.v_theta**2) ** -1.5
    assert opened(user).form.choices().time == pytest.approx(period)
    assert user.clock.playing


def test_choices_are_remembered(user):
    opened(user)
    pick(user, "Format", "PDF")
    pick(user, "Size", "A4")
    user.click("Transparent")
    user.click("Cancel")
    dialog = opened(user)
    chosen = dialog.form.choices()
    assert (chosen.ending, chosen.width, chosen.transparent) == (".pdf", 3508, True)
    assert dialog.note.text().startswith("29.7 × 21.0 cm")


def test_broken_memories_give_way(user):
    for key, value in {"ending": ".bmp", "part": "gone", "width": "wide", "mp4_fps": -7}.items():
        user.workspace.settings.write(f"export/{key}", value)
    chosen = opened(user).form.choices()
    assert (chosen.ending, chosen.part, chosen.width, chosen.mp4_fps) == (".png", "all", 1920, 30)


def test_a_bad_size_is_explained_until_it_is_put_right(user):
    dialog = opened(user)
    for text, cause in (("99999", "too large"), ("5", "too small"), ("1,5", "whole number")):
        retype(user, dialog.form.across, text)
        assert cause in dialog.fault.text()
        assert not dialog.save_button.isEnabled()
    pick(user, "Size", "720p")
    assert dialog.save_button.isEnabled()
    assert not dialog.fault.isVisible()


def test_a_failed_save_can_be_tried_again_and_the_ending_chooses(user, tmp_path):
    dialog = opened(user)
    for name, cause in (("none/a.png", "folder does not exist"), ("a.bmp", "must end in")):
        dialog.save_to(tmp_path / name)
        user.settle()
        assert cause in dialog.fault.text()
    user.click("&Save…")
    user.pick_file(tmp_path / "a.svg")
    assert (tmp_path / "a.svg").read_text().startswith("<?xml")


def test_a_table_is_previewed_and_saved(user, tmp_path):
    dialog = opened(user)
    pick(user, "Format", "CSV")
    pick(user, "Table", "Sectors")
    cells = [it.text() for it in dialog.table.findChildren(QLabel) if it.isVisible()]
    assert (len(cells), cells[:2]) == (4 * 13, ["sector", "1"])
    assert not dialog.form.across.isVisible()
    user.click("&Save…")
    user.pick_file(tmp_path / "a")
    assert len((tmp_path / "a.csv").read_text().splitlines()) == 13


def test_it_fits_a_small_screen_and_every_field_has_a_name(user):
    dialog = opened(user)
    least = dialog.minimumSizeHint().expandedTo(dialog.size())
    assert least.width() <= 1024
    assert least.height() <= 700
    fields = dialog.findChildren(QComboBox) + dialog.findChildren(QLineEdit)
    assert len({it.accessibleName() for it in fields} - {""}) == len(fields)


def test_stopping_a_video_keeps_the_dialog_and_the_earlier_file(user, tmp_path):
    dialog = start_long_video(user, path := tmp_path / "a.mp4")
    user.click("Stop")
    assert "cancelled" in dialog.note.text()
    assert dialog.save_button.isEnabled()
    user.wait(lambda: len(list(tmp_path.iterdir())) == 1)
    assert_untouched(path)


def test_closing_the_app_during_a_video_leaves_no_draft(user, tmp_path):
    start_long_video(user, path := tmp_path / "a.mp4")
    assert user.window.close()
    assert_untouched(path)
