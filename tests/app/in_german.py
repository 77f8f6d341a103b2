"""What a German user types and saves. test_files_in_any_language.py runs this in German."""

import os
from pathlib import Path

import pytest

from orbitviz.app.gallery.search import ranked
from orbitviz.i18n import language, lesson_words
from orbitviz.storage.lessons import read_lessons
from tests.app.test_files_in_any_language import files_made_by


def test_the_files_are_those_made_in_english(user, tmp_path):
    assert language() == "de"
    english = {it.name: it.read_bytes() for it in Path(os.environ["ENGLISH_FILES"]).iterdir()}
    assert files_made_by(user, tmp_path) == english


def test_a_number_field_takes_the_decimal_comma(user):
    field = user.control("μ").field
    for typed, value in (("1,5", 1.5), ("1,234", 1.234), ("2.5", 2.5)):
        user.type("μ", typed)
        assert user.scene.parameters["mu"] == value
        assert field.text() == str(value).replace(".", ",")
    user.type("μ", "1.234")  # which a German writes for 1234
    assert user.scene.parameters["mu"] == 2.5
    assert "1234" in user.control("μ").fault.text()


@pytest.mark.parametrize("search", ["Fläche", "flache", "FLÄCHEN", "equal areas"])
def test_the_gallery_is_searched_with_or_without_accents(search):
    best = ranked(read_lessons()[0], search)[:5]
    assert any("fläche" in lesson_words(it.title).lower() for it in best)
