"""A plot's numbers as a table that a spreadsheet takes from the clipboard."""

import math
import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.plots.base.axes import Axis
from orbitviz.figure.plots.base.traces import Trace

Table = list[Sequence[str | float]]
"""Rows, of which the first holds the headings."""

_GREEK = re.compile(r"\\(?:var)?([A-Za-z]+)")


def plain_name(latex: str) -> str:
    """A symbol as plain text: θ for \\theta, and dr/dt for \\dot r."""

    def letter(command: re.Match[str]) -> str:
        case = "CAPITAL" if command[1][0].isupper() else "SMALL"
        try:
            return unicodedata.lookup(f"GREEK {case} LETTER {command[1]}")
        except KeyError:
            return {"langle": "<", "rangle": ">", "min": "min", "max": "max"}.get(command[1], "")

    text = _GREEK.sub(letter, re.sub(r"\\dot *(\\?\w+)", r"d\1/dt", latex))
    return re.sub(r"[{}\\ ]", "", text)


def heading(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def table_of(traces: Sequence[Trace], x: Axis, y: Axis) -> Table:
    """The samples across the view: a column for each curve, or if their x differ, a block each."""

    def rows(xs: Floats, *ys: Floats) -> list[list[float]]:
        columns = np.column_stack([xs / x.unit_size, *(it / y.unit_size for it in ys)])
        return list(columns[(x.low <= xs) & (xs <= x.high)].tolist())

    across = heading(plain_name(x.latex) or "x", x.unit)
    is_named = len(traces) == 1 and not traces[0].joined and y.latex
    if not is_named and all(np.array_equal(it.x, traces[0].x) for it in traces):
        names = (heading(trace.name, y.unit) for trace in traces)
        return [[across, *names], *rows(traces[0].x, *(trace.y for trace in traces))]
    blocks: Table = [[it.name, *row] for it in traces for row in rows(it.x, it.y)]
    return [["name", across, heading(plain_name(y.latex) or "y", y.unit)], *blocks]


def tab_separated(table: Table, decimal_point: str = ".") -> str:
    def cell(value: str | float) -> str:
        if not isinstance(value, str):
            return f"{value:.15g}".replace(".", decimal_point) if math.isfinite(value) else ""
        text = " ".join(value.split())
        return f"'{text}" if text[:1] in tuple('=+-@"') else text  # or it would be run as a formula

    return "".join("\t".join(map(cell, row)) + "\n" for row in table)
