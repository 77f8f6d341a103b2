"""The scene's units, with the offer to convert its numbers."""

from collections.abc import Callable
from functools import partial

from orbitviz.app.controls.choices import Choice
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, column, label, row
from orbitviz.editing.real_units.converting import can_convert, converted, relabelled
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import UNIT_SYSTEMS


class UnitsChoice(Choice):
    """From one real system to another, nothing changes until the question is answered."""

    def __init__(self, workspace: Workspace) -> None:
        systems = {name: system.title for name, system in UNIT_SYSTEMS.items()}
        super().__init__(workspace, tr("Units"), systems, "units")
        self._asked = ""
        self._question = column(
            label(tr("Convert the scene, so that the motion stays the same?"), "muted", wraps=True),
            row(
                button(tr("Convert"), lambda: self._change(converted), primary=True),
                button(tr("Keep the numbers"), lambda: self._change(relabelled)),
            ),
        )
        self._question.hide()
        self.put(self._question)

    def refresh(self) -> None:
        super().refresh()
        self._question.hide()

    def choose(self, name: str) -> None:
        self._asked = name
        if can_convert(self.scene, name):
            self._question.show()
        else:
            self._change(relabelled)

    def _change(self, change: Callable[..., Scene]) -> None:
        self.refresh()
        self.edit(lambda: partial(change, target=self._asked), fresh=change is converted)
