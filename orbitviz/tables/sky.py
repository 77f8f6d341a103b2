"""Tracks on the sky: knowing one, and what its headings leave unsaid."""

from collections.abc import Mapping

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr, with_decimal_mark
from orbitviz.tables.companions import DECLINATION, error_role
from orbitviz.tables.headings import read_heading
from orbitviz.tables.positions import Columns
from orbitviz.tables.remarks import stated_declination
from orbitviz.tables.table import quoted
from orbitviz.tables.units import HOURS, conversion, kind_of

_WIDEST_FIELD = 3600  # arcsec
_SMALLEST_IN_MAS = 30  # few orbits are wider in arcseconds, or narrower in milliarcseconds
_NEAREST_STAR = 1.0  # arcsec of parallax
_NOT_OFFSETS = tr(
    "RA and Dec span more than a degree, so they seem to be directions across the "
    "sky, and not offsets from the body that attracts. If they are offsets, head "
    'them like "dRA (mas)" and "dDec (mas)".'
)


def are_years(t: Floats) -> bool:
    return bool(np.nanmin(t) > 1600 and np.nanmax(t) < 2200)


def is_on_the_sky(columns: Columns, taken: Mapping[str, str]) -> bool:
    if "z" in taken or "latitude" in taken:
        return False
    headings = {role: read_heading(name, loosely=True) for role, name in taken.items()}
    kinds = {heading.sky for role, heading in headings.items() if heading.role == role}
    unit = columns.units.get("x") or columns.units.get("r")
    if kinds & {"offset", "coordinate", "position angle"} or kind_of(unit) == "angle":
        return True
    return bool(kinds & {"separation", "compass"}) and are_years(columns.values["t"])


def settle_sky(columns: Columns, taken: Mapping[str, str], remarks: list[str]) -> bool:
    """Supply the units that go without saying; and say if the origin is the attracting body."""
    values, units = columns.values, columns.units
    if "theta" in values and kind_of(units.get("theta")) != "angle":
        columns.guess("theta", "deg")
    if not conversion(units.get("t"), "s"):
        if are_years(values["t"]):
            columns.guess("t", "year")
        elif values["t"].min() > 10_000:  # Julian days, modified or not
            columns.guess("t", "day")
    is_plain = "x" in taken and read_heading(taken["x"], loosely=True).sky == "coordinate"
    if is_plain and not _are_offsets(values["x"], units.get("x")):
        _to_offsets(columns)
        return False
    if kind_of(units.get("x")) == "time":
        _time_to_arc(columns, taken["x"], remarks)
    return True


def likely_unit(t: Floats, time_unit: str | None, positions: Floats) -> str:
    """Arcseconds, for small numbers, or for a pair that turns as slowly as a wide one must.

    By the third law, two suns a″ apart with a period of P years have a parallax of ∛(a³/2P²).
    """
    z = positions @ [1, 1j]
    if (size := np.median(np.abs(z))) <= _SMALLEST_IN_MAS:
        return "arcsec"
    years = np.ptp(t) * (conversion(time_unit, "year") or 0)
    turns = np.ptp(np.unwrap(np.angle(z))) / (2 * np.pi)
    is_wide = years > 0 and size * np.cbrt((turns / years) ** 2 / 2) < _NEAREST_STAR
    return "arcsec" if is_wide and len(t) > 4 else "mas"


def _are_offsets(ra: Floats, unit: str | None) -> bool:
    """A true right ascension is in hours or degrees, from 0 to 360."""
    return unit not in (HOURS, "h", "deg") and (bool(unit) or ra.min() < 0 or ra.max() > 360)


def _time_to_arc(columns: Columns, name: str, remarks: list[str]) -> None:
    """A second of right ascension is 15 cos δ seconds of arc."""
    values, units = columns.values, columns.units
    if units["x"] == units.get("y") == "s":  # no declination is in seconds of time
        units.update({role: "arcsec" for role in units if role != "t" and units[role] == "s"})
        columns.notes.append(tr("Both offsets are in seconds, which are taken as seconds of arc."))
        return
    listed = values.get(DECLINATION, np.empty(0))
    listed = listed[np.abs(listed) < 90]
    declination = float(np.median(listed)) if listed.size else stated_declination(remarks)
    if "cos" in name.lower():
        factor, note = 15.0, tr("{name} has been converted from time to arcsec.", name=quoted(name))
    elif declination is not None:
        factor = 15 * np.cos(np.radians(declination))
        degrees = with_decimal_mark(f"{declination:.4g}").replace("-", "−")
        note = tr(
            "{name} has been converted from time to arcsec, at declination {degrees}°.",
            name=quoted(name),
            degrees=degrees,
        )
    else:
        raise InputError(
            tr(
                "{name} is in seconds of time, and turning those into an angle needs the "
                'declination. Add a line such as "# Dec = -16.7" above the header. If they are '
                'seconds of arc, head the column "dRA (arcsec)".',
                name=quoted(name),
            )
        )
    own = units["x"]
    for role in values.keys() & {"x", error_role("x")}:
        if seconds := conversion(units.get(role, own), "s"):
            values[role], units[role] = values[role] * seconds * factor, "arcsec"
    columns.notes.append(note)


def _to_offsets(columns: Columns) -> None:
    """In arcseconds from the middle of the track, if that is small enough to be one orbit."""
    values, units = columns.values, columns.units
    if not units.get("x"):
        raise InputError(
            tr('RA and Dec have no unit. Head offsets like "dRA (mas)", or coordinates "RA (deg)".')
        )
    ra = np.unwrap(values["x"] * (15 if units["x"] in (HOURS, "h") else 1), period=360)
    dec = values["y"]
    values["x"] = 3600 * (ra - ra.mean()) * np.cos(np.radians(dec.mean()))
    values["y"] = 3600 * (dec - dec.mean())
    if max(np.ptp(values["x"]), np.ptp(values["y"])) > _WIDEST_FIELD:
        raise InputError(_NOT_OFFSETS)
    for role in "xy":
        values.pop(error_role(role), None)  # their unit is anyone's guess
    units["x"] = units["y"] = "arcsec"
    columns.notes.append(
        tr(
            "RA and Dec are turned into offsets from the middle of the track, and the "
            "centre is fitted."
        )
    )
