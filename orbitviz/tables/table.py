"""What reading a table gives, and its limits."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from orbitviz.arrays import Floats
from orbitviz.errors import InputError

if TYPE_CHECKING:  # the first screen needs this module's limits, and nothing of the fit
    from orbitviz.physics.fit.weights import Uncertainties

ROLES = ("t", "x", "y", "z", "r", "theta", "latitude")
_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".dat", ".oem", ".e", ".xml", ".tex", ".mrt", *_WORKBOOKS)
MAX_BYTES = 50_000_000
MAX_ROWS = 500_000
MAX_LINE_LENGTH = 10_000

_ROWS_LISTED = 10


@dataclass(frozen=True)
class SkippedRow:
    line: int
    """Counted from 1, as an editor does."""
    reason: str
    """A clause such as 'x (m) is empty'. It quotes the file, so show it as plain text."""


@dataclass(frozen=True, eq=False)
class Table:
    names: tuple[str, ...]
    """Every column's name, each different. One without a name is "column 3"."""
    columns: Mapping[str, str]
    """The name taken for each role in use. Passed back to `read_table`, it gives the same table."""
    units: Mapping[str, str]
    """By role, where known: "s", "day", "m", "au", "km", ... or the header's own word.

    All lengths have been brought to the unit of x (or r). Theta always has one.
    """
    t: Floats
    """Times in increasing order, repeats kept. Dates become days since the earliest."""
    positions: Floats
    """Cartesian, even from polar columns: shape (rows, 2), or (rows, 3) with a z column."""
    uncertainties: "Uncertainties | None"
    sky_unit: str | None
    """For a track on the sky, whose x is east and y north: its unit, stated or likely."""
    has_origin: bool
    """False where the origin is only the middle of the track, so that the centre must be fitted."""
    skipped: tuple[SkippedRow, ...]
    notes: tuple[str, ...]
    """Sentences for the user on whatever was assumed or converted."""
    other_bodies: str
    """The one of the notes which says that only one of several bodies is taken; or empty."""
    time_names: tuple[str, ...]
    """The columns that together give the time, as a date and a clock do."""
    is_dated: bool
    """The times were dates or clock times, so that their numbers are not those in the file."""

    @property
    def length_unit(self) -> str:
        return self.units.get("x") or self.units.get("r", "")

    @property
    def is_flat(self) -> bool:
        """Whether the depth is missing, so that the orbit's plane may be tilted to the table's."""
        return not self.positions[:, 2:].any()

    @property
    def time_unit(self) -> str:
        return self.units.get("t", "")

    @property
    def skipped_sentences(self) -> list[str]:
        first = self.skipped[:_ROWS_LISTED]
        listed = [f"Line {row.line} was skipped: {row.reason}." for row in first]
        if len(self.skipped) > _ROWS_LISTED:
            listed.append(f"In all, {len(self.skipped):,} rows were skipped.")
        return listed


class ColumnChoiceError(InputError):
    """The table was found, but the user must say which columns to take from `names`."""

    def __init__(self, cause: str, names: tuple[str, ...], advice: str = "") -> None:
        """`advice`, like the list of names, is for those who have no dialog to choose in."""
        listed = ", ".join(map(quoted, names[:12])) + ", …" * (len(names) > 12)
        super().__init__(" ".join(filter(None, (cause, advice, f"The columns are {listed}."))))
        self.cause, self.names = cause, names


def is_table_file(path: Path) -> bool:
    """Notepad saves a scene as .toml.txt."""
    return path.suffix.lower() in TABLE_ENDINGS and not path.stem.lower().endswith(".toml")


def check_size(text: str) -> None:
    if len(text) > MAX_BYTES:
        raise InputError(f"The table is too large: the limit is {MAX_BYTES // 10**6} MB.")


def quoted(cell: str) -> str:
    """The file's own words, short and printable enough for a message."""
    shown = "".join(letter if letter.isprintable() else " " for letter in cell[:40])
    return f'"{shown}…"' if len(cell) > 40 else f'"{shown}"'
