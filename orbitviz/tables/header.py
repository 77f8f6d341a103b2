"""Which of the lines above a table's rows is its header, and the headings that it holds."""

import re
from collections.abc import Sequence
from itertools import chain

from orbitviz.progress import Progress
from orbitviz.tables.dates import is_clock, is_date
from orbitviz.tables.headings import read_heading
from orbitviz.tables.lab_headings import any_role, lab_role
from orbitviz.tables.lines import SPACES, Line, is_comment, split_cells
from orbitviz.tables.numerals import is_number, signed_offset, without_footnote
from orbitviz.tables.sexagesimal import is_sexagesimal
from orbitviz.tables.units import known_unit, unit_suffix

MAX_COLUMNS = 200

_TALLEST_HEADER = 4
_WORD = re.compile(r"\([^()]*\)|\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")


def is_value(cell: str) -> bool:
    if not any(map(str.isdigit, cell)):
        return False
    bare = signed_offset(without_footnote(cell.removesuffix(unit_suffix(cell)).strip()))
    return is_number(bare) or is_date(cell) or is_clock(cell) or is_sexagesimal(cell)


def sought_header(
    head: Sequence[Line], data: list[int], delimiter: str, width: int, pause: Progress
) -> tuple[list[str], int, int]:
    """As `_find_header`. Settings above it, such as "origin, 0, 0, 0", may look like rows."""
    counts = [sum(map(is_value, split_cells(head[index][1], delimiter))) for index in data[:9]]
    for place, first in enumerate(data[:8]):
        pause(0)
        if first - 1 not in data:
            header, at, _ = found = _find_header(head[:first], delimiter, width)
            if roles_named(header) < 2 and (tall := _tall_header(head[: first + 1], delimiter)):
                return tall, at or head[first - 1][0], first
            is_below_settings = place > 0 and counts[place] > max(counts[:place])
            is_telling = delimiter in dict(head[:first]).get(at, "") and any(map(any_role, header))
            if roles_named(header) >= 2 or (
                len(header) == width and (is_below_settings or is_telling)
            ):
                return found
    return _find_header(head[: data[0]], delimiter, width)


def _find_header(above: Sequence[Line], delimiter: str, width: int) -> tuple[list[str], int, int]:
    """The column names among the lines `above` the first row, their line, and where rows begin."""
    best: tuple[int, list[str], int] = (0, [], 0)
    for index in reversed(range(max(0, len(above) - 12), len(above))):
        cells = split_headings(above[index][1], delimiter, width)
        named = roles_named(cells)
        is_split = delimiter in above[index][1] or is_comment(above[index][1])  # else a title
        if is_split and len(cells) == width and not any(map(is_value, cells)):
            named = max(named, len({*map(any_role, cells)} - {None}))
        if any(map(is_value, cells)) and named < 2:
            continue
        score = 2 * min(named, 3) if named >= 2 else 0
        score += len(cells) == width and all(cells[1:]) and not is_comment(above[index][1])
        if score > best[0]:
            best = (score, cells, index)
    if best[1]:
        header, start = with_units(above, best[2], best[1], delimiter)
        return header, above[best[2]][0], start
    start = len(above)  # a first row with a missing cell is still a row
    while start and any(map(is_value, split_cells(above[start - 1][1], delimiter)[:2])):
        start -= 1
    return [], 0, start


def _tall_header(lines: Sequence[Line], delimiter: str) -> list[str]:
    """Headings of a and T that run down several lines, as on a fact sheet; `lines` end in a row."""
    *above, (_, first_row) = lines[-_TALLEST_HEADER - 1 :]
    cells = split_cells(first_row, delimiter)
    parts = []
    for _, line in above:
        if delimiter == SPACES and "  " in line.strip():
            parts.append(_aligned(line, first_row, cells, _PHRASE))
        elif delimiter != SPACES and len(split := split_cells(line, delimiter)) == len(cells):
            parts += [split] * (sum(map(bool, split)) > 1)
    header = [" ".join(filter(None, column)) for column in zip(*parts, strict=True)]
    is_needed = not any(map(heads_orbits, parts))
    return header if is_needed and heads_orbits(header) else []


def split_headings(line: str, delimiter: str, width: int) -> list[str]:
    """Split in whichever way gives one for each column."""
    text = line.lstrip("#%/ \xa0") if is_comment(line) else line
    splits = [split_cells(text, each) for each in (delimiter, ",", SPACES)]
    splits += [_PHRASE.findall(text.replace("\xa0", " ")), text.split()]
    return next((split for split in splits if len(split) == width), splits[0])[:MAX_COLUMNS]


def with_units(
    above: Sequence[Line], index: int, header: list[str], delimiter: str
) -> tuple[list[str], int]:
    """The header at `index`, joined with any row of units beneath it; and where the rows begin."""
    if index + 1 >= len(above):
        return header, index + 1
    line = above[index + 1][1]
    units = split_cells(line.lstrip("#% "), delimiter)
    if delimiter == SPACES:
        units = _aligned(line.replace("#", " "), above[index][1], header, _WORD)
    if not any(map(known_unit, units)) or any(map(is_value, units)):
        return header, index + 1
    padded = zip(header, chain(units, [""] * len(header)), strict=False)
    return [_with_unit(name, unit.strip("()[] -")) for name, unit in padded], index + 2


def _aligned(line: str, other_line: str, cells: Sequence[str], word: re.Pattern[str]) -> list[str]:
    """A row between spaces, with some cells blank: each goes with the nearest of another line's."""
    found = list(word.finditer(line))
    if len(found) >= len(cells):
        return [it[0] for it in found[: len(cells)]]
    middles, end = [], 0
    for cell in cells:
        end = other_line.find(cell, end) + len(cell)
        middles.append(end - len(cell) / 2)
    aligned = [""] * len(cells)
    for it in found:
        distances = [abs(sum(it.span()) / 2 - middle) for middle in middles]
        aligned[distances.index(min(distances))] = it[0]
    return aligned


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit and not read_heading(name).unit else name


def heads_orbits(names: Sequence[str]) -> bool:
    return {"a", "period"} <= {it[0] for it in map(lab_role, names) if it}


def roles_named(cells: Sequence[str]) -> int:
    return len({read_heading(cell).role for cell in cells} - {None})
