"""What a command is, and what the commands need of the main window."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from orbitviz.app.export.pictures import Pictures
from orbitviz.app.files.scenes import Files
from orbitviz.app.presenting.clicker import Clicker
from orbitviz.app.presenting.pen import PenTool
from orbitviz.app.presenting.presenter import Presenter
from orbitviz.app.presenting.tick import Tick
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.window.central_widget import CentralWidget


@dataclass(frozen=True)
class Command:
    """One thing that the user can ask for, as the menus, the keys and the key sheet see it."""

    name: str
    text: str
    run: Callable[[], object]
    keys: tuple[str, ...] = ()
    icon: str = ""
    checked: Callable[[], object] | None = None
    enabled: Callable[[], object] | None = None
    letter: str = ""  # a key for presentations alone: elsewhere it may be meant for a field


Menu = list[Command | None]
"""None parts one section from the next."""


class Host(Protocol):
    workspace: Workspace
    files: Files
    pictures: Pictures
    clicker: Clicker
    presenter: Presenter
    pen: PenTool
    tick: Tick
    central: CentralWidget

    def close(self) -> bool: ...
    def escape(self) -> None: ...
    def export(self, task: str) -> None: ...
    def show_about(self) -> None: ...
    def show_keys(self) -> None: ...
    def show_lessons(self) -> None: ...
    def show_manual(self) -> None: ...
