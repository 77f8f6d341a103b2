"""The motion under any law but a force f(r) alone."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.general.continuation import Continuation
from orbitviz.physics.general.dynamics import Dynamics, Pair
from orbitviz.physics.general.record import SteppedTrack
from orbitviz.physics.motion import Motion, State

Places = NDArray[np.intp]

_SMALLEST_RADIUS = 1e-150
_SHORT_RUN = 2000  # steps
_QUARTERS = np.arange(4) / 4  # a step round a near circle can be long enough to hold two apsides


@dataclass(frozen=True, kw_only=True, eq=False)
class GeneralMotion(Motion):
    """Asking for a time outside the duration that cannot be reached adds to `warnings`."""

    dynamics: Dynamics
    track: SteppedTrack
    future: Continuation | None
    past: Continuation
    """Of the problem reversed in time."""

    def acceleration(self, state: State) -> Pair:
        with np.errstate(all="ignore"):
            return _finite(self.dynamics.acceleration(state))

    def applied_force(self, state: State) -> Pair:
        with np.errstate(all="ignore"):
            return _finite(self.dynamics.applied_force(state))

    def reaction(self, state: State) -> Floats | None:
        with np.errstate(all="ignore"):
            force = self.dynamics.reaction(state)
        return None if force is None else np.nan_to_num(force)

    def doubt_at(self, t: float) -> str | None:
        continuation = self.past if t < 0 else self.future
        return continuation.to(abs(t))[1] if continuation else None

    def reaches(self, t: float) -> bool:
        continuation = self.past if t < 0 else self.future
        stop = continuation.to(abs(t))[0].stop if continuation else self.duration
        return super().reaches(t) or abs(t) <= stop

    def apsides(self, t0: float, t1: float, limit: int = 200) -> Pair:
        if t0 < 0 or t1 > self.duration or len(self.track) > _SHORT_RUN:
            return self._find_apsides(t0, t1, limit)
        near, far = (times[(times >= t0) & (times <= t1)][:limit] for times in self._run_apsides)
        return near, far

    @cached_property
    def _run_apsides(self) -> Pair:
        """Found once, since every tracing of the path asks for some of them."""
        return self._find_apsides(0.0, self.duration, _SHORT_RUN)

    def _find_apsides(self, t0: float, t1: float, limit: int) -> Pair:
        edges, v_r, moving, flips = self._changes_of_v_r(t0, t1, 2 * limit + 2)
        before, after = moving[flips], moving[flips + 1]
        times, inward = self._zeros(edges[before], edges[after]), v_r[before] < 0
        if moving.size and edges[0] == 0 == v_r[0]:
            times, inward = np.append(0.0, times), np.append(v_r[moving[0]] > 0, inward)
        wanted = (times >= t0) & (times <= t1)
        return times[wanted & inward][:limit], times[wanted & ~inward][:limit]

    def _changes_of_v_r(
        self, t0: float, t1: float, most: int
    ) -> tuple[Floats, Floats, Places, Places]:
        """Times from t0 on, v_r then, where it has a clear sign, and after which it flips."""
        track, count = self._track_to(np.array([t1])), _SHORT_RUN
        while True:
            edges = track.edges(t0, count)
            edges = edges[: edges.searchsorted(t1, side="right") + 1]
            within = edges[:-1, None] + np.diff(edges)[:, None] * _QUARTERS
            # Just short of the track's end, or asking for the state there would carry it on.
            times = np.minimum(np.append(within, edges[-1]), np.nextafter(track.stop, 0))
            _, _, v_r, v_theta = self._polar(times)
            # On a circle the sign of v_r is only noise.
            moving = np.flatnonzero(np.abs(v_r) > 1e-9 * np.abs(v_theta))
            flips = np.flatnonzero(np.diff(v_r[moving] < 0))[:most]
            if flips.size == most or edges.size <= count:
                return times, v_r, moving, flips
            count *= 4

    def _zeros(self, a: Floats, b: Floats) -> Floats:
        """Of v_r, one in each bracket, by the Illinois method. A bounce ends its bracket."""
        at_a, at_b = self._polar(a)[2], self._polar(b)[2]
        bounces = np.where(self._polar(np.nextafter(b, a))[2] * at_a > 0, b, np.nan)
        for _ in range(8 if a.size else 0):
            c = b - (b - a) * at_b / np.where(at_b == at_a, 1, at_b - at_a)
            at_c = self._polar(c)[2]
            crossed = at_c * at_b < 0
            a, at_a = np.where(crossed, b, a), np.where(crossed, at_b, at_a / 2)
            b, at_b, moved = c, at_c, np.abs(c - b)
            if (moved <= 4 * np.spacing(b)).all():
                break
        return np.where(np.isnan(bounces), b, bounces)

    def _polar(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        track = self._track_to(t)
        y, reached = track.at(t), np.minimum(t, track.stop)
        if (before := t < 0).any():
            track = self._continued(self.past, -t.min())
            y[:, before] = track.at(-t[before])
            y[2:, before] *= -1
            reached = np.maximum(reached, -track.stop)
        y[:, t == 0] = self.dynamics.start[:, None]  # before any step that it is on
        np.maximum(y[0], _SMALLEST_RADIUS, out=y[0])
        v_r, v_theta = self.dynamics.velocity(reached, y)
        if not np.isfinite(v_r + v_theta).all():
            v_r, v_theta = (np.where(np.isfinite(v), v, 0) for v in (v_r, v_theta))
        return y[0], y[1], v_r, v_theta

    def _swept(self, t: Floats) -> Floats:
        area = self._track_to(t).area(t)
        if (before := t < 0).any():
            area[before] = -self._continued(self.past, -t.min()).area(-t[before])
        return area

    def _track_to(self, t: Floats) -> SteppedTrack:
        if not self.future or not t.size or t.max() < self.track.stop:
            return self.track
        return self._continued(self.future, t.max())

    def _continued(self, continuation: Continuation, time: float) -> SteppedTrack:
        track, warning = continuation.to(float(time))
        if warning and warning not in self.warnings:
            object.__setattr__(self, "warnings", (*self.warnings, warning))
        return track


def _finite(pair: Pair) -> Pair:
    return np.nan_to_num(pair[0]), np.nan_to_num(pair[1])
