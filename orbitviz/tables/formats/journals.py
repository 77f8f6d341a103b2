"""Tables as astronomy journals publish them: LaTeX source, and the CDS's fixed columns."""

import re
from collections.abc import Iterator

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.tables.grid import Grid
from orbitviz.tables.header import MAX_COLUMNS
from orbitviz.tables.lines import Line

_OPENING = 100_000  # characters
_FIELD = re.compile(r"\s*(\d{1,4})(?:\s*-\s*(\d{1,4}))?\s+[AIFE]\d[\d.]*\s+(\S+)\s+(\S+)")
_LATEX_ROW = re.compile(r"&[^&\n]{0,200}&[^\n]{0,400}\\\\")
_SYMBOLS = {
    "pm": " ± ",
    "Delta": "Δ",
    "alpha": "α",
    "delta": "δ",
    "rho": "ρ",
    "theta": "θ",
    "sigma": "σ",
    "cos": " cos",
    "circ": "°",
    "degr": "°",
    "deg": "°",
    "arcsec": "arcsec",
    "farcs": ".",
    "fdg": ".",
}
_MARKUP = re.compile(r"\\(?:tablenotemark|footnote|cite\w*)\{[^{}]*\}|\\([A-Za-z]+)|\\.|[${}^]")


def is_latex(text: str) -> bool:
    return "\\\\" in text[:_OPENING] and bool(_LATEX_ROW.search(text, 0, _OPENING))


def latex_lines(lines: Iterator[Line]) -> Iterator[Line]:
    """The rows without their markup, and with tabs between their cells."""
    unfinished = ""
    for number, line in lines:
        if line.rstrip().endswith("&") and len(unfinished) < 2000:  # a heading to a line
            unfinished += line
        elif "&" in (line := unfinished + line):
            unfinished = ""
            plain = _MARKUP.sub(lambda it: _SYMBOLS.get(it[1], ""), line.replace("~", " "))
            yield number, "\t".join(" ".join(cell.split()) for cell in plain.split("&"))


def is_cds(text: str) -> bool:
    return "byte-by-byte description" in text[:_OPENING].lower()


def cds_grid(lines: Iterator[Line]) -> Grid:
    """A description of each column's bytes, then any notes, and then the rows."""
    fields: dict[str, slice] = {}
    rows: list[tuple[int, list[str]]] = []
    for number, line in lines:
        if not rows and (field := _FIELD.match(line)) and len(fields) < MAX_COLUMNS:
            first, last, unit, label = field.groups()
            name = f"{label} ({unit})" if unit.strip("-") else label
            fields[name] = slice(max(int(first) - 1, 0), int(last or first))
        elif fields:
            rows.append((number, [line[place].strip() for place in fields.values()]))
            if len(rows) == 1 and not Grid.is_row(rows[0][1]):
                rows.clear()
    if not rows:
        raise InputError(
            tr(
                "This describes a catalogue's columns, but holds none of its rows. Paste them "
                "beneath it, or download the table as tab-separated values."
            )
        )
    return Grid.of(list(fields), iter(rows))
