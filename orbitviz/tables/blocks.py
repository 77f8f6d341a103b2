"""A long table that is printed in blocks side by side, to save paper."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, pairwise, zip_longest
from math import isfinite

from orbitviz.i18n import tr
from orbitviz.tables.dates import read_clock, read_date
from orbitviz.tables.grid import Grid
from orbitviz.tables.headings import read_heading
from orbitviz.tables.lines import SPACES, Row
from orbitviz.tables.numerals import read_number

_SAMPLE_ROWS = 40


def stacked(grid: Grid, wanted: set[str]) -> Grid:
    """With the blocks one under another, if each carries on the times of the one before.

    Blocks whose times overlap are other bodies or runs, and the user must choose among them.
    """
    width = _block_width(grid.header)
    header = grid.header[:width]
    times = [i for i, name in enumerate(header) if read_heading(name).role == "t"]
    if not times or not wanted <= {*header}:
        return grid
    rows = [row for row in grid.rows if row[1] != grid.header]
    blocks: list[list[Row]] = [[] for _ in range(0, len(grid.header), width)]
    for number, cells in rows:
        if grid.delimiter == SPACES and len(cells) % width:  # no telling which cell is missing
            blocks[0].append((number, cells))
            continue
        for index, block in enumerate(blocks):
            if any(part := cells[index * width : (index + 1) * width]):
                block.append((number, part + [""] * (width - len(part))))
    if not _carry_on([_times(block, times[0]) for block in blocks]):
        return replace(grid, rows=iter(rows))
    note = tr(
        "The table is in {count} blocks side by side, which are read as one.", count=len(blocks)
    )
    sample = [cells for _, cells in blocks[0][:_SAMPLE_ROWS]]
    return replace(
        grid, header=header, sample=sample, rows=chain(*blocks), notes=[*grid.notes, note]
    )


def _block_width(header: Sequence[str]) -> int:
    """With any blank column between blocks; 0 unless the headings repeat."""
    names = [re.sub(r"\.\d$", "", name) for name in header]  # pandas numbers the repeats
    for width in range(3, len(names) - 2):
        first, rest = names[:width], names[width:] + [""] * (-len(names) % width)
        if rest == first * (len(rest) // width):
            return width
    return 0


def _times(block: Sequence[Row], column: int) -> list[float]:
    cells = (cells[column] for _, cells in block if column < len(cells))
    readings = ((*read_number(it), *read_date(it), read_clock(it)) for it in cells)
    return [found[0] for each in readings if (found := [*filter(isfinite, each)])]


def _carry_on(times: Sequence[list[float]]) -> bool:
    """Whether they run down each block in turn, or else across each line."""
    if not all(times):
        return False
    across = [it for it in chain(*zip_longest(*times)) if it is not None]
    is_down = all(max(a) <= min(b) for a, b in pairwise(sorted(times, key=min)))
    return is_down or all(a < b for a, b in pairwise(across))
