"""The numbers in the chosen columns, their units, and the Cartesian positions that they give."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.i18n import tr, trn
from orbitviz.physics.fit.weights import Uncertainties
from orbitviz.tables.companions import ELLIPSE_ANGLE, MAJOR, MINOR, PARTS_OF_A_DEGREE, error_role
from orbitviz.tables.grid import Grid
from orbitviz.tables.headings import read_heading
from orbitviz.tables.polar import angle_unit
from orbitviz.tables.table import ColumnNames, SkippedRow, listed, quoted
from orbitviz.tables.units import conversion, has_lost_superscript, kind_of, spelled_out

_LENGTHS = ("x", "y", "z", "r")


@dataclass
class Columns:
    """Numbers by role, as they are worked on. `notes` records what was assumed."""

    values: dict[str, Floats]
    chosen: Mapping[str, str]
    """The units that the user gave."""
    notes: list[str]
    units: dict[str, str] = field(default_factory=dict)
    guessed: list[str] = field(default_factory=list)

    def keep(self, rows: np.ndarray) -> None:
        self.values = {role: column[rows] for role, column in self.values.items()}

    def take_units(self, headings: Mapping[str, str], in_cells: Mapping[str, str]) -> None:
        """The user's, or else those of the cells, or else those of the headings.

        A unit chosen for x serves also for the y, z and uncertainties that were in the same one.
        """
        headed = {role: read_heading(name, loosely=True).unit for role, name in headings.items()}
        stated = {role: unit for role, unit in headed.items() if unit} | dict(in_cells)
        self.units = dict(stated)
        lost = (role for role, name in headings.items() if has_lost_superscript(name))
        self.guessed += [role for role in lost if role in stated and role not in self.chosen]
        for role in (it for it in self.chosen if it in self.values):
            kin = ("x", "y", "z") if role in ("x", "y", "z") else (role,)
            for each in self.values.keys() & {*kin, *map(error_role, kin)}:
                if stated.get(each) == stated.get(role):
                    self.units[each] = self.chosen[role]
        self.units |= {role: unit for role, unit in self.chosen.items() if role in self.values}

    def guess(self, role: str, unit: str) -> None:
        self.units[role] = unit
        self.guessed.append(role)

    def description(
        self, grid: Grid, taken: ColumnNames, used: Mapping[str, int], skipped: list[SkippedRow]
    ) -> dict[str, Any]:
        """The fields that every kind of `Table` has."""
        notes = list(dict.fromkeys(self.notes))
        if guessed := tuple(role for role in taken if role in self.guessed):
            each = (
                tr(
                    "{column} in {unit}",
                    column=quoted(listed(taken[it])[0]),
                    unit=spelled_out(self.units[it]),
                )
                for it in guessed
            )
            notes.append(
                tr(
                    "These units are not stated, and have been guessed: {units}.",
                    units=", ".join(each),
                )
            )
        own = {name for names in taken.values() for name in listed(names)}
        return {
            "names": grid.names,
            "columns": taken,
            "companions": tuple({grid.names[index] for index in used.values()} - own),
            "units": {role: self.units[role] for role in taken if role in self.units},
            "guessed": guessed,
            "skipped": tuple(sorted(skipped, key=lambda row: row.line)),
            "skipped_part": "column" if grid.is_transposed else "row",
            "notes": tuple(notes),
        }


def unify_units(columns: Columns) -> None:
    """Lengths come to the unit of x (or r), and uncertainties to that of their own column."""
    values, units = columns.values, columns.units
    for role in (*_LENGTHS, "theta"):
        if (error := error_role(role)) in values:
            unit = units.pop(error, None)
            if unit == "%":
                values[error] = values[error] * np.abs(values[role]) / 100
            elif unit and role in units:
                values[error] = values[error] * (conversion(unit, units[role]) or 1)
    for role, parts in PARTS_OF_A_DEGREE.items():
        if role in values:
            extra = np.nan_to_num(values.pop(role)) / parts
            values["theta"] = values["theta"] + np.copysign(extra, values["theta"])
            units["theta"] = "deg"
    first, *others = (role for role in _LENGTHS if role in values)
    for role in values.keys() & {MAJOR, MINOR}:
        values[role] = values[role] * (conversion(units.get(role), units.get(first, "")) or 1)
    for role in others:
        unit, common = units.get(role), units.get(first)
        if not (unit and common and unit != common):
            continue
        if factor := conversion(unit, common):
            for each in values.keys() & {role, error_role(role)}:
                values[each] = values[each] * factor
            columns.notes.append(
                tr(
                    "{role} has been converted from {unit} to {common}.",
                    role=role,
                    unit=unit,
                    common=common,
                )
            )
            units[role] = common
        else:
            columns.notes.append(
                tr(
                    "{first} is in {common} and {role} in {unit}; they are taken to be the same "
                    "unit.",
                    first=first,
                    common=quoted(common),
                    role=role,
                    unit=quoted(unit),
                )
            )


def settle_angle_unit(columns: Columns) -> None:
    """For rows in order of time."""
    values, units = columns.values, columns.units
    if "theta" in values and kind_of(units.get("theta")) != "angle":
        if "latitude" in values:
            columns.guess("theta", "deg" if np.abs(values["theta"]).max() > 7 else "rad")
        else:
            columns.guess("theta", angle_unit(values["r"], values["theta"]))


def cartesian(columns: Columns, is_sky: bool) -> tuple[Floats, Uncertainties | None]:
    """On the sky x is east and y north, and an angle runs from north through east."""
    values, units = columns.values, columns.units
    none = np.full(len(values["t"]), np.nan)
    x, y, z = (values.get(role, none) for role in "xyz")
    errors = {role: values.get(error_role(role), none) for role in (*_LENGTHS, "theta")}
    axis, along, across = np.ones(len(x), complex), errors["x"], errors["y"]
    if "theta" in values:
        radians = conversion(units["theta"], "rad") or 1
        r, theta = values["r"], values["theta"] * radians
        if "latitude" in values:
            latitude = values["latitude"] * (conversion(units.get("latitude"), "rad") or radians)
            r, z = r * np.cos(latitude), r * np.sin(latitude)
        outward = np.exp(1j * (np.pi / 2 - theta if is_sky else theta))
        is_polar = np.isnan(x + y)
        x, y = np.where(is_polar, [r * outward.real, r * outward.imag], [x, y])
        polar_errors = [errors["r"], r * errors["theta"] * radians]
        along, across = np.where(is_polar, polar_errors, [along, across])
        axis = np.where(is_polar, outward, axis)
    if MAJOR in values:
        turn = values.get(ELLIPSE_ANGLE, none) * (
            conversion(units.get(ELLIPSE_ANGLE), "rad") or np.radians(1)
        )
        major_axis = np.exp(1j * np.nan_to_num(np.pi / 2 - turn if is_sky else turn))
        minor = np.where(np.isnan(turn), values[MAJOR], values[MINOR])
        has_ellipse = values[MAJOR] > 0
        along, across = np.where(has_ellipse, [values[MAJOR], minor], [along, across])
        axis = np.where(has_ellipse, major_axis, axis)
    if np.isnan(z).all():
        return np.column_stack([x, y]), _filled(axis, along, across, columns.notes)
    # The track's plane is not known here, so in space the largest serves for every direction.
    largest = np.fmax(np.fmax(along, across), errors["z"])
    return np.column_stack([x, y, z]), _filled(axis, largest, largest, columns.notes)


def _filled(
    axis: np.ndarray, along: Floats, across: Floats, notes: list[str]
) -> Uncertainties | None:
    """A point with one uncertainty has it both ways, and one with none is trusted least."""
    both = np.abs([along, across])
    both[~(both > 1e-100)] = np.nan
    both = np.where(np.isnan(both), both[::-1], both)
    missing = np.isnan(both[0])
    if missing.all():
        return None
    if missing.any():
        both[:, missing] = np.nanmax(both, axis=1, keepdims=True)
        notes.append(
            trn(
                "{n:,} row has no uncertainty, so the largest of the others is used.",
                "{n:,} rows have no uncertainty, so the largest of the others is used.",
                int(missing.sum()),
            )
        )
    return Uncertainties(axis, *both)
