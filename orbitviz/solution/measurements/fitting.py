"""Fitting a table as the user has chosen, for the window and the `fit` command alike."""

import math
from itertools import islice

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr, with_decimal_mark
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
_TIMES_LISTED = 6
_TILT_IGNORED = tr(
    "These are positions on the sky, but no tilt is fitted. Unless the orbit is "
    "seen face-on, n and k are wrong."
)
_DISTANCE_IGNORED = tr(
    "The distance is not used, since the positions are not known to be angles. If "
    "they are, give their unit, such as arcsec."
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
            tr(
                "The table holds {count:,} bodies. This is the fit of {body}; another, such as "
                "{bodies}, can be chosen.",
                count=len(table.bodies),
                body=quoted(table.body),
                bodies=quoted(table.bodies[1]),
            )
        )
    warnings += [_TILT_IGNORED] if table.is_on_the_sky and chosen.tilt == "none" else []
    if fit and fit.reversed_rows:
        times = (with_decimal_mark(f"{table.t[row]:.10g}") for row in fit.reversed_rows)
        warnings.append(
            tr(
                "Some position angles seem to be 180° out, as happens with stars of equal "
                "brightness. They have been turned ({count} in all), beginning at these times: "
                "{times}.",
                count=len(fit.reversed_rows),
                times="; ".join(islice(times, _TIMES_LISTED)),
            )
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
            tr(
                "The positions are in three dimensions, so their plane is known and there is "
                "no tilt to fit."
            ),
            "measurements.tilt",
        )
    return "none"


def _of_gaps(table: TrackTable, fit: Fit) -> list[str]:
    gaps = fit.path.gaps
    if fit.path.is_gap.all():
        return [
            tr(
                "The points are too far apart to measure any area. The areal velocity is that "
                "of the fitted orbit."
            )
        ]
    if len(gaps) > _GAPS_LISTED:
        return [
            tr(
                "The track has {count:,} gaps, where the area swept is not measured.",
                count=len(gaps),
            )
        ]
    return [" ".join(_of_a_gap(table, *gap) for gap in gaps)] * bool(gaps)


def _of_a_gap(table: TrackTable, start: float, end: float) -> str:
    """Its ends are given to the third digit of its length."""
    places = max(0, 2 - math.floor(math.log10(end - start))) if end > start else 8
    zero = 0 if table.is_dated else float(table.t[0])
    start, end = (round(zero + it, places) for it in (start, end))
    if not table.is_dated:
        return tr(
            "There are no points between {start:z.12g} and {end:z.12g}, so no area is "
            "measured there.",
            start=start,
            end=end,
        )
    if table.time_unit == "day":
        return tr(
            "There are no points between {start:z.12g} and {end:z.12g} days after the "
            "first row, so no area is measured there.",
            start=start,
            end=end,
        )
    return tr(
        "There are no points between {start:z.12g} and {end:z.12g} seconds after the "
        "first row, so no area is measured there.",
        start=start,
        end=end,
    )
