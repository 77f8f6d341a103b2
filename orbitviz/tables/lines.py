"""Text to lines, and lines to cells."""

import csv
import re
from collections.abc import Iterator

from orbitviz.errors import InputError
from orbitviz.progress import Progress
from orbitviz.tables.table import MAX_LINE_LENGTH

SPACES = " "
DELIMITERS = ("\t", ";", ",", "|", SPACES)

Line = tuple[int, str]
Row = tuple[int, list[str]]

_BLOCK = 16_384
# Between spaces, "x (m)", "t / s" and a date with its time of day are still one cell each.
_SPACED_CELL = re.compile(
    r'"([^"]*)"|([^ \t]+(?: [(\[][^\W\d][^()\[\]]{0,20}[)\]]| [(\[]°[)\]]| / [^ \t]+'
    r"|(?<=[-/.]\d\d) \d\d?:\d\d[^ \t]*|(?<=[/.]\d{4}) \d\d?:\d\d[^ \t]*)?)"
)
_NEEDS_CARE = re.compile(r'["(\[/:\xa0\u202f]')
_NOTHING = re.compile(r"[\s,;|\"]*|[\s,;|:+=*_-]{3,}|\s*(```|~~~).*")


def numbered_lines(text: str, progress: Progress) -> Iterator[Line]:
    """The lines that hold anything, split a block at a time so that other threads can run."""
    start = number = 0
    while start < len(text):
        progress(start / len(text))
        end = text.find("\n", start + _BLOCK)
        end = len(text) if end < 0 else end
        for line in text[start:end].split("\n"):
            number += 1
            if len(line) > MAX_LINE_LENGTH:
                raise InputError(
                    f"Line {number} is too long for a row of a table: the limit is "
                    f"{MAX_LINE_LENGTH:,} characters."
                )
            if not _NOTHING.fullmatch(line):
                yield number, line
        start = end + 1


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
