"""From a file to the text of its table, or of each sheet that could be one."""

from pathlib import Path

from orbitviz.decoding import ARCHIVE_MARKS, decode_text, read_file
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.progress import Progress, unwatched
from orbitviz.tables.formats.workbook import workbook_sheets
from orbitviz.tables.read import read_table
from orbitviz.tables.table import MAX_BYTES, ColumnChoiceError

_LENGTH_TRIED = 100_000
_FEWEST_ROWS = 4
_UNUSABLE, _UNNAMED, _HEADLESS, _NAMED = range(4)


def read_tables(path: Path, progress: Progress = unwatched, every: bool = False) -> dict[str, str]:
    """A workbook's likeliest sheets by name, or `every` one. A text file's has no name."""

    def tables(data: bytes) -> dict[str, str]:
        if not data.startswith(ARCHIVE_MARKS):
            return {"": decode_text(data)}
        sheets = workbook_sheets(data, progress)
        return sheets if every else _likeliest(sheets, progress)

    return read_file(path, MAX_BYTES, tables)


def _likeliest(sheets: dict[str, str], progress: Progress) -> dict[str, str]:
    merits = {name: _merit(text, progress) for name, text in sheets.items() if text.strip()}
    best = max(merits.values(), default=_UNUSABLE)
    if best == _UNUSABLE and len(merits) != 1:  # one alone is better refused for its own reason
        raise InputError(
            tr("No sheet of the workbook holds a table of numbers that could be read.")
        )
    return {name: sheets[name] for name, merit in merits.items() if merit == best}


def _merit(text: str, progress: Progress) -> int:
    try:
        table = read_table(text[:_LENGTH_TRIED], progress=lambda _: progress(0.0))
    except ColumnChoiceError:
        return _UNNAMED
    except InputError:
        return _UNUSABLE
    if table.count < _FEWEST_ROWS:
        return _UNUSABLE
    return _HEADLESS if table.columns[table.time_role][:7] == "column " else _NAMED
