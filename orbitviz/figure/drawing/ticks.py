"""Round numbers for axes and grids."""

import math

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.i18n import with_decimal_mark
from orbitviz.scene.numbers import shown
from orbitviz.scene.units import superscript

Tick = tuple[float, str]
"""A value, and its label."""

_NARROW = 2e-5  # of its values: the ticks of such a range would need seven digits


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
    return with_decimal_mark(f"{10.0**whole:g}") if -2 <= whole <= 3 else f"10{superscript(whole)}"


def even_ticks(low: float, high: float, most: float, unit: float | None = None) -> list[Tick]:
    """At a round step, or a multiple of `unit`. A unit of 1 counts things, and is never split."""
    least = (high - low) / max(most, 2)
    if unit == 1 or (unit and high - low > 2 * unit):
        step = unit * math.ceil(least / unit)
        return [(at, tick_text(at, min(step, 1))) for at in multiples(step, low, high)]
    step = round_step(least)
    if len(multiples(step, low, high)) < 2:  # one number gives no scale
        step = round_step(step / 2.5)
    values = multiples(step, low, high)
    texts = [tick_text(at, step) for at in values]
    if len({"×" in text for text in texts if text != "0"}) > 1:  # one notation to an axis
        places = max(0, -math.floor(math.log10(step) + 1e-9))
        texts = [
            with_decimal_mark(f"{at:.{places}f}").replace("-", "−") if at else "0" for at in values
        ]
    return list(zip(values, texts, strict=True))


def log_ticks(low: float, high: float, most: float) -> list[Tick]:
    """Between limits of one sign: powers of ten, with 2 and 5 times them where there is room."""
    if high < 0:
        return [(-at, f"−{text}") for at, text in reversed(log_ticks(-high, -low, most))]
    first, last = math.log10(low), math.log10(high)
    if last - first < 0.8:
        return even_ticks(low, high, most * (low / high) ** 0.3)
    powers = multiples(max(round_step((last - first) / max(most, 2)), 1), first, last)
    if len(powers) < 2 and last - first > 2:
        powers = multiples(math.floor((last - first) / 2), first, last)
    if len(powers) > 1 and last - first > 0.3 * most:
        return [(10.0**power, decade_text(power)) for power in powers]
    leads = (1, 2, 5) if last - first < max(0.3 * most, 1.2) else (1, 3)
    return [
        (at, decade_text(power) if lead == 1 else shown(at, 1))
        for power in range(math.floor(first), math.ceil(last) + 1)
        for lead in leads
        if low <= (at := float(f"{lead}e{power}")) <= high
    ]


def symmetric_ticks(low: float, high: float, most: float, threshold: float) -> list[Tick]:
    """Zero, and powers of ten of both signs from `threshold` outward."""
    if low > threshold or high < -threshold:
        return log_ticks(low, high, most)
    if max(-low, high) < 10 * threshold:
        return even_ticks(low, high, 0.6 * most)
    decades = (math.asinh(high / threshold) - math.asinh(low / threshold)) / math.log(10)
    step = math.ceil(decades / max(most, 2))
    first = round(math.log10(threshold)) + step
    powers = range(first, math.ceil(math.log10(max(-low, high))) + 1, step)
    above = [(10.0**power, decade_text(power)) for power in powers]
    every = [*((-at, f"−{text}") for at, text in reversed(above)), (0.0, "0"), *above]
    found = [(at, text) for at, text in every if low <= at <= high]
    if len(found) > 1:
        return found
    return log_ticks(low, high, most) if low * high > 0 else even_ticks(low, high, 2)


def common_part(low: float, high: float) -> tuple[float, str] | None:
    """A round number to measure a very narrow range from, so that its ticks stay short."""
    if high - low > _NARROW * max(abs(low), abs(high)):
        return None
    step = 10.0 ** math.floor(math.log10(high - low))
    for coarser in (1e6, 1e5, 1e4, 1e3, 100, 10, 1):
        if len(within := multiples(coarser * step, low, high)):
            return float(within[0]), tick_text(within[0], coarser * step)
    return low, tick_text(low, step / 1e3)
