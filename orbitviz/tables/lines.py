"""Text to lines, and lines to cells."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.tables.table import MAX_LINE_LENGTH

SPACES = " "
DELIMITERS = ("\t", ";", ",", "|", SPACES)

Line = tuple[int, str]
Row = tuple[int, list[str]]

_BLOCK = 16_384
_MOST_LINES_IN_A_CELL = 20
_MONTH = r"(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_SPACED_DATE = rf"\d{{1,4}} {_MONTH}  ?\d{{1,4}}(?:\.\d+)?|{_MONTH}  ?\d\d?,? \d{{4}}"
# Between spaces, each of these is still one cell.
_SPACED_CELL = re.compile(
    r'"([^"]*)"|('
    rf"(?:{_SPACED_DATE})(?: \d\d?:\d\d[^ \t]*)?(?![^ \t])"  # 4 Mar 2031 20:00
    r"|[^ \t]+°(?: \d\d?['′](?: [\d.]+[\"″])?)"  # 12° 34′ 56″
    r"|\d+[dh] \d+(?:h|m|min)(?: [\d.]+[ms])?(?![^ \t])"  # 0h 15m
    r"|[\d.,]*\d [EW](?![^ \t])"  # 2.95 W
    r"|(?:UTC? Date|Position [Aa]ngle|[^ \t]+)(?:"
    r" [(\[](?:[^\W\d][^()\[\]]{0,20}|[°\"″]|[\d.]+)[)\]]| / [^ \t]+"  # x (m), t / s
    r"|(?<=\d) +(?:±|\+/?-|\+or-) +[\d.]+"  # 1.5 ± 0.1
    r"|(?<=[-/.]\d\d) \d\d?:\d\d[^ \t]*|(?<=[/.]\d{4}) \d\d?:\d\d[^ \t]*)?)"  # 2031-03-04 20:00
)
_NEEDS_CARE = re.compile(r'["(\[/:±°\xa0\u202f]|[A-Za-z]{3}|\d[dh] | [EW]\b|\+(?:-|or)')
# A spreadsheet that was given whole lines as cells saves them in quotes.
_WHOLLY_QUOTED = re.compile(r'"((?:[^"]|"")*)"[,;\t ]*')
_NOTHING = re.compile(r"[\s,;|\"]*|[\s,;|:+=*_-]{3,}|\s*(```|~~~).*")


def numbered_lines(text: str, progress: Progress) -> Iterator[Line]:
    """The lines that hold anything, split a block at a time so that other threads can run."""
    start = number = 0
    while start < len(text):
        progress(start / len(text))
        end = text.find("\n", start + _BLOCK)
        end = len(text) if end < 0 else end
        block, place = iter(text[start:end].split("\n")), start
        for line in block:
            number, place = number + 1, place + len(line) + 1
            if len(line) > MAX_LINE_LENGTH:
                raise InputError(
                    tr(
                        "Line {number} is too long for a row of a table: the limit is "
                        "{max_line_length:,} characters.",
                        number=number,
                        max_line_length=MAX_LINE_LENGTH,
                    )
                )
            first = number
            while '"' in line and (rest := _rest_of_cell(line, text, place)):
                line = " ".join([line, *rest])
                number, place = number + len(rest), place + len(rest) + sum(map(len, rest))
                list(islice(block, len(rest)))
            if line.startswith('"') and (whole := _WHOLLY_QUOTED.fullmatch(line)):
                line = whole[1].replace('""', '"')
            if not _NOTHING.fullmatch(line):
                yield first, line
        start = place


def _rest_of_cell(line: str, text: str, place: int) -> list[str]:
    """Where `line` ends within a quoted cell, the lines from `place` to the one that closes it.

    A stray quote, a ditto mark or a sign for arcseconds opens no cell.
    """
    if not line.count('"') % 2 or len(line) > MAX_LINE_LENGTH:
        return []
    before, _, inside = line.replace('""', "").rpartition('"')
    if before[-1:] not in ",;\t" or inside.strip()[:1] in ",;\t":
        return []
    lines = text[place : place + MAX_LINE_LENGTH].split("\n", _MOST_LINES_IN_A_CELL)
    for count, later in enumerate(lines[:_MOST_LINES_IN_A_CELL], 1):
        _, quote, after = later.replace('""', "").partition('"')
        if quote:
            return lines[:count] if after[:1] in ",;\t" else []
    return []


def is_comment(line: str) -> bool:
    start = line.lstrip(' "')[:6]
    # A spreadsheet's error, such as #N/A or #DIV/0!, is a cell and not a comment.
    return start.startswith(("#", "%", "//")) and not start.startswith(
        ("#N/A", "#DIV/", "#REF!", "#VALUE", "#NUM!", "#NAME?")
    )


def split_cells(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        if not _NEEDS_CARE.search(line):
            return line.split()
        return [inside or bare for inside, bare in _SPACED_CELL.findall(line)]
    if delimiter == "|":
        line = line.strip().removeprefix("|").removesuffix("|")
    if '"' in line:
        # A line at a time, so that a stray quote cannot swallow the rows after it.
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    else:
        cells = line.split(delimiter)
    return [cell.strip() for cell in cells]
