"""Steps of an integration as polynomials: one alone, a run of them, and all that were kept."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.track import DEGREE, NODES, ROW, Track, fit, horner

_AT_NODES = np.vander(NODES, DEGREE + 1, increasing=True)


@dataclass(frozen=True, eq=False)
class Step:
    start: float
    stop: float
    coefficients: Floats
    """(power, component), in (t − start)/(stop − start)."""

    def dense(self, t: Floats) -> Floats:
        """The state, one row a component, at a flat array of times."""
        return horner(self.coefficients[..., None], (t - self.start) / (self.stop - self.start))

    @cached_property
    def times(self) -> Floats:
        return self.start + (self.stop - self.start) * NODES

    @cached_property
    def samples(self) -> Floats:
        return (_AT_NODES @ self.coefficients).T

    def cut(self, times: list[float]) -> "Run":
        """Its parts between successive `times`."""
        u = (np.array(times) - self.start) / (self.stop - self.start)
        nodes = u[:-1] + np.diff(u) * NODES[:, None]
        samples = horner(self.coefficients[..., None, None], nodes).swapaxes(0, 1)
        return Run(np.array(times), fit(NODES[:, None, None], samples))


@dataclass(frozen=True, eq=False)
class Run:
    """Steps that follow each other."""

    edges: Floats
    coefficients: Floats
    """(power, component, step)"""

    def __len__(self) -> int:
        return self.edges.size - 1

    def step(self, index: int) -> Step:
        start, stop = self.edges[index : index + 2].tolist()
        return Step(start, stop, self.coefficients[..., index])

    def part(self, first: int, stop: int) -> "Run":
        return Run(self.edges[first : stop + 1], self.coefficients[..., first:stop])

    @cached_property
    def times(self) -> Floats:
        """(node, step)"""
        return self.edges[:-1] + np.diff(self.edges) * NODES[:, None]

    @cached_property
    def samples(self) -> Floats:
        """(component, node, step)"""
        return _AT_NODES @ self.coefficients.swapaxes(0, 1)


def straight(start: float, stop: float, before: Floats, after: Floats) -> Run:
    coefficients = np.zeros((DEGREE + 1, before.size, 1))
    coefficients[:2, :, 0] = before, after - before
    return Run(np.array([start, stop]), coefficients)


class Record:
    """Grows at its end only, so each track that it gives out shares its memory and stays valid."""

    def __init__(self, start: list[float]) -> None:
        self._start, self._count = np.array(start, dtype=float), 0
        self._edges = np.zeros(1)
        self._rows = np.zeros((DEGREE + 1, 0, ROW))

    def add(self, run: Run) -> None:
        first, stop = self._count, self._count + len(run)
        if stop > self._rows.shape[1]:
            # Pages that are never written to take no memory.
            edges, rows = np.zeros(3 * stop + 1), np.zeros((DEGREE + 1, 3 * stop, ROW))
            edges[: first + 1], rows[:, :first] = self._edges[: first + 1], self._rows[:, :first]
            self._edges, self._rows = edges, rows
        self._edges[first + 1 : stop + 1] = run.edges[1:]
        self._rows[:, first:stop, : self._start.size] = run.coefficients.swapaxes(1, 2)
        self._count = stop

    def track(self) -> Track:
        if not self._count:
            still = straight(0, 1, self._start, self._start)
            return Track(np.zeros(1), np.ones(1), still.coefficients)
        edges, rows = self._edges[: self._count + 1], self._rows[:, : self._count]
        return Track(edges[:-1], np.diff(edges), rows.swapaxes(1, 2)[:, : self._start.size], rows)
