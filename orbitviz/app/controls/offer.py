"""The offer of sliders for the unknown names in a formula."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from orbitviz.errors import InputError
from orbitviz.formula import name_text

_CAUTIONS = {
    "e": " Here e is not 2.718; for that, write exp(1).",
}


class SlidersWantedError(InputError):
    def __init__(self, names: tuple[str, ...]) -> None:
        listed = ", ".join(f"“{name_text(name)}”" for name in names[:6])
        are = "are not numbers or known names" if names[1:] else "is not a number or a known name"
        super().__init__(f"{listed} {are}." + "".join(_CAUTIONS.get(name, "") for name in names))
        self.names = names


class SliderOffer(QPushButton):
    """It shows only while `names` is not empty."""

    def __init__(self, accepted: Callable[[], None]) -> None:
        super().__init__()
        self.names: tuple[str, ...] = ()
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setProperty("primary", True)
        self.clicked.connect(lambda: accepted())
        self.hide()

    def follow(self, error: InputError | None) -> None:
        self.names = error.names if isinstance(error, SlidersWantedError) else ()
        if self.names:
            listed = ", ".join(map(name_text, self.names))
            listed = listed if len(listed) < 16 else "these"
            self.setText(f"Add {'sliders' if self.names[1:] else 'a slider'} for {listed}")
        self.setVisible(bool(self.names))
