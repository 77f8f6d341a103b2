"""The [notes] table: a lesson's words. Its field names are keys of the file, and so are public."""

from dataclasses import dataclass

from orbitviz.scene import schema
from orbitviz.scene.schema import choice, entry, listed, table

LEVELS = ("school", "university")


@dataclass(frozen=True)
class LiveNumber:
    """A number shown beside a lesson's result, worked out from the motion as it plays."""

    formula: str = entry(schema.formula_text)
    label: str = entry(schema.text(60), "")
    latex: str = entry(schema.text(300), "")
    unit: str = entry(schema.text(30), "")
    digits: int = entry(schema.whole(1, 12), 4)


@dataclass(frozen=True)
class Notes:
    topic: str = entry(schema.text(80), "")
    order: float = entry(schema.number, 0.0)
    level: str | None = entry(choice(LEVELS), None)
    keywords: tuple[str, ...] = entry(listed(schema.text(80), 40), ())  # for the gallery's search
    text: str = entry(schema.text(5000), "")
    question: str = entry(schema.text(1000), "")
    answer: str = entry(schema.text(2000), "")
    result: str = entry(schema.text(500), "")  # LaTeX
    numbers: tuple[LiveNumber, ...] = entry(listed(table(LiveNumber), 8), ())


def flowed(text: str) -> str:
    """A file's line breaks are only its layout; a blank line parts paragraphs."""
    return "\n\n".join(" ".join(part.split()) for part in text.strip().split("\n\n"))
