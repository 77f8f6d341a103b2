"""Steps of an integration: one alone as a polynomial, and a run of them by either method."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.general.taylor.kernel import AREA, WIDTH
from orbitviz.physics.general.taylor.program import Program, states_of
from orbitviz.physics.track import DEGREE, NODES, fit, horner

_AT_NODES = np.vander(NODES, DEGREE + 1, increasing=True)


@dataclass(frozen=True, eq=False)
class DenseStep:
    """The state through one step, for a close look at what happens in it."""

    start: float
    stop: float
    coefficients: Floats
    """(power, component), in (t − start)/(stop − start)."""

    def dense(self, t: Floats) -> Floats:
        """The state, one row a component, at a flat array of times."""
        powers = np.vander((t - self.start) / (self.stop - self.start), len(self.coefficients))
        return (powers[:, :-1] @ self.coefficients[:0:-1] + self.coefficients[0]).T

    @cached_property
    def times(self) -> Floats:
        return self.start + (self.stop - self.start) * NODES

    @cached_property
    def samples(self) -> Floats:
        return self.dense(self.times)


@dataclass(frozen=True, eq=False)
class SeriesRun:
    """Successive steps of Taylor's method. A step's series are found again from its first state."""

    edges: Floats
    rows: Floats
    """As the kernel writes them, with each step's own area."""
    last: Floats
    """The state at the last edge."""
    program: Program

    def __len__(self) -> int:
        return self.edges.size - 1

    @cached_property
    def states(self) -> Floats:
        """(component, edge)"""
        states = np.empty((self.last.size, self.edges.size))
        states[:, :-1], states[:, -1] = states_of(self.rows, self.last.size), self.last
        return states

    def step(self, index: int) -> DenseStep:
        start, stop = self.edges[index : index + 2].tolist()
        return DenseStep(
            start, stop, self.program.series(start, self.states[:, index], stop - start)
        )

    def part(self, first: int, stop: int) -> "SeriesRun":
        edges, rows = self.edges[first : stop + 1], self.rows[first:stop]
        return replace(self, edges=edges, rows=rows, last=self.states[:, stop])

    def cut(self, index: int, times: list[float]) -> "SeriesRun":
        """One step, ending early at the last of `times`."""
        edges, row = np.array([times[0], times[-1]]), self.rows[index : index + 1].copy()
        row[:, WIDTH], row[:, AREA] = np.diff(edges), 0
        end = self.program.sample(edges[:1], row, row[:, WIDTH], with_area=True)
        row[:, AREA] = end[:, AREA]
        return replace(self, edges=edges, rows=row, last=states_of(end, self.last.size)[:, 0])


@dataclass(frozen=True, eq=False)
class FittedRun:
    """Successive steps of any other method, as polynomials fitted to each."""

    edges: Floats
    coefficients: Floats
    """(power, component, step)"""

    def __len__(self) -> int:
        return self.edges.size - 1

    @cached_property
    def states(self) -> Floats:
        """(component, edge)"""
        return np.column_stack([self.coefficients[0], self.coefficients[..., -1].sum(axis=0)])

    def step(self, index: int) -> DenseStep:
        start, stop = self.edges[index : index + 2].tolist()
        return DenseStep(start, stop, self.coefficients[..., index])

    def part(self, first: int, stop: int) -> "FittedRun":
        return FittedRun(self.edges[first : stop + 1], self.coefficients[..., first:stop])

    def cut(self, index: int, times: list[float]) -> "FittedRun":
        """The parts of one step between successive `times`."""
        step = self.step(index)
        u = (np.array(times) - step.start) / (step.stop - step.start)
        nodes = u[:-1] + np.diff(u) * NODES[:, None]
        samples = horner(step.coefficients[..., None, None], nodes).swapaxes(0, 1)
        return FittedRun(np.array(times), fit(NODES[:, None, None], samples))

    @cached_property
    def times(self) -> Floats:
        """(node, step)"""
        return self.edges[:-1] + np.diff(self.edges) * NODES[:, None]

    @cached_property
    def samples(self) -> Floats:
        """(component, node, step)"""
        return _AT_NODES @ self.coefficients.swapaxes(0, 1)


Run = SeriesRun | FittedRun


def straight(start: float, stop: float, before: Floats, after: Floats) -> FittedRun:
    """One step at a steady rate."""
    coefficients = np.zeros((DEGREE + 1, before.size, 1))
    coefficients[:2, :, 0] = before, after - before
    return FittedRun(np.array([start, stop]), coefficients)
