"""`orbitviz fit`"""

import argparse
import dataclasses
import math
import shlex
from pathlib import Path
from typing import Any, NamedTuple

from orbitviz.cli import table_flags
from orbitviz.cli.output import print_json
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.fit import Fit
from orbitviz.physics.fit.caveats import percent
from orbitviz.physics.fit.result import Estimate
from orbitviz.physics.fit.third_law import ThirdLawFit
from orbitviz.progress import unwatched
from orbitviz.scene.measurements import Measurements
from orbitviz.scene.scene import MOST_PARTICLES
from orbitviz.solution.measurements.findings import (
    column_text,
    estimate_text,
    exponent_text,
    tilt_text,
)
from orbitviz.solution.measurements.fitting import (
    fit_table,
    given_centre,
    read_chosen,
    system_warnings,
    table_warnings,
)
from orbitviz.solution.measurements.system import fit_system
from orbitviz.solution.measurements.weighing import (
    central_mass,
    mass_text,
    needs_distance,
    strength_text,
    units_of,
    why_no_mass,
)
from orbitviz.tables.table import Table, TrackTable

_ESTIMATES = ("exponent", "strength", "period")
_BODIES_LISTED = 40


class _Orbit(NamedTuple):
    name: str
    period: Estimate | None
    a: Estimate | None


class _Findings(NamedTuple):
    law: Fit | ThirdLawFit
    figures: dict[str, Any]
    """Those of the JSON that this kind of table has."""
    rows: dict[str, object]
    """Those of the summary. One that is empty is left out."""
    bodies: list[_Orbit]
    warnings: list[str]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=tr("a table or a workbook"))
    parser.add_argument("--json", action="store_true", help=tr("print one JSON object"))
    table_flags.add_arguments(parser)


def run(options: argparse.Namespace) -> None:
    chosen = table_flags.table_scene(options.file, options).measurements
    assert chosen
    skipped: list[str] = []
    try:
        table = read_chosen(chosen, unwatched)
        skipped = table.skipped_sentences
        found = (
            _of_a_track(table, chosen)
            if isinstance(table, TrackTable)
            else _of_a_system(table, chosen)
        )
    except InputError as error:
        raise InputError("\n".join([f"{options.file}: {error}", *skipped])) from None
    if options.json:
        print_json(_json(table, chosen, found))
    else:
        print("\n".join(_summary(table, chosen, found)))


def _of_a_track(table: TrackTable, chosen: Measurements) -> _Findings:
    fit, units = fit_table(table, chosen, unwatched), units_of(table)
    rate = f" {units.raised('²')}/{units.time}" if all(units) else ""
    figures = {
        "exponent": Estimate(fit.exponent, fit.exponent_error),
        "strength": Estimate(fit.strength, fit.strength_error),
        "period": fit.period,
        "tilt": fit.tilt.degrees if fit.tilt else None,
        "areal_velocity": fit.areal_velocity,
        "areal_spread": fit.areal_spread,
    }
    rows: dict[str, object] = {
        tr("weights"): table.uncertainties and tr("from the table's uncertainties"),
        tr("centre"): not given_centre(table, chosen) and "{:.6g}, {:.6g}".format(*fit.centre),
        tr("acceleration"): tr("-k*r^n, attractive")
        if fit.strength > 0
        else tr("-k*r^n, repulsive"),
        tr("exponent n"): exponent_text(fit),
        tr("strength k"): strength_text(fit, units),
        tr("tilt"): fit.tilt and tilt_text(fit.tilt, fit.tilt_error),
        tr("radial period"): fit.follows and fit.period and estimate_text(fit.period, units.time),
        tr("areal velocity"): f"{fit.areal_velocity:.6g}{rate}",
        tr("areal spread"): percent(fit.areal_spread),
        tr("rms residual"): f"{fit.miss:.2g} {units.length}",
    }
    bodies = [
        _orbit(name, fit if name == table.body else _fit_of(name, chosen))
        for name in table.bodies[:MOST_PARTICLES]
    ]
    return _Findings(fit, figures, rows, bodies, table_warnings(table, chosen, fit))


def _fit_of(body: str, chosen: Measurements) -> Fit | None:
    try:
        table = read_chosen(dataclasses.replace(chosen, body=body), unwatched)
        assert isinstance(table, TrackTable)
        return fit_table(table, chosen, unwatched)
    except InputError:
        return None


def _orbit(name: str, fit: Fit | None) -> _Orbit:
    if not (fit and fit.follows and fit.period):
        return _Orbit(name, None, None)
    a = ((fit.true_orbit.r_min or 0) + (fit.true_orbit.r_max or 0)) / 2
    return _Orbit(name, fit.period, Estimate(a, math.nan))


def _of_a_system(table: Table, chosen: Measurements) -> _Findings:
    system = fit_system(table, chosen.exponent, unwatched)
    law = system.law
    bodies = [
        _Orbit(name, Estimate(period, period_error or math.nan), Estimate(a, a_error or math.nan))
        for name, a, period, a_error, period_error, _ in zip(
            system.names, *(column.tolist() for column in system.sizes), strict=True
        )
    ]
    figures = {
        "exponent": law.exponent,
        "strength": law.strength,
        "period": bodies[0].period if len(bodies) == 1 else None,
    }
    rows: dict[str, object] = {
        tr("third law"): law.power and f"T ~ a^p, p = {estimate_text(law.power)}",
        tr("exponent n"): law.exponent and estimate_text(law.exponent),
    }
    return _Findings(law, figures, rows, bodies, system_warnings(system, chosen))


def _json(table: Table, chosen: Measurements, found: _Findings) -> dict[str, Any]:
    whole: dict[str, Any] = {"points": table.count}
    for key in _ESTIMATES:
        value, error = found.figures[key] or (math.nan, math.nan)
        whole |= {key: _if_finite(value), f"{key}_error": _if_finite(error)}
    mass = central_mass(found.law, units_of(table), chosen.distance)
    bodies = [
        {"name": name, "period": period and period.value, "a": a and a.value}
        for name, period, a in found.bodies
    ]
    return whole | {
        **{key: found.figures.get(key) for key in ("tilt", "areal_velocity", "areal_spread")},
        "mass_kg": mass and mass.value,
        "bodies": bodies or None,
        "warnings": found.warnings,
    }


def _if_finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _summary(table: Table, chosen: Measurements, found: _Findings) -> list[str]:
    units = units_of(table)
    if mass := central_mass(found.law, units, chosen.distance):
        weighed = mass_text(mass)
    elif found.law.gravity and needs_distance(units) and not chosen.distance:
        weighed = tr("needs --distance, in parsecs")
    else:
        weighed = why_no_mass(found.law, units, chosen.distance)
    rows = {
        tr("columns"): ", ".join(f"{role} = {column_text(table, role)}" for role in table.columns),
        tr("points"): tr(
            "{read} read, {skipped} skipped", read=table.count, skipped=len(table.skipped)
        ),
        **found.rows,
        tr("central mass"): weighed,
    }
    lines = [f"{name:15} {value}".rstrip() for name, value in rows.items() if value]
    for name, period, a in found.bodies[:_BODIES_LISTED]:
        orbit = tr("has no fitted period")
        if period and a:
            orbit = f"T = {estimate_text(period, units.time)}, a = {estimate_text(a, units.length)}"
        lines.append(f"  {''.join(filter(str.isprintable, name[:40])):13} {orbit}")
    lines += ["  …"] * (len(found.bodies) > _BODIES_LISTED)
    lines += [tr("Warning: {warning}", warning=it) for it in found.warnings]
    if table.guessed:
        role = table.guessed[-1]
        example = shlex.quote(f"{role}={table.units[role]}")
        lines.append(tr("A unit can be given, as in --units {example}.", example=example))
    return lines
