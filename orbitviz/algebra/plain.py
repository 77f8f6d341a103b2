"""A step's LaTeX as one line of plain text, for a terminal or a screen reader."""

import re

from orbitviz.formula.names import LETTERS

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_SYMBOLS = LETTERS | {
    "varepsilon": "ε",
    "int": "∫",
    "infty": "∞",
    "pm": "±",
    "lt": "<",
    "gt": ">",
    "le": "≤",
    "ge": "≥",
    "prime": "′",
    "cdot": "·",
    "times": "×",
    "quad": "  ",
    ",": " ",
    ";": " ",
    "left": "",
    "right": "",
}
_ACCENTS = {"dot": "\u0307", "ddot": "\u0308", "mathrm": "", "text": ""}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_ONE_FACTOR = re.compile(r"(√?[\w.′]+|[\w√]*\([^()]*\))[⁰¹²³⁴⁵⁶⁷⁸⁹]*")


def plain_text(latex: str) -> str:
    tokens = _TOKEN.findall(latex)[::-1]

    def group() -> str:
        parts = []
        while tokens and tokens[-1] != "}":
            parts.append(item())
        del tokens[-1:]
        return "".join(parts)

    def item() -> str:
        token = tokens.pop()
        name = token.removeprefix("\\")
        if token == "{":
            return group()
        if token == "^":
            raised = item()
            is_plain = raised.isdigit() or not raised.strip("′")
            return raised.translate(_RAISED) if is_plain else f"^{_factor(raised)}"
        if token == "_":
            return f"_{_factor(item())}"
        if name == token:
            return "−" if token == "-" else token
        if name == "frac":
            top, bottom = item(), item()
            text = f"{_factor(top) if _is_compound(top) else top}/{_factor(bottom)}"
            is_followed = tokens and tokens[-1] not in (" ", "}", ",", r"\right")
            return f"({text})" if is_followed else text
        if name == "sqrt":
            return f"√{_factor(item())}"
        return item() + _ACCENTS[name] if name in _ACCENTS else _SYMBOLS.get(name, name)

    return re.sub(r"(?<=[^ ,])  (?! )", " ", group().replace("′′", "″"))


def _is_compound(text: str) -> bool:
    """Whether it has a sum or a quotient outside all brackets."""
    while (shorter := re.sub(r"\([^()]*\)", "", text)) != text:
        text = shorter
    return bool(re.search("[+−/]", text))


def _factor(text: str) -> str:
    return text if _ONE_FACTOR.fullmatch(text) else f"({text})"
