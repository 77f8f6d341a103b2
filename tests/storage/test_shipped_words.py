"""A school lesson's own words are translated where they are shown, and nowhere else."""

import pytest

from orbitviz import i18n
from orbitviz.app.gallery.search import ranked
from orbitviz.scene.looks import displayed_name
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import locate, read_lessons
from orbitviz.storage.reading import read_scene
from orbitviz.storage.shipped_words import shipped_words
from orbitviz.storage.writing import scene_text
from tests.figure.pictures import paint


@pytest.fixture(scope="module")
def words():
    return shipped_words()


@pytest.fixture
def translated(words, monkeypatch):
    """A language in which each shipped text begins with “Étoile”."""
    catalogue = {text: f"Étoile {text}" for text in words}
    translations = i18n._translations()
    monkeypatch.setattr(translations, "pgettext", lambda _, text: catalogue.get(text, text))


@pytest.mark.parametrize("name", ["seasons", "hovering-satellite", "conics", "pluto-and-charon"])
def test_a_picture_shows_them_translated_and_the_file_stays_english(qapp, translated, words, name):
    scene = read_scene(locate(name))[0]
    shown = paint(solve_scene(scene), size=(1600, 900)).words
    assert f"Étoile {scene.title}" in shown
    assert set(shown) & set(words) <= {"Sun", "Speed", "Nearest"}  # the app has these too
    assert "Étoile" not in scene_text(scene)


def test_a_numbered_name_keeps_its_number_and_a_users_name_is_left(translated):
    names = map(displayed_name, ("Planet 12", "Mars", "Voyager 2"))
    assert list(names) == ["Étoile Planet 12", "Étoile Mars", "Voyager 2"]


def test_the_gallery_is_searched_in_the_language_shown(translated):
    lessons = read_lessons()[0]
    for search in ("étoile halley", "ETOILE halley", "halley"):
        assert ranked(lessons, search)[0].name == "halleys-comet"
