"""One spelling for each name, and how it is shown."""

import re
import unicodedata

from orbitviz.errors import InputError
from orbitviz.formula.functions import SPELLINGS
from orbitviz.formula.tree import Call, Node, Product, Variable
from orbitviz.i18n import tr

MOTION_VARIABLES = ("r", "theta", "t", "v_r", "v_theta", "v")

_R, _THETA = Variable("r"), Variable("theta")
SHORTHANDS: dict[str, Node] = {
    "h": Product(_R, Variable("v_theta")),
    "x": Product(_R, Call("cos", (_THETA,))),
    "y": Product(_R, Call("sin", (_THETA,))),
}
"""What these letters stand for in a law, unless a parameter has the name."""

_SMALL = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_CAPITAL = "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
LETTERS = dict(
    zip(
        f"{_SMALL} {_CAPITAL} hbar".split(),
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩħ",
        strict=True,
    )
)
"""Spelled-out names and their letters."""
GREEK = "".join(LETTERS.values())
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥⱼ"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟⁿᵃᵇᵏᵐᵖʳᵗᶿ"

_SPELLED = {letter: name for name, letter in LETTERS.items()}
_SPELLED |= {f"var{name}": name for name in ("epsilon", "theta", "phi", "rho")}
_LOWERED = {unicodedata.normalize("NFKC", small): small for small in SUBSCRIPTS}
_PART = rf"(?:[A-Za-z0-9]+|[{GREEK}][0-9]*)"
_NAME = re.compile(rf"(?![0-9]){_PART}(?:_{_PART})*")
_STEM = re.compile(r"(.*?)([0-9]*)")


def plain_letters(text: str) -> str:
    """Italic, bold, wide and variant letters as ordinary ones, character for character."""
    if text.isascii():
        return text
    return "".join(
        plain
        if len(plain := unicodedata.normalize("NFKC", c)) == 1
        and not unicodedata.decomposition(c).startswith(("<super>", "<sub>"))
        else c
        for c in text
    )


def spelling(name: str) -> str | None:
    """The name in ASCII, or None if it is not one name."""
    name = re.sub(f"_?([{SUBSCRIPTS}]+)", r"_\1", plain_letters(name))
    name = re.sub(r"_\{\\?(\w+)\}", r"_\1", name).replace("_\\", "_")
    name = re.sub(f"[{SUBSCRIPTS}]", lambda m: unicodedata.normalize("NFKC", m[0]), name)
    if not _NAME.fullmatch(name):
        return None
    return "_".join(_SPELLED.get(stem, stem) + digits for stem, digits in _parts(name))


def canonical_name(name: str) -> str:
    """A parameter's name as formulas and files hold it: "μ" is "mu" and "r₀" is "r_0"."""
    spelled = spelling(name.strip())
    if spelled is None:
        raise InputError(
            tr(
                "“{name}” cannot be a parameter's name. A name is Latin letters and digits, or "
                "one Greek letter, with an optional subscript: k, mu, r_0.",
                name=name[:40],
            )
        )
    if spelled in MOTION_VARIABLES and spelled != "v":  # a prescribed velocity may have a v
        raise InputError(
            tr("“{name}” is a variable of the motion, so it cannot be a parameter.", name=name)
        )
    if spelled in SPELLINGS:
        raise InputError(tr("“{name}” is a function, so it cannot be a parameter.", name=name))
    return spelled


def name_latex(name: str) -> str:
    def typeset(part: str) -> str:
        if part in LETTERS:
            return r"\varepsilon" if part == "epsilon" else f"\\{part}"
        return part if len(part) == 1 or part.isdigit() else rf"\mathrm{{{part}}}"

    base, *below = (typeset(p) for pair in _parts(spelling(name) or name) for p in pair if p)
    return f"{base}_{{{' '.join(below)}}}" if below else base


def name_text(name: str) -> str:
    base, *below = (LETTERS.get(s, s) + digits for s, digits in _parts(spelling(name) or name))
    if len(below) == 1 and below[0].isdigit():
        return base + "".join(_LOWERED[digit] for digit in below[0])
    return "_".join([base, *below])


def _parts(name: str) -> list[tuple[str, str]]:
    """The letters and the trailing digits of each part between underscores."""
    return [(m[1], m[2]) for part in name.split("_") if (m := _STEM.fullmatch(part))]
