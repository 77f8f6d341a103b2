"""What every control shares: it edits the document, and shows a refusal beside itself."""

from collections.abc import Callable

from PySide6.QtWidgets import QVBoxLayout, QWidget

from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import label, tight
from orbitviz.errors import InputError
from orbitviz.scene.scene import Changes, Scene
from orbitviz.scene.schema import BadValueError


class Control(QWidget):
    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__()
        self.workspace, self.title = workspace, title
        self.setObjectName(title)
        self.body = tight(QVBoxLayout(self))
        self.fault = label(tone="fault", wraps=True)
        self.fault.hide()
        self.body.addWidget(self.fault)

    @property
    def scene(self) -> Scene:
        return self.workspace.document.scene

    def put(self, widget: QWidget) -> None:
        """Add a widget above the message."""
        self.body.insertWidget(self.body.indexOf(self.fault), widget)

    def refresh(self) -> None:
        """Show the scene's value. Its group calls this after every change."""
        self.show_fault(None)

    def edit(
        self, changes: Callable[[], Changes], gesture: object = None, fresh: bool = False
    ) -> None:
        self.show_fault(None)
        try:
            wanted = changes()
        except InputError as error:
            self.show_fault(error)
            return
        document = self.workspace.document
        document.edit(self.title, wanted, gesture, self._refused, fresh)

    def show_fault(self, error: InputError | None) -> None:
        if error or not self.fault.isHidden():
            self.fault.setText(self.wording(error) if error else "")
            self.fault.setVisible(error is not None)

    def wording(self, error: InputError) -> str:
        """The error's message, with the control's title in place of a file's key."""
        return error.naming(self.title) if isinstance(error, BadValueError) else str(error)

    def _refused(self, error: InputError) -> None:
        if self.isVisible():
            self.show_fault(error)
        else:
            self.workspace.complain(error)
