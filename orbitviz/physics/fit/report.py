"""From the chosen orbit to the fit's figures, in the data's own units."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.fit.aliases import laps
from orbitviz.physics.fit.candidate import distinct_rows
from orbitviz.physics.fit.caveats import Evidence, caveats
from orbitviz.physics.fit.choice import Chosen, TiltChoice
from orbitviz.physics.fit.law import Law, Scales, read_law
from orbitviz.physics.fit.law_of_areas import weigh_areas
from orbitviz.physics.fit.noise import persistence, roughness, strays, typical, variance
from orbitviz.physics.fit.off_centre import centre_shift
from orbitviz.physics.fit.orbit import (
    TILT_X,
    Orbit,
    Pause,
    Points,
    as_complex,
    power_law,
)
from orbitviz.physics.fit.path.nodes import path_nodes, track_size
from orbitviz.physics.fit.path.tracing import trace_path
from orbitviz.physics.fit.plane import Flattened
from orbitviz.physics.fit.result import Estimate, Fit, NoFitError
from orbitviz.physics.fit.tilt import ProjectedMotion, Tilt
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import Launch
from orbitviz.physics.solve import solve

_FARTHEST_FOLLOWED = 0.1  # of the track's size
_PATTERNED = 2  # points in a row whose misses run alike
NO_ORBIT = tr(
    "No orbit under a power law comes near these points. Check the columns and the centre."
)


def report(
    chosen: Chosen,
    times: Floats,
    plane: Flattened,
    origin: complex,
    scales: Scales,
    tilt_choice: TiltChoice,
) -> Fit:
    search, size = chosen.best.search, scales.size
    orbit, slopes, rows, far = _fitted_to_every_row(chosen)
    misses = search.misses(orbit, rows)
    tilt = Tilt(orbit.q) if TILT_X in search.free else None
    law = read_law(search, orbit, slopes, misses, scales, chosen.rivals if tilt else [])
    true_orbit = _solved(orbit, law, scales, search.pause)
    seen_orbit = ProjectedMotion.of(true_orbit, tilt) if tilt else true_orbit
    centre, true = origin + size * orbit.centre, true_orbit.at(times)
    points, seen = as_complex(plane.points) - centre, true.x + 1j * true.y
    seen = tilt.as_seen(seen) if tilt else seen
    residuals = (points - seen) * np.exp(-1j * np.angle(seen))

    # Very few points leave no roughness to measure: all their miss may be noise.
    miss, stated = variance(misses, len(search.free)) ** 0.5, search.weights.stated
    noise = max(roughness(search.t[rows], misses) if len(rows) >= 8 else miss, stated)
    guide = seen_orbit if typical(misses) < min(max(0.02, 2 * noise), 0.15) else None
    # A stray first or last point is moved onto the orbit, so that the path still spans the table.
    kept = ~far
    kept[[0, -1]] = True
    nodes = path_nodes(times[kept], np.where(far, seen, points)[kept], search.pause)
    path = trace_path(nodes, guide)
    spread = np.interp(nodes.t, times, search.weights.spread(len(times)))
    is_patterned = persistence(misses) > _PATTERNED
    # The noise is a median, and so says nothing of a minority of rougher points.
    scatter = miss if miss > 3 * noise and len(rows) >= 20 and not is_patterned else noise
    areas = weigh_areas(path, seen_orbit, guide, size * scatter * spread, search.pause)
    follows = bool(guide) or typical(misses) < _FARTHEST_FOLLOWED * min(track_size(search.z), 1)
    periods = [scales.span / laps(it, search.pause) for it in (orbit, *chosen.aliases)]
    evidence = Evidence(
        law=law,
        tilt=tilt,
        tilt_choice=tilt_choice,
        rivals=chosen.rivals,
        r_span=float(np.ptp(true.r) / true.r.mean()),
        turned=float(min(np.ptp(true.theta), _angle_as_seen(true.theta, seen))),
        widest_step=float(np.abs(np.diff(true.theta)).max()),
        usual_step=float(np.median(np.abs(np.diff(true.theta)))),
        periods=periods if chosen.aliases else [],
        centre_shift=abs(centre_shift(search, rows, slopes, misses)),
        is_patterned=is_patterned,
        miss=miss,
        noise=noise,
        stated=stated,
        areas=areas,
        rows=len(rows),
        outliers=int(far.sum()),
        plane_scatter=plane.scatter / size,
        plane_offset=plane.offset / size,
    )
    return Fit(
        t=times,
        points=plane.points,
        centre=(centre.real, centre.imag),
        exponent=law.exponent.value,
        exponent_error=law.exponent.error,
        strength=law.strength.value,
        strength_error=law.strength.error,
        follows=follows,
        gravity=None if areas.broken or not guide else law.gravity,
        period=_period(true_orbit, law, periods, follows),
        tilt=tilt,
        tilt_error=law.tilt_error,
        areal_velocity=areas.velocity,
        areal_spread=areas.spread,
        path=path,
        residuals=np.column_stack([residuals.real, residuals.imag]),
        miss=float(np.sqrt(np.mean(np.abs(residuals[rows]) ** 2))),
        outliers=tuple(np.flatnonzero(far).tolist()),
        caveats=tuple(caveats(evidence)),
        true_orbit=true_orbit,
        seen_orbit=seen_orbit,
    )


def _period(orbit: Motion, law: Law, periods: list[float], follows: bool) -> Estimate | None:
    """`periods` are its own and its aliases'. One that misses the points is wholly in doubt."""
    if not (period := orbit.radial_period):
        return None
    to_aliases = max((abs(it - periods[0]) for it in periods[1:]), default=0)
    error = law.period.error if law.period else period
    return Estimate(period, max(error, to_aliases, 0 if follows else period))


def _angle_as_seen(theta: Floats, seen: Points) -> float:
    """A tilt moves a direction by under a quarter turn, so `theta` counts the turns in a gap."""
    return float(np.ptp(theta + np.angle(seen * np.exp(-1j * theta))))


def _fitted_to_every_row(chosen: Chosen) -> tuple[Orbit, Points, np.ndarray, np.ndarray]:
    """The orbit, its derivatives, the rows that it was fitted to, and which rows are strays."""
    best = chosen.best
    search, orbit = best.search, best.orbit
    misses, rows = search.misses(orbit), distinct_rows(search.t, search.z)
    if not np.isfinite(misses).all():
        raise NoFitError(NO_ORBIT)
    far = strays(misses)
    is_sampled, rows = len(best.sample) < len(rows), rows[~far[rows]]
    slopes = search.slopes(orbit, rows)
    if is_sampled:
        # The rest move it too little to change the derivatives, which are most of the cost.
        orbit = search.polish(orbit, rows, typical(misses) / 20, slopes)
    return orbit, slopes, rows, far


def _solved(orbit: Orbit, law: Law, scales: Scales, pause: Pause) -> Motion:
    """The true orbit in the data's units."""
    (r,), (theta,), (velocity,) = orbit.polar(np.zeros(1), pause)
    if not r > 0:
        raise NoFitError(NO_ORBIT)
    size = scales.size * (1 + abs(orbit.q))
    start, heading = complex(velocity) * size / scales.span, float(np.angle(np.exp(1j * theta)))
    launch = Launch(size * float(r), heading, start.real, start.imag)
    try:
        return solve(power_law(law.strength.value, law.exponent.value, launch, scales.span))
    except InputError:
        raise NoFitError(NO_ORBIT) from None
