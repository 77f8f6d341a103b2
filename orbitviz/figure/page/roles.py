"""The frames of the orbit panel, and the motions that are drawn in each."""

import dataclasses
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from orbitviz.editing.particles import with_chosen
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.stage import Body, Stage
from orbitviz.figure.page.sweep import Sweep
from orbitviz.physics.motion import Motion
from orbitviz.scene.looks import displayed_name, look_of
from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Solution

_MAIN = ~(DrawnFor.PANEL | DrawnFor.PAIR)
_CROWD = 5  # particles, whose arrows would hide their orbits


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
    """That of the centre of force, with every particle. The chosen one is drawn last."""
    scene = solution.scene
    if not solution.others:
        return Frame((FrameMotion(solution, _MAIN, _body_of(scene)),), title)
    scopes = DrawnFor.EVERY | DrawnFor.SECTORS if scene.view.all_sectors else DrawnFor.EVERY
    roles, peers = [], solution.motions
    beat = Sweep(solution).beat if scene.view.all_sectors else 0
    if len(peers) < _CROWD:
        scopes |= DrawnFor.FEW
    else:
        peers = ()
    for index, particle in enumerate(solution.particles):
        body = dataclasses.replace(_body_of(particle.scene), is_one_of_several=True)
        if index == solution.chosen:
            roles.append(FrameMotion(solution, _MAIN, body, peers))
            continue
        choose = partial(with_chosen, scene, index)
        body = dataclasses.replace(body, symbol="", is_main=False, can_aim=False, choose=choose)
        body = dataclasses.replace(body, relaunch=partial(_relaunched, choose), beat=beat)
        if not scene.particles:  # a table gives them, so there is none to choose or to drag
            body = dataclasses.replace(body, choose=None, relaunch=None)
        roles.append(FrameMotion(particle, scopes, body, peers))
    if scene.view.all_sectors:  # then the smaller orbits must lie over the larger
        roles.sort(key=lambda it: -float(it.solution.motion.at(0.0).r))
        roles[1:] = (it._replace(body=_overlaid(it.body)) for it in roles[1:])
    else:
        roles.sort(key=lambda it: it.body.is_main)
    return Frame(tuple(roles), title)


def _body_of(scene: Scene) -> Body:
    look = scene.look or look_of(scene.name)
    return Body(
        displayed_name(scene.name), scene.colour or "", look=None if look == "dot" else look
    )


def _overlaid(body: Body) -> Body:
    return dataclasses.replace(body, is_overlaid=True)


def _relaunched(choose: Callable[[], Scene], launch: Launch) -> Scene:
    return choose().changed({"launch": launch})
