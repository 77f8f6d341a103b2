"""Motion under f(r) is one stretch, mirrored at each turning point. This maps any time into it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.i18n import tr
from orbitviz.physics.central.limit import Limit
from orbitviz.physics.central.stretch import Stretch
from orbitviz.physics.motion import REASON_WORDS, End, Reason

INNER, OUTER = 0, 1
_LARGEST_RADIUS = 1e150
_MOST_LAPS = 1e30
MOST_TRUSTED_LAPS = 1e12
"""The rounding of the period has by then moved the particle some 1e-4 of a lap."""


@dataclass(frozen=True, eq=False)
class Fold:
    """The stretch's own time is τ = heading·t, where heading is +1 for an outward launch."""

    stretch: Stretch
    limits: tuple[Limit, Limit]
    heading: int
    collides: bool

    @cached_property
    def mirrors(self) -> tuple[int, ...]:
        """The ends at which the motion turns back."""
        return tuple(e for e in (INNER, OUTER) if self.limits[e].turns_back)

    @property
    def periodic(self) -> bool:
        return len(self.mirrors) == 2

    @cached_property
    def half_turn(self) -> float:
        """Going through the centre is the limit of a periapsis, which adds π to θ."""
        return math.pi / 2 if self.limits[INNER].nature == "through" else 0.0

    @cached_property
    def stops(self) -> tuple[End | None, End | None]:
        """Where the motion cannot go on, in the past and in the future."""
        low, high = self._stop(INNER), self._stop(OUTER)
        if low and not high and OUTER in self.mirrors:
            high = End(2 * self.stretch.times[OUTER] - low.time, low.reason)
        if high and not low and INNER in self.mirrors:
            low = End(2 * self.stretch.times[INNER] - high.time, high.reason)
        first, second = (e and End(self.heading * e.time, e.reason) for e in (low, high))
        return (first, second) if self.heading > 0 else (second, first)

    @property
    def destination(self) -> Limit | None:
        """The limit that the particle finally heads for; None if it goes to and fro."""
        if self.periodic:
            return None
        ahead = OUTER if self.heading > 0 else INNER
        return self.limits[1 - ahead if ahead in self.mirrors else ahead]

    def polar(self, t: Floats) -> tuple[Floats, Floats, Floats]:
        """r, the angle turned since the launch, and v_r."""
        tau, laps, sense = self._fold(t)
        r, angle, v_r = self.stretch.track.at(tau)
        if not self.periodic:
            self._go_on(tau, r, angle, v_r)
        pivot = self.stretch.angles[self.mirrors[0]] - self.half_turn if self.mirrors else 0.0
        angle = angle - pivot
        if self.heading < 0:
            sense = -sense
        angle *= sense
        angle += laps * (2 * self.heading * (self.stretch.sweep + self.half_turn))
        angle += self.heading * pivot
        return r, angle, sense * v_r

    def swept(self, t: Floats) -> Floats:
        tau, laps, sense = self._fold(t)
        track = self.stretch.track
        area, ends = track.area(tau), track.area_at_edges[[0, -1]]
        for end, beyond in self._overruns(tau):
            area += beyond * (track.piece_areas[-end] / track.widths[-end])
        if self.mirrors:
            pivot = ends[self.mirrors[0]]
            area = np.where(sense > 0, area, 2 * pivot - area) + laps * (2 * (ends[1] - ends[0]))
        return self.heading * area

    def doubt_at(self, t: float) -> str | None:
        past = self.stops[0]
        if past and t < past.time:
            t, reason = past.time, REASON_WORDS[past.reason]
            return tr("The motion goes back only to t = {t:.10g} ({reason}).", t=t, reason=reason)
        tau, laps, _ = self._fold(np.array([t], float))
        if np.abs(laps).max() > MOST_TRUSTED_LAPS:
            limit = 2 * self.stretch.span * MOST_TRUSTED_LAPS
            return tr(
                "Past t = {limit:.1g}, the place along the orbit is lost in rounding.", limit=limit
            )
        for end, _ in self._overruns(tau):
            if self.limits[end].nature != "asymptote":
                r = self.stretch.track.at(tau)[0, 0]
                return tr("The motion past r = {r:.6g} is not computed, only continued.", r=r)
        return None

    def _stop(self, end: int) -> End | None:
        limit, time = self.limits[end], self.stretch.times[end]
        if end == INNER and self.collides:
            collision = self.stretch.collision_time
            return End(time if collision is None else collision, "collision")
        reasons: tuple[Reason, ...] = ("centre", "infinity", "undefined")
        reason = next((reason for reason in reasons if reason == limit.nature), None)
        return reason and End(time + (2 * end - 1) * limit.time_beyond, reason)

    def _fold(self, t: Floats) -> tuple[Floats, Floats | float, Floats | float]:
        """τ within the stretch, whole radial periods, and −1 where the stretch runs mirrored."""
        past, future = self.stops
        if past or future:
            t = np.clip(t, past.time if past else None, future.time if future else None)
        tau = self.heading * t
        if not self.mirrors:
            return tau, 0.0, 1.0
        end = self.mirrors[0]
        pivot = self.stretch.times[end]
        if not self.periodic:
            mirrored = tau > pivot if end == OUTER else tau < pivot
            return np.where(mirrored, 2 * pivot - tau, tau), 0.0, np.where(mirrored, -1.0, 1.0)
        period = 2 * self.stretch.span
        tau -= pivot
        tau.clip(-_MOST_LAPS * period, _MOST_LAPS * period, out=tau)
        laps = np.rint(tau / period)
        tau -= laps * period
        sense = np.copysign(1.0, tau)
        tau *= sense
        tau += pivot
        return tau, laps, sense

    def _overruns(self, tau: Floats) -> list[tuple[int, Floats]]:
        """For each end that the motion outlasts, how far each time is beyond it."""
        found = []
        for end, clip in ((INNER, np.minimum), (OUTER, np.maximum)):
            if self.limits[end].nature in ("asymptote", "escape", "unresolved"):
                beyond = clip(tau - self.stretch.times[end], 0.0)
                if beyond.any():
                    found.append((end, np.clip(beyond, -_LARGEST_RADIUS, _LARGEST_RADIUS)))
        return found

    def _go_on(self, tau: Floats, r: Floats, angle: Floats, v_r: Floats) -> None:
        """Past the table, circle at the radius approached, or coast away."""
        track = self.stretch.track
        for end, beyond in self._overruns(tau):
            if self.limits[end].nature == "asymptote":
                angle += beyond * (track.coefficients[1:, 1, -end].sum() / track.widths[-end])
            elif end == OUTER:
                np.minimum(r + v_r * beyond, _LARGEST_RADIUS, out=r)
