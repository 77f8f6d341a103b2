"""Find the table in a text: its delimiter, its header and where its rows begin."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from orbitviz.errors import InputError
from orbitviz.progress import Progress
from orbitviz.tables.dates import is_clock, is_date
from orbitviz.tables.headings import read_heading
from orbitviz.tables.lines import DELIMITERS, SPACES, Line, Row, is_comment, split_cells
from orbitviz.tables.numerals import is_number
from orbitviz.tables.sexagesimal import is_sexagesimal
from orbitviz.tables.units import known_unit, unit_suffix

MAX_COLUMNS = 200
_LINES_SEARCHED = 1000
_LENGTH_SEARCHED = 200_000
_SAMPLE_ROWS = 40


@dataclass(frozen=True)
class Grid:
    header: Sequence[str]
    """Empty if there is none."""
    sample: Sequence[list[str]]
    """The first few rows that hold values."""
    rows: Iterator[Row]
    """Every row below the header, read as it is asked for."""
    delimiter: str
    notes: Sequence[str] = ()
    """Sentences for the user on whatever was assumed."""

    @classmethod
    def of(cls, header: Sequence[str], rows: Iterator[Row], notes: Sequence[str] = ()) -> "Grid":
        """For a kind of file whose reader has already told the cells apart."""
        if not (first := list(islice(rows, _SAMPLE_ROWS))):
            raise InputError("The file has no rows of positions.")
        return cls(header, [cells for _, cells in first], chain(first, rows), "\t", notes)

    @staticmethod
    def is_row(cells: Sequence[str]) -> bool:
        return sum(map(is_value, cells)) >= 3

    @property
    def width(self) -> int:
        """The usual number of cells in a row, or the header's if that is more."""
        return max(len(self.header), _usual_width(self.sample))

    def values(self, column: int) -> list[str]:
        """The sample's numbers and dates in one column."""
        return [row[column] for row in self.sample if column < len(row) and is_value(row[column])]


def is_value(cell: str) -> bool:
    is_plain = is_number(cell.removesuffix(unit_suffix(cell)).strip())
    return is_plain or is_date(cell) or is_clock(cell) or is_sexagesimal(cell)


def find_grid(lines: Iterator[Line], pause: Progress) -> Grid:
    """`pause` is called with 0 while the first lines are studied."""
    head: list[Line] = []
    length = 0
    while length < _LENGTH_SEARCHED and len(head) < _LINES_SEARCHED and (line := next(lines, None)):
        head.append(line)
        length += len(line[1])
    if not head:
        raise InputError("The table is empty.")
    delimiter, data = _find_delimiter(head, pause)
    sample = [split_cells(head[index][1], delimiter) for index in data]
    width = _usual_width(sample)
    if width > MAX_COLUMNS:
        raise InputError(f"The table has {width} columns: the limit is {MAX_COLUMNS}.")
    # Details above the header, such as "origin, 0, 0, 0", may look like rows.
    for first in (index for index in data[:8] if index - 1 not in data):
        pause(0)
        header, start = _find_header(head[:first], delimiter, width)
        if _roles_named(header) >= 2:
            break
    else:
        header, start = _find_header(head[: data[0]], delimiter, width)
    rows = (
        (number, split_cells(line, delimiter))
        for number, line in chain(head[start:], lines)
        if not is_comment(line)
    )
    sample = [row for index, row in zip(data, sample, strict=True) if index >= start]
    return Grid(header, sample, rows, delimiter)


def _find_delimiter(head: Sequence[Line], pause: Progress) -> tuple[str, list[int]]:
    """The delimiter that gives the most rows of values, and where in `head` those rows are."""
    for needed in (3, 2):  # two columns are too few, but are better refused by name
        found: dict[str, list[int]] = {delimiter: [] for delimiter in DELIMITERS}
        for index, (_, line) in enumerate(head):
            pause(0)
            for delimiter in () if is_comment(line) else DELIMITERS:
                values = filter(is_value, split_cells(line, delimiter)[:MAX_COLUMNS])
                if len(list(islice(values, needed))) == needed:
                    found[delimiter].append(index)
            if max(map(len, found.values())) == _SAMPLE_ROWS:
                break
        most = max(map(len, found.values()))
        if most:
            # Spaces also split what tabs do, but lose the empty cells: they need a clear lead.
            return next(item for item in found.items() if len(item[1]) >= 0.7 * most)
    raise InputError(
        "No rows of numbers were found. Each row needs a time and a position, such as t, x, y, "
        "separated by commas, semicolons, tabs or spaces."
    )


def _find_header(above: Sequence[Line], delimiter: str, width: int) -> tuple[list[str], int]:
    """The column names among the lines `above` the first row, and where the rows begin."""
    best: tuple[int, list[str], int] = (0, [], len(above))
    for index in reversed(range(max(0, len(above) - 12), len(above))):
        line = above[index][1]
        comment = is_comment(line)
        text = line.lstrip("#%/ \xa0") if comment else line
        splits = [split_cells(text, each) for each in (delimiter, ",", SPACES)]
        splits += [re.split(r"\s{2,}|\t", text.strip()), text.split()]
        cells = next((split for split in splits if len(split) == width), splits[0])[:MAX_COLUMNS]
        if any(map(is_value, cells)) and _roles_named(cells) < 2:
            continue
        score = 2 * min(_roles_named(cells), 3) if _roles_named(cells) >= 2 else 0
        score += len(cells) == width and all(cells[1:]) and not comment
        if score > best[0]:
            best = (score, cells, index + 1)
    _, header, start = best
    if not header:  # a first row with a missing cell is still a row
        while start and any(map(is_value, split_cells(above[start - 1][1], delimiter)[:2])):
            start -= 1
    elif start < len(above):
        units = split_cells(above[start][1].lstrip("#% "), delimiter)
        if delimiter == SPACES:
            units = _aligned(above[start][1].replace("#", " "), above[start - 1][1], header)
        if any(map(known_unit, units)) and not any(map(is_value, units)):
            padded = zip(header, chain(units, [""] * len(header)), strict=False)
            header = [_with_unit(name, unit.strip("()[] -")) for name, unit in padded]
            start += 1
    return header, start


def _aligned(line: str, header_line: str, header: Sequence[str]) -> list[str]:
    """A row of units between spaces, some of them blank: each goes to the heading above it."""
    found = list(re.finditer(r"\S+", line))
    if len(found) >= len(header):
        return [unit[0] for unit in found]
    middles, end = [], 0
    for name in header:
        end = header_line.find(name, end) + len(name)
        middles.append(end - len(name) / 2)
    units = [""] * len(header)
    for unit in found:
        distances = [abs(sum(unit.span()) / 2 - middle) for middle in middles]
        units[distances.index(min(distances))] = unit[0]
    return units


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit and not read_heading(name).unit else name


def _roles_named(cells: Sequence[str]) -> int:
    return len({read_heading(cell).role for cell in cells} - {None})


def _usual_width(rows: Sequence[list[str]]) -> int:
    return Counter(map(len, rows)).most_common(1)[0][0]
