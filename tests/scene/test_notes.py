import textwrap

import pytest

from orbitviz.scene.notes import flowed
from orbitviz.storage.lessons import read_lessons

LONG = "The planet is fastest where it is nearest to the Sun, and slowest far away"


@pytest.mark.parametrize(
    "text",
    [
        "Which is right?\nA) 5 years\nB) 35 years",
        "Pick one\ncircle\nellipse",
        f"{LONG}\n(a) {LONG}\n(b) {LONG}\nExplain why.",
        f"{LONG}.\nSo the areas are equal.",
        f"{LONG} {LONG}\nand so on",
        "One.\n\nTwo.",
        "",
    ],
)
def test_typed_breaks_are_kept(text):
    assert flowed(text) == text


def test_wrapped_notes_are_joined():
    texts = [lesson.scene.notes.text.strip() for lesson in read_lessons()[0]]
    texts = [text for text in texts if len(text) > 220]
    wrapped = [
        (text, textwrap.fill(text, width, break_on_hyphens=False))
        for text in texts
        for width in (72, 100)
    ]
    # One whose every line happens to end a sentence cannot be told from typing.
    assert sum(flowed(lines) != text for text, lines in wrapped) < 0.03 * len(wrapped)


def test_a_no_break_space_is_kept():
    assert flowed("Combien  de\u00a0temps\u202f?") == "Combien de\u00a0temps\u202f?"
