"""`orbitviz fit`"""

import argparse
from pathlib import Path

from orbitviz.cli.output import print_json
from orbitviz.decoding import read_text
from orbitviz.errors import InputError
from orbitviz.physics.fit import Fit, fit_track
from orbitviz.solution.measurements.findings import with_error
from orbitviz.tables.read import read_table
from orbitviz.tables.table import MAX_BYTES, Table

_FIGURES = ("exponent", "exponent_error", "strength", "areal_velocity", "areal_spread")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a table of t with x, y (and z), or with r, theta"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(options: argparse.Namespace) -> None:
    text = read_text(options.file, MAX_BYTES)
    skipped: list[str] = []
    try:
        table = read_table(text)
        skipped = table.skipped_sentences
        fit = fit_track(table.t, table.positions)
    except InputError as error:
        raise InputError("\n".join([f"{options.file}: {error}", *skipped])) from None
    warnings = [*fit.caveats, *table.notes, *skipped]
    if options.json:
        figures = {name: getattr(fit, name) for name in _FIGURES}
        print_json({"points": len(table.t), **figures, "warnings": warnings})
    else:
        print("\n".join([*_summary(table, fit), *(f"Warning: {it}" for it in warnings)]))


def _summary(table: Table, fit: Fit) -> list[str]:
    length, time = table.length_unit, table.time_unit
    rate = f" {length}²/{time}" if length and time else ""
    sense = "attractive" if fit.strength > 0 else "repulsive"
    rows = {
        "columns": ", ".join(f'{role} = "{name}"' for role, name in table.columns.items()),
        "points": f"{len(table.t)} read, {len(table.skipped)} skipped",
        "acceleration": f"-k*r^n, {sense}",
        "exponent n": with_error(fit.exponent, fit.exponent_error),
        "strength k": with_error(fit.strength, fit.strength_error),
        "areal velocity": f"{fit.areal_velocity:.6g}{rate}",
        "areal spread": f"{100 * fit.areal_spread:.2g}%",
        "rms residual": f"{fit.miss:.2g} {length}".rstrip(),
    }
    return [f"{name:16}{value}" for name, value in rows.items()]
