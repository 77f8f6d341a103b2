"""A slider for each parameter in use."""

from collections.abc import Callable, Collection

from orbitviz.app.controls.control import Control
from orbitviz.app.controls.number import Number
from orbitviz.app.state.workspace import Workspace
from orbitviz.editing.masses import central_mass_parameter
from orbitviz.errors import InputError
from orbitviz.formula import name_text
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene


class Parameters(Control):
    """Those with a range in [sliders] come first."""

    def __init__(self, workspace: Workspace, in_use: Callable[[Scene], Collection[str]]) -> None:
        super().__init__(workspace, tr("Parameters"))
        self._in_use = in_use
        self._numbers: dict[str, Number] = {}
        self._names: list[str] = []

    def refresh(self) -> None:
        scene = self.scene
        try:
            used = self._in_use(scene)
        except InputError:
            return  # the worker is about to refuse this scene
        ordered = dict.fromkeys([*scene.sliders, *scene.parameters])
        names = [name for name in ordered if name in used and name in scene.parameters]
        if names != self._names:
            self._show(names)
        # With real units the central mass has a control of its own, in suns or Earths.
        central = central_mass_parameter(scene) if scene.units == "none" else None
        for name in names:
            number, symbol = self._numbers[name], name_text(name)[:24]
            number.title = (
                tr("Central mass, {symbol}", symbol=symbol) if name == central else symbol
            )
            number.refresh()

    def _show(self, names: list[str]) -> None:
        # Sliders are hidden, not deleted: a solve under way may yet report to one.
        for name in self._names:
            self.body.removeWidget(self._numbers[name])
            self._numbers[name].hide()
        self._names = names
        for name in names:
            if name not in self._numbers:
                self._numbers[name] = self._number(name)
            self.put(self._numbers[name])
            self._numbers[name].show()

    def _number(self, name: str) -> Number:
        key = f"parameters.{name}"
        title = name_text(name)[:24]
        return Number(
            self.workspace,
            title,
            key,
            span=lambda: self.scene.sliders.get(name),
            unit=None,
        )
