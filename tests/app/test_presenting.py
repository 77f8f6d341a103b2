"""The projector, the teaching tools, the gallery and the keyboard."""

from itertools import pairwise

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QLabel, QWidget

from orbitviz.app.gallery.cards import PATH
from orbitviz.app.gallery.dialog import Gallery
from orbitviz.storage.lessons import FIRST_SCENE, read_lessons


def test_one_key_presents_b_blanks_and_escape_comes_back(user):
    presenter = user.window.presenter
    user.press("F5")
    assert presenter.isFullScreen()
    assert presenter.canvas.size() == presenter.screen().size()
    user.press("B")
    image = presenter.grab().toImage()
    assert {image.pixel(x, x) for x in range(0, 600, 20)} == {0xFF000000}
    user.press("B")
    assert presenter.canvas.isVisible()
    user.press("Esc")
    assert presenter.isHidden()
    assert user.window.canvas.updatesEnabled()


def test_the_size_control_never_takes_a_presentation_below_the_back_row(user):
    for _ in range(3):
        user.press("Ctrl+-")
    user.press("F5")
    canvas = user.window.presenter.canvas
    user.press("Ctrl+-")
    news = user.window.presenter.banners.text
    assert news.isVisible()
    assert news.font().pixelSize() >= 0.022 * min(canvas.height(), 0.82 * canvas.width())
    assert (user.window.canvas.figure.look.text_size, canvas.figure.look.text_size) == (0.8, 1)


def test_unplugging_the_display_loses_nothing(user, qapp):
    user.type("Speed", "1.1")
    user.press("F5")
    qapp.screenRemoved.emit(user.window.presenter.screen())
    assert user.window.presenter.isHidden()
    assert user.motion.h == 1.1
    assert "unplugged" in user.banner


def test_a_clicker_moves_through_the_lessons(user):
    first, second = read_lessons()[0][:2]
    user.press("F5")
    for _ in range(4):  # the first lesson's question, play, answer, and on
        user.press("PgDown")
    assert user.scene == second.scene
    user.press("PgUp")
    assert user.window.presenter.canvas.figure.solution.scene.title == first.scene.title
    assert user.document.origin.path is None  # Save must not write over a shipped lesson


def test_a_theme_is_remembered(user, launch):
    user.press("Ctrl+3")
    assert user.window.canvas.figure.look.theme.name == "projector"
    ink = user.window.menus.actions["restart"].icon().pixmap(32).toImage()
    assert 0xFF000000 in {ink.pixel(x, 16) for x in range(32)}
    assert launch().window.canvas.figure.look.theme.name == "projector"


def test_ghost_prediction_tape_stopwatch_pulse_and_pointer(user):
    user.press("Ctrl+G")
    user.type("Speed", "1")
    assert [ghost.h for ghost in user.document.solution.ghosts] == [1.26]
    for key in ("Ctrl+Shift+H", "Ctrl+Shift+M", "Ctrl+Shift+W", "Right", "Ctrl+Shift+W"):
        user.press(key)
    for key in ("F5", "P", "A", "Esc"):
        user.press(key)
    view = user.scene.view
    assert view.predict
    assert "pulse" in view.overlays
    assert view.stopwatch == (0, pytest.approx(user.document.solution.interval / 8))
    assert user.window.canvas.viewport().cursor().pixmap().width() >= 64
    user.drag(user.pixel_of(*view.tape[:2]), user.pixel_of(0.01, 0.01))
    assert user.scene.view.tape[:2] == (0, 0)
    user.press("Ctrl+Shift+G")
    assert not user.document.solution.ghosts


def test_the_gallery_searches_draws_and_opens(user):
    user.press("Ctrl+L", wait=False)
    gallery = user.visible(Gallery)
    QTest.keyClicks(gallery.search, "second-law")
    user.settle()
    card = gallery.cards.currentItem()
    assert card.data(PATH).stem == "second-law"
    assert not user.window._thumbnails.image(card.data(PATH)).isNull()
    place = gallery.cards.visualItemRect(card).center()
    QTest.mouseClick(gallery.cards.viewport(), Qt.MouseButton.LeftButton, pos=place)
    user.settle()
    assert user.document.origin.lesson.stem == "second-law"
    question = " ".join(user.scene.notes.question.split())
    assert user.visible(QLabel, lambda it: it.text() == question)


def test_a_teachers_folder_joins_the_gallery(user, tmp_path):
    (tmp_path / "mine.toml").write_text(FIRST_SCENE.read_text().replace("Areas", "Zebra <b>"))
    (tmp_path / "torn.toml").write_text("[force")
    user.press("Ctrl+L", wait=False)
    gallery = user.visible(Gallery)
    QTest.keyClicks(gallery.search, "zebra")
    user.click("Your own folder…")
    user.pick_file(tmp_path)
    assert "torn.toml" in gallery.note.text()
    QTest.keyClick(gallery.search, Qt.Key.Key_Return)
    user.settle()
    assert user.scene.title == "Zebra <b> swept in equal times"


def test_no_two_commands_share_a_key_and_the_sheet_lists_them(user):
    actions = user.window.menus.actions.values()
    keys = [key.toString() for action in actions for key in action.shortcuts()]
    assert len(keys) == len(set(keys))
    assert QKeySequence().toString() not in keys
    user.press("?")
    listed = {it.text() for it in user.visible(QDialog).findChildren(QLabel)}
    assert {action.shortcut().toString() for action in actions} - {""} <= listed


@pytest.mark.parametrize("lesson", ["second-law", "newtons-proof", "mars-measured"])
def test_tab_visits_named_controls_from_top_to_bottom(user, lesson):
    user.open(next(it.path for it in read_lessons()[0] if it.name == lesson))
    for group in user.window.side.groups:
        if group.isVisible():
            user.unfold(group.title)
    user.window.canvas.setFocus()
    visited: list[QWidget] = []
    while user.window.canvas not in visited:
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        visited.append(QApplication.focusWidget())
        assert len(visited) < 400
    for widget in visited:
        assert widget.accessibleName() or (isinstance(widget, QAbstractButton) and widget.text())
    content = user.window.side.widget()
    visited = [it for it in visited if not user.window.side.head.isAncestorOf(it)]
    tops = [it.mapTo(content, it.rect().center()).y() for it in visited if content.isAncestorOf(it)]
    assert len(tops) > 20
    assert all(later > earlier - 35 for earlier, later in pairwise(tops))
