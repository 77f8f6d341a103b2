"""A line of equations, broken to a width where a typesetter would break it."""

import functools
import re

from orbitviz.figure.drawing.blocks import Block, Column, Math, Row

_BREAKS = re.compile(r",\\quad | = | [-+] |\\left|\\right|[{}]")
_LONG = 110  # characters of LaTeX in one side, past which it may be broken between its terms
_APART, _BESIDE, _INDENT = 1.9, 0.5, 1.2  # of the type size


@functools.lru_cache(maxsize=512)
def pieces(latex: str) -> tuple[tuple[str, ...], ...]:
    """Each equation of the line, as the pieces that a break may come between."""
    equations: list[tuple[str, ...]] = []
    for equation in _split(latex, (",\\quad ",)):
        sides = _split(equation.removeprefix(",\\quad "), (" = ",))
        terms = (_split(it, (" + ", " - ")) if len(it) > _LONG else [it] for it in sides)
        parts = [part.strip() for side in terms for part in side]
        # An empty group in front keeps the space after a sign.
        equations.append((*parts[:1], *(f"{{}}{part}" for part in parts[1:])))
    return tuple(equations) if latex else ()


def _split(latex: str, signs: tuple[str, ...]) -> list[str]:
    """Before each of these signs that is in no bracket or group."""
    starts, depth = [0], 0
    for found in _BREAKS.finditer(latex):
        depth += (found[0] in ("{", "\\left")) - (found[0] in ("}", "\\right"))
        if not depth and found[0] in signs and found.start():
            starts.append(found.start())
    return [latex[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


class _Space(Block):
    ascent = descent = 0

    def __init__(self, width: float) -> None:
        self.width = width

    def draw(self, painter: object, origin: complex, outlined: bool) -> None:
        pass


def equations(
    latex: str,
    colour: str,
    width: float,
    size: float,
    bold: bool = False,
    tail: Block | None = None,
) -> Block:
    """An equation that needs more than one row starts its own. `tail` follows the last piece."""
    gap, indent = _BESIDE * size, _Space((_INDENT - _BESIDE) * size)
    sets: list[list[Block]] = [
        [Math(it, colour, size, bold).within(width - _INDENT * size) for it in equation]
        for equation in pieces(latex)
    ]
    sets[-1] += [tail] if tail else []
    rows: list[list[Block]] = []
    for first, *rest in sets:
        apart = _Space((_APART - 2 * _BESIDE) * size + gap)
        if rows and Row(*rows[-1], apart, first, *rest, gap=gap).width <= width:
            rows[-1] += [apart, first, *rest]
            continue
        rows.append([first])
        for piece in rest:
            if Row(*rows[-1], piece, gap=gap).width > width:
                rows.append([indent])
            rows[-1].append(piece)
    return Column(*(Row(*row, gap=gap) for row in rows), gap=0.3 * size)
