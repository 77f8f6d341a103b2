"""Tell what kind of file a text is, and find its table."""

from orbitviz.progress import Progress
from orbitviz.tables.formats.ephemeris import is_oem, is_stk, oem_grid, stk_grid
from orbitviz.tables.formats.horizons import horizons_grid, is_horizons
from orbitviz.tables.formats.journals import cds_grid, is_cds, is_latex, latex_lines
from orbitviz.tables.grid import Grid, find_grid
from orbitviz.tables.lines import numbered_lines

_READERS = (
    (is_horizons, horizons_grid),
    (is_oem, oem_grid),
    (is_stk, stk_grid),
    (is_cds, cds_grid),
)


def grid_of(text: str, progress: Progress) -> Grid:
    lines = numbered_lines(text, progress)
    for recognises, read in _READERS:
        if recognises(text):
            return read(lines)
    return find_grid(latex_lines(lines) if is_latex(text) else lines, progress)
