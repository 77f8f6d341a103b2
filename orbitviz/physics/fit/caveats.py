"""Where a fit should not be taken at its word. Lengths are in units of the track's size."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from orbitviz.i18n import tr, trn, with_decimal_mark
from orbitviz.physics.fit.choice import Rival, TiltChoice
from orbitviz.physics.fit.law import Law
from orbitviz.physics.fit.law_of_areas import AreaLaw
from orbitviz.physics.fit.orbit import EXPONENT, STEEPEST
from orbitviz.physics.fit.tilt import Tilt

_LOOSE_EXPONENT = 0.25
_LOOSE_STRENGTH = 0.25  # of itself
_LOOSE_TILT = 10  # degrees
_EDGE_ON = 85  # degrees
_SUGGESTIVE = 11  # the lead in χ² that a needless tilt gains once in 250 tracks


@dataclass(frozen=True)
class Evidence:
    law: Law
    tilt: Tilt | None
    tilt_choice: TiltChoice
    rivals: list[Rival]
    r_span: float
    """The range of r on the fitted orbit, over its mean."""
    turned: float
    """The angle that the track goes through, as seen or face-on, whichever is less."""
    widest_step: float
    """The largest angle from one point to the next, on the fitted orbit."""
    usual_step: float
    periods: list[float]
    """The time of one turn and those of its aliases, in the data's unit; empty if it has none."""
    centre_shift: float
    """How far a fitted centre would move, if it would do clearly better; or else 0."""
    is_patterned: bool
    """The residuals run alike from point to point."""
    miss: float
    """The root-mean-square residual in each coordinate."""
    noise: float
    """The part of that which changes from point to point."""
    stated: float
    """What the table's uncertainties say it should be; 0 if it has none."""
    areas: AreaLaw
    rows: int
    outliers: int
    plane_scatter: float
    plane_offset: float


def caveats(found: Evidence) -> Iterator[str]:
    if found.periods:
        own, *others = found.periods[:3]
        yield tr(
            "The points are too far apart to fix the period. These fit as well as {period:.4g}, "
            "with another k and mass: {others}. Add points at times between these.",
            period=own,
            others=periods_listed(others),
        )
    if found.centre_shift:
        yield (
            tr(
                "The points fit clearly better about a centre that is off this one by "
                "{centre_shift} of the track's size, so k and the mass may be wrong by more "
                'than their errors. Set the centre to "fitted".',
                centre_shift=percent(found.centre_shift),
            )
        )
    if found.areas.broken:
        yield (
            tr(
                "The motion is not central about this centre: the areal velocity varies by "
                "{spread}, more than noise explains. There may be drag, or the centre may lie "
                "elsewhere.",
                spread=percent(found.areas.spread),
            )
        )
    is_lost = found.miss > max(3 * found.noise, 2e-3) or found.miss > max(0.1, 2 * found.stated)
    if is_lost and _is_only_scatter(found):
        is_lost = False
        miss = percent(found.miss * np.sqrt(2))
        scatter = tr(
            "The points scatter about the orbit by {miss} of the track's size, with no pattern.",
            miss=miss,
        )
        advice = tr("If some are better than others, add a column of uncertainties.")
        yield scatter if found.stated else f"{scatter} {advice}"
    elif is_lost:
        miss = percent(found.miss * np.sqrt(2))
        yield (
            tr(
                "No power law that was found follows the points: the best misses them by "
                "{miss} of the track's size.",
                miss=miss,
            )
            if found.law.exponent.error
            else tr(
                "No orbit with this n follows the points: the best misses them by {miss} of "
                "the track's size.",
                miss=miss,
            )
        )
    elif found.miss > 2 * found.stated > 0:
        yield (
            tr(
                "The points scatter {miss:.2g} times as much as their stated uncertainties "
                "allow. The errors have been widened to match.",
                miss=found.miss / found.stated,
            )
        )
    if found.tilt:
        yield from _of_the_tilt(found, found.tilt)
    elif not is_lost:
        yield from _of_a_hidden_tilt(found)
    yield from _of_the_law(found, is_lost)
    yield from _of_the_points(found)


def _is_only_scatter(found: Evidence) -> bool:
    """Where the points are close together, a wrong orbit would miss neighbours alike."""
    is_dense = found.rows >= 20 and found.usual_step < 0.5
    return is_dense and not (found.is_patterned or found.areas.broken) and found.miss < 0.2


def _of_the_tilt(found: Evidence, tilt: Tilt) -> Iterator[str]:
    law, (n, n_error) = found.law, found.law.exponent
    is_spring = abs(n - 1) <= min(3 * n_error, 0.5)
    if is_spring and not n_error:
        yield tr(
            "A spring's ellipse is a spring's ellipse at any tilt, so the data cannot tell it."
        )
    elif n_error and (is_spring or not law.r_varies) and found.turned > np.pi / 2:
        yield _either_or(None if is_spring else tilt)
    elif law.tilt_error > _LOOSE_TILT and tilt.degrees > 2 * law.tilt_error:
        yield tr("The data fix the tilt only loosely.")
    if found.tilt_choice == "auto":
        yield (
            tr(
                "The orbit is taken to be seen at a tilt of {degrees:.0f}°, which explains the "
                "points clearly better than none.",
                degrees=tilt.degrees,
            )
        )
    if tilt.degrees - law.tilt_error > _EDGE_ON:
        yield tr("At this tilt the orbit is almost edge-on, so the areas are mostly noise.")


def _of_a_hidden_tilt(found: Evidence) -> Iterator[str]:
    n, n_error = found.law.exponent
    for orbit, behind in sorted(found.rivals, key=lambda rival: rival.behind):
        tilt, other_n = Tilt(orbit.q), orbit.values[EXPONENT]
        is_other_law = other_n == -2 and abs(n + 2) > max(3 * n_error, 0.1)
        if is_other_law and abs(n - 1) < np.clip(3 * n_error, 0.05, 0.5):
            yield " ".join([_either_or(tilt), tr("It is taken as face-on.")])
        elif is_other_law:
            yield (
                tr(
                    "The data cannot tell this law from an inverse square seen at a tilt of "
                    "{degrees:.0f}°. It is taken as face-on: if it may not be, fit the tilt.",
                    degrees=tilt.degrees,
                )
            )
        elif behind < -_SUGGESTIVE and tilt.degrees > _LOOSE_TILT:
            yield (
                tr(
                    "A tilt of {degrees:.0f}° would fit somewhat better, but the data cannot tell "
                    "for sure. The orbit is taken as face-on.",
                    degrees=tilt.degrees,
                )
            )
        else:
            continue
        return


def _either_or(tilt: Tilt | None) -> str:
    if tilt:
        return tr(
            "The data cannot tell a spring seen face-on from a circle, under any law, seen "
            "at a tilt of {degrees:.0f}°: both give an ellipse about its middle.",
            degrees=tilt.degrees,
        )
    return tr(
        "The data cannot tell a spring seen face-on from a circle, under any law, seen "
        "at a tilt: both give an ellipse about its middle."
    )


def _of_the_law(found: Evidence, is_lost: bool) -> Iterator[str]:
    (n, n_error), (k, k_error) = found.law.exponent, found.law.strength
    if not found.law.force_seen:
        yield tr("The track bends too little to show a force, so it does not fix the law.")
    elif n_error > _LOOSE_EXPONENT and found.r_span < 0.2:
        yield (
            tr(
                "The data span too little in r to fix the exponent: r varies by only {r_span}. "
                "Any law can give a circle.",
                r_span=percent(found.r_span),
            )
        )
    elif n_error > _LOOSE_EXPONENT:
        yield (
            tr(
                "The data fix the exponent only loosely. Hold n if you know it, or measure a "
                "longer or cleaner track."
            )
        )
    elif n_error and abs(n) > 0.999 * STEEPEST:
        yield tr(
            "The exponent is at the end of the range searched, −{steepest:g} to {steepest:g}.",
            steepest=STEEPEST,
        )
    elif k_error > _LOOSE_STRENGTH * abs(k) and not is_lost:
        yield (
            tr("In these units the doubt in n leaves k very uncertain. Hold n to find k.")
            if n_error
            else tr("The data fix the strength only loosely. A longer track would do better.")
        )
    if found.tilt and found.turned < np.pi / 2:
        yield (
            tr(
                "The points span less than a quarter of a turn about the centre. Very "
                "different orbits, at other tilts, may fit them as well, so the errors are "
                "only rough."
            )
        )


def _of_the_points(found: Evidence) -> Iterator[str]:
    if found.widest_step > np.pi / 2 and found.miss > max(0.02, 2 * found.stated):
        yield (
            tr(
                "The points are both sparse and scattered, so a quite different orbit might "
                "fit them as well. Measure more often where the body moves fast."
            )
        )
    if found.plane_scatter > max(3 * found.noise, 2e-3):
        yield (
            tr(
                "The points stray out of one plane by {plane_scatter} of the track's size. A "
                "central force keeps to a plane; their shadow on the best one was fitted.",
                plane_scatter=percent(found.plane_scatter),
            )
        )
    if found.plane_offset > 2e-3:
        yield (
            tr(
                "The plane of the track misses the origin by {plane_offset} of the track's "
                "size. The centre is taken in that plane.",
                plane_offset=percent(found.plane_offset),
            )
        )
    if found.outliers:
        yield trn(
            "{n} point lies far off the track of the others, and had no part in the fit.",
            "{n} points lie far off the track of the others, and had no part in the fit.",
            found.outliers,
        )
    if found.rows < 8:
        yield tr(
            "With only {rows} points, the uncertainties are themselves rough.", rows=found.rows
        )


def percent(fraction: float) -> str:
    return with_decimal_mark(f"{float(f'{100 * fraction:.2g}'):g}%")


def periods_listed(periods: Iterable[float]) -> str:
    return "; ".join(with_decimal_mark(f"{period:.4g}") for period in periods)
