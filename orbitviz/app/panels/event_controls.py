"""The controls of changes and of burns: adding one, choosing one, and its time and size."""

from functools import partial
from typing import Any

from orbitviz.app.controls.choices import Buttons, Choice, Options
from orbitviz.app.controls.control import Control
from orbitviz.app.controls.masses import CentralMass
from orbitviz.app.controls.number import Number
from orbitviz.app.controls.what_if import ChangeNow
from orbitviz.app.panels.group import Group
from orbitviz.app.widgets.basics import label
from orbitviz.editing.masses import central_mass, central_mass_parameter
from orbitviz.figure.layers.vectors.velocity import standard_speed
from orbitviz.figure.page.question import answer
from orbitviz.formula import name_text
from orbitviz.i18n import fill, tr, trc
from orbitviz.physics.checks import central_law
from orbitviz.physics.problem import Apse
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.events import Burn, Change
from orbitviz.scene.scene import Changes
from orbitviz.solution import event_edits
from orbitviz.solution.event_edits import EventKey

_AIMS = {
    "size": tr("None: give its size"),
    "circle": tr("Make it a circle"),
    "radius": tr("Reach a radius"),
}
_MOMENTS = {
    "periapsis": tr("{number}, at periapsis"),
    "apoapsis": tr("{number}, at apoapsis"),
    "time": tr("{number}, at a time"),
}
_SWITCHES = {False: tr("{number}: the force goes off"), True: tr("{number}: the force comes on")}


class EventChooser(Choice):
    """Which burn, or which change, the controls below it are about. That is no part of a scene."""

    def __init__(self, group: Group, title: str, key: EventKey) -> None:
        super().__init__(group.workspace, title, self._titles, read=lambda: str(self.index))
        self._group, self._key, self._wanted = group, key, 0

    @property
    def index(self) -> int:
        return min(self._wanted, len(self.scene.value(self._key)) - 1)

    def value(self, name: str) -> Any:
        """The value of one key of the chosen event; None where there is no event."""
        events = self.scene.value(self._key)
        return vars(events[self.index])[name] if events else None

    def number(self, name: str) -> float | None:
        value = self.value(name)
        return None if isinstance(value, str) else value

    def written(self, name: str, value: object) -> Changes:
        return event_edits.edited(self.scene, self._key, self.index, **{name: value})

    def removed(self) -> Changes:
        return event_edits.removed(self.scene, self._key, self.index)

    def want(self, index: int) -> None:
        """Choose an event that is on its way."""
        self._wanted = index

    def choose(self, name: str) -> None:
        self.want(int(name))
        self._group.refresh()

    def time_control(self, title: str) -> Number:
        return Number(
            self.workspace,
            title,
            read=partial(self.number, "at"),
            write=partial(self.written, "at"),
            unit=units.TIME,
            span=lambda: (0.0, self._group.solution.duration),
        )

    def _titles(self) -> Options:
        events = enumerate(self.scene.value(self._key))
        return {str(index): _title(index + 1, event) for index, event in events}


def _title(number: int, event: Burn | Change) -> str:
    if isinstance(event, Change) and event.force is not None:
        return fill(_SWITCHES[event.force], number=number)
    if isinstance(event, Change) and event.parameters:
        return f"{number}: {', '.join(map(name_text, event.parameters))}"
    return fill(_MOMENTS[event.at if isinstance(event.at, str) else "time"], number=number)


class _NewValues(Control):
    """A slider for each parameter that the chosen change sets."""

    def __init__(self, chooser: EventChooser) -> None:
        super().__init__(chooser.workspace, tr("New values"))
        self._chooser = chooser
        self._mass = CentralMass(self.workspace, tr("New central mass"), self._read, self._write)
        self._numbers: dict[str, Number] = {}
        self.put(self._mass)

    def _read(self, name: str) -> float | None:
        return (self._chooser.value("parameters") or {}).get(name)

    def _write(self, name: str, value: float) -> Changes:
        values = {**(self._chooser.value("parameters") or {}), name: value}
        return self._chooser.written("parameters", values)

    def refresh(self) -> None:
        scene = self.scene
        weighed = central_mass_parameter(scene) if central_mass(scene) is not None else None
        wanted = [
            self._mass if name == weighed else self._number(name)
            for name in self._chooser.value("parameters")
        ]
        # Sliders are hidden, not deleted: a solve under way may yet report to one.
        for number in (self._mass, *self._numbers.values()):
            number.setVisible(number in wanted)
        for number in wanted:
            number.refresh()

    def _number(self, name: str) -> Number:
        if name not in self._numbers:
            self._numbers[name] = Number(
                self.workspace,
                tr("New {symbol}", symbol=name_text(name)[:24]),
                read=partial(self._read, name),
                write=partial(self._write, name),
                span=lambda: self.scene.sliders.get(name),
                unit=None,
            )
            self.put(self._numbers[name])
        return self._numbers[name]


def add_change_controls(group: Group) -> None:
    chooser, change_now = (
        EventChooser(group, trc("a change of the law", "Change"), "changes"),
        ChangeNow(group.workspace),
    )
    change_now.added.connect(chooser.want)
    group.add(change_now)
    group.add(chooser, lambda: group.scene.changes)
    group.add(chooser.time_control(tr("Made at")), lambda: chooser.number("at") is not None)
    group.add(_NewValues(chooser), lambda: chooser.value("parameters"))
    remove = Buttons(group.workspace, {tr("Remove this change"): chooser.removed})
    group.add(remove, lambda: group.scene.changes)


class _DeltaV(Control):
    """The size that an aimed burn turns out to have."""

    def __init__(self, chooser: EventChooser) -> None:
        super().__init__(chooser.workspace, "Δv")
        self._chooser, self.text = chooser, label(tone="strong")
        self.put(self.text)

    def refresh(self) -> None:
        solution = self.workspace.document.solution
        leg = event_edits.leg_after_burn(solution, self._chooser.index)
        size = display_unit(solution.scene, units.SPEED).shown(abs(leg.kick) if leg else None)
        self.text.setText(tr("It takes Δv = {size}", size=answer(solution.scene, size)))


def add_burn_controls(group: Group) -> None:
    workspace, chooser = group.workspace, EventChooser(group, trc("a rocket burn", "Burn"), "burns")

    def added(apse: Apse | None) -> Changes:
        """The edit that adds a burn at that apse, or else at the present moment."""
        edit, index = event_edits.with_burn(group.solution, apse or workspace.clock.t)
        chooser.want(index)
        return edit

    def aim() -> str | None:
        if not group.scene.burns:
            return None
        value = chooser.value("aim")
        return "size" if value is None else "circle" if value == "circle" else "radius"

    def aimed(name: str) -> Changes:
        if name == "size":
            return event_edits.unaimed(group.solution, chooser.index)
        leg = event_edits.leg_after_burn(group.solution, chooser.index)
        here = (leg.motion if leg else group.solution.motion).problem.launch.r
        target = name if name == "circle" else float(f"{2 * here:.2g}")
        return event_edits.edited(
            group.scene, "burns", chooser.index, aim=target, along=0, outward=0
        )

    def speeds() -> tuple[float, float]:
        half = float(f"{standard_speed(group.solution.motion) / 2:.1g}")
        return -half, half

    def number(title: str, name: str, tip: str, **options: Any) -> Number:
        read, write = partial(chooser.number, name), partial(chooser.written, name)
        control = Number(workspace, title, read=read, write=write, **options)
        control.setToolTip(tip)
        return control

    def can_burn() -> bool:
        return group.scene.takes_changes and group.scene.value("force.angular_velocity") is None

    at_an_apse = {
        tr("At periapsis"): partial(added, "periapsis"),
        tr("At apoapsis"): partial(added, "apoapsis"),
    }
    for buttons in ({tr("Add a burn now"): partial(added, None)}, at_an_apse):
        group.add(Buttons(workspace, buttons), can_burn)
    group.add(chooser, aim)
    group.add(chooser.time_control(tr("Time")), lambda: chooser.number("at") is not None)
    aims = Choice(workspace, trc("of a burn", "Aim"), _AIMS, read=aim, write=aimed)
    group.add(aims, lambda: aim() and central_law(group.solution.motion.problem))
    for title, name, tip in (
        (tr("Along"), "along", tr("Δv along the velocity; negative brakes")),
        (tr("Outward"), "outward", tr("Δv along the radius")),
    ):
        group.add(number(title, name, tip, unit=units.SPEED, span=speeds), lambda: aim() == "size")
    tip = tr("The distance from the centre of the opposite apse")
    radius = number(tr("Far side"), "aim", tip, unit=units.LENGTH, positive=True)
    group.add(radius, lambda: aim() == "radius")
    group.add(_DeltaV(chooser), lambda: aim() in ("circle", "radius"))
    group.add(Buttons(workspace, {tr("Remove this burn"): chooser.removed}), aim)
