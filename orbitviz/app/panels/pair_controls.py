"""The controls of two bodies: their masses, their drift and the frames to see them in."""

from functools import partial

from orbitviz.app.controls.choices import Choice, Toggle
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.editing.pair_edits import with_frame, with_two_bodies, without_two_bodies
from orbitviz.i18n import tr, trc
from orbitviz.scene import units
from orbitviz.scene.bodies import FRAMES
from orbitviz.scene.scene import Changes, frames_of


def add_pair_controls(group: Group) -> None:
    workspace = group.workspace

    def tick(ticked: bool) -> Changes:
        return (with_two_bodies if ticked else without_two_bodies)(group.scene)

    def read(key: str, index: int) -> float | None:
        values = group.scene.value(key)
        return values[index] if values else None

    def write(key: str, index: int, value: float) -> Changes:
        values = list(group.scene.value(key) or (0, 0))
        values[index] = value
        return {key: values}

    def number(title: str, key: str, index: int, unit: units.Dimension) -> Number:
        reader, writer = partial(read, key, index), partial(write, key, index)
        return Number(
            workspace, title, read=reader, write=writer, unit=unit, positive=unit == units.MASS
        )

    def frame(slot: int) -> str:
        return (*frames_of(group.scene), "")[slot]

    def choose(slot: int, name: str) -> Changes:
        return with_frame(group.scene, slot, name)

    toggle = Toggle(workspace, tr("Let the centre move too"), "bodies", write=tick)
    toggle.setToolTip(tr("Two bodies, under their mutual force"))

    def can_pair() -> bool:
        scene = group.scene
        is_free = scene.force and scene.force.angular_velocity is None
        return bool(is_free and not (scene.burns or scene.particles))

    group.add(toggle, can_pair)
    for slot, (title, options) in enumerate(
        (
            (trc("of reference", "Frame"), FRAMES),
            (tr("Beside it"), {"": trc("no choice", "None")} | FRAMES),
        )
    ):
        choice = Choice(
            workspace, title, options, read=partial(frame, slot), write=partial(choose, slot)
        )
        group.add(choice, lambda: group.scene.bodies)
    for index in (0, 1):
        mass = number(tr("Mass {number}", number=index + 1), "bodies.masses", index, units.MASS)
        group.add(mass, lambda: group.scene.bodies)
    for index, axis in enumerate("xy"):
        drift = number(tr("Drift {axis}", axis=axis), "bodies.drift", index, units.SPEED)
        drift.setToolTip(tr("The velocity of the centre of mass, in the moving frame"))
        group.add(drift, lambda: group.scene.bodies and group.scene.activity.is_free_flight)
