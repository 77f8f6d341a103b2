"""The catalogues, and the app in other languages."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from babel.messages import Catalog

from bundle.catalogues import forms, has_right_places, read_catalogue, template, write_catalogue
from orbitviz.cli import main

SHIPPED = ("de", "es", "fr")
ROOT = Path(__file__).parent.parent
KEPT = re.compile(r"(\{[^{}]*\}|\$[^$]*\$)")


def command(*words):
    done = subprocess.run(
        [sys.executable, "-m", "orbitviz", *map(str, words)],
        capture_output=True,
        encoding="utf-8",
        cwd=ROOT,
    )
    return done.stdout + done.stderr


@pytest.mark.parametrize("code", SHIPPED)
def test_a_catalogue_is_up_to_date_and_keeps_every_place(code):
    """If this fails, run `python3 run.py languages`, and translate what is new."""
    messages = [it for it in read_catalogue(code) if it.id]
    wanted = {(it.context, *forms(it.id)) for it in template() if it.id}
    assert {(it.context, *forms(it.id)) for it in messages} ^ wanted == set()
    assert [it.id for it in messages if not all(forms(it.string) or [""])] == []
    assert [it.id for it in messages if not has_right_places(it)] == []


def test_a_command_speaks_the_language_and_its_json_does_not():
    english, german = (
        json.loads(command("solve", "hohmann-transfer", "--json", *flags))
        for flags in ((), ("--language", "de"))
    )
    assert english == german
    assert re.search(r"Umlaufzeit[^.]*\d,\d", command("solve", "second-law", "--language", "de"))


def test_an_unknown_language_is_refused(capsys):
    assert main(["lessons", "--language", "xx"]) == 2
    assert "en, de, es, fr" in capsys.readouterr().err


def test_a_translation_with_wrong_places_shows_the_english(tmp_path):
    catalog = Catalog(locale="it")
    catalog.add("Cannot read {path}. There is no such file.", "Manca {path.__class__}.")
    write_catalogue(catalog, path := tmp_path / "it.po")
    assert "There is no such file" in command("fit", tmp_path / "a.csv", "--language", path)


def made_up(text):
    """In brackets, and 40% longer: vowels are doubled, and the rest is made up at the end."""
    if "\\text" in text:
        return text
    spare = round(0.4 * len(KEPT.sub("", text))) - 2

    def doubled(vowel):
        nonlocal spare
        spare -= 1
        return vowel[0] * (2 if spare >= 0 else 1)

    parts = [
        it if KEPT.fullmatch(it) else re.sub("[aeiouy]", doubled, it) for it in KEPT.split(text)
    ]
    return f"«{''.join(parts)}{'i' * min(max(spare, 0), 3)}»"


def test_no_text_is_untranslated_clipped_or_overlapping_in_a_longer_language(tmp_path):
    catalog = Catalog(locale="de")
    for message in (it for it in template() if it.id):
        texts = [made_up(it) for it in forms(message.id)]
        texts = [","] if message.context == "decimal mark" else texts
        catalog.add(
            message.id, texts if message.pluralizable else texts[0], context=message.context
        )
    write_catalogue(catalog, path := tmp_path / "made_up.po")
    # In a process of its own, since a process keeps one language.
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--tb=short", "tests/app/in_another_language.py"],
        env=os.environ | {"ORBITVIZ_CATALOGUE": str(path)},
        capture_output=True,
        encoding="utf-8",
        cwd=ROOT,
    )
    assert done.returncode == 0, done.stdout[-20_000:]
