"""Making standard output and error fit to print physics on, whatever the system provides."""

import codecs
import io
import os
import sys
import unicodedata
from pathlib import Path

_SPELT = "orbitviz-spelt"
_SIGNS = {
    "−": "-",
    "√": "sqrt",
    "∝": "~",
    "≈": "~",
    "∞": "inf",
    "≤": "<=",
    "≥": ">=",
    "×": "x",
    "·": "*",
    "°": " deg",
    "±": "+/-",
    "…": "...",
    **dict.fromkeys("–—", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”″", '"'),
}
_SUPERSCRIPTS = "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ"


def prepare_streams() -> None:
    """A pipe or a file gets UTF-8, though Windows would give it a code page that has no θ.

    An encoding that was asked for, or is a terminal's own, stays, and what it lacks is spelt out.
    """
    codecs.register_error(_SPELT, _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors=_SPELT)


def replace_missing_streams() -> None:
    """A Windows program that has no console has None for both."""
    sys.stdout = sys.stdout or Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115
    sys.stderr = sys.stderr or Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text, start = error.object, error.start
    if text[start] not in _SUPERSCRIPTS:
        return _in_ascii(text[start]), start + 1
    end = len(text) - len(text[start:].lstrip(_SUPERSCRIPTS))
    return "^" + "".join(map(_in_ascii, text[start:end])), end


def _in_ascii(character: str) -> str:
    plain = unicodedata.normalize("NFKC", character)
    if sign := _SIGNS.get(character) or _SIGNS.get(plain):
        return sign
    *script, name = unicodedata.name(plain[0], "?").lower().replace("lamda", "lambda").split()
    if script[:1] == ["greek"] and len(script) == 3:
        return name.capitalize() if "capital" in script else name
    return plain.encode("ascii", "backslashreplace").decode()
