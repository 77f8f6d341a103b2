"""Find the table in a text: its delimiter, its header and where its rows begin."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, dropwhile, islice, zip_longest

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.tables.header import (
    MAX_COLUMNS,
    heads_orbits,
    is_value,
    roles_named,
    sought_header,
    split_headings,
    with_units,
)
from orbitviz.tables.lines import DELIMITERS, SPACES, Line, Row, is_comment, split_cells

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
            raise InputError(tr("The file has no rows of positions."))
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


def find_grid(lines: Iterator[Line], header_line: int | None, pause: Progress) -> Grid:
    """The header is sought, unless its line is given. `pause` is called with 0 meanwhile."""
    head: list[Line] = []
    lines = dropwhile(lambda line: line[0] < (header_line or 0), lines)
    length = 0
    while length < _LENGTH_SEARCHED and len(head) < _LINES_SEARCHED and (line := next(lines, None)):
        head.append(line)
        length += len(line[1])
    if header_line and (not head or head[0][0] != header_line):
        raise InputError(tr("Line {header_line} holds no headings.", header_line=header_line))
    if not head:
        raise InputError(tr("The table is empty."))
    skip = bool(header_line)
    delimiter, data = _find_delimiter(head[skip:], pause)
    data = [index + skip for index in data]
    while data[0] > skip and _is_a_sparser_row(head[data[0] - 1][1], head[data[0]][1], delimiter):
        data.insert(0, data[0] - 1)
    sample = [split_cells(head[index][1], delimiter) for index in data]
    width = _usual_width(sample)
    if width > MAX_COLUMNS:
        raise InputError(
            tr(
                "The table has {width} columns: the limit is {max_columns}.",
                width=width,
                max_columns=MAX_COLUMNS,
            )
        )
    if header_line is None:
        header, at, start = sought_header(head, data, delimiter, width, pause)
    elif header_line:
        header, start = with_units(
            head[: data[0]], 0, split_headings(head[0][1], delimiter, width), delimiter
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


def _is_a_sparser_row(line: str, row: str, delimiter: str) -> bool:
    """Whether a line just above the first `row` is one too, though it has only two numbers."""
    cells = split_cells(line, delimiter)
    is_alike = len(cells) == len(split_cells(row, delimiter)) and not is_comment(line)
    return is_alike and sum(map(is_value, cells)) >= 2 and roles_named(cells) < 2


def _labelled(grid: Grid, cells: list[str]) -> list[str]:
    """Between spaces, the words before the first number are one label."""
    if grid.delimiter != SPACES:
        return cells
    count = next((index for index, cell in enumerate(cells) if is_value(cell)), 0)
    return [" ".join(cells[:count]), *cells[count:]]


def _runs_across(grid: Grid) -> bool:
    labels = [_labelled(grid, row)[0] for row in grid.sample]
    return (heads_orbits(labels) or roles_named(labels) >= 3) and roles_named(grid.header) < 2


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
        tr(
            "No rows of numbers were found. A row needs two or more, such as t, x and y, "
            "separated by commas, semicolons, tabs or spaces."
        )
    )


def _usual_width(rows: Sequence[list[str]]) -> int:
    return Counter(map(len, rows)).most_common(1)[0][0]
