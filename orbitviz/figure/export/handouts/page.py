"""One page or slide: what stands where. Lengths are in points, with y down."""

from dataclasses import dataclass, field
from enum import Enum, auto

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF

from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.prose import Line, Prose
from orbitviz.figure.export.request import Request


class Role(Enum):
    """What a slide program should take a piece of text for."""

    TITLE = auto()
    BODY = auto()
    ASIDE = auto()


@dataclass(frozen=True)
class Passage:
    prose: Prose
    corner: QPointF
    role: Role = Role.ASIDE
    span: slice = field(default_factory=lambda: slice(None))  # the lines that are on this page

    @property
    def lines(self) -> list[tuple[Line, QPointF]]:
        """Each with the left end of its baseline."""
        prose = self.prose
        return [
            (line, self.corner + QPointF(0, prose.baseline + number * prose.leading))
            for number, line in enumerate(prose.lines[self.span])
        ]


@dataclass(frozen=True)
class Picture:
    request: Request  # of the same shape as `rect`
    rect: QRectF
    description: str = ""  # for screen readers
    plays: bool = False  # a video may stand in its place


@dataclass(frozen=True)
class Rule:
    line: QLineF
    colour: str
    width: float = 0.5


@dataclass
class Page:
    size: QSizeF
    background: str
    passages: list[Passage] = field(default_factory=list)
    formulas: list[tuple[Block, QPointF]] = field(default_factory=list)  # at their baselines
    rules: list[Rule] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    notes: str = ""  # the speaker's
    bookmarks: list[str] = field(default_factory=list)
