"""What a layer is, and what it is given.

A layer draws in three passes, by how often the drawing changes: `still` once for a figure,
`stepped` whenever `step(t)` changes, and `moving` on every frame. The canvas caches the first two.
"""

import enum
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.readouts import Readout
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.i18n import tr
from orbitviz.scene.scene import Changes
from orbitviz.solution.solution import Solution


@dataclass(frozen=True)
class Handle:
    """Something to drag. `drag` turns the pointer's place on the page into scene changes."""

    title: str  # names the step in the Undo menu
    points: Points  # it is caught within `reach` of any of these, on the page
    drag: Callable[[complex], Changes]
    reach: float = 22
    rewinds: bool = False  # the clock waits at the launch during the drag
    click: Callable[[], Changes] | None = None  # the edit that a press and release in place makes


class DrawnFor(enum.Flag):
    """Which motions a layer is drawn for. figure/page/roles.py hands them out."""

    PANEL = enum.auto()  # once, over all the frames
    FRAME = enum.auto()  # once in each frame
    PAIR = enum.auto()  # once in each frame that shows two bodies, with their relative motion
    MAIN = enum.auto()  # the chosen particle, or a pair's relative orbit
    ORBIT = enum.auto()  # as MAIN, and each of two bodies about a centre of mass that is at rest
    SECTORS = enum.auto()  # as ORBIT, and every particle if the scene asks for that
    BODY = enum.auto()  # as ORBIT, and where the centre drifts too: it must use `now.centre`
    FEW = enum.auto()  # as BODY, and every other particle unless there is a crowd
    EVERY = enum.auto()  # as BODY, and every other particle


class Layer:
    """One thing that is drawn. It draws the motion that it is handed, whose that may be."""

    scope: ClassVar[DrawnFor] = DrawnFor.MAIN
    depth: ClassVar[int] = 50  # within each pass, deeper layers are drawn and labelled first
    per_leg: ClassVar[bool] = False  # it needs one orbit, so in a flight it gets the present leg
    stand_in: ClassVar["type[Layer] | None"] = None  # drawn in its place during a question
    is_path: ClassVar[bool] = False  # it is a given in a scene whose question shows the path

    def __init__(self, stage: Stage) -> None:
        self.stage, self.theme = stage, stage.theme
        self.solution, self.body = stage.solution, stage.body
        self.scene, self.motion = stage.solution.scene, stage.solution.motion

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return True

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        """Places (x + iy, in the orbit's own units) that a fitted view must include."""
        return np.empty(0, np.complex128)

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        """Page units (across + i down) that its labels need round the fitted view."""
        return 0j

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        """Live numbers to show under the title."""
        return []

    def still(self, sheet: Sheet) -> None:
        pass

    def step(self, t: float) -> Hashable:
        return None

    def stepped(self, sheet: Sheet, t: float) -> None:
        pass

    def moving(self, sheet: Sheet, now: Instant) -> None:
        pass

    def sector_outlines(self, t: float) -> list[tuple[int, Points]]:
        """The shapes that stand for sectors, each after its slot. They light up together."""
        return []

    def handles(self, now: Instant) -> list[Handle]:
        return []

    def choosing(self, points: Points, reach: float) -> list[Handle]:
        """A handle at these points that chooses this layer's particle, if it is not yet chosen."""
        if not (choose := self.body.choose):
            return []
        return [
            Handle(
                tr("Choose {name}", name=self.body.name),
                points,
                lambda _: choose(),
                reach,
                click=choose,
            )
        ]
