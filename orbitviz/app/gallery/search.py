"""Finding lessons by their words. A title counts for most, then keywords, then the notes."""

import re
import unicodedata
from collections.abc import Iterable

from orbitviz.i18n import lesson_words, tr
from orbitviz.storage.lessons import Lesson

_TITLE, _KEYWORDS, _TOPIC, _NOTES = 8, 5, 2, 1
# Translators: the little words that a search leaves out, with no accents and spaces between.
_SMALL_WORDS = set(tr("a an and of the").split())


def ranked(lessons: Iterable[Lesson], search: str) -> list[Lesson]:
    """Those that have every word of `search`, the best first, and equals in their given order."""
    wanted = _words(search)
    scored = [(_score(lesson, wanted), lesson) for lesson in lessons]
    return [lesson for score, lesson in sorted(scored, key=lambda it: -it[0]) if score]


def _words(text: str) -> list[str]:
    """Without case, accents, apostrophes or a last s, so that “keplers laws” finds its lessons."""
    letters = unicodedata.normalize("NFKD", re.sub("['’`´]", "", text).casefold())
    words = re.findall(r"\w+", "".join(it for it in letters if not unicodedata.combining(it)))
    words = [word for word in words if word not in _SMALL_WORDS] or words
    return [word.removesuffix("s") if len(word) > 3 else word for word in words]


def _score(lesson: Lesson, wanted: list[str]) -> float:
    notes = lesson.scene.notes
    fields = [
        (weight, " " + " ".join(_words(text)))
        for weight, english in (
            (_TITLE, lesson.title),
            *((_KEYWORDS, keyword) for keyword in (lesson.name, *notes.keywords)),
            (_TOPIC, notes.topic),
            *((_NOTES, it) for it in (notes.summary, notes.text, notes.question, notes.answer)),
        )
        for text in {english, lesson_words(english)}
    ]

    def best(phrase: str) -> float:
        """It may end in the middle of a word, as it does while it is being typed."""
        start = f" {phrase}" if phrase.isascii() else phrase  # some scripts have no spaces
        return max(
            weight + len(start) / len(text) if start in text else 0 for weight, text in fields
        )

    scores = [best(word) for word in wanted]
    return sum(scores) + 2 * best(" ".join(wanted)) if all(scores) else 0
