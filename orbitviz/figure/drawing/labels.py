"""Finding room for labels, so that they never overlap each other or leave the picture."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Block

_TURNS = tuple(cmath.exp(1j * math.radians(a)) for a in (0, 30, -30, 65, -65, 110, -110, 180))
_CLEARANCE = 2.0


@dataclass(slots=True)
class Spot:
    """A rectangle on the page, turned about its centre so that its width lies along `along`."""

    centre: complex
    width: float
    height: float
    along: complex = 1
    edges: tuple[float, float, float, float] = field(init=False)
    """Left, right, top and bottom, as plain floats: they settle most tests at little cost."""

    def __post_init__(self) -> None:
        self.centre, self.along = complex(self.centre), complex(self.along)
        x, y = self.centre.real, self.centre.imag
        cos, sin = abs(self.along.real) / 2, abs(self.along.imag) / 2
        across, down = cos * self.width + sin * self.height, sin * self.width + cos * self.height
        self.edges = x - across, x + across, y - down, y + down

    def reach(self, way: complex) -> float:
        """How far it extends from its centre in the unit direction `way`."""
        local = way * self.along.conjugate()
        return (abs(local.real) * self.width + abs(local.imag) * self.height) / 2

    def hits(self, others: Iterable["Spot"]) -> bool:
        left, right, top, bottom = self.edges
        left, right = left - _CLEARANCE, right + _CLEARANCE
        top, bottom = top - _CLEARANCE, bottom + _CLEARANCE
        for other in others:
            edges = other.edges
            is_near = edges[0] < right and left < edges[1] and edges[2] < bottom and top < edges[3]
            if is_near and (self.along == other.along == 1 or self.overlaps(other)):
                return True
        return False

    def overlaps(self, other: "Spot") -> bool:
        """By separating axes, written out: each label tries many spots on every frame."""
        turn = self.along / other.along
        cos, sin = abs(turn.real), abs(turn.imag)
        for one, two in ((other, self), (self, other)):
            apart = 2 * (two.centre - one.centre) / one.along
            across = one.width + cos * two.width + sin * two.height + 2 * _CLEARANCE
            down = one.height + sin * two.width + cos * two.height + 2 * _CLEARANCE
            if abs(apart.imag) >= down or abs(apart.real) >= across:
                return False
        return True

    def lies_in(self, rect: QRectF) -> bool:
        left, right, top, bottom = self.edges
        across = rect.left() <= left and right <= rect.right()
        return across and rect.top() <= top and bottom <= rect.bottom()


def beside(block: Block, point: complex, way: complex, gap: float) -> Spot:
    """The spot for `block` that clears `point` by `gap` in the unit direction `way`."""
    # A sharpened direction slides the block round the point with no jump and no gap at corners.
    lean = way / max(abs(way.real), abs(way.imag))
    offset = complex(lean.real * block.width, lean.imag * block.height) / 2
    return Spot(point + way * gap + offset, block.width, block.height)


def around(block: Block, point: complex, way: complex, gap: float) -> Iterator[Spot]:
    """Spots near `point`, the best first."""
    for extra in (0, 16):
        for turn in _TURNS:
            yield beside(block, point, way * turn, gap + extra)


class LabelSpace:
    """What is already taken on the page."""

    def __init__(self, taken: list[Spot] | None = None) -> None:
        self.taken = list(taken or ())

    def copy(self) -> "LabelSpace":
        return LabelSpace(self.taken)

    def claim(self, choices: Iterator[Spot], bounds: QRectF) -> Spot | None:
        """Take the first choice that is free and within `bounds`."""
        for spot in choices:
            if spot.lies_in(bounds) and not spot.hits(self.taken):
                self.taken.append(spot)
                return spot
        return None
