"""Which column plays which role."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from orbitviz.i18n import tr
from orbitviz.tables.companions import parts_of_angle
from orbitviz.tables.dates import is_date
from orbitviz.tables.grid import Grid
from orbitviz.tables.headings import CALENDAR_RANKS, read_heading
from orbitviz.tables.lines import SPACES
from orbitviz.tables.numerals import either_reading
from orbitviz.tables.sky_headings import error_subject
from orbitviz.tables.table import (
    REPEATED_ROLES,
    ROLES,
    TRACK_ROLES,
    ColumnChoiceError,
    ColumnNames,
    listed,
    quoted,
)
from orbitviz.tables.times import calendar_columns, time_columns

ChosenColumns = dict[str, tuple[int, ...]]
"""By role, counted from 0."""

_KINDS = ({*TRACK_ROLES} - {"t"}, {"offset"}, {"a", "period", "e"})
_CARTESIAN, _POLAR = ("x", "y"), ("r", "theta")
_ADVICE = tr(
    "Name the columns in a header row: t with x, y (and z), with r, theta, with "
    "dRA, dDec, with sep, PA, or with offset; or else a with period."
)


def find_columns(names: tuple[str, ...], wanted: ColumnNames) -> ChosenColumns:
    """Where the columns that the user named are. A name may leave out, or differ in, its unit."""
    leads, found = [name.partition("(")[0].strip() for name in names], {}
    for role, given in wanted.items():
        if role not in ROLES:
            raise ColumnChoiceError(
                tr(
                    "{role} is not one of the roles {roles}.",
                    role=quoted(role),
                    roles=", ".join(ROLES),
                ),
                names,
            )
        indices = []
        for name in listed(given):
            lead = name.partition("(")[0].strip()
            if name not in names and leads.count(lead) != 1:
                raise ColumnChoiceError(
                    tr(
                        "There is no column {name} to take for {role}.",
                        name=quoted(name),
                        role=role,
                    ),
                    names,
                )
            indices.append(names.index(name) if name in names else leads.index(lead))
        if len(indices) > 1 and (
            role not in REPEATED_ROLES or (role == "t" and "offset" not in wanted)
        ):
            raise ColumnChoiceError(tr("Only one column can be {role}.", role=role), names)
        if indices:
            found[role] = tuple(indices)
    every = [index for indices in found.values() for index in indices]
    if len(set(every)) < len(every):
        raise ColumnChoiceError(tr("One column cannot play two roles."), names)
    if sum(bool(found.keys() & kind) for kind in _KINDS) > 1 or found.keys() > {"t", "period"}:
        raise ColumnChoiceError(
            tr("Choose a time with a position, a time with offsets, or a size with a period."),
            names,
        )
    return found


def choose_columns(grid: Grid, wanted: ChosenColumns, notes: list[str]) -> dict[str, int]:
    """A track's columns. Roles that are not `wanted` are filled in only if they are needed."""
    names = grid.names
    chosen = {role: indices[0] for role, indices in wanted.items()}
    if chosen.keys() & _CARTESIAN and chosen.keys() & _POLAR:
        raise ColumnChoiceError(tr("Choose either x and y, or r and theta."), names)
    if "latitude" in chosen and chosen.keys() & {*_CARTESIAN, "z"}:
        raise ColumnChoiceError(tr("A latitude goes with r and theta, not with x, y or z."), names)
    if not any(chosen.keys() >= {"t", *pair} for pair in (_CARTESIAN, _POLAR)):
        chosen = _by_name(grid, names, chosen, notes) if grid.header else _by_place(grid, chosen)
    return {role: chosen[role] for role in TRACK_ROLES if role in chosen}


def _by_name(
    grid: Grid, names: tuple[str, ...], chosen: dict[str, int], notes: list[str]
) -> dict[str, int]:
    if any(grid.values(index) for index in range(len(grid.header), grid.width)):
        cause = tr(
            "The header names {named} columns, but the rows have {width}.",
            named=len(grid.header),
            width=grid.width,
        )
        hint = tr("Decimal commas need semicolons between the cells.")
        raise ColumnChoiceError(
            f"{cause} {hint}" if grid.delimiter == "," else cause,
            names,
        )
    # The minutes of an angle are no rival to its degrees.
    angles = [i for i, name in enumerate(names) if read_heading(name).role == "theta"]
    parts = {part for index in angles for part in parts_of_angle(names, index).values()}
    free = [index for index in range(len(names)) if index not in {*chosen.values(), *parts}]
    for loosely in (False, True):
        headings = {index: read_heading(names[index], loosely) for index in free}
        named = {heading.role for heading in headings.values()} | chosen.keys()
        if named >= {*_CARTESIAN} or named >= {*_POLAR}:
            break
    # A plain RA and Dec beside a separation and angle only say where the pair is to be found.
    firm = {
        heading.role
        for index, heading in headings.items()
        if heading.sky not in ("coordinate", "compass") and grid.values(index)
    }
    has_cartesian = (firm if named >= {*_POLAR} else named) >= {*_CARTESIAN}
    polar = chosen.keys() & {*_POLAR, "latitude"} or (
        not chosen.keys() & _CARTESIAN and not has_cartesian and named & {*_POLAR}
    )
    height = "latitude" if polar and "latitude" in named and "z" not in chosen else "z"

    for role in (*(_POLAR if polar else _CARTESIAN), height, "t"):
        if role in chosen:
            continue
        ranks = {
            # A column of values beats an empty one, and "t" beats a temperature "T".
            index: (not grid.values(index), heading.rank, names[index].split()[0] == "T")
            for index, heading in headings.items()
            if heading.role == role
        }
        best = [index for index, rank in ranks.items() if rank == min(ranks.values())]
        if role == "t" and len(best) > 1:
            best = _of_rival_times(grid, names, best, chosen)
        if len(best) > 1:
            first, second = (quoted(names[index]) for index in best[:2])
            raise ColumnChoiceError(
                tr(
                    "Both {first} and {second} could be {role}. Choose one.",
                    first=first,
                    second=second,
                    role=role,
                ),
                names,
            )
        if best:
            chosen[role] = best[0]
            if not read_heading(names[best[0]]).role:
                notes.append(
                    tr("{names} is taken as {role}.", names=quoted(names[best[0]]), role=role)
                )
        elif role == "t":
            chosen[role] = _unnamed_time(grid, names, chosen)
            notes.append(
                tr(
                    "No heading was recognised as a time, so {names} is taken.",
                    names=quoted(names[chosen[role]]),
                )
            )
        elif role != height:
            raise ColumnChoiceError(
                tr("No heading was recognised as {role}.", role=role), names, _ADVICE
            )
    _check_alignment(grid, names, max(chosen.values()))
    return chosen


def _of_rival_times(
    grid: Grid, names: tuple[str, ...], rivals: list[int], chosen: Mapping[str, int]
) -> list[int]:
    """A date and an epoch say the same, but two columns named t may be of different runs."""
    first = calendar_columns(grid, names).get("year", rivals[0])
    if {*rivals} <= {*time_columns(grid, names, first, chosen.values()).values()}:
        return [first]
    if read_heading(names[rivals[0]], loosely=True).rank not in CALENDAR_RANKS:
        return rivals
    # Where a heading repeats, each block of positions has its own times.
    repeats = [index for index in rivals if grid.header[index] == grid.header[rivals[0]]]
    return [max((index for index in repeats if index < min(chosen.values())), default=rivals[0])]


def _check_alignment(grid: Grid, names: tuple[str, ...], last: int) -> None:
    """Between spaces, a heading of two words would put every later one over the wrong column."""
    has_spare_words = grid.delimiter == SPACES and all(len(it) < len(names) for it in grid.sample)
    known = [read_heading(name).role or error_subject(name) for name in names[:last]]
    if has_spare_words and None in known:
        raise ColumnChoiceError(
            tr("The header has more words than the rows have cells."),
            names,
            tr("Put two spaces or a comma between headings."),
        )


def _unnamed_time(grid: Grid, names: tuple[str, ...], chosen: Mapping[str, int]) -> int:
    rest = [i for i in range(len(names)) if i not in chosen.values() and grid.values(i)]
    dated = [index for index in rest if is_date(grid.values(index)[0])]
    if len(dated) == 1:
        return dated[0]
    if len(rest) == 1 and _rises(grid.values(rest[0])):
        return rest[0]
    raise ColumnChoiceError(tr("No heading was recognised as a time."), names, _ADVICE)


def _by_place(grid: Grid, chosen: dict[str, int]) -> dict[str, int]:
    filled = [i for i in range(grid.width) if 2 * len(grid.values(i)) > len(grid.sample)]
    if len(filled) not in (3, 4):
        raise ColumnChoiceError(
            tr("The table has no header and {count} columns of numbers.", count=len(filled)),
            grid.names,
            _ADVICE,
        )
    rising = [_rises(grid.values(index)) for index in filled]
    if not rising[0] and rising[-1] and not is_date(grid.values(filled[0])[0]) and not chosen:
        raise ColumnChoiceError(
            tr("The table has no header, and its first column does not rise as times do."),
            grid.names,
            _ADVICE,
        )
    order = ("t", *(_POLAR if chosen.keys() & _POLAR else _CARTESIAN), "z")
    roles = [role for role in order if role not in chosen]
    chosen |= zip(roles, [i for i in filled if i not in chosen.values()], strict=False)
    return chosen


def _rises(cells: Sequence[str]) -> bool:
    values = [it if (it := either_reading(cell)) == it else 0.0 for cell in cells]
    return values[0] < values[-1] and all(a <= b for a, b in pairwise(values))
