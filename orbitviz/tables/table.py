"""What reading a table gives, and its limits."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import fill, tr

if TYPE_CHECKING:  # the first screen needs this module's limits, and nothing of the fit
    from orbitviz.physics.fit.weights import Uncertainties

TRACK_ROLES = ("t", "x", "y", "z", "r", "theta", "latitude")
ROLES = (*TRACK_ROLES, "offset", "a", "period", "e", "body", "error")
REPEATED_ROLES = ("t", "offset", "error")
"""Several columns may play these, as when each moon has its own."""
ROLES_WITH_UNITS = (*TRACK_ROLES, "offset", "a", "period")
_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".dat", ".oem", ".e", ".xml", ".tex", ".mrt", *_WORKBOOKS)
MAX_BYTES = 50_000_000
MAX_ROWS = 500_000
MAX_LINE_LENGTH = 10_000

ColumnNames = Mapping[str, str | tuple[str, ...]]
"""By role."""

_ROWS_LISTED = 10
_SKIPPED = {
    "row": (tr("Line {number} was skipped: {reason}."), tr("In all, {count:,} rows were skipped.")),
    "cell": (
        tr("A cell of line {number} was skipped: {reason}."),
        tr("In all, {count:,} cells were skipped."),
    ),
    "column": (
        tr("Column {number} was skipped: {reason}."),
        tr("In all, {count:,} columns were skipped."),
    ),
}


@dataclass(frozen=True)
class SkippedRow:
    line: int
    """Counted from 1, as an editor does."""
    reason: str
    """A clause such as 'x (m) is empty'. It quotes the file, so show it as plain text."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Table:
    """How a table of any kind was read."""

    names: tuple[str, ...]
    """Every column's name, each different. One without a name is "column 3"."""
    columns: ColumnNames
    """Those taken. Passed back to `read_table`, they give the same table."""
    companions: tuple[str, ...]
    """The other columns that were used, such as uncertainties, or a time of day."""
    units: Mapping[str, str]
    """By role, where known: "s", "day", "m", "au", "km", ... or the header's own word.

    All lengths have been brought to one unit. Theta always has one.
    """
    guessed: tuple[str, ...]
    """The roles whose unit the table does not state, and which was judged from its numbers."""
    skipped: tuple[SkippedRow, ...]
    skipped_part: Literal["row", "cell", "column"]
    notes: tuple[str, ...]
    """Sentences for the user on whatever was assumed or converted."""

    @property
    def length_role(self) -> str:
        return next(role for role in ("x", "r", "offset", "a") if role in self.columns)

    @property
    def time_role(self) -> str:
        return "period" if "period" in self.columns else "t"

    @property
    def length_unit(self) -> str:
        return self.units.get(self.length_role, "")

    @property
    def time_unit(self) -> str:
        return self.units.get(self.time_role, "")

    @property
    def count(self) -> int:
        """Of its points."""
        raise NotImplementedError

    @property
    def skipped_sentences(self) -> list[str]:
        one, total = _SKIPPED[self.skipped_part]
        sentences = [
            fill(one, number=row.line, reason=row.reason) for row in self.skipped[:_ROWS_LISTED]
        ]
        return sentences + [fill(total, count=len(self.skipped))] * (
            len(self.skipped) > _ROWS_LISTED
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class TrackTable(Table):
    """The positions of one body."""

    t: Floats
    """Times in increasing order, repeats kept. Dates become days since the earliest."""
    positions: Floats
    """Cartesian, even from polar columns: shape (rows, 2), or (rows, 3) with a z column."""
    uncertainties: "Uncertainties | None"
    is_on_the_sky: bool
    """Then x is east and y north."""
    has_origin: bool
    """False where the origin is only the middle of the track, so that the centre must be fitted."""
    bodies: tuple[str, ...]
    """Where a column names several, all of them, the most measured first."""
    body: str
    """The one of them that is taken."""
    time_names: tuple[str, ...]
    """The columns that together give the time, as a date and a clock do."""
    is_dated: bool
    """The times were dates or clock times, so that their numbers are not those in the file."""

    @property
    def count(self) -> int:
        return len(self.t)

    @property
    def is_flat(self) -> bool:
        """Whether the depth is missing, so that the orbit's plane may be tilted to the table's."""
        return not self.positions[:, 2:].any()


class Offsets(NamedTuple):
    """One moon's, in order of time."""

    name: str
    t: Floats
    x: Floats
    errors: Floats | None


@dataclass(frozen=True, eq=False, kw_only=True)
class OffsetTable(Table):
    """One coordinate against time, for each of some moons that are seen edge-on."""

    moons: tuple[Offsets, ...]

    @property
    def count(self) -> int:
        return sum(len(moon.t) for moon in self.moons)


@dataclass(frozen=True, eq=False, kw_only=True)
class PeriodTable(Table):
    """The orbit of each of some bodies. An error or an eccentricity that is not given is 0."""

    bodies: tuple[str, ...]
    a: Floats
    period: Floats
    a_error: Floats
    period_error: Floats
    e: Floats

    @property
    def count(self) -> int:
        return len(self.bodies)


class ColumnChoiceError(InputError):
    """The table was found, but the user must say which columns to take from `names`."""

    def __init__(self, cause: str, names: tuple[str, ...], advice: str = "") -> None:
        """`advice`, like the list of names, is for those who have no preview to choose in."""
        some = ", ".join(map(quoted, names[:12])) + ", …" * (len(names) > 12)
        listing = tr("The columns are {names}.", names=some) if names else ""
        super().__init__(" ".join(filter(None, (cause, advice, listing))))
        self.cause, self.names = cause, names


def listed(names: str | tuple[str, ...]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def is_table_file(path: Path) -> bool:
    """Notepad saves a scene as .toml.txt."""
    return path.suffix.lower() in TABLE_ENDINGS and not path.stem.lower().endswith(".toml")


def check_size(text: str) -> None:
    if len(text) > MAX_BYTES:
        raise InputError(
            tr("The table is too large: the limit is {most} MB.", most=MAX_BYTES // 10**6)
        )


def quoted(cell: str) -> str:
    """The file's own words, short and printable enough for a message."""
    shown = "".join(letter if letter.isprintable() else " " for letter in cell[:40])
    return f'"{shown}…"' if len(cell) > 40 else f'"{shown}"'
