"""What the commands need of the main window."""

from typing import Protocol

from orbitviz.app.export.pictures import Pictures
from orbitviz.app.files.scenes import Files
from orbitviz.app.presenting.clicker import Clicker
from orbitviz.app.presenting.pen import Pen
from orbitviz.app.presenting.presenter import Presenter
from orbitviz.app.presenting.tick import Tick
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.window.desk import Desk


class Host(Protocol):
    workspace: Workspace
    files: Files
    pictures: Pictures
    clicker: Clicker
    presenter: Presenter
    pen: Pen
    tick: Tick
    desk: Desk

    def close(self) -> bool: ...
    def escape(self) -> None: ...
    def export(self) -> None: ...
    def show_about(self) -> None: ...
    def show_keys(self) -> None: ...
    def show_lessons(self) -> None: ...
    def show_manual(self) -> None: ...
