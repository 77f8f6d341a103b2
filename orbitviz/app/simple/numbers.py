"""The sliders that a scene names, and the switch for gravity."""

from functools import partial

from orbitviz.app.controls.control import Control
from orbitviz.app.controls.number import Number
from orbitviz.app.state.document import Document
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import Segments, label, row
from orbitviz.app.widgets.slider import Span
from orbitviz.app.widgets.style import em
from orbitviz.editing import masses
from orbitviz.errors import InputError
from orbitviz.i18n import tr, trc
from orbitviz.scene import units
from orbitviz.scene.display import DisplayUnit, display_unit, mass_unit, usual_mass_unit
from orbitviz.scene.scene import Changes, Scene
from orbitviz.scene.simple_controls import SimpleControl
from orbitviz.solution import adjustables
from orbitviz.solution.event_edits import is_force_on, moments, parameters_at, with_change


def shown_controls(document: Document) -> list[SimpleControl]:
    """The controls that the scene names and still has, or the usual ones if there are none."""
    scene = document.scene
    named = [it for it in scene.view.simple if adjustables.applies(it, scene)]
    return list(dict.fromkeys(named)) or adjustables.usual_controls(document.solution)


def can_act_now(control: SimpleControl, scene: Scene) -> bool:
    is_of_law = control.parameter or control.sets == "central_mass"
    return bool(is_of_law) and scene.takes_changes


def shown_unit(control: SimpleControl, scene: Scene) -> DisplayUnit:
    adjustable = adjustables.adjustable(control)
    if adjustable.dimension == units.MASS:
        is_central = control.sets == "central_mass"
        return mass_unit(scene, control.unit or usual_mass_unit(scene, is_central))
    if adjustable.dimension is None or adjustable.is_angle:
        return DisplayUnit("°" if adjustable.is_angle else control.unit)
    return display_unit(scene, adjustable.dimension)


class NamedNumber(Number):
    """One of a scene's named controls, such as “Mass of the Sun: 1.5 suns”."""

    def __init__(self, workspace: Workspace, control: SimpleControl, title: str) -> None:
        self._control, adjustable = control, adjustables.adjustable(control)
        super().__init__(
            workspace,
            title,
            read=self._value,
            write=self._with_value,
            span=self._range,
            unit="°" if adjustable.is_angle else adjustable.dimension,
            shown_in=lambda: shown_unit(control, self.scene),
            whole=adjustable.is_whole,
            positive=adjustable.is_positive,
            in_words=True,
        )
        self.field.setPlaceholderText(tr("any") if control.sets == "mass" else "—")
        if control.now:  # the moment must stand still for as long as the drag lasts
            self.setToolTip(tr("This acts from the present moment"))
            self.slider.sliderPressed.connect(partial(workspace.clock.hold, True))
            self.slider.sliderReleased.connect(partial(workspace.clock.hold, False))

    def _parameter(self) -> tuple[str, float]:
        """That which a change in flight sets, and its value for one unit of this control."""
        name = self._control.parameter
        return (name, 1.0) if name else adjustables.central_mass_scale(self.scene)

    def _value(self) -> float | None:
        solution = self.workspace.document.solution
        value = adjustables.value_of(self._control, self.scene, solution)
        if value is None or not self._control.now:
            return value
        name, scale = self._parameter()
        present = parameters_at(solution, self.workspace.clock.t)
        return present[name] / scale if name in present else value

    def _with_value(self, value: float) -> Changes:
        solution, value = self.workspace.document.solution, float(value)
        if value < 0 and self._control.sets in ("central_mass", "speed", "height"):
            raise InputError(tr("This cannot be negative."))
        if not (self._control.now and adjustables.applies(self._control, self.scene)):
            return adjustables.with_value(self._control, self.scene, solution, value)
        name, scale = self._parameter()
        return with_change(solution, self.workspace.clock.t, {name: value * scale})[0]

    def refresh(self) -> None:
        super().refresh()
        if self._value() is None:  # as with the period of an open orbit: the slider still works
            low, high = self._range() or (0.0, 2 / self._display.factor)
            span = low * self._display.factor, high * self._display.factor
            self.slider.show_value(span[0], span)

    def _range(self) -> Span | None:
        control, factor = self._control, shown_unit(self._control, self.scene).factor
        if control.range:
            return control.range[0] / factor, control.range[1] / factor
        return (
            self.scene.sliders.get(control.parameter or "") or adjustables.adjustable(control).span
        )


class NamedNumbers(Control):
    """The scene's named controls, one beneath another."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Controls"))
        self.body.setSpacing(em(0.55))
        self.numbers: list[NamedNumber] = []
        self._built: dict[tuple[SimpleControl, str], NamedNumber] = {}

    def refresh(self) -> None:
        document = self.workspace.document
        numbers = [
            self._number(control, adjustables.title_of(control, document.solution))
            for control in shown_controls(document)
        ]
        if numbers != self.numbers:
            # They are hidden, not deleted: a solve under way may yet report to one.
            for number in self.numbers:
                self.body.removeWidget(number)
                number.setVisible(number in numbers)
            for number in numbers:
                self.put(number)
                number.show()
            self.numbers = numbers
        for number in numbers:
            number.refresh()

    def _number(self, control: SimpleControl, title: str) -> NamedNumber:
        if (control, title) not in self._built:
            self._built[control, title] = NamedNumber(self.workspace, control, title)
        return self._built[control, title]


def changes_made(workspace: Workspace) -> int:
    """How many by the clock's time. What acts from now has another value after each."""
    solution = workspace.document.solution
    return (
        sum(it.t <= workspace.clock.t for it in moments(solution, "changes"))
        if solution.scene.changes
        else 0
    )


class GravitySwitch(Control):
    """Turns gravity off, or on again, from the present moment."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Gravity"))
        self._switch = Segments(
            {trc("gravity", "On"): tr("Gravity on"), trc("gravity", "Off"): tr("Gravity off")}
        )
        self._switch.chosen.connect(self._turn)
        self.put(row(label(tr("Gravity")), self._switch))

    def applies(self) -> bool:
        return self.scene.activity.is_free_flight and bool(
            masses.central_mass_parameter(self.scene)
        )

    def refresh(self) -> None:
        super().refresh()
        is_on = is_force_on(self.workspace.document.solution, self.workspace.clock.t)
        self._switch.mark(0 if is_on else 1)

    def _turn(self, index: int) -> None:
        solution, t = self.workspace.document.solution, self.workspace.clock.t
        self.edit(lambda: with_change(solution, t, {}, force=index == 0)[0])
