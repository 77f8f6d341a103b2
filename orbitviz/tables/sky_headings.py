"""The headings of positions on the sky, and of their uncertainties."""

import re
import unicodedata
from typing import Literal

SkyKind = Literal["offset", "coordinate", "compass", "separation", "position angle"]
"""An offset is from the attracting body; a coordinate is a plain RA or Dec, and may not be."""

_PREFIX, _SUFFIX = r"(?:d|δ|o|delta|off|offset|offsetin|rel|relative)", r"(?:off|offsets?|rel)"
_AXES = {
    "x": r"(?:ra|α|alpha|rightascension)(?:cos(?:δ|d|dec?|delta)?)?",
    "y": r"(?:de|decl?|δ|delta|declination)",
}
_FRAME = r"(?:j|icrs|icrf|deg|hms|dms)*"
_NAMES: list[tuple[str, SkyKind, str]] = [
    *((role, "offset", f"{_PREFIX}{it}{_SUFFIX}?|{it}{_SUFFIX}") for role, it in _AXES.items()),
    *((role, "coordinate", f"(?!delta$){it}{_FRAME}") for role, it in _AXES.items()),
    ("x", "compass", f"{_PREFIX}?east{_SUFFIX}?"),
    ("y", "compass", f"{_PREFIX}?north{_SUFFIX}?"),
    ("r", "separation", r"(?:ang|angular|proj|projected)?(?:sep|sepn|separ|separation|rho|ρ)"),
    ("theta", "position angle", r"pa|pos(?:ition)?ang(?:le)?|positionswinkel"),
]
_PATTERNS = [(role, kind, re.compile(pattern)) for role, kind, pattern in _NAMES]
_STAR = re.compile(r"(?<![A-Za-z])S\d+(-\d+)?")
_ERROR = re.compile(
    r"(?<![^\W_])(?:(?:1[- ]?)?(?:sigma|sig|σ)|errors?|err|fehler|erreur|unc\w*?|std\w*?|sd)"
    r"(?![^\W_])|^(?:σ|sigma|sig|err)|(?:error|err)(?![^\W_])|±|\+/-"
    r"|(?-i:^e)(?=(?:x|y|z|ra|dec?|rho|theta|sep|pa)\b)|(?-i:^e_)",
    re.IGNORECASE,
)


def without_star(name: str) -> str:
    """Tables of the galactic centre add a name such as S2, whose S would be read as seconds."""
    return _STAR.sub(" ", name)


def sky_role(words: list[str], loosely: bool) -> tuple[str, SkyKind] | None:
    """`loosely`, a word at either end that may name the body is passed over."""
    joined = ["".join(words)]
    if loosely and len(words) > 1:
        joined += [it for it in ("".join(words[1:]), "".join(words[:-1])) if it != "de"]
    for text in joined:
        for role, kind, pattern in _PATTERNS:
            if pattern.fullmatch(text):
                return role, kind
    return None


def error_subject(name: str) -> str | None:
    """What "e_dRA", "x error (m)" or "σ(y)" is the uncertainty of; None for other headings."""
    subject, found = _ERROR.subn(" ", unicodedata.normalize("NFKC", name), count=1)
    if not found:
        return None
    return re.sub(r"^\s*\(([^()]*)\)(?=\s*($|[(\[]))", r"\1", subject).strip(" _.-")
