"""Fitting a table as the user has chosen, for the window and the `fit` command alike."""

import math

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.physics.fit import Fit, fit_track
from orbitviz.physics.fit.choice import TiltChoice
from orbitviz.physics.fit.track import fit_pair_of_stars
from orbitviz.progress import Progress
from orbitviz.scene.measurements import ORIGIN, Measurements
from orbitviz.solution.measurements.system import System
from orbitviz.tables.read import read_table
from orbitviz.tables.table import Table, TrackTable, quoted
from orbitviz.tables.units import kind_of

_GAPS_LISTED = 3
_TIMES_LISTED = 8
_TILT_IGNORED = (
    "These are positions on the sky, but no tilt is fitted. Unless the orbit is seen face-on, "
    "n and k are wrong."
)
_DISTANCE_IGNORED = (
    "The distance is not used, since the positions are not known to be angles. If they are, give "
    "their unit, such as arcsec."
)


def given_centre(table: TrackTable, chosen: Measurements) -> tuple[float, float] | None:
    """None if it is to be fitted."""
    if chosen.centre == "fitted" or (chosen.centre == ORIGIN and not table.has_origin):
        return None
    return chosen.centre


def read_chosen(chosen: Measurements, progress: Progress) -> Table:
    return read_table(
        chosen.data,
        chosen.columns,
        progress,
        header=chosen.header,
        units=chosen.units,
        body=chosen.body,
    )


def fit_table(table: TrackTable, chosen: Measurements, progress: Progress) -> Fit:
    centre, tilt = given_centre(table, chosen), _tilt_choice(table, chosen.tilt)

    def fit(positions: Floats) -> Fit:
        return fit_track(
            table.t,
            positions,
            centre,
            progress,
            exponent=chosen.exponent,
            tilt=tilt,
            uncertainties=table.uncertainties,
        )

    if table.is_on_the_sky and "theta" in table.columns:
        return fit_pair_of_stars(table.t, table.positions, fit)
    return fit(table.positions)


def table_warnings(table: TrackTable, chosen: Measurements, fit: Fit | None) -> list[str]:
    """All that the user should know, the gravest first."""
    warnings = []
    if table.bodies[1:] and chosen.body is None:
        warnings.append(
            f"The table holds {len(table.bodies):,} bodies. This is the fit of "
            f"{quoted(table.body)}; another, such as {quoted(table.bodies[1])}, can be chosen."
        )
    warnings += [_TILT_IGNORED] if table.is_on_the_sky and chosen.tilt == "none" else []
    if fit and fit.reversed_rows:
        some = ", ".join(f"{table.t[row]:.10g}" for row in fit.reversed_rows[:_TIMES_LISTED])
        warnings.append(
            "The position angles at these times seem to be 180° out, as happens with stars of "
            f"equal brightness, and have been turned: {some}"
            f"{' and others' * (len(fit.reversed_rows) > _TIMES_LISTED)}."
        )
    warnings += [*(fit.caveats if fit else ()), *table.notes, *_of_the_distance(table, chosen)]
    return [*warnings, *(_of_gaps(table, fit) if fit else ()), *table.skipped_sentences]


def system_warnings(system: System, chosen: Measurements) -> list[str]:
    table = system.table
    return [
        *system.caveats,
        *table.notes,
        *_of_the_distance(table, chosen),
        *table.skipped_sentences,
    ]


def _of_the_distance(table: Table, chosen: Measurements) -> list[str]:
    return [_DISTANCE_IGNORED] * bool(chosen.distance and kind_of(table.length_unit) != "angle")


def _tilt_choice(table: TrackTable, asked: TiltChoice) -> TiltChoice:
    if table.is_flat:
        return "fitted" if asked == "auto" and table.is_on_the_sky else asked
    if asked == "fitted":
        raise InputError(
            "The positions are in three dimensions, so their plane is known and there is no tilt "
            "to fit.",
            "measurements.tilt",
        )
    return "none"


def _of_gaps(table: TrackTable, fit: Fit) -> list[str]:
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
