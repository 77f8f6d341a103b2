"""The buttons that add a particle and that change the law now, wherever they are placed."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QPushButton

from orbitviz.app.controls.control import Control
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, row, without_mnemonic
from orbitviz.editing.masses import central_mass_parameter
from orbitviz.editing.names.usage import with_dependencies
from orbitviz.editing.problems import law_parameters
from orbitviz.formula import name_text
from orbitviz.i18n import lesson_words, tr
from orbitviz.scene.scene import MOST_PARTICLES, Changes
from orbitviz.solution import event_edits, particle_edits
from orbitviz.solution.particle_edits import FAMILIES
from orbitviz.solution.solution import Solution

_FIRST_FACTOR = 0.75  # under gravity a circle then becomes a plain ellipse
_WHOLE_FAMILY = {"sun": tr("All the planets"), "jupiter": tr("All four moons")}
_AFRESH = {"sun": tr("Start afresh round the Sun"), "jupiter": tr("Start afresh round Jupiter")}


def _menu_button(text: str, list_items: Callable[[QMenu], None]) -> QPushButton:
    """A button with a menu, which is filled each time that it opens."""
    widget = button(text, lambda: None)
    menu = QMenu(widget)

    def refill() -> None:
        for submenu in menu.findChildren(QMenu):
            submenu.deleteLater()
        menu.clear()
        list_items(menu)

    menu.aboutToShow.connect(refill)
    widget.setMenu(menu)
    return widget


class _Action(Control):
    @property
    def solution(self) -> Solution:
        return self.workspace.document.solution

    def run(self, title: str, changes: Callable[[], Changes], fresh: bool = False) -> None:
        """Make an edit that Undo calls `title`."""
        self.title = title
        self.edit(changes, fresh=fresh)


class AddParticle(_Action):
    """Add a planet, and beside it the real planets and moons by name."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Add a planet"))
        self._add = button(self.title, self._add_one)
        self._add.setToolTip(tr("Another under the same law. They do not pull on each other"))
        self.by_name = _menu_button(tr("Add by name"), self._list_real)
        self.put(row(self._add, self.by_name))

    def applies(self) -> bool:
        return self.scene.takes_particles

    def refresh(self) -> None:
        super().refresh()
        self._add.setText(particle_edits.kind_of(self.solution).action)
        self._add.setEnabled(len(self.scene.particles) + 1 < MOST_PARTICLES)

    def _add_one(self) -> None:
        kind = particle_edits.kind_of(self.solution)
        self.run(kind.action, lambda: particle_edits.with_another(self.scene, kind))

    def _list_real(self, menu: QMenu) -> None:
        solution = self.solution
        for family in sorted(FAMILIES, key=lambda it: not particle_edits.is_home_of(solution, it)):
            is_home = particle_edits.is_home_of(solution, family)
            part = menu if is_home else menu.addMenu(_AFRESH[family.centre])
            absent = particle_edits.absent(solution, family)
            choices = {lesson_words(it.name): [it] if it in absent else [] for it in family.members}
            for title, members in (choices | {_WHOLE_FAMILY[family.centre]: absent}).items():
                add = partial(particle_edits.with_real, self.scene, solution, family, members)
                action = part.addAction(
                    title, partial(self.run, tr("Add by name"), add, not is_home)
                )
                action.setEnabled(bool(members))
            if is_home:
                menu.addSeparator()


class ChangeNow(_Action):
    """Change it now: switch the force off or on, or alter a parameter, from the clock's time."""

    added = Signal(int)  # the index of the change

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Change it now"))
        self.button = _menu_button(self.title, self._list_changes)
        self.button.setToolTip(tr("Change the law from this moment on. The past stays as it was"))
        self.put(self.button)
        # The moment is that at which the button was pressed, so the clock waits for the choice.
        self.button.menu().aboutToShow.connect(lambda: workspace.clock.hold(True))
        self.button.menu().aboutToHide.connect(lambda: workspace.clock.hold(False))

    def applies(self) -> bool:
        return self.scene.activity.is_free_flight

    def _list_changes(self, menu: QMenu) -> None:
        solution, t = self.solution, self.workspace.clock.t
        scene = solution.scene
        central = central_mass_parameter(scene)
        changes, is_on = {}, event_edits.is_force_on(solution, t)
        if scene.force:
            titles = (tr("Switch gravity on again"), tr("Switch gravity off"))
            if not central:
                titles = (tr("Switch the force on again"), tr("Switch the force off"))
            switch = partial(event_edits.with_force_switched, solution, t)
            changes[titles[is_on]] = switch
        used = with_dependencies(law_parameters(scene), scene)
        for name, value in event_edits.parameters_at(solution, t).items():
            if name in used and is_on:  # with the force off, it would change nothing
                # Particles that have values of their own each keep their share.
                is_shared = not any(name in it.parameters for it in scene.particles)
                new = float(f"{_FIRST_FACTOR * value:.4g}") or 0.1
                values = {name: new if is_shared else f"{_FIRST_FACTOR}*{name}"}
                title = (
                    tr("Change the central mass")
                    if name == central
                    else tr("Change {symbol}", symbol=name_text(name))
                )
                changes[title] = partial(event_edits.with_change, solution, t, values)
        for title, change in changes.items():
            menu.addAction(without_mnemonic(title), partial(self._make, title, change))

    def _make(self, title: str, change: Callable[[], tuple[event_edits.Edit, int]]) -> None:
        def changes() -> Changes:
            edit, index = change()
            self.added.emit(index)
            return edit

        self.run(title, changes)
