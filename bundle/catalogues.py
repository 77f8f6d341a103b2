"""Brings each language's catalogue up to date with the source and the school lessons.

A language's code as an argument starts a catalogue for it.
"""

import functools
import string
import sys
from pathlib import Path

from babel.messages import Catalog, Message, pofile
from babel.messages.extract import extract_from_dir

from orbitviz.i18n import CATALOGUES, ENGLISH, LESSON_CONTEXT, languages
from orbitviz.storage.shipped_words import shipped_words

SOURCE = Path(__file__).resolve().parent.parent / "orbitviz"

_KEYWORDS = {"tr": None, "trn": (1, 2), "trc": ((1, "c"), 2)}
_HEADER = """# orbitviz in another language. Machine translation: no native speaker has checked it.
# Correct a msgstr, keep each {place} as it is, and start orbitviz again."""


@functools.cache
def template() -> Catalog:
    """Every message in English, with the file that it comes from."""
    catalog = Catalog()
    found = extract_from_dir(
        SOURCE, keywords=_KEYWORDS, comment_tags=("Translators:",), strip_comment_tags=True
    )
    for name, _, message, comments, context in found:
        place = [(Path(name).as_posix(), None)]
        catalog.add(message, locations=place, auto_comments=comments, context=context)
    for text in shipped_words():
        catalog.add(text, context=LESSON_CONTEXT)
    return catalog


def read_catalogue(code: str) -> Catalog:
    with (CATALOGUES / f"{code}.po").open("rb") as file:
        return pofile.read_po(file)


def write_catalogue(catalog: Catalog, path: Path) -> None:
    catalog.header_comment, catalog.fuzzy = _HEADER, False
    for message in catalog:  # Babel guesses these from any % or brace
        message.flags -= {"python-format", "python-brace-format"}
    # Its other headers would be dates, and blanks for an address.
    kept = ("Language", "Plural-Forms", "Content-Type")
    header = "".join(f'"{name}: {it}\\n"\n' for name, it in catalog.mime_headers if name in kept)
    with path.open("wb") as file:
        file.write(f'{_HEADER}\nmsgid ""\nmsgstr ""\n{header}\n'.encode())
        pofile.write_po(file, catalog, width=100, omit_header=True, ignore_obsolete=True)


def forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    """A message's one text, or its plural forms."""
    return [text] if isinstance(text, str) else list(text or ())


def places(text: str) -> set[tuple[str, str]]:
    """Each named place, with its format. A stray brace counts as one."""
    try:
        parts = list(string.Formatter().parse(text))
    except ValueError:
        return {("{", "")}
    return {(name, spec or "") for _, name, spec, _ in parts if name is not None}


def has_right_places(message: Message) -> bool:
    """Whether a translation has the English's places. A plural form may leave out the count."""
    if message.context == LESSON_CONTEXT:  # never filled in, and its braces are LaTeX's
        return all(it.count("$") == message.id.count("$") for it in forms(message.string) if it)
    wanted = set().union(*map(places, forms(message.id)))
    needed = {it for it in wanted if not (message.pluralizable and it[0] == "n")}
    return all(needed <= places(it) <= wanted for it in forms(message.string) if it)


def main(new: list[str]) -> None:
    CATALOGUES.mkdir(exist_ok=True)
    for code in sorted({*languages(), *new} - {ENGLISH}):
        catalog = read_catalogue(code) if code in languages() else Catalog(locale=code)
        catalog.update(template(), no_fuzzy_matching=True)
        write_catalogue(catalog, CATALOGUES / f"{code}.po")
        lacking = sum(not all(forms(it.string) or [""]) for it in catalog if it.id)
        print(f"{code}.po: {len(catalog)} messages, {lacking} of them still in English")


if __name__ == "__main__":
    main(sys.argv[1:])
