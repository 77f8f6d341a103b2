"""The start of a table as it stands in its file, with what a choice of columns makes of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import chain, islice, takewhile

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.progress import unwatched
from orbitviz.tables.lab_headings import any_role
from orbitviz.tables.lines import Row, numbered_lines, split_cells
from orbitviz.tables.numerals import is_number
from orbitviz.tables.read import find_table, plain_text, read_table
from orbitviz.tables.table import ROLES, ColumnChoiceError, ColumnNames, Table

_LENGTH_READ = 150_000  # characters at the start, which is enough to choose by
_LENGTH_OF_NOTES = 20_000
_ROWS_SHOWN = 40
_LINES_ABOVE = 200
_ENOUGH = ({"t", "x", "y"}, {"t", "r", "theta"}, {"t", "offset"}, {"a", "period"})
_ROLES_NEEDED = tr(
    "Choose a time with x and y, with r and θ, or with an offset; or else a "
    "semi-major axis with a period."
)


@dataclass(frozen=True)
class TablePreview:
    rows: list[Row] = field(default_factory=list)
    """The first few, after any lines that stand above them."""
    names: tuple[str, ...] = ()
    header_line: int | None = None
    """0 if there is no header; None in a kind of file that has a layout of its own."""
    columns: ColumnNames = field(default_factory=dict)
    """Those that were chosen or taken, or failing that, those that are headed like a role."""
    table: Table | None = None
    fault: str = ""
    """Why there is no `table`."""


def opening_of(text: str) -> str:
    """Whole lines from the start. A Horizons reply keeps its end, which states its units."""
    text = plain_text(text)
    if len(text) <= _LENGTH_READ:
        return text
    end = text.find("$$EOE", len(text) - _LENGTH_OF_NOTES)
    return text[: text.rfind("\n", 0, _LENGTH_READ) + 1] + (text[end:] if end > 0 else "")


def preview_table(
    text: str, columns: ColumnNames | None, header: int | None, units: Mapping[str, str]
) -> TablePreview:
    """With `columns` of None they are found from the header; otherwise none is added to them."""
    try:
        text = opening_of(text)
        grid = find_table(text, columns or {}, header, unwatched)
        rows = list(islice(grid.rows, _ROWS_SHOWN))
        if grid.header_line is None:
            above = [(0, list(grid.names))]
        else:
            first = rows[0][0] if rows else grid.first_line
            lines = takewhile(lambda line: line[0] < first, numbered_lines(text, unwatched))
            above = [(number, split_cells(line, grid.delimiter)) for number, line in lines]
    except InputError as error:
        return TablePreview(fault=str(error))
    table, fault = None, _ROLES_NEEDED
    if columns is None or any(columns.keys() >= roles for roles in _ENOUGH):
        try:
            table, fault = read_table(text, columns, header=header, units=units), ""
        except InputError as error:
            fault = error.cause if isinstance(error, ColumnChoiceError) else str(error)
    if columns is None:
        columns = table.columns if table else _headed_like_roles(grid.names)
    shown = [*above[-_LINES_ABOVE:], *rows]
    return TablePreview(shown, grid.names, grid.header_line, columns, table, fault)


def as_cells(text: str, header: int | None) -> str:
    """The table with tabs between its cells. No cell will run as a formula where it is pasted."""

    def inert(cell: str) -> str:
        is_formula = cell.startswith(("=", "+", "-", "@")) and not is_number(cell)
        return "'" * is_formula + cell.replace("\t", " ").replace('"', "″")

    text = plain_text(text)
    grid = find_table(text, {}, header, unwatched)
    above = text[:_LENGTH_OF_NOTES].split("\n")[: grid.first_line - 1]
    comments = [[line] for line in above if line.startswith("#")]
    rows = chain(comments, [grid.header] * bool(grid.header), (cells for _, cells in grid.rows))
    return "".join("\t".join(map(inert, cells)) + "\n" for cells in rows)


def _headed_like_roles(names: tuple[str, ...]) -> ColumnNames:
    """Where several columns are headed like one role, the choice is left open."""
    rivals = {role: [name for name in names if any_role(name) == role] for role in ROLES}
    return {role: found[0] for role, found in rivals.items() if len(found) == 1 and role != "error"}
