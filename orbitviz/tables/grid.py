"""Find the table in a text: its delimiter, its header and where its rows begin."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, dropwhile, islice, zip_longest

from orbitviz.errors import InputError
from orbitviz.progress import Progress
from orbitviz.tables.dates import is_clock, is_date
from orbitviz.tables.headings import read_heading
from orbitviz.tables.lab_headings import any_role, lab_role
from orbitviz.tables.lines import DELIMITERS, SPACES, Line, Row, is_comment, split_cells
from orbitviz.tables.numerals import is_number, signed_offset, without_footnote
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
    first_line: int = 1
    """That of the first row."""
    header_line: int | None = None
    """0 if there is no header; None in a kind of file that has a layout of its own."""
    guessed: Sequence[str] = ()
    """The roles whose heading has been given a unit that the file does not state."""
    is_transposed: bool = False
    """The file has the quantities along its rows, and so "lines" are its columns."""

    @classmethod
    def of(cls, header: Sequence[str], rows: Iterator[Row], notes: Sequence[str] = ()) -> "Grid":
        """For a kind of file whose reader has already told the cells apart."""
        if not (first := list(islice(rows, _SAMPLE_ROWS))):
            raise InputError("The file has no rows of positions.")
        return cls(
            header, [cells for _, cells in first], chain(first, rows), "\t", notes, first[0][0]
        )

    @staticmethod
    def is_row(cells: Sequence[str]) -> bool:
        return sum(map(is_value, cells)) >= 3

    @property
    def width(self) -> int:
        """The usual number of cells in a row, or the header's if that is more."""
        return max(len(self.header), _usual_width(self.sample))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Of the columns, each different."""
        names: list[str] = []
        for index in range(self.width):
            heading = self.header[index] if index < len(self.header) else ""
            name = "".join(letter if letter.isprintable() else " " for letter in heading).strip()
            name = name or f"column {index + 1}"
            while name in names:
                name += f" #{index + 1}"
            names.append(name)
        if self.header and not self.header[-1] and not self.values(len(names) - 1):
            names.pop()  # only a delimiter at the end of each line
        return tuple(names)

    def cells(self, column: int) -> list[str]:
        """The sample's, in one column."""
        return [row[column] for row in self.sample if column < len(row)]

    def values(self, column: int) -> list[str]:
        """The sample's numbers and dates in one column."""
        return list(filter(is_value, self.cells(column)))


def is_value(cell: str) -> bool:
    if not any(map(str.isdigit, cell)):
        return False
    bare = signed_offset(without_footnote(cell.removesuffix(unit_suffix(cell)).strip()))
    return is_number(bare) or is_date(cell) or is_clock(cell) or is_sexagesimal(cell)


def find_grid(lines: Iterator[Line], header_line: int | None, pause: Progress) -> Grid:
    """The header is sought, unless its line is given. `pause` is called with 0 meanwhile."""
    head: list[Line] = []
    lines = dropwhile(lambda line: line[0] < (header_line or 0), lines)
    length = 0
    while length < _LENGTH_SEARCHED and len(head) < _LINES_SEARCHED and (line := next(lines, None)):
        head.append(line)
        length += len(line[1])
    if header_line and (not head or head[0][0] != header_line):
        raise InputError(f"Line {header_line} holds no headings.")
    if not head:
        raise InputError("The table is empty.")
    skip = bool(header_line)
    delimiter, data = _find_delimiter(head[skip:], pause)
    data = [index + skip for index in data]
    sample = [split_cells(head[index][1], delimiter) for index in data]
    width = _usual_width(sample)
    if width > MAX_COLUMNS:
        raise InputError(f"The table has {width} columns: the limit is {MAX_COLUMNS}.")
    if header_line is None:
        header, at, start = _sought_header(head, data, delimiter, width, pause)
    elif header_line:
        header, start = _with_units(
            head[: data[0]], 0, _headings(head[0][1], delimiter, width), delimiter
        )
        at = header_line
    else:
        header, at, start = [], 0, data[0]
    rows = (
        (number, split_cells(line, delimiter))
        for number, line in chain(head[start:], lines)
        if not is_comment(line)
    )
    sample = [row for index, row in zip(data, sample, strict=True) if index >= start]
    first_line = head[next(index for index in data if index >= start)][0]
    grid = Grid(header, sample, rows, delimiter, (), first_line, at)
    return _transposed(grid) if header_line is None and _runs_across(grid) else grid


def _sought_header(
    head: Sequence[Line], data: list[int], delimiter: str, width: int, pause: Progress
) -> tuple[list[str], int, int]:
    """As `_find_header`. Settings above it, such as "origin, 0, 0, 0", may look like rows."""
    counts = [sum(map(is_value, split_cells(head[index][1], delimiter))) for index in data[:9]]
    for place, first in enumerate(data[:8]):
        pause(0)
        if first - 1 not in data:
            header, _, _ = found = _find_header(head[:first], delimiter, width)
            is_below_settings = place > 0 and counts[place] > max(counts[:place])
            if _roles_named(header) >= 2 or (len(header) == width and is_below_settings):
                return found
    return _find_header(head[: data[0]], delimiter, width)


def _labelled(grid: Grid, cells: list[str]) -> list[str]:
    """Between spaces, the words before the first number are one label."""
    if grid.delimiter != SPACES:
        return cells
    count = next((index for index, cell in enumerate(cells) if is_value(cell)), 0)
    return [" ".join(cells[:count]), *cells[count:]]


def _runs_across(grid: Grid) -> bool:
    labels = [_labelled(grid, row)[0] for row in grid.sample]
    is_of_orbits = {"a", "period"} <= {it[0] for it in map(lab_role, labels) if it}
    return (is_of_orbits or _roles_named(labels) >= 3) and _roles_named(grid.header) < 2


def _transposed(grid: Grid) -> Grid:
    rows = [grid.header, *(cells for _, cells in islice(grid.rows, MAX_COLUMNS - 1))]
    labelled = (_labelled(grid, list(row)) for row in rows if row)
    header, *columns = map(list, zip_longest(*labelled, fillvalue=""))
    turned = Grid.of(header, enumerate(filter(any, columns), 2))
    return replace(turned, first_line=grid.first_line, is_transposed=True)


def _find_delimiter(head: Sequence[Line], pause: Progress) -> tuple[str, list[int]]:
    """The delimiter that gives the most rows of values, and where in `head` those rows are."""
    for needed in (3, 2):  # with 2 at once, a decimal comma would pass for a delimiter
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
        "No rows of numbers were found. A row needs two or more, such as t, x and y, "
        "separated by commas, semicolons, tabs or spaces."
    )


def _find_header(above: Sequence[Line], delimiter: str, width: int) -> tuple[list[str], int, int]:
    """The column names among the lines `above` the first row, their line, and where rows begin."""
    best: tuple[int, list[str], int] = (0, [], 0)
    for index in reversed(range(max(0, len(above) - 12), len(above))):
        cells = _headings(above[index][1], delimiter, width)
        named = _roles_named(cells)
        if len(cells) == width and not any(map(is_value, cells)):
            named = max(named, len({*map(any_role, cells)} - {None}))
        if any(map(is_value, cells)) and named < 2:
            continue
        score = 2 * min(named, 3) if named >= 2 else 0
        score += len(cells) == width and all(cells[1:]) and not is_comment(above[index][1])
        if score > best[0]:
            best = (score, cells, index)
    if best[1]:
        header, start = _with_units(above, best[2], best[1], delimiter)
        return header, above[best[2]][0], start
    start = len(above)  # a first row with a missing cell is still a row
    while start and any(map(is_value, split_cells(above[start - 1][1], delimiter)[:2])):
        start -= 1
    return [], 0, start


def _headings(line: str, delimiter: str, width: int) -> list[str]:
    """Split in whichever way gives one for each column."""
    text = line.lstrip("#%/ \xa0") if is_comment(line) else line
    splits = [split_cells(text, each) for each in (delimiter, ",", SPACES)]
    splits += [re.split(r"\s{2,}|\t", text.strip()), text.split()]
    return next((split for split in splits if len(split) == width), splits[0])[:MAX_COLUMNS]


def _with_units(
    above: Sequence[Line], index: int, header: list[str], delimiter: str
) -> tuple[list[str], int]:
    """The header at `index`, joined with any row of units beneath it; and where the rows begin."""
    if index + 1 >= len(above):
        return header, index + 1
    line = above[index + 1][1]
    units = split_cells(line.lstrip("#% "), delimiter)
    if delimiter == SPACES:
        units = _aligned(line.replace("#", " "), above[index][1], header)
    if not any(map(known_unit, units)) or any(map(is_value, units)):
        return header, index + 1
    padded = zip(header, chain(units, [""] * len(header)), strict=False)
    return [_with_unit(name, unit.strip("()[] -")) for name, unit in padded], index + 2


def _aligned(line: str, header_line: str, header: Sequence[str]) -> list[str]:
    """A row of units between spaces, some of them blank: each goes to the heading above it."""
    found = list(re.finditer(r"\([^()]*\)|\S+", line))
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
