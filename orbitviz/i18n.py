"""Translation of all that a user reads, with gettext.

A process keeps one language, which is chosen before the rest of the package is imported, so `tr`
may be used in constants too. Child processes inherit it. Files, JSON keys and formulas never pass
through here.
"""

import contextlib
import functools
import gettext
import io
import os
import string
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from orbitviz.errors import InputError
from orbitviz.locations import RESOURCES

ENGLISH = "en"
CATALOGUES = RESOURCES / "languages"
LESSON_CONTEXT = "lesson"

_VARIABLE = "ORBITVIZ_CATALOGUE"


def tr(message: str, /, **places: object) -> str:
    """The message in the user's language, with its {named} places filled in.

    It must be a literal and a whole sentence or label. A float takes the language's decimal mark.
    """
    return _filled(_translations().gettext(message), message, places)


def trn(singular: str, plural: str, n: int, /, **places: object) -> str:
    """As `tr`, in the form that suits the count, which fills the place {n}."""
    english = singular if n == 1 else plural
    return _filled(_translations().ngettext(singular, plural, n), english, {"n": n, **places})


def trc(context: str, message: str, /, **places: object) -> str:
    """As `tr`, for a word with several meanings. The context says which, to the translator."""
    return _filled(_translations().pgettext(context, message), message, places)


def fill(template: str, /, **places: object) -> str:
    """Fill in the places of a message that was translated without them."""
    return _filled(template, template, places)


def lesson_words(text: str) -> str:
    """A shipped lesson's or class's own words, translated. Any other text comes back as it is."""
    return _translations().pgettext(LESSON_CONTEXT, text) if text else text


@functools.cache
def decimal_mark() -> str:
    return trc("decimal mark", ".")


def with_decimal_mark(number: str) -> str:
    """A number that Python wrote, as the user's language writes it."""
    return number.replace(".", decimal_mark())


def language() -> str:
    """The code of the present language, such as "es"."""
    return Path(os.environ.get(_VARIABLE) or ENGLISH).stem


def languages() -> list[str]:
    """The codes of English and of each catalogue."""
    return [ENGLISH, *sorted(path.stem for path in CATALOGUES.glob("*.po"))]


def use_language(name: str) -> None:
    """Choose a language by its code, or by the path of a .po file."""
    path = Path(name) if name.endswith(".po") else CATALOGUES / f"{name}.po"
    if name != ENGLISH and not path.is_file():
        raise InputError(f"There is no language “{name}”. There are: {', '.join(languages())}.")
    os.environ[_VARIABLE] = "" if name == ENGLISH else str(path.absolute())
    _translations.cache_clear()
    decimal_mark.cache_clear()


@functools.cache
def _translations() -> gettext.NullTranslations:
    """A catalogue that cannot be read leaves the English."""
    if path := os.environ.get(_VARIABLE):
        with contextlib.suppress(OSError, ValueError, LookupError):
            return gettext.GNUTranslations(io.BytesIO(_compiled(Path(path).read_bytes())))
    return gettext.NullTranslations()


def _compiled(source: bytes) -> bytes:
    """A .po file as a .mo file. That takes half a second, so the result is kept on disk."""
    from platformdirs import user_cache_path

    folder = Path(os.environ.get("ORBITVIZ_HOME") or user_cache_path("orbitviz", appauthor=False))
    kept = folder / f"language-{language()}-{zlib.crc32(source):08x}.mo"
    with contextlib.suppress(OSError):
        return kept.read_bytes()
    from babel.messages import mofile, pofile

    output = io.BytesIO()
    mofile.write_mo(output, pofile.read_po(io.BytesIO(source.removeprefix(b"\xef\xbb\xbf"))))
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        for earlier in folder.glob(f"language-{language()}-*.mo"):
            earlier.unlink()
        (draft := kept.with_suffix(f".{os.getpid()}")).write_bytes(output.getvalue())
        draft.replace(kept)
    return output.getvalue()


class _Formatter(string.Formatter):
    def get_field(self, field_name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        return kwargs[field_name], field_name  # a catalogue may name a place, but not look inside

    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        if decimal_mark() == "." or not isinstance(value, int | float):
            return text
        return with_decimal_mark(text.replace(",", "\N{NARROW NO-BREAK SPACE}"))


def _filled(translated: str, english: str, places: Mapping[str, object]) -> str:
    if not places:
        return translated
    try:
        return _Formatter().vformat(translated, (), places)
    except (KeyError, ValueError):
        if translated == english:
            raise
        return _Formatter().vformat(english, (), places)  # the translation's places are wrong
