"""Tell what kind of file a text is, and find its table."""

from orbitviz.progress import Progress
from orbitviz.tables.formats.ephemeris import is_oem, is_stk, oem_grid, stk_grid
from orbitviz.tables.formats.horizons import horizons_grid, is_horizons
from orbitviz.tables.formats.journals import cds_grid, is_cds, is_latex, latex_lines
from orbitviz.tables.grid import Grid, find_grid
from orbitviz.tables.lines import numbered_lines

_READERS = (
    (is_oem, oem_grid),
    (is_stk, stk_grid),
    (is_cds, cds_grid),
)


def grid_of(text: str, header_line: int | None, progress: Progress) -> Grid:
    """With its header's line given, any file is read as a plain table."""
    lines = numbered_lines(text, progress)
    if header_line is None and is_horizons(text):
        return horizons_grid(lines, text)
    for recognises, read in _READERS:
        if header_line is None and recognises(text):
            return read(lines)
    return find_grid(latex_lines(lines) if is_latex(text) else lines, header_line, progress)
