"""Taking a long table of measurements out of a scene's text, and putting it back.

tomlkit works a character at a time, and a regular expression holds the GIL until it is done, which
would freeze the window. So the table goes round them both.
"""

import re

LONG = 10_000  # characters
STAND_IN = "orbitviz: the measurements go here"

_OPENING = re.compile(r"""(?m)(?:^|[.{,])[ \t]*["']?data["']?[ \t]*=[ \t]*('{3}|"{3}|'|")""")
_STANDING_IN = re.compile(rf"""\bdata["']?\s*=\s*(?P<string>["']+\s*{STAND_IN}["']+)""")
_FARTHEST_OPENING = 2**18
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")
_ESCAPED = re.compile(r'[\x00-\x08\x0b-\x1f\x7f"\\]')
_BLOCK = 2**18


def cut_out(source: str) -> tuple[str, str]:
    """The source with a stand-in for its long data, and the data as written, quotes and all."""
    if opening := _OPENING.search(source, 0, _FARTHEST_OPENING):
        start, end = opening.start(1), _string_end(source, opening[1], opening.end())
        if end - start > LONG:
            return f'{source[:start]}"{STAND_IN}"{source[end:]}', source[start:end]
    return source, ""


def _string_end(source: str, quotes: str, start: int) -> int:
    """Just past the first closing `quotes` that no backslash escapes; 0 if there are none."""
    while (end := source.find(quotes, start)) >= 0:
        before = source[start:end]
        if quotes[0] == "'" or (len(before) - len(before.rstrip("\\"))) % 2 == 0:
            return end + len(quotes)
        start = end + 1
    return 0


def put_back(source: str, data: str) -> str:
    """In place of the stand-in, whichever quotes tomlkit has given it."""
    (found,) = _STANDING_IN.finditer(source)
    return source[: found.start("string")] + multiline(data) + source[found.end() :]


def literal_value(written: str) -> str | None:
    """What a multi-line string holds, if that needs no parser."""
    text = written[3:-3].removeprefix("\n")
    return text if written.startswith("'''") and _can_be_literal(text) else None


def multiline(text: str) -> str:
    if _can_be_literal(text):
        return f"'''\n{text}'''"
    escaped = (_ESCAPED.sub(lambda it: f"\\u{ord(it[0]):04x}", block) for block in _blocks(text))
    return f'"""\n{"".join(escaped)}"""'


def _can_be_literal(text: str) -> bool:
    return not ("'''" in text or text.endswith("'") or any(map(_has_control, _blocks(text))))


def _has_control(block: str) -> bool:
    return bool(_CONTROL.search(block))


def _blocks(text: str) -> list[str]:
    return [text[start : start + _BLOCK] for start in range(0, len(text), _BLOCK)]
