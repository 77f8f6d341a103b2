"""Fitting a table as the user has chosen, for the window and the `fit` command alike."""

import math

from orbitviz.errors import InputError
from orbitviz.physics.fit import Fit, fit_track
from orbitviz.physics.fit.choice import TiltChoice
from orbitviz.progress import Progress
from orbitviz.scene.measurements import ORIGIN, Measurements
from orbitviz.tables.table import Table
from orbitviz.tables.units import RADIANS

_GAPS_LISTED = 3
_TILT_IGNORED = (
    "These are positions on the sky, but no tilt is fitted. Unless the orbit is seen face-on, "
    "n and k are wrong."
)
_DISTANCE_IGNORED = (
    "The distance is not used, since the positions are not known to be angles. If they are, head "
    'them like "sep (arcsec)" or "dRA (mas)".'
)


def given_centre(table: Table, chosen: Measurements) -> tuple[float, float] | None:
    """None if it is to be fitted."""
    if chosen.centre == "fitted" or (chosen.centre == ORIGIN and not table.has_origin):
        return None
    return chosen.centre


def fit_table(table: Table, chosen: Measurements, progress: Progress) -> Fit:
    return fit_track(
        table.t,
        table.positions,
        given_centre(table, chosen),
        progress,
        exponent=chosen.exponent,
        tilt=_tilt_choice(table, chosen.tilt),
        uncertainties=table.uncertainties,
    )


def table_warnings(table: Table, chosen: Measurements, fit: Fit | None) -> list[str]:
    """All that the user should know, the gravest first."""
    warnings = [table.other_bodies] if table.other_bodies else []
    warnings += [_TILT_IGNORED] if table.sky_unit and chosen.tilt == "none" else []
    warnings += [*(fit.caveats if fit else ()), *(it for it in table.notes if it not in warnings)]
    if chosen.distance and (table.length_unit or table.sky_unit) not in RADIANS:
        warnings.append(_DISTANCE_IGNORED)
    if table.sky_unit and chosen.distance and not table.length_unit:
        warnings.append(
            f"The offsets have no unit, and are taken to be in {table.sky_unit}. If they are not, "
            "put their unit in the heading, in brackets."
        )
    return [*warnings, *(_of_gaps(table, fit) if fit else ()), *table.skipped_sentences]


def _tilt_choice(table: Table, asked: TiltChoice) -> TiltChoice:
    if table.is_flat:
        return "fitted" if asked == "auto" and table.sky_unit else asked
    if asked == "fitted":
        raise InputError(
            "The positions are in three dimensions, so their plane is known and there is no tilt "
            "to fit.",
            "measurements.tilt",
        )
    return "none"


def _of_gaps(table: Table, fit: Fit) -> list[str]:
    gaps = fit.path.gaps
    if fit.path.is_gap.all():
        return [
            "The points are too far apart to measure any area. The areal velocity is that of the "
            "fitted orbit."
        ]
    if len(gaps) > _GAPS_LISTED:
        return [f"The track has {len(gaps):,} gaps, where the area swept is not measured."]
    start = 0 if table.is_dated else table.t[0]
    spans = ", or ".join(_span_text(start + a, start + b) for a, b in gaps)
    if table.is_dated:
        spans += f" {'days' if table.time_unit == 'day' else 'seconds'} after the first row"
    return [f"There are no points between {spans}, so no area is measured there."] * bool(gaps)


def _span_text(start: float, end: float) -> str:
    """To the third digit of its length."""
    places = max(0, 2 - math.floor(math.log10(end - start))) if end > start else 8
    return " and ".join(f"{round(it, places):z.12g}" for it in (start, end))
