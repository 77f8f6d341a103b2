"""A table of measurements on the command line, and the flags that say how to read and fit it."""

import argparse
import contextlib
from pathlib import Path
from typing import Any

from orbitviz.cli.output import finite_number
from orbitviz.editing.starters import scene_from_table, with_table_reread
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.measurements import FITTED, TILTS
from orbitviz.scene.scene import Scene
from orbitviz.storage.classes import Scenes, read_scenes
from orbitviz.tables.table import REPEATED_ROLES, ROLES, is_table_file, quoted
from orbitviz.tables.units import chosen_unit, conversion

_KEYS = ("exponent", "tilt", "centre", "distance", "header", "body")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(tr("a table of measurements")).add_argument
    add("--exponent", type=finite_number, metavar="N", help=tr("hold n, as at -2, and fit only k"))
    add(
        "--tilt",
        choices=TILTS,
        help=tr(
            "auto (the default) fits one on the sky, or where it clearly fits the points better"
        ),
    )
    add("--centre", type=_centre, metavar="fitted|X,Y", help=tr("of force (default: the origin)"))
    add("--distance", type=_parsecs, metavar="PARSECS", help=tr('to weigh on the sky; or "4.2 au"'))
    pairs: dict[str, Any] = {"type": _pair, "nargs": "+", "action": "extend", "default": []}
    add(
        "--columns",
        **pairs,
        metavar="ROLE=NAME",
        help=tr("the roles are {roles}", roles=", ".join(ROLES)),
    )
    add("--units", **pairs, metavar="ROLE=UNIT", help=tr("in place of the table's, as in r=arcsec"))
    add("--header", type=int, metavar="LINE", help=tr("the line of the headings, or 0 for none"))
    add("--body", metavar="NAME", help=tr("whose track is wanted, where the table has several"))
    add("--sheet", metavar="NAME", help=tr("of a workbook in which several could serve"))


def scenes_or_table(name: str, options: argparse.Namespace) -> Scenes:
    """What a command's SCENE stands for, which may be a table."""
    try:
        given = read_scenes(name)  # first, since a scene's file may end in .txt too
    except InputError:
        if not (is_table_file(path := Path(name)) and path.is_file()) or _is_a_scene(path):
            raise
        return Scenes(path.stem, (table_scene(path, options),), False)
    if not (keys := _keys(options)):
        return given
    if given.is_class or not given.scenes[0].measurements:
        flag = next(iter(keys))
        raise InputError(
            tr(
                "--{flag} is for a table of measurements, and {name} is not one.",
                flag=flag,
                name=name,
            )
        )
    return Scenes(given.title, (with_table_reread(given.scenes[0], keys),), False, given.source)


def table_scene(path: Path, options: argparse.Namespace) -> Scene:
    """The flags are checked as a scene's keys are."""
    from orbitviz.tables.files import read_tables

    tables = read_tables(path, every=options.sheet is not None)
    try:
        return scene_from_table(_one_sheet(tables, options.sheet), path.stem, _keys(options))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _is_a_scene(path: Path) -> bool:
    """Then its fault is better told as a scene's."""
    with contextlib.suppress(OSError), path.open("rb") as file:
        start = file.read(4000)
        return any(table in start for table in (b"[force]", b"[launch]", b"[measurements]"))
    return False


def _keys(options: argparse.Namespace) -> dict[str, Any]:
    keys = {key: value for key in _KEYS if (value := vars(options)[key]) is not None}
    columns = dict(options.columns)
    for role in columns.keys() & (REPEATED_ROLES if "offset" in columns else ("error",)):
        columns[role] = [name for its_role, name in options.columns if its_role == role]
    tables = {"columns": columns, "units": dict(options.units)}
    return keys | {key: table for key, table in tables.items() if table}


def _parsecs(text: str) -> float:
    return conversion(chosen_unit(text), "pc") or finite_number(text)


def _centre(text: str) -> str | list[float]:
    if text.strip().lower() == FITTED:
        return FITTED
    if text.count(",") != 1:
        raise argparse.ArgumentTypeError(
            tr("{text} is neither “fitted” nor a pair like 1.5,-2", text=quoted(text))
        )
    return [finite_number(part) for part in text.split(",")]


def _pair(text: str) -> tuple[str, str]:
    role, equals, name = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(
            tr("{text} is not a role and a name, such as x=east", text=quoted(text))
        )
    return role.strip(), name.strip()


def _one_sheet(tables: dict[str, str], name: str | None) -> str:
    if "" in tables or (name is None and len(tables) == 1):
        return next(iter(tables.values()))
    if name is not None and name in tables:
        return tables[name]
    sheets = ", ".join(map(quoted, tables))
    if name:
        raise InputError(
            tr(
                "There is no sheet {name}. With --sheet, name one of {sheets}.",
                name=quoted(name),
                sheets=sheets,
            )
        )
    raise InputError(
        tr("Several sheets could serve. With --sheet, name one of {sheets}.", sheets=sheets)
    )
