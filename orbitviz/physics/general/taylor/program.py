"""Compiles a system's kernel, and calls it. Parameters are inputs: a slider compiles nothing."""

import threading
from collections.abc import Mapping
from functools import cache, lru_cache

import numpy as np
import wasmtime
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.formula.evaluation import constant_value
from orbitviz.physics.general.taylor.assembly import FLOAT
from orbitviz.physics.general.taylor.expansion import ORDER
from orbitviz.physics.general.taylor.kernel import (
    BATCH,
    CONTROLS,
    OFFSETS,
    ROW,
    ROWS,
    STATE,
    TIMES,
    OdeSystem,
    TaylorKernel,
)

Controls = NDArray[np.void]
"""One record of `CONTROLS`."""

_KEPT_LAWS = 16


class Program:
    """A compiled system with its parameters set. It is safe to call from any thread."""

    def __init__(self, system: "OdeSystem | _Compiled", parameters: Mapping[str, float]) -> None:
        self._compiled = _compiled(system) if isinstance(system, OdeSystem) else system
        self._parameters, self.size = parameters, len(self._compiled.series)
        self._values = np.array([constant_value(it, parameters) for it in self._compiled.constants])

    def with_value(self, name: str, value: float) -> "Program":
        """With another value for a parameter."""
        return Program(self._compiled, {**self._parameters, name: value})

    def advance(self, controls: Controls) -> tuple[Floats, Floats]:
        """Take steps, updating the controls. Gives their edges and rows: none if it is stuck."""
        machine = self._machine()
        machine.controls[...] = controls
        machine.call("advance")
        controls[...] = machine.controls
        count = int(controls["count"])
        return machine.times[: count + 1].copy(), machine.rows[:count].copy()

    def sample(self, starts: Floats, rows: Floats, offsets: Floats, with_area: bool) -> Floats:
        """The rows of steps, with their states and perhaps their areas carried on by `offsets`."""
        machine, samples = self._machine(), np.empty_like(rows)
        machine.controls["with_area"] = with_area
        for first in range(0, starts.size, BATCH):
            block, count = slice(first, first + BATCH), min(BATCH, starts.size - first)
            machine.times[:count], machine.offsets[:count] = starts[block], offsets[block]
            machine.rows[:count], machine.controls["count"] = rows[block], count
            machine.call("sample")
            samples[block] = machine.rows[:count]
        return samples

    def series(self, t: float, y: Floats, width: float) -> Floats:
        """Coefficients (power, component) of the motion from a state, in elapsed time / `width`."""
        machine = self._placed(t, y)
        machine.controls["size"] = width
        machine.call("expand")
        firsts = np.array(self._compiled.series) // FLOAT
        return machine.floats[firsts + np.arange(ORDER + 1)[:, None]]

    def evaluate(self, t: float, y: Floats) -> tuple[Floats, Floats]:
        """The system's rates and its scales."""
        machine = self._placed(t, y)
        machine.call("evaluate")
        results = machine.rows.ravel()[: 2 * self.size].copy()
        return results[: self.size], results[self.size :]

    def _placed(self, t: float, y: Floats) -> "_Machine":
        machine = self._machine()
        machine.controls["t"], machine.controls["y"][: self.size] = t, y
        return machine

    def _machine(self) -> "_Machine":
        machine = self._compiled.machine()
        if machine.values is not self._values:
            machine.floats[self._compiled.inputs] = machine.values = self._values
        return machine


def states_of(rows: Floats, size: int) -> Floats:
    """The states in some steps' rows, with one row a component."""
    return rows[:, STATE : STATE + size].T


class _Machine:
    """A kernel with memory of its own, and arrays that look into that memory."""

    def __init__(self, module: wasmtime.Module) -> None:
        self._store = wasmtime.Store(_engine())
        exports = wasmtime.Instance(self._store, module, []).exports(self._store)
        self._functions = {k: it for k, it in exports.items() if isinstance(it, wasmtime.Func)}
        memory = exports["memory"]
        assert isinstance(memory, wasmtime.Memory)
        self.floats = np.frombuffer(memoryview(memory.get_buffer_ptr(self._store)), float)
        self.controls = self.floats[: TIMES // FLOAT].view(CONTROLS).reshape(())
        self.times = self.floats[TIMES // FLOAT :][: BATCH + 1]
        self.offsets = self.floats[OFFSETS // FLOAT :][:BATCH]
        self.rows = self.floats[ROWS // FLOAT :][: BATCH * ROW].reshape(BATCH, ROW)
        self.values: Floats | None = None
        """The constants that its memory now holds."""

    def call(self, name: str) -> None:
        self._functions[name](self._store)


class _Compiled:
    """A kernel's machine code. Each thread runs it in a machine of its own, without the GIL."""

    def __init__(self, system: OdeSystem) -> None:
        kernel = TaylorKernel(system)
        self.constants, self.series = list(kernel.constants), kernel.series
        self.inputs = np.array(list(kernel.constants.values()), dtype=np.intp) // FLOAT
        self._module, self._local = (
            wasmtime.Module(_engine(), kernel.module.text()),
            threading.local(),
        )

    def machine(self) -> _Machine:
        if not hasattr(self._local, "machine"):
            self._local.machine = _Machine(self._module)
        return self._local.machine


_compiled = lru_cache(maxsize=_KEPT_LAWS)(_Compiled)


@cache
def _engine() -> wasmtime.Engine:
    config = wasmtime.Config()
    config.parallel_compilation = False  # the modules are small
    return wasmtime.Engine(config)
