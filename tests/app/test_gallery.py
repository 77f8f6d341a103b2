"""Finding a lesson."""

import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from orbitviz.app.gallery import course
from orbitviz.app.gallery.cards import PATH, SUMMARY
from orbitviz.app.gallery.dialog import Gallery
from orbitviz.app.gallery.search import ranked
from orbitviz.storage.lessons import read_lessons

LESSONS = read_lessons()[0]


@pytest.mark.parametrize(
    ("search", "name"),
    [
        ("escape velocity", "parabola"),
        ("newton's proof", "newtons-proof"),
        ("Newton’s Proof", "newtons-proof"),
        ("newtons proof", "newtons-proof"),
        ("keplers first law", "first-law"),
        ("plum pudding", "spread-out-charge"),
        ("limacon", "problem-limacon"),
        ("hall", "halleys-comet"),
        ("the hodograph", "hodograph"),
    ],
)
def test_the_best_match_comes_first(search, name):
    assert ranked(LESSONS, search)[0].name == name


def test_every_lesson_is_the_best_match_for_its_own_title():
    assert [it.name for it in LESSONS if ranked(LESSONS, it.title)[0] is not it] == []


def test_every_lesson_has_an_answer_a_level_keywords_and_a_summary():
    notes = {it.name: it.scene.notes for it in LESSONS}
    assert [
        name
        for name, it in notes.items()
        if not (it.answer and it.level and it.keywords and it.summary)
    ] == []


def test_a_level_narrows_the_gallery_and_is_remembered(user):
    def open_gallery():
        user.press("Ctrl+L", wait=False)
        gallery = user.visible(Gallery)
        user.wait(gallery.cards.count)
        return gallery

    gallery = open_gallery()
    QTest.keyClick(gallery.level, Qt.Key.Key_Down)
    gallery.reject()
    gallery = open_gallery()
    listed = {gallery.cards.item(row).data(PATH) for row in range(gallery.cards.count())}
    levels = {it.scene.notes.level for it in LESSONS if it.path in listed}
    assert (gallery.level.currentText(), levels) == ("School", {"school"})
    heading, card = gallery.cards.item(0), gallery.cards.item(1)
    assert not heading.data(SUMMARY) and card.data(SUMMARY)
    QTest.keyClicks(gallery.search, "lemniscate")
    assert "at this level" in gallery.note.text()


def test_enter_waits_for_the_lessons_to_be_read(user, monkeypatch):
    may_read = threading.Event()
    monkeypatch.setattr(course, "read_lessons", lambda: may_read.wait(20) and (LESSONS, []))
    user.press("Ctrl+L", wait=False)
    gallery = user.visible(Gallery)
    QTest.keyClicks(gallery.search, "hodograph")
    QTest.keyClick(gallery.search, Qt.Key.Key_Return)
    assert not gallery.cards.count()
    may_read.set()
    user.wait(lambda: user.scene.title == "The velocity moves on a circle")
