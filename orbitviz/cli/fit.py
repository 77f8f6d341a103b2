"""`orbitviz fit`"""

import argparse
from pathlib import Path

from orbitviz.cli.output import finite_number, print_json
from orbitviz.errors import InputError
from orbitviz.physics.fit import Fit
from orbitviz.physics.fit.caveats import percent
from orbitviz.progress import unwatched
from orbitviz.scene import schema
from orbitviz.scene.measurements import FITTED, TILTS, Measurements
from orbitviz.solution.measurements.findings import column_text, exponent_text, tilt_text
from orbitviz.solution.measurements.fitting import fit_table, given_centre, table_warnings
from orbitviz.solution.measurements.weighing import (
    central_mass,
    mass_text,
    needs_distance,
    strength_text,
    units_of,
    why_no_mass,
)
from orbitviz.tables.files import read_tables
from orbitviz.tables.read import read_table
from orbitviz.tables.table import ROLES, Table, quoted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="a table or workbook of times and positions")
    add("--json", action="store_true", help="print one JSON object")
    add("--exponent", type=finite_number, metavar="N", help="hold n, as at -2, and fit only k")
    add(
        "--tilt",
        choices=TILTS,
        default="auto",
        help="auto (the default) fits one on the sky, or where it clearly fits the points better",
    )
    add("--centre", type=_centre, metavar="fitted|X,Y", help="of force (default: the origin)")
    add(
        "--columns",
        type=_column,
        nargs="+",
        default=[],
        metavar="ROLE=NAME",
        help=f"take these columns; the roles are {', '.join(ROLES)}",
    )
    add("--sheet", metavar="NAME", help="of a workbook in which several could serve")
    add("--distance", type=finite_number, metavar="PARSECS", help="to weigh a body on the sky")


def run(options: argparse.Namespace) -> None:
    tables = read_tables(options.file, every=options.sheet is not None)
    skipped: list[str] = []
    try:
        text = _one_sheet(tables, options.sheet)
        chosen = _chosen(options)
        table = read_table(text, chosen.columns)
        skipped = table.skipped_sentences
        fit = fit_table(table, chosen, unwatched)
    except InputError as error:
        raise InputError("\n".join([f"{options.file}: {error}", *skipped])) from None
    warnings = table_warnings(table, chosen, fit)
    if options.json:
        print_json({"points": len(table.t), **_figures(fit), "warnings": warnings})
    else:
        print("\n".join([*_summary(table, chosen, fit), *(f"Warning: {it}" for it in warnings)]))


def _centre(text: str) -> str | list[float]:
    if text.strip().lower() == FITTED:
        return FITTED
    if text.count(",") != 1:
        raise argparse.ArgumentTypeError(
            f"{quoted(text)} is neither “fitted” nor a pair like 1.5,-2"
        )
    return [finite_number(part) for part in text.split(",")]


def _column(text: str) -> tuple[str, str]:
    role, equals, name = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a role and a name, such as x=east")
    return role.strip(), name.strip()


def _chosen(options: argparse.Namespace) -> Measurements:
    """The flags are checked as a scene's keys are."""
    keys = ("exponent", "tilt", "centre", "distance")
    given = {key: value for key in keys if (value := vars(options)[key]) is not None}
    return schema.table(Measurements)({**given, "data": "", "columns": dict(options.columns)}, "")


def _one_sheet(tables: dict[str, str], name: str | None) -> str:
    if "" in tables or (name is None and len(tables) == 1):
        return next(iter(tables.values()))
    if name is not None and name in tables:
        return tables[name]
    cause = f"There is no sheet {quoted(name)}" if name else "Several sheets could serve"
    raise InputError(f"{cause}. With --sheet, name one of {', '.join(map(quoted, tables))}.")


def _figures(fit: Fit) -> dict[str, float | None]:
    return {
        "exponent": fit.exponent,
        "exponent_error": fit.exponent_error,
        "strength": fit.strength,
        "strength_error": fit.strength_error,
        "tilt": fit.tilt.degrees if fit.tilt else None,
        "period": fit.true_orbit.radial_period,
        "areal_velocity": fit.areal_velocity,
        "areal_spread": fit.areal_spread,
    }


def _summary(table: Table, chosen: Measurements, fit: Fit) -> list[str]:
    length, time = units = units_of(table)
    rate = f" {length}²/{time}" if length and time else ""
    period, mass = fit.true_orbit.radial_period, central_mass(fit, units, chosen.distance)
    asks = fit.gravity and needs_distance(units) and not chosen.distance
    lack = (
        "needs --distance, in parsecs"
        if asks
        else f"none: {why_no_mass(fit, units, chosen.distance)}"
    )
    rows = {
        "columns": ", ".join(f"{role} = {column_text(table, role)}" for role in table.columns),
        "points": f"{len(table.t)} read, {len(table.skipped)} skipped",
        "weights": table.uncertainties and "from the table's uncertainties",
        "centre": not given_centre(table, chosen) and "{:.6g}, {:.6g}".format(*fit.centre),
        "acceleration": f"-k*r^n, {'attractive' if fit.strength > 0 else 'repulsive'}",
        "exponent n": exponent_text(fit),
        "strength k": strength_text(fit, units),
        "central mass": mass_text(mass) if mass else lack,
        "tilt": fit.tilt and tilt_text(fit.tilt, fit.tilt_error),
        "radial period": period and f"{period:.6g} {time}",
        "areal velocity": f"{fit.areal_velocity:.6g}{rate}",
        "areal spread": percent(fit.areal_spread),
        "rms residual": f"{fit.miss:.2g} {length}",
    }
    return [f"{name:16}{value}".rstrip() for name, value in rows.items() if value]
