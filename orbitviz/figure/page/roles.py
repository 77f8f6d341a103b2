"""The frames of the orbit panel, and the motions that are drawn in each."""

import dataclasses
from collections.abc import Iterable
from typing import NamedTuple

from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.stage import Body, Stage
from orbitviz.physics.motion import Motion
from orbitviz.solution.solution import Solution

_MAIN = (
    DrawnFor.FRAME
    | DrawnFor.MAIN
    | DrawnFor.ORBIT
    | DrawnFor.SECTORS
    | DrawnFor.BODY
    | DrawnFor.EVERY
)


class FrameMotion(NamedTuple):
    """A motion, as that of a solution of its own, and the scopes of the layers that draw it."""

    solution: Solution
    scopes: DrawnFor
    body: Body = Body()
    peers: tuple[Motion, ...] = ()

    def takes(self, kind: type[Layer]) -> bool:
        return kind.scope in self.scopes and kind.applies(self.solution)

    def staged(self, view: Stage) -> Stage:
        own = dataclasses.replace(view, solution=self.solution, body=self.body, peers=self.peers)
        return view if own == view else own  # the plots share what is measured on the figure's


class Frame(NamedTuple):
    """A frame of reference. Two may share the panel, side by side."""

    roles: tuple[FrameMotion, ...]
    title: str = ""
    drift: complex = 0j  # the velocity of the centre of mass in it
    own_layers: tuple[type[Layer], ...] = ()  # drawn whatever the activity

    def parts(self, kinds: Iterable[type[Layer]]) -> list[tuple[type[Layer], FrameMotion]]:
        """Each layer with each motion that it draws."""
        return [(kind, role) for kind in kinds for role in self.roles if role.takes(kind)]


def centre_frame(solution: Solution, title: str = "") -> Frame:
    """That of the centre of force."""
    return Frame((FrameMotion(solution, _MAIN),), title)
