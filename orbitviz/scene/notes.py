"""The [notes] table: a lesson's words. Its field names are keys of the file, and so are public."""

import itertools
import re
from dataclasses import dataclass

from orbitviz.i18n import lesson_words
from orbitviz.scene import schema
from orbitviz.scene.schema import choice, entry, listed, table

LEVELS = ("school", "university")

_NARROWEST_WRAP, _WIDEST_WRAP, _RAGGED = 60, 120, 12  # characters
_SPACES = re.compile(r"[^\S\u00a0\u202f]+")  # a no-break space stays, as before a French “?”
_STOPS = '.?!:;…)”"。？！：؟।'
_ITEM = re.compile(r"(\(?([^\W\d_]|\d{1,2}|[ivx]{2,4})[.):]|[-*•–]) ")  # such as "B) " or "- "


@dataclass(frozen=True)
class LiveNumber:
    """A number shown beside a lesson's result, worked out from the motion as it plays."""

    formula: str = entry(schema.formula_text)
    label: str = entry(schema.text(60), "")
    latex: str = entry(schema.text(300), "")
    unit: str = entry(schema.text(30), "")
    digits: int = entry(schema.whole(1, 12), 4)


@dataclass(frozen=True)
class Mark:
    """A place on the orbit, where an equation first holds after the mark before."""

    when: str = entry(schema.text(200))
    label: str = entry(schema.text(60), "")
    stretch: str = entry(schema.text(60), "")  # names the path from here to the next mark
    given: bool = entry(schema.flag, False)  # the place is shown during the question


@dataclass(frozen=True)
class Notes:
    topic: str = entry(schema.text(80), "")
    order: float = entry(schema.number, 0.0)
    level: str | None = entry(choice(LEVELS), None)
    keywords: tuple[str, ...] = entry(listed(schema.text(80), 40), ())  # for the gallery's search
    summary: str = entry(schema.text(200), "")  # a line for its card in the gallery
    text: str = entry(schema.text(5000), "")
    question: str = entry(schema.text(1000), "")
    path_given: bool = entry(schema.flag, False)  # the question's picture shows the whole path
    answer: str = entry(schema.text(2000), "")
    result: str = entry(schema.text(500), "")  # LaTeX
    numbers: tuple[LiveNumber, ...] = entry(listed(table(LiveNumber), 8), ())
    marks: tuple[Mark, ...] = entry(listed(table(Mark), 8), ())


def displayed(text: str) -> str:
    """A question, an answer or a note as it is read: in the user's language, and `flowed`."""
    return flowed(lesson_words(text))


def flowed(text: str) -> str:
    """With the breaks that were meant, and without those that only wrap a file's long lines."""
    paragraphs = re.split(r"\n\s*\n", text.strip())
    return "\n\n".join(_unwrapped(paragraph) for paragraph in paragraphs)


def _unwrapped(paragraph: str) -> str:
    """Wrapping shows itself by a full line that stops in mid-sentence."""
    lines = [_SPACES.sub(" ", line).strip() for line in paragraph.split("\n")]
    pairs, width = list(itertools.pairwise(lines)), max(map(len, lines))
    wraps = [_is_full(line, following, width) for line, following in pairs]
    if not any(wrap and line[-1] not in _STOPS for wrap, line in zip(wraps, lines, strict=False)):
        return "\n".join(lines)
    joints = (" " if wrap else "\n" for wrap in wraps)
    return lines[0] + "".join(joint + line for joint, line in zip(joints, lines[1:], strict=True))


def _is_full(line: str, following: str, width: int) -> bool:
    """Whether the next word may have gone on a new line only for want of room."""
    if not line or _ITEM.match(following) or (_ITEM.match(line) and not following[:1].islower()):
        return False
    reach = len(line) + 1 + len(following.partition(" ")[0])
    return width <= _WIDEST_WRAP and reach > max(_NARROWEST_WRAP, width - _RAGGED)
