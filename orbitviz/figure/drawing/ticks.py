"""Round numbers for axes and grids."""

import math

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.scene.numbers import shown
from orbitviz.scene.units import superscript


def round_step(least: float, leads: tuple[int, ...] = (1, 2, 5, 10)) -> float:
    """The smallest of `leads` times a power of ten that is at least `least`."""
    power = math.floor(math.log10(least))
    steps = (float(f"{lead}e{power}") for lead in leads)  # from text, so that 0.3 is exactly that
    return next(step for step in steps if step >= least * (1 - 1e-9))


def multiples(step: float, low: float, high: float) -> Floats:
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return step * (float(first) + np.arange(last - first + 1))


def tick_text(value: float, step: float) -> str:
    """With just the digits that tell it from its neighbours."""
    if abs(value) < step / 2:
        return "0"
    digits = math.floor(math.log10(abs(value)) + 1e-9) - math.floor(math.log10(step) + 1e-9) + 1
    return shown(value, min(max(digits, 1), 15))


def decade_text(power: float) -> str:
    """The label of a logarithmic axis at 10 to this power."""
    whole = round(power)
    return f"{10.0**whole:g}" if -2 <= whole <= 3 else f"10{superscript(whole)}"
