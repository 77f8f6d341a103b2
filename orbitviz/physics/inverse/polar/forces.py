"""The force along a polar curve. With s = ln r, the orbit equation is f = −h²(1 + s′² − s″)/r³."""

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.inverse.curve import Samples, agree, two_forces
from orbitviz.physics.inverse.graph import Graph, bisect
from orbitviz.progress import Progress

TRUSTED_SLOPE = 1e3
"""Steeper than this, next to a branch's end, rounding takes over."""


class PolarForces:
    """Points along one arc, apses among them, so that r is monotonic between neighbours."""

    def __init__(self, graph: Graph) -> None:
        self._relation = graph.relation
        self._theta = np.union1d(graph.subdivided(3), graph.where_slope_is(0.0))
        self._s = graph.at(self._theta)
        self._trusted = np.abs(self._relation.slope(self._theta, self._s)) < TRUSTED_SLOPE
        self._trusted &= np.isfinite(self._forces(self._theta, self._s)[0])

    @property
    def is_radial(self) -> bool:
        return not self._trusted.any()

    def agreement(self, other: "PolarForces") -> NDArray[np.bool_]:
        """Whether the two arcs need the same force, at each of some radii that they share."""
        if self.is_radial or other.is_radial:
            return np.zeros(0, bool)
        theirs = other.samples()
        some = slice(1, -1, max(1, len(theirs.force) // 24))
        ours = self.force(theirs.points["r"][some])
        return agree(theirs.force[some], ours, 100 * theirs.scale[some])[np.isfinite(ours)]

    def samples(self) -> Samples:
        theta, s = self._theta[self._trusted], self._s[self._trusted]
        return Samples({"r": np.exp(s), "theta": theta}, *self._forces(theta, s))

    def force(self, r: Floats) -> Floats:
        s = np.log(r).ravel()
        ends = np.nanmin(self._s), np.nanmax(self._s)
        s = np.where(np.abs(np.clip(s, *ends) - s) < 1e-9, np.clip(s, *ends), s)
        which, theta = self._crossings(s, first_only=True)
        force = np.full(s.shape, np.nan)
        force[which] = self._forces(theta, s[which])[0]
        return force.reshape(np.shape(r))

    def refuse_two_forces(self, h: float, progress: Progress) -> None:
        s = self._s[self._trusted]
        if np.ptp(s) < 1e-9:
            return
        progress(0.0)
        probes = np.quantile(s, np.linspace(0.013, 0.987, 80))
        which, theta = self._crossings(probes, first_only=False)
        force, scale = self._forces(theta, probes[which])
        sound = np.abs(self._relation.slope(theta, probes[which])) < TRUSTED_SLOPE
        pairs = (which[:-1] == which[1:]) & sound[:-1] & sound[1:]
        # Beside a cusp the force changes visibly within the rounding of θ.
        nudged, _ = self._forces(theta + 1e-15 * (1 + np.abs(theta)), probes[which])
        scale = 100 * scale + 1e10 * np.abs(nudged - force)
        scale = scale[:-1] + scale[1:]
        differ = pairs & ~agree(force[:-1], force[1:], scale)
        if differ.any():
            i = np.argmax(np.where(differ, np.abs(np.diff(force)) / scale, 0))
            where = f"θ = {theta[i]:.4g}", f"θ = {theta[i + 1]:.4g}"
            forces = h * h * force[i], h * h * force[i + 1]
            refusal = two_forces(np.exp(probes[which[i]]), *forces, where)
            raise InputError(tr("{refusal} A shorter range of θ may have one.", refusal=refusal))

    def _forces(self, theta: Floats, s: Floats) -> tuple[Floats, Floats]:
        stretch, bend = 1 + self._relation.slope(theta, s) ** 2, self._relation.bend(theta, s)
        return (bend - stretch) * np.exp(-3 * s), (np.abs(bend) + stretch) * np.exp(-3 * s)

    def _crossings(self, s: Floats, first_only: bool) -> tuple[NDArray[np.intp], Floats]:
        """Each place where the curve has one of these radii: which one, and θ there."""
        before, after = self._s[:-1], self._s[1:]
        low, high = np.minimum(before, after), np.maximum(before, after)
        found = [np.flatnonzero((low <= x) & (x <= high))[: 1 if first_only else None] for x in s]
        which = np.repeat(np.arange(len(s)), [len(cells) for cells in found])
        i = np.concatenate([*found, np.zeros(0, int)])
        y, start, end = np.exp(s[which]), self._theta[i], self._theta[i + 1]

        def residual(x: Floats) -> Floats:
            return self._relation.residual(x=x, y=y)

        # On a node, rounding can hide the change of sign.
        nearer = np.where(np.abs(before[i] - s[which]) < np.abs(after[i] - s[which]), start, end)
        crosses = np.sign(residual(start)) * np.sign(residual(end)) < 0
        return which, np.where(crosses, bisect(residual, start, end), nearer)
